/**
 * Random control flow. A jump may lead to any label of its own run of statements or of one around it, so loops
 * with several ways in come of themselves. Every backward jump burns some of the unit's fuel, NF, so all of them end.
 */
import { action } from './actions.js';
import { call, RECEIVERS } from './calls.js';
import { type Lines, NUMERIC, type Operand, oneOf, type Scope } from './scope.js';
import { condition, leaf, literal, record, value, within } from './values.js';

/** Where a statement stands. */
interface Place {
  readonly scope: Scope;
  readonly behind: readonly number[];
  readonly ahead: readonly number[];
  /** How many more constructs may be opened. */
  readonly depth: number;
  /** The names of the loops around it. */
  readonly loops: readonly string[];
}

/** The DO variables are ID0, ID1 and so on. */
export const MAX_DEPTH = 3;

export class Control {
  #last = 0;

  /** Gives one run of lines for each statement. `end` labels what follows them. */
  body(scope: Scope, count: number, end: number): Lines[] {
    const depth = count > 15 || scope.own.kind === 'pure' ? 1 : scope.random.integer(1, MAX_DEPTH);
    return this.#run({ scope, behind: [], ahead: [end], depth, loops: [] }, count);
  }

  newLabel(): number {
    this.#last += 10;
    return this.#last;
  }

  #run(outer: Place, count: number): Lines[] {
    const labels = Array.from({ length: count }, () =>
      outer.scope.random.chance(0.4) ? [this.newLabel()] : [],
    );
    return labels.map(([label], index) => {
      const behind = [...outer.behind, ...labels.slice(0, index + 1).flat()];
      const ahead = [...labels.slice(index + 1).flat(), ...outer.ahead];
      const lines = this.#statement({ ...outer, behind, ahead });
      return label === undefined ? lines : [`${label} CONTINUE`, ...lines];
    });
  }

  #inner(place: Place, changes: Partial<Place> = {}): Lines {
    return this.#run(
      { ...place, depth: place.depth - 1, ...changes },
      place.scope.random.integer(1, 4),
    ).flat();
  }

  #statement(place: Place): Lines {
    const { random, isModern, own, callees } = place.scope;
    const mayNest = Number(place.depth > 0);
    const mayCall = own.kind !== 'pure' && callees.some(({ kind }) => kind !== 'pure');
    return oneOf(random, [
      [10, () => action(place.scope)],
      [isModern ? 1 : 4, () => this.#jump(place)],
      [mayCall ? 3 : 0, () => this.#call(place)],
      [2 * mayNest, () => this.#blockIf(place)],
      [3 * mayNest, () => this.#countedLoop(place)],
      [isModern ? mayNest : 0, () => this.#openLoop(place)],
      [isModern ? mayNest : 0, () => this.#select(place)],
      [place.loops.length, () => [this.#leave(place)]],
      [
        0.3,
        () => [
          `IF (${condition(place.scope)}) RETURN${own.alternates ? ` ${within(place.scope, 0, 3)}` : ''}`,
        ],
      ],
    ]);
  }

  /** Gives `write` a source of labels, and guards the statement that it writes if any of them lies behind. */
  #transfer({ scope, behind, ahead }: Place, write: (target: () => number) => string | undefined): Lines {
    let goesBack = false;
    const statement = write(() => {
      if (behind.length === 0 || scope.random.chance(0.6)) return scope.random.pick(ahead.slice(0, 3));
      goesBack = true;
      return scope.random.pick(behind.slice(-3));
    });
    if (statement === undefined) return [];
    if (goesBack) return ['NF = NF-1', `IF (NF .GT. 0 .AND. (${condition(scope, 0)})) ${statement}`];
    const isCertain = scope.random.chance(/^GO TO [\dN]|^IF/.test(statement) ? 0.15 : 0.7);
    return [isCertain ? statement : `IF (${condition(scope)}) ${statement}`];
  }

  #jump(place: Place): Lines {
    const { scope } = place;
    const { random } = scope;
    const assigns: string[] = [];
    const assigned = (labels: readonly number[]): string => {
      assigns.push(`ASSIGN ${labels[0]} TO NA`, `IF (${condition(scope)}) ASSIGN ${labels[1]} TO NA`);
      return `GO TO NA, (${labels})`;
    };
    const lines = this.#transfer(place, (target) =>
      oneOf(random, [
        [4, () => `GO TO ${target()}`],
        [2, () => `GO TO (${random.several(1, 4, target)}), ${within(scope, 0, 4)}`],
        [2, () => `IF (${value(scope, random.pick(NUMERIC), 1)}) ${random.several(3, 3, target)}`],
        [scope.isModern ? 0 : 1, () => assigned([target(), target()])],
      ]),
    );
    return [...assigns, ...lines];
  }

  #call(place: Place): Lines {
    const { scope } = place;
    const callee = scope.random.pick(scope.callees.filter(({ kind }) => kind !== 'pure'));
    const lines = this.#transfer(place, (target) =>
      call(scope, callee, Array.from({ length: callee.alternates }, target)),
    );
    return callee.kind === 'function' ? [...lines, record(callee.type, RECEIVERS[callee.type])] : lines;
  }

  #blockIf(place: Place): Lines {
    const { random } = place.scope;
    const arms = random.several(1, 2, (index) => [
      `${index > 0 ? 'ELSE ' : ''}IF (${condition(place.scope)}) THEN`,
      ...this.#inner(place),
    ]);
    return [...arms.flat(), ...(random.chance(0.5) ? ['ELSE', ...this.#inner(place)] : []), 'END IF'];
  }

  #countedLoop(place: Place): Lines {
    const { scope, depth } = place;
    const { random } = scope;
    const isReal = !scope.isModern && random.chance(0.1);
    const counter: Operand = {
      name: `${isReal ? 'XD' : 'ID'}${depth - 1}`,
      type: isReal ? 'real' : 'integer',
      isFixed: true,
    };
    const limits = random.pick([
      `1, ${random.integer(1, 5)}`,
      `${within(scope, 0, 3)}, ${within(scope, 0, 5)}`,
      `${within(scope, 0, 6)}, ${within(scope, 0, 2)}, -${random.integer(1, 2)}`,
      `${within(scope, -2, 2)}, ${within(scope, -2, 2)}, 2*(${within(scope, 0, 1)})-1`,
    ]);
    // Quarters are exact, so gfortran's trip count is the standard's.
    const control = `${counter.name} = ${isReal ? `0.25*(${within(scope, 0, 5)}), 2.0, 0.75` : limits}`;
    const inside = { ...scope, variables: [...scope.variables, counter] };
    const label = this.newLabel();
    const after =
      scope.own.kind !== 'pure' && !isReal && random.chance(0.3) ? [record('integer', counter.name)] : [];
    if (!scope.isModern) {
      const body = this.#inner(place, { scope: inside, ahead: [label, ...place.ahead] });
      return [`DO ${label} ${control}`, ...body, `${label} CONTINUE`, ...after];
    }
    const body = this.#inner(place, { scope: inside, loops: [...place.loops, `L${label}`] });
    return [`L${label}: DO ${control}`, ...body, `END DO L${label}`, ...after];
  }

  #openLoop(place: Place): Lines {
    const name = `L${this.newLabel()}`;
    const goesOn = `NF .GT. 0 .AND. (${condition(place.scope)})`;
    const head = place.scope.random.chance(0.5)
      ? [`${name}: DO WHILE (${goesOn})`]
      : [`${name}: DO`, `IF (.NOT. (${goesOn})) EXIT`];
    return [...head, 'NF = NF-1', ...this.#inner(place, { loops: [...place.loops, name] }), `END DO ${name}`];
  }

  #leave({ scope, loops }: Place): string {
    return `IF (${condition(scope)}) ${scope.random.pick(['EXIT', 'CYCLE'])} ${scope.random.pick([...loops, ''])}`;
  }

  #select(place: Place): Lines {
    const { scope } = place;
    const cases = ['(:-2)', '(0, 3)', '(1:2)', '(5:)', 'DEFAULT'].filter(() => scope.random.chance(0.5));
    const arms = cases.flatMap((values) => [`CASE ${values}`, ...this.#inner(place)]);
    return [
      `SELECT CASE (MOD(${leaf(scope, 'integer')},${literal(scope, 'integer')}))`,
      ...arms,
      'END SELECT',
    ];
  }
}

/** Random programs: a SUBROUTINE to run, and the routines that it calls. */
import type { Random } from '../random.js';
import { declaration, elementNames, typeName, type Variable } from '../variables.js';
import { Control, MAX_DEPTH } from './control.js';
import {
  type Dummy,
  isNumeric,
  type Lines,
  NUMERIC,
  type Numeric,
  type Operand,
  type Scope,
  type Signature,
  sizeOf,
} from './scope.js';
import * as storage from './storage.js';
import { PROCEDURES, RECORD_TYPE } from './toolbox.js';
import { bounded, converted, leaf, literal, record } from './values.js';

/** Those of every entry, after NH and XH. */
export const ARGUMENTS: readonly Variable[] = [
  { name: 'D1', type: 'double' },
  { name: 'N1', type: 'integer' },
  { name: 'N2', type: 'integer' },
  { name: 'X1', type: 'real' },
  { name: 'KV', type: 'integer', bounds: [[1, 4]] },
  { name: 'RV', type: 'real', bounds: [[0, 4]] },
];

export interface RandomProgram {
  readonly entry: string;
  readonly isModern: boolean;
  /** Whether it leaves variables without values, which only formula77 notices. */
  readonly isCareless: boolean;
  /** In free form. */
  readonly lines: Lines;
}

function declareDummy(dummy: Dummy): Lines {
  const { name, style, isOptional } = dummy;
  const start = `${typeName(dummy)} ${name}`;
  if (style === 'adjustable') return [`INTEGER M${name}`, `${start}(M${name})`];
  if (style === 'assumed-size' || style === 'assumed-shape')
    return [`${start}(${style === 'assumed-size' ? '*' : ':'})`];
  return isOptional ? [start, `OPTIONAL ${name}`] : [declaration(dummy)];
}

function headerOf({ name, kind, dummies, alternates }: Signature): string {
  const names = dummies.flatMap((dummy) =>
    dummy.style === 'adjustable' ? [dummy.name, `M${dummy.name}`] : dummy.name,
  );
  return `${name}(${[...(kind === 'pure' ? [] : ['NH', 'XH']), ...names, ...Array(alternates).fill('*')]})`;
}

function initialization(scope: Scope, control: Control, variable: Operand): Lines {
  const { name, bounds } = variable;
  const type = variable.type as Numeric;
  if (!isNumeric(variable)) return [`${name} = ${{ LG: '.TRUE.', CX: '(1.,2.)', TX: "'ABAB'" }[name]}`];
  const start = (): string => (scope.random.chance(0.3) ? literal : leaf)(scope, type);
  if (bounds?.length !== 1) return elementNames(variable).map((element) => `${element} = ${start()}`);
  const label = control.newLabel();
  return [
    `DO ${label} ID0 = ${bounds[0]}`,
    `${label} ${name}(ID0) = ${bounded(scope, type, `ID0*${start()}`)}`,
  ];
}

/** Makes the results depend on the last values of the variables. */
function conclusion({ own, variables, random }: Scope): Lines {
  const values = variables.filter(isNumeric).flatMap((variable) =>
    elementNames(variable)
      .filter(() => random.chance(3 / sizeOf(variable)))
      .map((name) => [variable.type as Numeric, name] as const),
  );
  if (variables.some(({ name }) => name === 'CX')) values.push(['real', 'REAL(CX)']);
  if (own.kind !== 'pure') return values.map(([type, name]) => record(type, name));
  const sum = values.map(([type, name]) => converted(name, type, own.type)).join('+');
  return [`${own.name} = MOD(${sum},${converted('89', 'integer', own.type)})`];
}

export class ProgramMaker {
  readonly #callees: Signature[] = [];
  readonly #isCareless: boolean;
  /** The types of the COMMON blocks, or of the module's variables. */
  readonly #sharedTypes: readonly Numeric[];
  readonly #moduleVariables: readonly Operand[];

  /** `id` ends every global name. A short program has about a quarter of the lines, and shares no routine. */
  constructor(
    private readonly random: Random,
    private readonly id: number,
    private readonly isModern: boolean,
    private readonly isShort = false,
  ) {
    this.#isCareless = random.chance(0.1);
    this.#sharedTypes = (['integer', 'real', 'double'] as const).filter(() => random.chance(0.3));
    const types = isModern ? this.#sharedTypes : [];
    this.#moduleVariables = types.flatMap((type) =>
      storage.sharedLayout(random, `G${type[0].toUpperCase()}`, type),
    );
  }

  make(): RandomProgram {
    const { random, id, isModern } = this;
    const routines = random.several(0, this.isShort ? 2 : 4, (index) => this.#callee(index)).flat();
    const entry: Signature = {
      name: `M${id}`,
      kind: 'subroutine',
      type: 'integer',
      dummies: ARGUMENTS,
      alternates: 0,
    };
    const main = this.#unit(entry, random.integer(3, this.isShort ? 7 : 12), isModern ? [`USE U${id}`] : []);
    const lines = isModern
      ? [...this.#module(routines), ...main]
      : [...main, ...routines, ...this.#blockData()];
    return { entry: entry.name, isModern, isCareless: this.#isCareless, lines };
  }

  #module(routines: Lines): Lines {
    const variables = this.#moduleVariables;
    const data = variables
      .filter(() => this.random.chance(0.5))
      .map((each) => storage.dataFor(this.random, each));
    return [
      `MODULE U${this.id}`,
      ...RECORD_TYPE,
      ...variables.map(declaration),
      ...data,
      'CONTAINS',
      ...PROCEDURES,
      ...routines,
      'END MODULE',
    ];
  }

  #blockData(): Lines {
    const { random } = this;
    if (this.#sharedTypes.length === 0 || random.chance(0.5)) return [];
    const { variables, declarations } = this.#common(this.#sharedTypes[0]);
    return [
      `BLOCK DATA B${this.id}`,
      ...declarations,
      ...variables.map((each) => storage.dataFor(random, each)),
      'END',
    ];
  }

  #common(type: Numeric): storage.Storage {
    return storage.common(this.random, `C${type[0].toUpperCase()}N${this.id}`, type);
  }

  #dummy(name: string, kind: Signature['kind']): Dummy {
    const { random, isModern } = this;
    const type = random.pick(NUMERIC);
    if (kind === 'pure' || random.chance(0.65))
      return { name, type, isFixed: kind === 'pure' || random.chance(0.3) };
    const style = random.pick([
      'explicit',
      'adjustable',
      isModern ? 'assumed-shape' : 'assumed-size',
    ] as const);
    if (style === 'explicit') return { ...storage.arrayOf(random, name, type, random.integer(2, 4)), style };
    return { name, type, style, bounds: [[1, random.integer(2, 4)]] };
  }

  #callee(index: number): Lines {
    const { random, isModern } = this;
    const kind = random.pick(['subroutine', 'subroutine', 'subroutine', 'function', 'pure'] as const);
    const dummies = random.several(0, 3, (at) => this.#dummy(`A${at + 1}`, kind));
    dummies.unshift({ name: 'A0', type: 'integer', isFixed: kind === 'pure' || random.chance(0.5) });
    if (isModern && kind !== 'pure' && random.chance(0.5))
      dummies.push({ name: 'OPT', type: random.pick(NUMERIC), isOptional: true });
    const alternates = kind === 'subroutine' && !isModern && random.chance(0.25) ? 2 : 0;
    const own: Signature = {
      name: `R${index}N${this.id}`,
      kind,
      type: random.pick(NUMERIC),
      dummies,
      alternates,
    };
    const second = !isModern && random.chance(0.25) ? { ...own, name: `Q${index}N${this.id}` } : undefined;
    // A long routine is shared by its calls, and a short one is expanded.
    const count =
      kind !== 'pure' && !this.isShort && random.chance(0.25) ? random.integer(30, 60) : random.integer(1, 7);
    const lines = this.#unit(own, count, [], second);
    this.#callees.push(own, ...(second ? [second] : []));
    return lines;
  }

  #storageFor({ kind }: Signature): storage.Storage {
    const { random, isModern } = this;
    const parts = [storage.locals(random)];
    if (random.chance(0.2)) parts.push(storage.equivalenced(random));
    if (kind === 'pure') return storage.joined(parts);
    parts.push(storage.others(random), { ...storage.NO_STORAGE, variables: this.#moduleVariables });
    if (isModern && random.chance(0.4)) parts.push(storage.records());
    for (const type of this.#sharedTypes) if (!isModern && random.chance(0.7)) parts.push(this.#common(type));
    if (random.chance(0.3)) parts.push(storage.saved(random));
    return storage.joined(parts);
  }

  /** `second` is an ENTRY with the same arguments. */
  #unit(own: Signature, count: number, uses: Lines, second?: Signature): Lines {
    const { random, isModern } = this;
    const { variables, declarations, unset } = this.#storageFor(own);
    const given = own.dummies.filter(({ isOptional }) => !isOptional);
    const scope: Scope = {
      random,
      isModern,
      own,
      callees: [...this.#callees],
      variables: [...given, ...variables],
    };
    const control = new Control();
    const opening = (): Lines => [
      `NF = ${random.integer(2, 9)}`,
      ...(own.kind === 'pure' ? [] : ['KR = 0', 'XR = 0', 'DR = 0']),
      ...(own.kind === 'subroutine' ? [] : [`${own.name} = ${literal(scope, own.type)}`]),
      ...unset.flatMap((each) =>
        this.#isCareless && random.chance(0.1)
          ? []
          : initialization({ ...scope, variables: given }, control, each),
      ),
    ];
    const end = control.newLabel();
    const statements = control.body(scope, count, end);
    if (second) {
      // A jump back across the ENTRY must not find new fuel.
      const past = control.newLabel();
      const lines = [`GO TO ${past}`, `ENTRY ${headerOf(second)}`, ...opening(), `${past} CONTINUE`];
      statements.splice(random.integer(0, count), 0, lines);
    }

    const word = own.kind === 'subroutine' ? 'SUBROUTINE' : 'FUNCTION';
    const functions = [...(isModern ? [] : scope.callees), ...(second ? [second] : [])].filter(
      ({ kind }) => kind !== 'subroutine',
    );
    return [
      `${word === 'FUNCTION' ? `${typeName(own)} ` : ''}${word} ${headerOf(own)}`,
      ...uses,
      `INTEGER ${Array.from({ length: MAX_DEPTH }, (_, depth) => `ID${depth}`)}`,
      'DOUBLE PRECISION XH, DR',
      ...functions.map(declaration),
      ...own.dummies.flatMap(declareDummy),
      ...declarations,
      ...opening(),
      ...statements.flat(),
      `${end} CONTINUE`,
      ...conclusion(scope),
      isModern ? `END ${word}` : 'END',
    ];
  }
}

/** Random statements that pass control to the next one, unless they have a fault. */
import { type Lines, NUMERIC, type Numeric, oneOf, type Scope } from './scope.js';
import { arrayStatement } from './sections.js';
import { recordStatement } from './toolbox.js';
import { assignment, bounded, condition, definable, leaf, record, value, within } from './values.js';

/** Fails in a few rows, in a way that gfortran notices too. */
function risk(scope: Scope): string {
  const { random } = scope;
  const rarelyZero = `MOD(NH,${random.integer(11, 41)})`;
  const vectors = definable(scope).filter(({ name, bounds }) => name.startsWith('W') && bounds?.length === 1);
  const outside = (): string => {
    const { name, bounds } = random.pick(vectors);
    return `${name}(${bounds?.[0][0]}-1+MIN(ABS(${rarelyZero}),2))`;
  };
  return oneOf(random, [
    [1, () => `IF (${rarelyZero} .EQ. 0) STOP 7`],
    [1, () => `IF (${rarelyZero} .EQ. 0) WRITE (6,*) NH`],
    [1, () => record('integer', `99/${rarelyZero}`)],
    [1, () => record('real', `1.5/${rarelyZero}`)],
    [1, () => record('real', `SQRT(ABS(${rarelyZero})-0.5)`)],
    [vectors.length / 2, () => `${outside()} = 1`],
    [vectors.length / 2, () => record('real', outside())],
  ]);
}

/** Statements on the variables that are not plain numbers, where the unit has them. */
function special(scope: Scope): Lines {
  const { random, variables, own } = scope;
  const has = (name: string): number => Number(variables.some((variable) => variable.name.startsWith(name)));
  const [from, to] = [within(scope, 1, 4), within(scope, 1, 4)];
  const optional = own.dummies.find(({ isOptional }) => isOptional);
  const useOptional = (): Lines => {
    const { name, type } = optional ?? own;
    const changed = bounded(scope, type as Numeric, `${name}+${leaf(scope, type as Numeric)}`);
    return [`IF (PRESENT(${name})) THEN`, record(type as Numeric, name), `${name} = ${changed}`, 'END IF'];
  };
  return oneOf<Lines>(random, [
    [0.1, () => []],
    [has('LG'), () => [`LG = ${condition(scope)}`]],
    [has('CX'), () => [`CX = CX*(0.5,0.25)+CMPLX(${leaf(scope, 'real')},AIMAG(CX)/4)`]],
    [
      has('TX'),
      () => [`TX(${to}:${to}) = CHAR(${within(scope, 65, 70)})`, record('integer', `INDEX(TX,TX(${from}:))`)],
    ],
    [6 * has('P%'), () => [recordStatement(scope)]],
    [optional ? 2 : 0, useOptional],
  ]);
}

export function action(scope: Scope): Lines {
  const { random, isModern } = scope;
  const assign = (): string => assignment(scope, random.pick(definable(scope)));
  const type = random.pick(NUMERIC);
  const mayRecord = scope.own.kind === 'pure' ? 0 : 1;
  return oneOf<Lines>(random, [
    [6, () => [assign()]],
    [2, () => [`IF (${condition(scope)}) ${assign()}`]],
    [3 * mayRecord, () => [record(type, value(scope, type, 1))]],
    [0.15 * mayRecord, () => [risk(scope)]],
    [1.5, () => special(scope)],
    [isModern ? 6 : 0, () => arrayStatement(scope)],
  ]);
}

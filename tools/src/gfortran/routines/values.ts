/**
 * Random expressions that raise no fault. Every variable stays below 100 in magnitude, and products have at most
 * four factors, so no INTEGER overflows. Each operation has a variable in it, which leaves gfortran nothing to fold.
 */
import { isNumeric, NUMERIC, type Numeric, type Operand, oneOf, type Scope } from './scope.js';

export function literal({ random }: Scope, type: Numeric): string {
  if (type === 'integer') return `${random.integer(2, 9)}`;
  return `${random.integer(1, 399) / 100}${type === 'real' ? 'E0' : 'D0'}`;
}

export function converted(text: string, from: Numeric, to: Numeric): string {
  if (from === to) return text;
  return `${{ integer: 'INT', real: 'REAL', double: 'DBLE' }[to]}(${text})`;
}

/** Brings a value back below 100. It serves arrays too. */
export function bounded(scope: Scope, type: Numeric, text: string): string {
  if (type === 'integer') return `MOD(${text},${scope.random.pick([7, 23, 97])})`;
  const limit = type === 'real' ? '40.5' : '40.5D0';
  return scope.random.chance(0.5) ? `MOD(${text},${limit})` : `MIN(MAX(${text},-${limit}),${limit})`;
}

/** An INTEGER from `lower` to `upper`, which often differs from row to row. */
export function within(scope: Scope, lower: number, upper: number): string {
  const { random, variables } = scope;
  if (lower === upper || random.chance(0.3)) return `${random.integer(lower, upper)}`;
  const integers = variables.filter(({ type, bounds }) => type === 'integer' && !bounds);
  const counters = integers.filter(({ name }) => name.startsWith('ID'));
  const { name } = random.pick(counters.length > 0 && random.chance(0.7) ? counters : integers);
  if (random.chance(0.4)) return `MIN(MAX(${name},${lower}),${upper})`;
  return `MOD(ABS(${name}),${upper - lower + 1})${lower < 0 ? '' : '+'}${lower}`;
}

/** A scalar, or an element that is within bounds. */
export function reference(scope: Scope, { name, bounds }: Operand): string {
  return bounds ? `${name}(${bounds.map(([lower, upper]) => within(scope, lower, upper))})` : name;
}

export function leaf(scope: Scope, type: Numeric): string {
  const { random, variables } = scope;
  const typed = variables.filter((variable) => variable.type === type);
  const variable = random.pick(typed.length > 0 && random.chance(0.85) ? typed : variables.filter(isNumeric));
  return converted(reference(scope, variable), variable.type as Numeric, type);
}

function pureCall(scope: Scope, type: Numeric): string {
  const callees = scope.callees.filter(({ kind }) => kind === 'pure');
  if (callees.length === 0) return leaf(scope, type);
  const callee = scope.random.pick(callees);
  const args = callee.dummies.map((dummy) =>
    (scope.random.chance(0.25) ? literal : leaf)(scope, dummy.type as Numeric),
  );
  return converted(`${callee.name}(${args})`, callee.type, type);
}

export function value(scope: Scope, type: Numeric, depth = 2): string {
  const { random } = scope;
  if (depth === 0) return leaf(scope, type);
  const operand = (): string => value(scope, type, depth - 1);
  const second = (): string => (random.chance(0.3) ? literal(scope, type) : operand());
  const divisor = (): string =>
    `(ABS(${leaf(scope, type)})+${type === 'integer' ? 1 : `1+${literal(scope, type)}`})`;
  return oneOf(random, [
    [2, () => leaf(scope, type)],
    [8, () => `(${operand()}${random.pick(['+', '-', '*'])}${second()})`],
    [2, () => `(${operand()}/${divisor()})`],
    [1, () => (type === 'integer' ? `MAX(${operand()},${second()})` : `SQRT(ABS(${operand()}))`)],
    [1.5, () => pureCall(scope, type)],
  ]);
}

export function condition(scope: Scope, depth = 1): string {
  const { random, variables } = scope;
  const relation = (): string => random.pick(['.LT.', '.LE.', '.GT.', '.GE.']);
  const type = random.pick(NUMERIC);
  const logicals = variables.filter((variable) => variable.type === 'logical');
  return oneOf(random, [
    [4, () => `${value(scope, type, 1)} ${relation()} ${leaf(scope, type)}`],
    [3, () => `MOD(${leaf(scope, 'integer')},${random.integer(2, 4)}) ${random.pick(['.EQ.', '.NE.'])} 0`],
    [logicals.length, () => `${random.pick(['', '.NOT. '])}${random.pick(logicals).name}`],
    [2 * depth, () => `${condition(scope, 0)} ${random.pick(['.AND.', '.OR.'])} ${condition(scope, 0)}`],
  ]);
}

export function assignment(scope: Scope, target: Operand): string {
  const type = target.type as Numeric;
  const text = scope.random.chance(0.2)
    ? (scope.random.chance(0.5) ? literal : leaf)(scope, type)
    : undefined;
  return `${reference(scope, target)} = ${text ?? bounded(scope, type, value(scope, type))}`;
}

/** Mixes a value into NH or XH, so that the outputs depend on it. */
export function record(type: Numeric, text: string): string {
  return type === 'integer' ? `NH = MOD(NH*31+${text},9973)` : `XH = XH*0.75D0+${text}`;
}

export function definable({ variables }: Scope): Operand[] {
  return variables.filter((variable) => !variable.isFixed && isNumeric(variable));
}

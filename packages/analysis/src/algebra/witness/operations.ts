/** The mathematical value of one operation: exact for the operators, and within a bound for functions. */
import {
  type Complex,
  evaluateOperation,
  type Operation,
  type Rules,
  type Type,
  type Value,
} from '@formula77/operations';
import { isComplex, type OperationNode, widened } from '@formula77/types';
import { isInexact, isRelation, isSingle } from '../../spelling.js';
import { type Budget, Undecided } from '../budget.js';
import { Rational, raise } from '../rational.js';
import { Estimate, type Quantity, ROUNDING } from './estimate.js';

/** Thrown for an operation that the standard prohibits (6.6). */
export class Prohibited extends Error {}

/** The functions that binary64 computes without rounding. */
const EXACT: ReadonlySet<Operation> = new Set<Operation>([
  ...(['abs', 'sign', 'signum', 'max', 'min', 'mod', 'truncate', 'round', 'floor', 'ceiling'] as const),
  ...(['convert', 'complex', 'imaginary', 'conjugate'] as const),
]);

/** Over an interval this short, a function's values at the two ends bound those between. */
const WIDEST_ARGUMENT = 1e-6;

const ONE = new Estimate(Rational.one);

export function perform(node: OperationNode, operands: readonly Quantity[], rules: Rules): Quantity {
  if (node.operation === 'merge') return operands[operands[2] ? 0 : 1];
  const [a, b] = operands as Estimate[];
  const exact = a instanceof Estimate ? operator(node, a, b, rules) : undefined;
  return exact ?? approximate(node, operands, rules);
}

/** The value of a function of real constants, if it is real and known exactly. */
export function exactValue(
  node: OperationNode,
  operands: readonly Rational[],
  rules: Rules,
  budget: Budget,
): Rational | undefined {
  budget.spend(operands.length ** 2);
  try {
    const value = perform(
      node,
      operands.map((operand) => new Estimate(operand)),
      rules,
    ) as Estimate;
    const isExact =
      node.operation === 'sqrt' ? value.re.times(value.re).equals(operands[0]) : value.error === 0;
    return isExact && value.im.sign === 0 ? value.re : undefined;
  } catch (error) {
    if (error instanceof Prohibited || error instanceof Undecided) return undefined;
    throw error;
  }
}

function operator(node: OperationNode, a: Estimate, b: Estimate, rules: Rules): Quantity | undefined {
  const { operation, type } = node;
  const from = node.operands[0].type;
  const fitted = (value: Estimate): Estimate =>
    type === 'integer' ? new Estimate(value.re.truncated()) : value;
  if (isRelation(operation)) {
    const signs = { operation, type, operands: [{ type: 'integer' }, { type: 'integer' }] } as const;
    return evaluateOperation(signs, [a.minus(b).sign, 0], rules).value as boolean;
  }
  switch (operation) {
    case 'plus':
      return a;
    case 'negate':
      return a.negated();
    case 'add':
      return a.plus(b);
    case 'subtract':
      return a.minus(b);
    case 'multiply':
    case 'doubleProduct':
      return a.times(b);
    case 'divide':
      return fitted(a.times(reciprocal(b)));
    case 'power':
      return b.error === 0 && b.re.isInteger && !isComplex(node.operands[1].type)
        ? fitted(wholePower(node, a, b.re, rules))
        : undefined;
    case 'convert':
      if (type === 'integer' || (isComplex(from) && !isComplex(type))) return undefined;
      return isSingle(type) && from !== 'integer' && !isSingle(from)
        ? new Estimate(a.re, a.im, a.error + a.magnitude * 2 ** -23)
        : a;
    default:
      return undefined;
  }
}

function reciprocal(value: Estimate): Estimate {
  if (value.sign === 0) throw new Prohibited();
  return value.reciprocal();
}

function wholePower(node: OperationNode, base: Estimate, exponent: Rational, rules: Rules): Estimate {
  if (node.operands[1].type !== 'integer' && rules.wholePowerOfNegativeFaults && base.sign < 0)
    throw new Prohibited();
  if (exponent.sign === 0 && rules.zeroToZeroFaults && base.sign === 0) throw new Prohibited();
  const count = Math.abs(exponent.toNumber());
  if (!Number.isSafeInteger(count)) throw new Undecided('an exponent grows too large');
  return raise(exponent.sign < 0 ? reciprocal(base) : base, count, ONE, (a, b) => a.times(b));
}

/** A quantity in binary64, and how far that may be from its true value. */
function rounded(quantity: Quantity, type: Type): { value: Value; error: number } {
  if (!(quantity instanceof Estimate)) return { value: quantity, error: 0 };
  const parts = { re: quantity.re.toNumber(), im: quantity.im.toNumber() };
  const isHeld = Estimate.of(parts).minus(new Estimate(quantity.re, quantity.im)).isZero;
  const error = isHeld && quantity.error === 0 ? 0 : quantity.error + quantity.magnitude * ROUNDING;
  const fits = type !== 'integer' || parts.re === (parts.re | 0);
  if (!fits || error > WIDEST_ARGUMENT) throw new Undecided('an argument is in doubt');
  return { value: isComplex(type) ? parts : parts.re, error };
}

/** The least and greatest values that an argument may have, given its error. */
function edges(value: Value, error: number): Value[] {
  if (error === 0) return [];
  if (typeof value === 'number') return [value - error, value + error];
  const { re, im } = value as Complex;
  return [-error, error].flatMap((step) => [
    { re: re + step, im },
    { re, im: im + step },
  ]);
}

/** Evaluates in binary64, and bounds the error by evaluating again at the edges of each argument. */
function approximate(node: OperationNode, operands: readonly Quantity[], rules: Rules): Quantity {
  const args = operands.map((operand, index) => rounded(operand, node.operands[index].type));
  const isCertain = args.every(({ error }) => error === 0);
  const wide = {
    operation: node.operation,
    type: widened(node.type),
    operands: node.operands.map(({ type }) => ({ type: widened(type) })),
  };
  const valueAt = (values: readonly Value[]): Value => {
    const { value, faults } = evaluateOperation(wide, values, rules);
    if (faults.length === 0) return value;
    const isOfRange = faults.some(({ code }) => code === 'overflow' || code === 'underflow');
    throw isCertain && !isOfRange ? new Prohibited() : new Undecided('a function may have no value');
  };

  const values = args.map(({ value }) => value);
  const result = valueAt(values);
  const neighbours = args.flatMap(({ value, error }, index) =>
    edges(value, error).map((edge) => valueAt(values.with(index, edge))),
  );
  if (!isInexact(node.type)) {
    if (neighbours.some((neighbour) => neighbour !== result)) throw new Undecided('a result is in doubt');
    return typeof result === 'number' ? Estimate.of(result) : (result as boolean | string);
  }
  const centre = Estimate.of(result as number | Complex);
  const isModulus = node.operation === 'abs' && isComplex(node.operands[0].type);
  if (isCertain && EXACT.has(node.operation) && !isModulus) return centre;
  const spread = neighbours.reduce<number>(
    (sum, edge) => sum + Estimate.of(edge as number | Complex).minus(centre).magnitude,
    0,
  );
  return new Estimate(centre.re, centre.im, 2 * spread + centre.magnitude * ROUNDING + Number.MIN_VALUE);
}

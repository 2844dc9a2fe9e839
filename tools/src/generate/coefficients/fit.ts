/** Polynomials by weighted least squares at Chebyshev's nodes, which comes within a bit of the best fit. */
import type { Decimal } from 'decimal.js';
import { exactly, nearest, PI, range, Wide } from './numbers.js';

export interface Problem {
  readonly terms: number;
  readonly interval: readonly [number, number];
  readonly target: (x: Decimal) => Decimal;
  /** What an error in the polynomial at x is multiplied by on its way into the function's relative error. */
  readonly weight: (x: Decimal) => Decimal;
}

export interface Fit {
  /** The constant term first. */
  readonly coefficients: number[];
  /** The largest weighted error at a node, with the coefficients as rounded. */
  readonly error: Decimal;
}

/** Even, so that no node is the middle of the interval, where many targets are 0/0. */
const NODE_COUNT = 48;
const NODES = range(NODE_COUNT).map((index) => Wide.cos(PI.times(index + 0.5).div(NODE_COUNT)));

function dot(a: Decimal[], b: Decimal[]): Decimal {
  return Wide.sum(...a.map((value, index) => value.times(b[index])));
}

function minusMultiple(a: Decimal[], factor: Decimal, b: Decimal[]): Decimal[] {
  return a.map((value, index) => value.minus(factor.times(b[index])));
}

/** The first column's factor in the best fit of all columns to the values. */
function firstFactor(columns: Decimal[][], values: Decimal[]): Decimal {
  const last = columns[columns.length - 1];
  const norm = dot(last, last);
  if (columns.length === 1) return dot(last, values).div(norm);
  const across = columns
    .slice(0, -1)
    .map((column) => minusMultiple(column, dot(column, last).div(norm), last));
  return firstFactor(across, values);
}

/** Rounds one coefficient at a time, so that the later ones make up for its rounding. */
export function fit({ terms, interval: [from, to], target, weight }: Problem): Fit {
  const points = NODES.map((node) => node.plus(1).div(2).times(Wide.sub(to, from)).plus(from));
  const weights = points.map(weight);
  const columns = range(terms).map((power) => points.map((x, index) => x.pow(power).times(weights[index])));
  let errors = points.map((x, index) => target(x).times(weights[index]));
  const coefficients = range(terms).map((power) => {
    const coefficient = nearest(firstFactor(columns.slice(power), errors));
    errors = minusMultiple(errors, exactly(coefficient), columns[power]);
    return coefficient;
  });
  return { coefficients, error: Wide.max(...errors.map((error) => error.abs())) };
}

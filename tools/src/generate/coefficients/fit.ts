/** Polynomials by weighted least squares at Chebyshev's nodes, which comes within a bit of the best fit. */
import type { Decimal } from 'decimal.js';
import { exactly, nearest, PI, range, rest, Wide } from './numbers.js';

export interface Problem {
  readonly terms: number;
  readonly interval: readonly [number, number];
  readonly target: (x: Decimal) => Decimal;
  /** What an error in the polynomial at x is multiplied by on its way into the function's relative error. */
  readonly weight: (x: Decimal) => Decimal;
  /** So many of the first coefficients are each kept as the sum of two numbers. */
  readonly pairs?: number;
  /** Rounds a coefficient further, for a narrower format than binary64. */
  readonly round?: (coefficient: number) => number;
}

export interface Fit {
  /** The constant term first. */
  readonly coefficients: number[];
  /** The second numbers of the coefficients that are pairs. */
  readonly lows: number[];
  /** The largest weighted error at a node, with the coefficients as rounded. */
  readonly error: Decimal;
}

/** Their count is even, so that no node is the middle of the interval, where many targets are 0/0. */
function chebyshevNodes(count: number): Decimal[] {
  return range(count).map((index) => Wide.cos(PI.times(index + 0.5).div(count)));
}

const MANY_NODES = chebyshevNodes(48);

/** For tables of polynomials, where the time adds up. */
export const FEW_NODES = chebyshevNodes(20);

function dot(a: Decimal[], b: Decimal[]): Decimal {
  return Wide.sum(...a.map((value, index) => value.times(b[index])));
}

function minusMultiple(a: Decimal[], factor: Decimal, b: Decimal[]): Decimal[] {
  return a.map((value, index) => value.minus(factor.times(b[index])));
}

/** What is left of each column once the parts along all later columns are taken out. */
function orthogonalised(columns: Decimal[][]): Decimal[][] {
  if (columns.length === 1) return columns;
  const last = columns[columns.length - 1];
  const norm = dot(last, last);
  const across = columns
    .slice(0, -1)
    .map((column) => minusMultiple(column, dot(column, last).div(norm), last));
  return [...orthogonalised(across), last];
}

/** Rounds one coefficient at a time, so that the later ones make up for its rounding. */
export function fit(
  { terms, interval: [from, to], target, weight, pairs = 0, round = Number }: Problem,
  nodes = MANY_NODES,
): Fit {
  const points = nodes.map((node) => node.plus(1).div(2).times(Wide.sub(to, from)).plus(from));
  const weights = points.map(weight);
  const columns = range(terms).map((power) => points.map((x, index) => x.pow(power).times(weights[index])));
  let errors = points.map((x, index) => target(x).times(weights[index]));
  const lows: number[] = [];
  const coefficients = orthogonalised(columns).map((own, power) => {
    const best = dot(own, errors).div(dot(own, own));
    const coefficient = round(nearest(best));
    if (power < pairs) lows.push(rest(best, coefficient));
    errors = minusMultiple(errors, power < pairs ? best : exactly(coefficient), columns[power]);
    return coefficient;
  });
  return { coefficients, lows, error: Wide.max(...errors.map((error) => error.abs())) };
}

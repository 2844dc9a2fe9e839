/** Arithmetic in about 104 bits. It has the limits of `productError`. */
import { productError, residual } from '../instructions.js';

/** The sum hi + lo. It is normalised if that sum rounds to hi. */
export interface Pair {
  hi: number;
  lo: number;
}

/** Adding it changes no number, not even -0, so compilers drop the addition. */
export const NOTHING = -0;

export function pairOf(x: number): Pair {
  return { hi: x, lo: NOTHING };
}

export function rounded(x: Pair): number {
  return x.hi + x.lo;
}

export function negated(x: Pair): Pair {
  return { hi: -x.hi, lo: -x.lo };
}

/** What rounding took from `sum`, which must be large + small. `large` may also be zero. */
export function sumError(large: number, small: number, sum: number): number {
  return large - sum + small;
}

export function exactSum(a: number, b: number): Pair {
  const hi = a + b;
  const bShare = hi - a;
  return { hi, lo: a - (hi - bShare) + (b - bShare) };
}

/** The low part must not be the larger, unless the high part is zero. */
export function normalised(x: Pair): Pair {
  const hi = x.hi + x.lo;
  return { hi, lo: sumError(x.hi, x.lo, hi) };
}

/** Keeps its accuracy when the operands cancel. Operands and result are normalised. */
export function addPairs(a: Pair, b: Pair): Pair {
  const high = exactSum(a.hi, b.hi);
  const low = exactSum(a.lo, b.lo);
  const partial = normalised({ hi: high.hi, lo: high.lo + low.hi });
  return normalised({ hi: partial.hi, lo: partial.lo + low.lo });
}

export function subtractPairs(a: Pair, b: Pair): Pair {
  return addPairs(a, negated(b));
}

/** The result is normalised. It has full accuracy if the operands are too. */
export function multiplyPairs(a: Pair, b: Pair): Pair {
  const hi = a.hi * b.hi;
  return normalised({ hi, lo: productError(a.hi, b.hi, hi) + (a.hi * b.lo + a.lo * b.hi) });
}

/** The divisor must be normalised. If the dividend is too, the result's low part is at most 2^-51 of it. */
export function dividePairs(a: Pair, b: Pair): Pair {
  const inverse = 1 / b.hi;
  const hi = a.hi * inverse;
  return { hi, lo: (residual(a.hi, hi, b.hi) + (a.lo - hi * b.lo)) * inverse };
}

export function exactProduct(a: number, b: number): Pair {
  const hi = a * b;
  return { hi, lo: productError(a, b, hi) };
}

/** a + b, where the high parts may be in either order. The result is not normalised. */
export function looseSum(a: Pair, b: Pair): Pair {
  const high = exactSum(a.hi, b.hi);
  return { hi: high.hi, lo: high.lo + (a.lo + b.lo) };
}

export function choosePair(isFirst: boolean, first: Pair, second: Pair): Pair {
  return { hi: isFirst ? first.hi : second.hi, lo: isFirst ? first.lo : second.lo };
}

/** sum · x + term. Nothing is normalised. */
export function hornerStep(sum: Pair, x: number, term: Pair): Pair {
  const leading = looseSum(exactProduct(sum.hi, x), term);
  return { hi: leading.hi, lo: sum.lo * x + leading.lo };
}

/** The factor must be a power of 2, or its negative. */
export function timesExactly(x: Pair, factor: number): Pair {
  return { hi: x.hi * factor, lo: x.lo * factor };
}

/** Added to a divisor, it changes none but zero, and so turns 0/0 into 0. */
export const NEARLY_ZERO = 2 ** -1000;

/** The square root, not normalised. */
export function rootOfPair(x: Pair): Pair {
  const hi = Math.sqrt(x.hi);
  return { hi, lo: (residual(x.hi, hi, hi) + x.lo) / (hi + hi + NEARLY_ZERO) };
}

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
  return addPairs(a, { hi: -b.hi, lo: -b.lo });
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

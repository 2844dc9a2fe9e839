/** What the complex functions share. */
import { productError } from '../instructions.js';
import { exactSum, NOTHING, type Pair, pairOf } from '../real/pair.js';

export interface Complex {
  re: number;
  im: number;
}

/** A complex number whose parts are normalised pairs. */
export interface ComplexPair {
  re: Pair;
  im: Pair;
}

export function isInfinite(x: number): boolean {
  return Math.abs(x) === Number.POSITIVE_INFINITY;
}

export function hasInfinitePart(re: number, im: number): boolean {
  return isInfinite(re) || isInfinite(im);
}

export function isOrigin(re: number, im: number): boolean {
  return re === 0 && im === 0;
}

/** `product`, unless that is NaN and had a factor of zero: a part that is zero on an axis stays so. */
export function keepingZero(product: number, factor: number): number {
  return factor === 0 && Number.isNaN(product) ? factor : product;
}

/** As `multiplyPairs`, but the product may underflow, and keeps its sign if it does. It is not normalised. */
export function productOfAnySize(a: Pair, b: Pair): Pair {
  const hi = a.hi * b.hi;
  const lo = productError(a.hi, b.hi, hi) + (a.hi * b.lo + a.lo * b.hi);
  return { hi, lo: Math.abs(hi) > 2 ** -960 ? lo : NOTHING };
}

/** a + b to 2^-104 of the larger. It is not normalised. */
export function quickSum(a: Pair, b: Pair): Pair {
  const sum = exactSum(a.hi, b.hi);
  return { hi: sum.hi, lo: sum.lo + (a.lo + b.lo) };
}

/** a·x + b·y, normalised. */
export function combination(a: number, x: Pair, b: number, y: Pair): Pair {
  const sum = quickSum(productOfAnySize(pairOf(a), x), productOfAnySize(pairOf(b), y));
  return exactSum(sum.hi, sum.lo);
}

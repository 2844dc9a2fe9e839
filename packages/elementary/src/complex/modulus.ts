/**
 * ABS. The squares are summed in a pair, after scaling by a power of 2 where they would leave the range, and one
 * step of Newton's method corrects the root. Binary32 needs neither, since binary64 holds its squares exactly.
 *
 * Worst error in a million arguments (`npm run accuracy`): 0.500 ULP in binary32, and 0.75 in binary64 at
 * (1.1343591101598543e-308, -1.809070159e-314), a subnormal result.
 */
import { mulAdd, productError, scale } from '../instructions.js';
import { type Pair, rootOfPair, rounded } from '../real/pair.js';
import { hasInfinitePart, quickSum } from './parts.js';

/** An even power of 2 that brings the larger part within 2^400 of 1. */
export function rangeShift(re: number, im: number): number {
  const size = Math.abs(re) + Math.abs(im);
  const upwards = size < 2 ** -400 ? 700 : 0;
  return size > 2 ** 400 ? -700 : upwards;
}

function squared(x: number): Pair {
  const hi = x * x;
  const lo = productError(x, x, hi);
  return { hi, lo: hi > 2 ** -960 ? lo : 0 };
}

/** |z · 2^shift|², not normalised. */
export function squaredModulus(re: number, im: number, shift: number): Pair {
  return quickSum(squared(scale(re, shift)), squared(scale(im, shift)));
}

/** The square root of x² + y², with no overflow or underflow on the way. */
export function hypot(x: number, y: number): number {
  if (hasInfinitePart(x, y)) return Number.POSITIVE_INFINITY;
  const shift = rangeShift(x, y);
  return scale(rounded(rootOfPair(squaredModulus(x, y, shift))), -shift);
}

export function hypotReal(x: number, y: number): number {
  if (hasInfinitePart(x, y)) return Number.POSITIVE_INFINITY;
  return Math.sqrt(mulAdd(x, x, y * y));
}

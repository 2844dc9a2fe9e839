/**
 * ASINH, ACOSH and ATANH, as the logarithms of x + √(x² + 1), x + √(x² - 1) and √((1 + x) / (1 - x)). Those are
 * worked out in pairs, which leaves enough digits near 1.
 */
import { LN2, LN2_ERROR } from '../coefficients/logarithm.js';
import { anyLane, isNearTie, mulAdd, timesSignOf } from '../instructions.js';
import { logOfPair, logPair, roughLog2 } from './log.js';
import {
  dividePairs,
  exactProduct,
  looseSum,
  normalised,
  type Pair,
  pairOf,
  rootOfPair,
  rounded,
  sumError,
} from './pair.js';
import { roundedToOdd } from './rounding.js';

/** For a smaller |x|, asinh x and atanh x round to x. */
const LINEAR = 2 ** -28;
const REAL_LINEAR = 2 ** -13;

/** The square of a larger x nears the limit of `productError`. */
const VAST = 2 ** 400;

/** ln 2x. */
function logOfTwice(size: number): number {
  if (size === Number.POSITIVE_INFINITY) return size;
  return rounded(looseSum(logPair(size), { hi: LN2, lo: LN2_ERROR }));
}

function asinhPair(size: number): Pair {
  const root = rootOfPair(looseSum(exactProduct(size, size), pairOf(1)));
  const hi = root.hi + size;
  return logOfPair({ hi, lo: sumError(root.hi, size, hi) + root.lo });
}

/** For x from 1 on. */
function acoshPair(x: number): Pair {
  const square = exactProduct(x, x);
  const less = square.hi - 1;
  const root = rootOfPair(normalised({ hi: less, lo: sumError(square.hi, -1, less) + square.lo }));
  const hi = x + root.hi;
  return logOfPair({ hi, lo: sumError(x, root.hi, hi) + root.lo });
}

/** 2 atanh x, for a size below 1. */
function twiceAtanhPair(size: number): Pair {
  return logOfPair(dividePairs(normalised({ hi: 1, lo: size }), normalised({ hi: 1, lo: -size })));
}

/** `inner` where the size is below 1, and otherwise what IEEE 754 says of atanh. */
function withinOne(size: number, inner: number): number {
  if (anyLane(size >= 1)) return size > 1 ? Number.NaN : size === 1 ? Number.POSITIVE_INFINITY : inner;
  return inner;
}

/** The inverse hyperbolic sine. */
export function asinh(x: number): number {
  const size = Math.abs(x);
  if (size > VAST) return timesSignOf(logOfTwice(size), x);
  return size < LINEAR ? x : timesSignOf(rounded(asinhPair(size)), x);
}

/** The inverse hyperbolic cosine. */
export function acosh(x: number): number {
  if (x > VAST) return logOfTwice(x);
  return rounded(acoshPair(x < 1 ? Number.NaN : x));
}

/** The inverse hyperbolic tangent. */
export function atanh(x: number): number {
  const size = Math.abs(x);
  return size < LINEAR ? x : timesSignOf(withinOne(size, 0.5 * rounded(twiceAtanhPair(size))), x);
}

export function asinhReal(x: number): number {
  const size = Math.abs(x);
  const logarithm = roughLog2(size + Math.sqrt(mulAdd(size, size, 1))) * LN2;
  let result = size < REAL_LINEAR || size === Number.POSITIVE_INFINITY ? size : logarithm;
  if (isNearTie(result, 17)) result = roundedToOdd(asinhPair(size));
  return timesSignOf(result, x);
}

export function acoshReal(x: number): number {
  const inside = x < 1 ? Number.NaN : x;
  const logarithm = roughLog2(inside + Math.sqrt(mulAdd(inside, inside, -1))) * LN2;
  const estimate = x === Number.POSITIVE_INFINITY ? x : logarithm;
  if (isNearTie(estimate, 17)) return roundedToOdd(acoshPair(x));
  return estimate;
}

export function atanhReal(x: number): number {
  const size = Math.abs(x);
  const logarithm = roughLog2((1 + size) / (1 - size)) * (0.5 * LN2);
  let result = withinOne(size, size < REAL_LINEAR ? size : logarithm);
  if (isNearTie(result, 17)) result = 0.5 * roundedToOdd(twiceAtanhPair(size));
  return timesSignOf(result, x);
}

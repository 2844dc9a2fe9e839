/** ASIND, ACOSD, ATAND and ATAN2D: the angles in radians, turned into degrees before they are rounded. */
import {
  DEGREES_PER_RADIAN_HI,
  DEGREES_PER_RADIAN_LO,
  RADIANS_PER_DEGREE_HI,
  RADIANS_PER_DEGREE_LO,
} from '../coefficients/degrees.js';
import { isNearTie, timesSignOf } from '../instructions.js';
import { acosPair, asinPair, roughAcos, roughAsin } from './asin.js';
import { angleBeyond, atan2Pair, atanPair, hasNoRatio, roughAtan2 } from './atan.js';
import { dividePairs, exactProduct, multiplyPairs, type Pair, pairOf, rounded } from './pair.js';
import { asIfNormal, roundedToOdd } from './rounding.js';
import { ldexp, logb } from './scaling.js';
import { isTiny, timesSlope } from './tiny.js';

/** Radians to degrees. The argument need not be normalised, and the result is not. */
function inDegrees(angle: Pair): Pair {
  const leading = exactProduct(angle.hi, DEGREES_PER_RADIAN_HI);
  const low = leading.lo + angle.hi * DEGREES_PER_RADIAN_LO;
  return { hi: leading.hi, lo: low + angle.lo * DEGREES_PER_RADIAN_HI };
}

function tinyDegrees(x: number): number {
  return timesSlope(x, { hi: DEGREES_PER_RADIAN_HI, lo: DEGREES_PER_RADIAN_LO });
}

/** The arcsine, in degrees. */
export function asind(x: number): number {
  if (isTiny(x)) return tinyDegrees(x);
  return timesSignOf(rounded(inDegrees(asinPair(x))), x);
}

/** The arccosine, in degrees. */
export function acosd(x: number): number {
  return rounded(inDegrees(acosPair(x)));
}

/** The arctangent, in degrees. */
export function atand(x: number): number {
  if (isTiny(x)) return tinyDegrees(x);
  return timesSignOf(rounded(inDegrees(atanPair(Math.abs(x)))), x);
}

/** A tiny angle is height / x. That may underflow, so the exponents are taken out first and put back last. */
function shallowDegrees(height: number, x: number): number {
  const ratio = dividePairs(pairOf(ldexp(height, -logb(height))), pairOf(ldexp(x, -logb(x))));
  return ldexp(rounded(inDegrees(ratio)), logb(height) - logb(x));
}

/** The angle of the point (x, y), from -180 to 180 degrees. */
export function atan2d(y: number, x: number): number {
  const height = Math.abs(y);
  const isShallow = height > 0 && height < x * 2 ** -100 && x < Number.POSITIVE_INFINITY;
  if (isShallow) return timesSignOf(shallowDegrees(height, x), y);
  return timesSignOf(rounded(inDegrees(atan2Pair(height, x))), y);
}

export function asindReal(x: number): number {
  let size = roughAsin(x) * DEGREES_PER_RADIAN_HI;
  if (isNearTie(asIfNormal(size), 14)) size = roundedToOdd(inDegrees(asinPair(x)));
  return timesSignOf(size, x);
}

export function acosdReal(x: number): number {
  const estimate = roughAcos(x) * DEGREES_PER_RADIAN_HI;
  if (isNearTie(estimate, 14)) return roundedToOdd(inDegrees(acosPair(x)));
  return estimate;
}

export function atandReal(x: number): number {
  const size = Math.abs(x);
  let angle = roughAtan2(size, 1) * DEGREES_PER_RADIAN_HI;
  if (isNearTie(asIfNormal(angle), 13)) angle = roundedToOdd(inDegrees(atanPair(size)));
  return timesSignOf(angle, x);
}

function settleAtan2d(height: number, x: number): number {
  const close = rounded(inDegrees(atan2Pair(height, x)));
  if (!isNearTie(asIfNormal(close), 1)) return close;
  const radians = multiplyPairs(pairOf(close), { hi: RADIANS_PER_DEGREE_HI, lo: RADIANS_PER_DEGREE_LO });
  const excess = angleBeyond(height, x, radians.hi) - radians.lo;
  return roundedToOdd({ hi: close, lo: excess * DEGREES_PER_RADIAN_HI });
}

export function atan2dReal(y: number, x: number): number {
  const height = Math.abs(y);
  let angle = roughAtan2(height, x) * DEGREES_PER_RADIAN_HI;
  if (hasNoRatio(height, x) || isNearTie(asIfNormal(angle), 13)) angle = settleAtan2d(height, x);
  return timesSignOf(angle, y);
}

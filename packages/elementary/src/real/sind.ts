/**
 * SIND, COSD, TAND and COTAND. Whole steps of 11.25° come out of an angle exactly, and what is left goes to the sine
 * in radians. So a result that is 0, 1/2 or 1 is exact. A zero has the sign of x, except that a cosine's has none.
 */
import {
  DEGREES_PER_RADIAN_HI,
  DEGREES_PER_RADIAN_LO,
  RADIANS_PER_DEGREE_HI,
  RADIANS_PER_DEGREE_LO,
} from '../coefficients/degrees.js';
import { anyLane, exponentOf, isNearTie, mulAdd, scale, timesSignOf } from '../instructions.js';
import type { ReducedAngle } from './angles.js';
import { choosePair, dividePairs, exactProduct, normalised, type Pair, pairOf, rounded } from './pair.js';
import { asIfNormal, roundedToOdd, WHOLES } from './rounding.js';
import { cosPair, roughSine, sinPair } from './sin.js';
import { isTiny, timesSlope } from './tiny.js';

/** Up to here, a number of steps times the step is exact. */
const MODERATE = 2 ** 45;

const MANY_TURNS = 360 * 2 ** 24;

/** The same direction as |x|, in at most MODERATE degrees. */
function moderateAngle(x: number): number {
  const size = Math.abs(x);
  if (anyLane(size > MODERATE)) {
    const isVast = size > 2 ** 55;
    // From 2^3 on, the powers of 2 repeat modulo 360 with a period of 12.
    const periods = (exponentOf(isVast ? size : 2 ** 55) - 60.5) / 12 + WHOLES - WHOLES;
    const smaller = scale(size, -12 * periods);
    const less = mulAdd(smaller * (1 / MANY_TURNS) + WHOLES - WHOLES, -MANY_TURNS, smaller);
    return size > MODERATE ? less : size;
  }
  return size;
}

/** Splits |x| degrees into steps of π/16 and a remainder in radians. */
function reduceDegrees(x: number): ReducedAngle {
  const angle = moderateAngle(x);
  const key = angle * (1 / 11.25) + WHOLES;
  const left = mulAdd(key - WHOLES, -11.25, angle);
  const radians = exactProduct(left, RADIANS_PER_DEGREE_HI);
  return { key, hi: radians.hi, lo: radians.lo + left * RADIANS_PER_DEGREE_LO };
}

/** An odd function of x, from its value at |x|. Adding zero takes the sign from a zero. */
function asOdd(value: number, x: number): number {
  return timesSignOf(value + 0, x);
}

/** The quotient. Over a zero of either sign it is an infinity with the dividend's sign. */
function ratioOf(dividend: Pair, divisor: Pair): Pair {
  const below = normalised(divisor);
  const above = normalised(dividend);
  if (anyLane(below.hi === 0)) {
    const pole = pairOf(timesSignOf(Number.POSITIVE_INFINITY, above.hi));
    return choosePair(below.hi === 0, pole, dividePairs(above, below));
  }
  return dividePairs(above, below);
}

function tandPair(angle: ReducedAngle): Pair {
  return ratioOf(sinPair(angle), cosPair(angle));
}

function cotandPair(angle: ReducedAngle): Pair {
  return ratioOf(cosPair(angle), sinPair(angle));
}

function tinyRadians(x: number): number {
  return timesSlope(x, { hi: RADIANS_PER_DEGREE_HI, lo: RADIANS_PER_DEGREE_LO });
}

/** The sine of x degrees. */
export function sind(x: number): number {
  if (isTiny(x)) return tinyRadians(x);
  return asOdd(rounded(sinPair(reduceDegrees(x))), x);
}

/** The cosine of x degrees. */
export function cosd(x: number): number {
  return rounded(cosPair(reduceDegrees(x))) + 0;
}

/** The tangent of x degrees. */
export function tand(x: number): number {
  if (isTiny(x)) return tinyRadians(x);
  return asOdd(rounded(tandPair(reduceDegrees(x))), x);
}

/** The cotangent of x degrees. */
export function cotand(x: number): number {
  if (isTiny(x)) {
    const degrees: Pair = { hi: DEGREES_PER_RADIAN_HI, lo: DEGREES_PER_RADIAN_LO };
    return rounded(dividePairs(degrees, pairOf(x * 2 ** 300))) * 2 ** 300;
  }
  return asOdd(rounded(cotandPair(reduceDegrees(x))), x);
}

/** The sine of an angle in degrees, to 2^-43. A zero is positive. */
function roughSind(angle: number): number {
  const key = mulAdd(angle, 1 / 180, WHOLES);
  return roughSine(mulAdd(key - WHOLES, -180, angle) * RADIANS_PER_DEGREE_HI, key) + 0;
}

/** Adding 90 rounds only a tiny angle, whose cosine is then 1 either way. */
function roughCosd(angle: number): number {
  return roughSind(angle + 90);
}

export function sindReal(x: number): number {
  let result = roughSind(moderateAngle(x));
  if (isNearTie(asIfNormal(Math.abs(result)), 11)) result = roundedToOdd(sinPair(reduceDegrees(x)));
  return timesSignOf(result, x);
}

export function cosdReal(x: number): number {
  const estimate = roughCosd(moderateAngle(x));
  if (isNearTie(estimate, 11)) return roundedToOdd(cosPair(reduceDegrees(x)));
  return estimate;
}

export function tandReal(x: number): number {
  const angle = moderateAngle(x);
  let result = roughSind(angle) / roughCosd(angle);
  if (isNearTie(asIfNormal(Math.abs(result)), 12)) result = roundedToOdd(tandPair(reduceDegrees(x)));
  return asOdd(result, x);
}

export function cotandReal(x: number): number {
  const angle = moderateAngle(x);
  let result = roughCosd(angle) / roughSind(angle);
  if (isNearTie(result, 12)) result = roundedToOdd(cotandPair(reduceDegrees(x)));
  return asOdd(result, x);
}

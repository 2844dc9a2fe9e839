/**
 * SIN, COS and TAN. With x = a + r, where a is a multiple of π/16 whose sine and cosine are in tables,
 * sin x = sin a + r cos a + (cos r - 1) sin a + (sin r - r) cos a. The first two terms are added exactly. A
 * cosine is the sine a right angle further on, and a tangent their quotient.
 *
 * The binary32 estimate takes out multiples of π only, and needs no table. A vector of acute angles skips even
 * that.
 *
 * Binary32 is correctly rounded. Worst error in a million binary64 arguments (`npm run accuracy`): 0.52 ULP,
 * for SIN at -9.528461129850257, COS at -7.362224770655352 and TAN at -2416086791074333.
 */
import {
  COSINES_HI,
  COSINES_LO,
  cosSeries,
  HALF_TURN_HI,
  HALF_TURN_LO,
  HALF_TURNS_PER_RADIAN,
  RIGHT_ANGLE_SQUARED,
  roughCosSeries,
  roughSinSeries,
  SINES_HI,
  SINES_LO,
  sinSeries,
} from '../coefficients/trigonometric.js';
import type { Complex } from '../complex/parts.js';
import {
  allWithin,
  anyLane,
  isBeyond,
  isNearTie,
  mulAdd,
  negateIfSet,
  productError,
  tableIndex,
} from '../instructions.js';
import { type ReducedAngle, reduceAngle, reduceHugeReal } from './angles.js';
import { dividePairs, normalised, type Pair, rounded, sumError } from './pair.js';
import { roundedToOdd, WHOLES } from './rounding.js';

/** sin(a + r), given the sine and cosine of a, which is a whole number of steps within half a turn. */
function sineBeyond(sine: Pair, cosine: Pair, angle: ReducedAngle): Pair {
  const r = angle.hi;
  const square = r * r;

  const slope = cosine.hi * r;
  const hi = sine.hi + slope;
  const errors = sumError(sine.hi, slope, hi) + productError(cosine.hi, r, slope);
  const lowParts = sine.lo + cosine.lo * r + angle.lo * (cosine.hi - sine.hi * r);
  const curve = square * (sine.hi * cosSeries(square) + slope * sinSeries(square));

  // The tables cover half a turn. The other half has the opposite sign.
  return { hi: negateIfSet(hi, angle.key, 4), lo: negateIfSet(errors + lowParts + curve, angle.key, 4) };
}

/** To 2^-57. The low part is up to 1% of the whole. The sine of -0 comes out as 0. */
export function sinPair(angle: ReducedAngle): Pair {
  const index = tableIndex(angle.key, 16);
  const sine: Pair = { hi: SINES_HI[index], lo: SINES_LO[index] };
  return sineBeyond(sine, { hi: COSINES_HI[index], lo: COSINES_LO[index] }, angle);
}

/** It reads the same entries as `sinPair`, so that a function that needs both looks them up once. */
export function cosPair(angle: ReducedAngle): Pair {
  const index = tableIndex(angle.key, 16);
  const cosine: Pair = { hi: COSINES_HI[index], lo: COSINES_LO[index] };
  return sineBeyond(cosine, { hi: 0 - SINES_HI[index], lo: 0 - SINES_LO[index] }, angle);
}

export function tanPair(angle: ReducedAngle): Pair {
  return dividePairs(normalised(sinPair(angle)), normalised(cosPair(angle)));
}

/** The sine of x radians. */
export function sin(x: number): number {
  return x === 0 ? x : rounded(sinPair(reduceAngle(x)));
}

/** The cosine of x radians. */
export function cos(x: number): number {
  return rounded(cosPair(reduceAngle(x)));
}

/** Both for little more than the price of one. The real part is `cos(x)`, and the imaginary part `sin(x)`. */
export function cosAndSin(x: number): Complex {
  const angle = reduceAngle(x);
  return { re: rounded(cosPair(angle)), im: x === 0 ? x : rounded(sinPair(angle)) };
}

/** The tangent of x radians. */
export function tan(x: number): number {
  return x === 0 ? x : rounded(tanPair(reduceAngle(x)));
}

/** sin r to 2^-43 for |r| up to π/2, negated if the key is odd. */
export function roughSine(r: number, key: number): number {
  return negateIfSet(r, key, 0) * roughSinSeries(r * r);
}

/** Up to here, a number of half turns times HALF_TURN_HI is exact. */
const ROUGH_LIMIT = 2 ** 21;

function lessHalfTurns(x: number, halfTurns: number): number {
  return mulAdd(halfTurns, -HALF_TURN_LO, mulAdd(halfTurns, -HALF_TURN_HI, x));
}

/** sin(x + phase · π). `estimate` is that as far as ROUGH_LIMIT. */
function withHugeAngles(x: number, phase: number, estimate: number): number {
  const isHuge = isBeyond(x, ROUGH_LIMIT);
  if (anyLane(isHuge)) {
    const angle = reduceHugeReal(isHuge ? x : ROUGH_LIMIT, phase);
    return isHuge ? roughSine(angle.halfTurns * (HALF_TURN_HI + HALF_TURN_LO), angle.key) : estimate;
  }
  return estimate;
}

function roughSin(x: number): number {
  const key = mulAdd(x, HALF_TURNS_PER_RADIAN, WHOLES);
  return withHugeAngles(x, 0, roughSine(lessHalfTurns(x, key - WHOLES), key));
}

function roughCos(x: number): number {
  const key = mulAdd(x, HALF_TURNS_PER_RADIAN, 0.5) + WHOLES;
  return withHugeAngles(x, 0.5, roughSine(lessHalfTurns(x, key - WHOLES - 0.5), key));
}

/** Just below π/2. A smaller angle needs no reduction. */
const ACUTE = 1.5706;

/** cos r to 2^-38, from r². That holds for |r| up to π/2 - 2^-13, after which the difference cancels. */
function roughCosine(square: number): number {
  return (RIGHT_ANGLE_SQUARED - square) * roughCosSeries(square);
}

function roughCosAndSin(x: number): Complex {
  if (allWithin(x, ACUTE)) return { re: roughCosine(x * x), im: x * roughSinSeries(x * x) };
  if (allWithin(x, ROUGH_LIMIT)) {
    const key = mulAdd(x, HALF_TURNS_PER_RADIAN, WHOLES);
    const r = lessHalfTurns(x, key - WHOLES);
    if (allWithin(r, ACUTE)) return { re: negateIfSet(roughCosine(r * r), key, 0), im: roughSine(r, key) };
  }
  return { re: roughCos(x), im: roughSin(x) };
}

function closeSin(x: number): number {
  return roundedToOdd(sinPair(reduceAngle(x)));
}

function closeCos(x: number): number {
  return roundedToOdd(cosPair(reduceAngle(x)));
}

export function sinReal(x: number): number {
  if (allWithin(x, ACUTE)) {
    const direct = x * roughSinSeries(x * x);
    if (isNearTie(direct, 11)) return closeSin(x);
    return direct;
  }
  const estimate = roughSin(x);
  if (isNearTie(estimate, 11)) return closeSin(x);
  return estimate;
}

export function cosReal(x: number): number {
  if (allWithin(x, ACUTE)) {
    const direct = roughCosine(x * x);
    if (isNearTie(direct, 16)) return closeCos(x);
    return direct;
  }
  const estimate = roughCos(x);
  if (isNearTie(estimate, 11)) return closeCos(x);
  return estimate;
}

/** As `cosAndSin`. */
export function cosAndSinReal(x: number): Complex {
  const both = roughCosAndSin(x);
  if (isNearTie(both.re, 16)) return { re: closeCos(x), im: closeSin(x) };
  if (isNearTie(both.im, 11)) return { re: both.re, im: closeSin(x) };
  return both;
}

export function tanReal(x: number): number {
  const both = roughCosAndSin(x);
  const estimate = both.im / both.re;
  if (isNearTie(estimate, 16)) return roundedToOdd(tanPair(reduceAngle(x)));
  return estimate;
}

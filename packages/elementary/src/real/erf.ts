/**
 * ERF, ERFC and ERFC_SCALED. Tables of polynomials give erf |x|, and erfcx |x| = e^(x²) erfc |x| in a variable that
 * maps the half line to an interval. Then erfc |x| = e^(-x²) erfcx |x|, and erfc -x = 2 - erfc x.
 *
 * The binary32 estimates are single long polynomials.
 */
import {
  ERF_SLOPE_HI,
  ERF_SLOPE_LO,
  ERF_WIDTH,
  ERFCX_SHIFT,
  erfcxPiece,
  erfPiece,
  roughErfcxSeries,
  roughErfSeries,
} from '../coefficients/erf.js';
import { LOG2_E } from '../coefficients/exponential.js';
import { isNearTie, mulAdd, scale, timesSignOf } from '../instructions.js';
import { expScaled, roughExp2, roundScaled, type ScaledPair, settleScaled } from './exp.js';
import {
  choosePair,
  dividePairs,
  exactProduct,
  exactSum,
  looseSum,
  multiplyPairs,
  negated,
  normalised,
  type Pair,
  pairOf,
  rounded,
  timesExactly,
} from './pair.js';
import { asIfNormal, atMost, roundedToOdd, WHOLES } from './rounding.js';
import { isTiny, timesSlope } from './tiny.js';

/** For a larger x, erf x rounds to 1. */
const SATURATED = 6;

/** For a larger x, e^(x²) overflows and erfc underflows. */
const VANISHED = 28;

function erfPair(size: number): Pair {
  const bounded = atMost(size, SATURATED);
  const key = bounded * (1 / ERF_WIDTH) + WHOLES;
  return erfPiece(key, mulAdd(key - WHOLES, -ERF_WIDTH, bounded));
}

/** To 2^-57, normalised, for a size up to 2^800. */
function erfcxPair(size: number): Pair {
  const t = dividePairs(pairOf(15 * ERFCX_SHIFT), exactSum(size, ERFCX_SHIFT));
  const key = t.hi + WHOLES;
  const offset = normalised({ hi: t.hi - (key - WHOLES), lo: t.lo });
  const value = erfcxPiece(key, offset.hi);
  // The polynomial ignored the offset's low part. That matters only in the first piece, where erfcx is nearly
  // in proportion to t, so the value is corrected by the same relative amount.
  return normalised({ hi: value.hi, lo: value.lo + value.hi * (offset.lo / t.hi) });
}

/** e^(sign · size²). A tiny square is outside the limits of `productError`, but then the result is 1 anyway. */
function gaussian(size: number, sign: number): ScaledPair {
  const square = exactProduct(size, size);
  return expScaled(sign * square.hi, sign * square.lo);
}

/** erfc x. For a negative x it lies from 1 to 2, and the exponent is 0. */
function erfcScaledPair(x: number): ScaledPair {
  const size = atMost(Math.abs(x), x < 0 ? SATURATED + 1 : VANISHED);
  const power = gaussian(size, -1);
  const tail = multiplyPairs(normalised({ hi: power.hi, lo: power.lo }), erfcxPair(size));
  const factor = scale(-1, x < 0 ? power.exponent : 0);
  const value = looseSum(pairOf(x < 0 ? 2 : 0), timesExactly(tail, x < 0 ? factor : 1));
  return { hi: value.hi, lo: value.lo, exponent: x < 0 ? 0 : power.exponent };
}

/** erfcx x. For a negative x it is 2 e^(x²) - erfcx |x|. For any other the exponent is 0. */
function erfcxScaledPair(x: number): ScaledPair {
  const mirrored = erfcxPair(atMost(Math.abs(x), 2 ** 800));
  const power = gaussian(x < 0 ? atMost(-x, VANISHED) : 0, 1);
  // The result will be multiplied by 2^floor(exponent + 1), so erfcx |x| is divided by that first.
  const share = timesExactly(mirrored, 0.5 / scale(1, atMost(power.exponent, 200)));
  const value = choosePair(x < 0, looseSum({ hi: power.hi, lo: power.lo }, negated(share)), mirrored);
  return { hi: value.hi, lo: value.lo, exponent: x < 0 ? power.exponent + 1 : 0 };
}

/** The error function. */
export function erf(x: number): number {
  if (isTiny(x)) return timesSlope(x, { hi: ERF_SLOPE_HI, lo: ERF_SLOPE_LO });
  return timesSignOf(rounded(erfPair(Math.abs(x))), x);
}

/** 1 - erf x. */
export function erfc(x: number): number {
  return roundScaled(erfcScaledPair(x));
}

/** e^(x²) erfc x. */
export function erfcx(x: number): number {
  // Here erfcx x is 1 / (x √π), so x may be scaled down into the range of `erfcxPair`.
  if (x > 2 ** 800)
    return (
      rounded(erfcxPair(atMost(x * 2 ** -300, 2 ** 800))) * (x < Number.POSITIVE_INFINITY ? 2 ** -300 : 0)
    );
  return roundScaled(erfcxScaledPair(x));
}

export function erfReal(x: number): number {
  const size = atMost(Math.abs(x), 4);
  let result = size * roughErfSeries(mulAdd(size, size, -8));
  if (isNearTie(asIfNormal(result), 14)) result = roundedToOdd(erfPair(size));
  return timesSignOf(result, x);
}

/** erfcx of a number that is not negative, to 2^-40. */
function roughErfcx(size: number): number {
  const inverse = 1 / (size + ERFCX_SHIFT);
  return inverse * roughErfcxSeries(mulAdd(inverse, -2 * ERFCX_SHIFT, 1));
}

/** For a larger x, e^(x²) overflows binary32 and erfc underflows. */
const REAL_VANISHED = 11;

export function erfcReal(x: number): number {
  const size = atMost(Math.abs(x), REAL_VANISHED);
  const tail = roughExp2(size * size, -LOG2_E) * roughErfcx(size);
  const estimate = x < 0 ? 2 - tail : tail;
  if (isNearTie(asIfNormal(estimate), 16)) return settleScaled(erfcScaledPair(x));
  return estimate;
}

export function erfcxReal(x: number): number {
  const mirrored = roughErfcx(Math.abs(x));
  const size = atMost(Math.abs(x), REAL_VANISHED);
  const estimate = x < 0 ? 2 * roughExp2(size * size, LOG2_E) - mirrored : mirrored;
  if (isNearTie(asIfNormal(estimate), 16)) return settleScaled(erfcxScaledPair(x));
  return estimate;
}

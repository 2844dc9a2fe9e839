/**
 * SINH, COSH and TANH, from m = e^|x| - 1, so that nothing cancels near zero:
 * 2 sinh |x| = m + m / (m + 1), 2 cosh x = 2 + m - m / (m + 1), and tanh |x/2| = m / (m + 2).
 *
 * Binary32 is correctly rounded. Worst error in a million binary64 arguments (`npm run accuracy`): 0.53 ULP
 * for SINH and COSH at -517.7206469068639, and 0.52 for TANH at -0.0038203854382767577.
 */
import { LOG2_E } from '../coefficients/exponential.js';
import { anyLane, isNearTie, mulAdd, timesSignOf } from '../instructions.js';
import { expm1Pair, expScaled, roughExp2, roughExp2m1 } from './exp.js';
import { dividePairs, exactSum, NOTHING, normalised, type Pair, rounded, sumError } from './pair.js';
import { atMost, roundedToOdd, scaleFar } from './rounding.js';

/** For a larger x, e^-x is under 2^-63 of e^x. */
const ONE_SIDED = 22;

/** m / (m + addend). */
function share(m: Pair, addend: number): Pair {
  const total = exactSum(m.hi, addend);
  return dividePairs(m, { hi: total.hi, lo: total.lo + m.lo });
}

/** `near` as far as ONE_SIDED, and e^size / 2 from there on. */
function withFarSide(size: number, near: Pair): Pair {
  if (anyLane(size > ONE_SIDED)) {
    const power = expScaled(atMost(size, 711), NOTHING);
    const far = normalised({ hi: power.hi, lo: power.lo });
    return {
      hi: size > ONE_SIDED ? scaleFar(far.hi, power.exponent - 1) : near.hi,
      lo: size > ONE_SIDED ? scaleFar(far.lo, power.exponent - 1) : near.lo,
    };
  }
  return near;
}

/** To 2^-57, for any size that is not negative. The high part may be infinite. */
export function sinhPair(size: number): Pair {
  const m = expm1Pair(atMost(size, ONE_SIDED));
  const other = share(m, 1);
  const twice = m.hi + other.hi;
  const twiceLow = sumError(m.hi, other.hi, twice) + (m.lo + other.lo);
  return withFarSide(size, { hi: 0.5 * twice, lo: 0.5 * twiceLow });
}

/** As `sinhPair`. */
export function coshPair(size: number): Pair {
  const m = expm1Pair(atMost(size, ONE_SIDED));
  const other = share(m, 1);
  const excess = m.hi - other.hi;
  const excessLow = sumError(m.hi, -other.hi, excess) + (m.lo - other.lo);
  const sum = exactSum(1, 0.5 * excess);
  return withFarSide(size, { hi: sum.hi, lo: sum.lo + 0.5 * excessLow });
}

function tanhPair(size: number): Pair {
  return share(expm1Pair(2 * atMost(size, ONE_SIDED)), 2);
}

/** The hyperbolic sine. */
export function sinh(x: number): number {
  return timesSignOf(rounded(sinhPair(Math.abs(x))), x);
}

/** The hyperbolic cosine. */
export function cosh(x: number): number {
  return rounded(coshPair(Math.abs(x)));
}

/** The hyperbolic tangent. */
export function tanh(x: number): number {
  return timesSignOf(rounded(tanhPair(Math.abs(x))), x);
}

/** For a larger x, sinh x and cosh x overflow binary32. */
const REAL_LIMIT = 90;

export function sinhReal(x: number): number {
  const size = atMost(Math.abs(x), REAL_LIMIT);
  const m = roughExp2m1(size, LOG2_E);
  let result = 0.5 * (m + m / (m + 1));
  if (isNearTie(result, 13)) result = roundedToOdd(sinhPair(size));
  return timesSignOf(result, x);
}

export function coshReal(x: number): number {
  const size = atMost(Math.abs(x), REAL_LIMIT);
  const power = roughExp2(size, LOG2_E);
  const estimate = mulAdd(power, 0.5, 0.5 / power);
  if (isNearTie(estimate, 15)) return roundedToOdd(coshPair(size));
  return estimate;
}

export function tanhReal(x: number): number {
  const size = atMost(Math.abs(x), ONE_SIDED);
  const m = roughExp2m1(size, 2 * LOG2_E);
  let result = m / (m + 2);
  if (isNearTie(result, 13)) result = roundedToOdd(tanhPair(size));
  return timesSignOf(result, x);
}

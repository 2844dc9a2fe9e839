/**
 * e^x = 2^k · e^r, where k is the multiple of 1/16 nearest to x / ln 2, so that |r| ≤ ln 2 / 32. A table
 * gives 2 to the fraction of k, and a polynomial e^r.
 *
 * Binary32 is correctly rounded. Worst error in a million binary64 arguments (`npm run accuracy`): 0.75 ULP
 * at -709.0885504776247, where the result is subnormal and so is rounded twice.
 */
import {
  EXP2_STEP_ERRORS,
  EXP2_STEPS,
  expSeries,
  LN2_HI,
  LN2_LO,
  LOG2_E,
  roughExp2m1Series,
  roughExp2Series,
  wholeExp2m1Series,
  wholeExp2Series,
} from '../coefficients/exponential.js';
import {
  anyLane,
  isBeyond,
  isNearTie,
  mulAdd,
  powerOfKey,
  productError,
  scale,
  tableIndex,
  tablesAreSlow,
} from '../instructions.js';
import { NOTHING, normalised, type Pair, sumError } from './pair.js';
import { asIfNormal, clamp, roundedToOdd, SIXTEENTHS, scaleFar, WHOLES } from './rounding.js';

/** e^x = step · 2^floor(exponent) · (1 + head + tail), where head is exact and tail is below 2^-12. */
interface Factors {
  step: number;
  exponent: number;
  head: number;
  tail: number;
}

/** (hi + lo) · 2^floor(exponent), with hi in [1, 2) and lo up to 2.2% of it. */
export interface ScaledPair {
  hi: number;
  lo: number;
  exponent: number;
}

function expFactors(x: number, xLow: number): Factors {
  const key = x * LOG2_E + SIXTEENTHS;
  const k = key - SIXTEENTHS;
  const index = tableIndex(key, 16);
  // r = x - k ln 2. It also takes up the table's rounding error.
  const head = mulAdd(k, -LN2_HI, x);
  const rLow = EXP2_STEP_ERRORS[index] + xLow - k * LN2_LO;
  const r = head + rLow;
  return { step: EXP2_STEPS[index], exponent: k, head, tail: rLow + r * r * expSeries(r) };
}

/** e^(x + xLow) to 2^-57, for |x| < 2800 and |xLow| < 2^-30. */
export function expScaled(x: number, xLow: number): ScaledPair {
  const factors = expFactors(x, xLow);
  return { hi: factors.step, lo: factors.step * (factors.head + factors.tail), exponent: factors.exponent };
}

/** e^x - 1 to 2^-57, normalised, for x from 0 to 36. Up to 700 it is e^x - 1 or e^x. */
export function expm1Pair(x: number): Pair {
  const factors = expFactors(x, NOTHING);
  const power = scale(factors.step, factors.exponent);
  const slope = power * factors.head;
  const hi = power - 1 + slope;
  const errors = sumError(power - 1, slope, hi) + productError(power, factors.head, slope);
  return normalised({ hi, lo: errors + power * factors.tail });
}

function expOfLarge(x: number, xLow: number): number {
  const power = expScaled(clamp(x, 800), Math.abs(x) > 800 ? 0 : xLow);
  return scaleFar(power.hi + power.lo, power.exponent);
}

/** e^(x + xLow), where xLow is far smaller than x. */
export function expOfSum(x: number, xLow: number): number {
  if (anyLane(isBeyond(x, 708))) return expOfLarge(x, xLow);
  const power = expScaled(x, xLow);
  return scale(power.hi + power.lo, power.exponent);
}

/** e^x. */
export function exp(x: number): number {
  return expOfSum(x, NOTHING);
}

/** 2^(a·b) = power · 2^fraction. */
interface WholePower {
  power: number;
  fraction: number;
}

function splitAtWhole(a: number, b: number): WholePower {
  const key = mulAdd(a, b, WHOLES + 1023);
  return { power: powerOfKey(key), fraction: mulAdd(a, b, WHOLES + 1023 - key) };
}

/** 2^(a·b) to 2^-38.4, for |a·b| < 1000. */
export function roughExp2(a: number, b: number): number {
  if (tablesAreSlow()) {
    const whole = splitAtWhole(a, b);
    return whole.power * wholeExp2Series(whole.fraction);
  }
  const key = mulAdd(a, b, SIXTEENTHS);
  const k = key - SIXTEENTHS;
  const r = mulAdd(a, b, -k);
  const step = EXP2_STEPS[tableIndex(key, 16)];
  return scale(mulAdd(step * r, roughExp2Series(r), step), k);
}

/** 2^(a·b) - 1 to 2^-41, for a·b from 0 to 1000. */
export function roughExp2m1(a: number, b: number): number {
  if (tablesAreSlow()) {
    const whole = splitAtWhole(a, b);
    return mulAdd(whole.power * whole.fraction, wholeExp2m1Series(whole.fraction), whole.power - 1);
  }
  const key = mulAdd(a, b, SIXTEENTHS);
  const k = key - SIXTEENTHS;
  const r = mulAdd(a, b, -k);
  const power = scale(EXP2_STEPS[tableIndex(key, 16)], k);
  return mulAdd(power * r, roughExp2m1Series(r), power - 1);
}

function settleExp(x: number): number {
  const power = expScaled(x, NOTHING);
  return scale(roundedToOdd({ hi: power.hi, lo: power.lo }), power.exponent);
}

function expRealOfLarge(x: number): number {
  const bounded = clamp(x, 110);
  const estimate = roughExp2(bounded, LOG2_E);
  if (isNearTie(asIfNormal(estimate), 15)) return settleExp(bounded);
  return estimate;
}

export function expReal(x: number): number {
  if (anyLane(isBeyond(x, 87))) return expRealOfLarge(x);
  const estimate = roughExp2(x, LOG2_E);
  if (isNearTie(estimate, 15)) return settleExp(x);
  return estimate;
}

/** Rounds to binary64. The exponent may take the result out of range. */
export function roundScaled(x: ScaledPair): number {
  if (anyLane(isBeyond(x.exponent, 1000))) return scaleFar(x.hi + x.lo, x.exponent);
  return scale(x.hi + x.lo, x.exponent);
}

/** A number that rounds to the same binary32 number. */
export function settleScaled(x: ScaledPair): number {
  return scaleFar(roundedToOdd({ hi: x.hi, lo: x.lo }), x.exponent);
}

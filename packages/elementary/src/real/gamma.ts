/**
 * GAMMA and LOG_GAMMA, from ln Γ(|x|) in pairs. A negative x is reflected: Γ(x) = -π / (x sin πx Γ(-x)).
 *
 * The binary32 estimates take Stirling's series at |x| + 4, and divide by the four factors between.
 */
import { LOG2_E } from '../coefficients/exponential.js';
import { LOG_ROOT_TURN_HI, PI_HI, roughStirlingSeries } from '../coefficients/gamma.js';
import { LN2 } from '../coefficients/logarithm.js';
import { anyLane, isNearTie, mulAdd, timesSignOf } from '../instructions.js';
import { expScaled, roughExp2, roundScaled, type ScaledPair, settleScaled } from './exp.js';
import { closeLog2, log, logOfPair, logPair } from './log.js';
import { logGammaNearZero, logGammaPair, reflection } from './log-gamma.js';
import {
  choosePair,
  looseSum,
  multiplyPairs,
  negated,
  normalised,
  type Pair,
  pairOf,
  rounded,
  timesExactly,
} from './pair.js';
import { asIfNormal, atMost, isWhole, roundedToOdd, WHOLES } from './rounding.js';
import { roughSine } from './sin.js';

/** For a smaller |x|, Γ(x) is 1/x to within rounding. */
const AT_POLE = 2 ** -70;

/** For a larger x, x - 1/2 may be inexact, and every binary32 number is whole. */
const LARGE = 2 ** 51;

/** For a larger x, Γ(x) overflows and Γ(-x) underflows. */
const OUT_OF_RANGE = 200;

function isPole(x: number): boolean {
  return x <= 0 && isWhole(x);
}

/** Γ(x) Γ(-x) for a negative x. A lane at a pole or above zero computes it for 1/2, which raises no flag. */
function reflectionAt(x: number): Pair {
  return reflection(x < 0 && !isWhole(x) ? -x : 0.5);
}

function gammaScaledPair(x: number): ScaledPair {
  const direct = logGammaPair(atMost(Math.abs(x), OUT_OF_RANGE));
  if (anyLane(x < 0)) {
    const logarithm = timesExactly(direct, x < 0 ? -1 : 1);
    const power = expScaled(logarithm.hi, logarithm.lo);
    const unreflected: Pair = { hi: power.hi, lo: power.lo };
    const value = choosePair(x < 0, multiplyPairs(normalised(unreflected), reflectionAt(x)), unreflected);
    return { hi: x < 0 && isWhole(x) ? Number.NaN : value.hi, lo: value.lo, exponent: power.exponent };
  }
  return expScaled(direct.hi, direct.lo);
}

/** ln |Γ(x)|, where |x| is at least AT_POLE and x at most LARGE. */
function lgammaPair(x: number): Pair {
  const direct = logGammaPair(atMost(Math.abs(x), 2 * LARGE));
  if (anyLane(x < 0)) {
    const factor = reflectionAt(x);
    const logarithm = logOfPair(timesExactly(factor, timesSignOf(1, factor.hi)));
    const reflected = looseSum(logarithm, negated(direct));
    if (x < 0 && Math.abs(rounded(reflected)) < 0.125 && !isWhole(x)) return logGammaNearZero(x);
    return choosePair(isPole(x), pairOf(Number.POSITIVE_INFINITY), choosePair(x < 0, reflected, direct));
  }
  return direct;
}

/** x (ln x - 1) - (ln x - ln 2π) / 2, scaled so that the product suits `productError`. */
function lgammaOfVast(x: number): Pair {
  const logarithm = normalised(logPair(x));
  const product = multiplyPairs(pairOf(x * 2 ** -100), normalised(looseSum(logarithm, pairOf(-1))));
  return { hi: product.hi, lo: product.lo + (LOG_ROOT_TURN_HI - 0.5 * logarithm.hi) * 2 ** -100 };
}

/** The gamma function. */
export function gamma(x: number): number {
  if (Math.abs(x) < AT_POLE) return 1 / x;
  return roundScaled(gammaScaledPair(x));
}

/** ln |Γ(x)|. */
export function lgamma(x: number): number {
  if (Math.abs(x) < AT_POLE) return -log(Math.abs(x));
  if (x > LARGE) return x < Number.POSITIVE_INFINITY ? rounded(lgammaOfVast(x)) * 2 ** 100 : x;
  return rounded(lgammaPair(x));
}

/** Γ(size) = e^logarithm / product. */
interface Shifted {
  logarithm: number;
  product: number;
}

function shiftedByFour(size: number): Shifted {
  const far = size + 4;
  const inverse = 1 / far;
  const rest = mulAdd(inverse, roughStirlingSeries(inverse * inverse), LOG_ROOT_TURN_HI - far);
  const outer = size * (size + 3);
  return { logarithm: mulAdd((size + 3.5) * LN2, closeLog2(far), rest), product: outer * (outer + 2) };
}

/** 1 / (Γ(x) Γ(-x)), to 2^-43. It is zero at a pole. */
function roughInverseReflection(size: number): number {
  const key = atMost(size, LARGE) + WHOLES;
  return size * (-1 / PI_HI) * roughSine((atMost(size, LARGE) - (key - WHOLES)) * PI_HI, key);
}

/** For a larger x, Γ(x) overflows binary32 and Γ(-x) underflows. */
const REAL_OUT_OF_RANGE = 50;

function roughGamma(x: number): number {
  const shifted = shiftedByFour(atMost(Math.abs(x), REAL_OUT_OF_RANGE));
  const power = roughExp2(shifted.logarithm, LOG2_E);
  if (anyLane(x <= 0)) {
    const divisor = x < 0 ? power * roughInverseReflection(-x) : timesSignOf(shifted.product, x);
    return (x < 0 ? shifted.product : power) / (x < 0 && divisor === 0 ? Number.NaN : divisor);
  }
  return power / shifted.product;
}

export function gammaReal(x: number): number {
  const estimate = roughGamma(x);
  if (isNearTie(asIfNormal(Math.abs(estimate)), 17)) return settleScaled(gammaScaledPair(x));
  return estimate;
}

/** ln |Γ(x)| to 2^-46, or to 2^-43 for a negative x. The error is absolute where the result is below 1. */
function roughLgamma(x: number): number {
  const size = atMost(Math.abs(x), 2 ** 128);
  const shifted = shiftedByFour(size);
  if (anyLane(x <= 0)) {
    const inverse = x < 0 ? Math.abs(roughInverseReflection(size)) : 1;
    const direct = mulAdd(
      closeLog2(x < 0 ? shifted.product / inverse : shifted.product),
      -LN2,
      shifted.logarithm,
    );
    return x === 0 || inverse === 0 ? Number.POSITIVE_INFINITY : x < 0 ? -direct : direct;
  }
  return mulAdd(closeLog2(shifted.product), -LN2, shifted.logarithm);
}

function settleLgamma(x: number): number {
  if (Math.abs(x) < AT_POLE) return roundedToOdd(negated(logPair(Math.abs(x))));
  if (x > LARGE) return roundedToOdd(lgammaOfVast(x)) * 2 ** 100;
  return roundedToOdd(lgammaPair(x));
}

export function lgammaReal(x: number): number {
  const estimate = x === 1 || x === 2 ? 0 : roughLgamma(x);
  const hasCancelled = Math.abs(estimate) < (x < 0 ? 2 ** -5 : 2 ** -8) && x !== 1 && x !== 2;
  if (hasCancelled || isNearTie(estimate, 16)) return settleLgamma(x);
  return estimate;
}

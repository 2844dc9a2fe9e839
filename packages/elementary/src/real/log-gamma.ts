/**
 * ln Γ in pairs. A table of polynomials covers 1 to 15.5, with the zeros at 1 and 2 among its centres. Below that,
 * ln Γ(x) = ln Γ(x + 1) - ln x, and above it Stirling's series serves. All three have the form
 * factor · ln x + rest, so one computation serves a vector that mixes them.
 */
import { STEP_HI, STEP_LO } from '../coefficients/angles.js';
import {
  GAMMA_ZEROS,
  gammaZeroPiece,
  LOG_ROOT_TURN_HI,
  LOG_ROOT_TURN_LO,
  logGammaPiece,
  PI_HI,
  PI_LO,
  STIRLING_FROM,
  stirlingSeries,
} from '../coefficients/gamma.js';
import { exponentOf, mulAdd, scale, significandOf, tableIndex } from '../instructions.js';
import { logOfPair, logPair } from './log.js';
import {
  choosePair,
  dividePairs,
  exactProduct,
  looseSum,
  multiplyPairs,
  negated,
  normalised,
  type Pair,
  pairOf,
  sumError,
} from './pair.js';
import { floorOfSmall, WHOLES } from './rounding.js';
import { sinPair } from './sin.js';

/** ln Γ(x + shift), where the sum lies within the table. */
function tabledLogGamma(x: number, shift: number): Pair {
  const exponent = exponentOf(x + shift);
  const eighths = mulAdd(significandOf(x + shift), 8, WHOLES);
  const centre = scale(eighths - WHOLES, exponent - 3);
  // x + shift would lose the last bits of a small x, so the shift is taken from the centre instead.
  return logGammaPiece(mulAdd(exponent, 8, eighths - 8), x - (centre - shift));
}

/** ln Γ(x) - (x - 1/2) ln x, for x from STIRLING_FROM on. */
function stirlingRest(x: number): Pair {
  const inverse = 1 / x;
  const hi = LOG_ROOT_TURN_HI - x;
  const low = sumError(-x, LOG_ROOT_TURN_HI, hi) + LOG_ROOT_TURN_LO;
  return { hi, lo: low + inverse * stirlingSeries(inverse * inverse) };
}

/** For x above 0 and up to 2^52, to 2^-58 or 2^-55 of itself. Normalised. */
export function logGammaPair(x: number): Pair {
  const isFar = x >= STIRLING_FROM;
  const shift = x < 1 ? 1 : 0;
  const near = tabledLogGamma(isFar ? 1 : x, shift);
  const rest = choosePair(isFar, stirlingRest(isFar ? x : STIRLING_FROM), near);
  const logarithm = normalised(logPair(x));
  const factor = isFar ? x - 0.5 : -shift;
  const product = exactProduct(factor, logarithm.hi);
  return normalised(looseSum({ hi: product.hi, lo: product.lo + factor * logarithm.lo }, rest));
}

/** Γ(x) Γ(-x) = -π / (x sin πx), for a size from 2^-70 to 2^52 that is not whole. */
export function reflection(size: number): Pair {
  const fraction = size - (size + 2 * WHOLES - 2 * WHOLES);
  const key = mulAdd(fraction, 16, WHOLES);
  const left = mulAdd(fraction, 16, WHOLES - key);
  const radians = exactProduct(left, STEP_HI);
  const sine = normalised(sinPair({ key, hi: radians.hi, lo: radians.lo + left * STEP_LO }));
  return dividePairs({ hi: -PI_HI, lo: -PI_LO }, multiplyPairs(pairOf(size), sine));
}

/** ln |Γ(x)| where x is negative and the result is below 1/8, so that the reflection would cancel. */
export function logGammaNearZero(x: number): Pair {
  const key = floorOfSmall(-2 * x) - 4 + WHOLES;
  const excess = normalised(gammaZeroPiece(key, x - GAMMA_ZEROS[tableIndex(key, 32)]));
  if (Math.abs(excess.hi) < 2 ** -32) return { hi: -excess.hi, lo: 0.5 * excess.hi * excess.hi - excess.lo };
  return negated(logOfPair(looseSum(pairOf(1), excess)));
}

/**
 * The factors of the binary32 functions, to 2^-31. They are the tables of the real functions with shorter
 * polynomials. No rounding test guards a complex result, so nothing here may be fused unless it is exact.
 */
import { shortCosSeries, shortExp2Series, shortSinSeries } from '../coefficients/complex.js';
import { EXP2_STEPS, LOG2_E } from '../coefficients/exponential.js';
import {
  COSINES_HI,
  HALF_TURN_HI,
  HALF_TURN_LO,
  HALF_TURNS_PER_RADIAN,
  SINES_HI,
} from '../coefficients/trigonometric.js';
import { mulAdd, negateIfSet, scale, tableIndex } from '../instructions.js';
import type { Pair } from '../real/pair.js';
import { clamp, SIXTEENTHS } from '../real/rounding.js';
import { type Complex, isInfinite } from './parts.js';

/** Up to here, a number of sixteenths of a half turn times HALF_TURN_HI is exact. */
export const SHORT_ANGLE_LIMIT = 2 ** 19;

/** Beyond it, even the least binary32 factor leaves an overflow. */
const SHORT_GROWTH_LIMIT = 200;

/** Whether binary64 must take over. An infinite growth matters only beside a NaN. */
export function isBeyondShort(growth: number, angle: number): boolean {
  return Math.abs(angle) > SHORT_ANGLE_LIMIT || isInfinite(growth);
}

/** e^x. Near zero the high part is 1, so the low part is e^x - 1. */
export function shortExp(x: number): Pair {
  const exponent = clamp(x, SHORT_GROWTH_LIMIT) * LOG2_E;
  const key = exponent + SIXTEENTHS;
  const k = key - SIXTEENTHS;
  const r = exponent - k;
  const hi = scale(EXP2_STEPS[tableIndex(key, 16)], k);
  return { hi, lo: hi * r * shortExp2Series(r) };
}

/** cos x + i sin x. The sine of -0 comes out as 0. */
export function shortRotation(x: number): Complex {
  const key = x * HALF_TURNS_PER_RADIAN + SIXTEENTHS;
  const halfTurns = key - SIXTEENTHS;
  const r = mulAdd(halfTurns, -HALF_TURN_HI, x) - halfTurns * HALF_TURN_LO;
  const square = r * r;
  const sine = r + r * square * shortSinSeries(square);
  const cosine = 1 + square * shortCosSeries(square);

  // The tables cover half a turn. The other half has the opposite sign.
  const index = tableIndex(key, 16);
  const sign = negateIfSet(1, key, 4);
  const stepSine = sign * SINES_HI[index];
  const stepCosine = sign * COSINES_HI[index];
  return { re: stepCosine * cosine - stepSine * sine, im: stepSine * cosine + stepCosine * sine };
}

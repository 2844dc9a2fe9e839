/**
 * LOG: ln z = ln |z|² / 2 + i atan2(im, re). The square is a pair, so that the real part keeps its digits near
 * the unit circle, where it is small.
 *
 * Worst error in a million arguments (`npm run accuracy`), in ULPs of the larger part: 0.500 in binary32, and
 * 0.501 in binary64 at (0.9999999999998962, 0.06188438673272634).
 */
import { LN2_HI, LN2_LO } from '../coefficients/exponential.js';
import { LN2, LN2_ERROR } from '../coefficients/logarithm.js';
import { scale, timesSignOf } from '../instructions.js';
import { atan2, atan2Pair, atan2Real } from '../real/atan.js';
import { logPair } from '../real/log.js';
import { addPairs, exactSum, normalised, type Pair, pairOf, rounded } from '../real/pair.js';
import { preciseCos, preciseLog, preciseSin } from '../real/precise.js';
import { rangeShift, squaredModulus } from './modulus.js';
import { type Complex, type ComplexPair, combination, hasInfinitePart, isOrigin, quickSum } from './parts.js';

/** ln sqrt(square), for a normalised square. */
function halfLog(square: Pair): Pair {
  const logarithm = logPair(square.hi);
  return { hi: 0.5 * logarithm.hi, lo: 0.5 * (logarithm.lo + square.lo / square.hi) };
}

function logOfModulus(re: number, im: number): Pair {
  const shift = rangeShift(re, im);
  const scaled = halfLog(normalised(squaredModulus(re, im, shift)));
  return quickSum(scaled, { hi: shift * -LN2_HI, lo: shift * -LN2_LO });
}

/** For binary32 parts, whose squares are exact. */
export function logOfRealModulus(re: number, im: number): number {
  return rounded(halfLog(exactSum(re * re, im * im)));
}

export function hasInfiniteLog(re: number, im: number): boolean {
  return isOrigin(re, im) || hasInfinitePart(re, im);
}

function infiniteLog(re: number, im: number): Complex {
  return { re: isOrigin(re, im) ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY, im: atan2(im, re) };
}

/** Each part's error is below 2^-64, and below 2^-60 of the modulus. The logarithm must be finite. */
export function clogPair(re: number, im: number): ComplexPair {
  const angle = normalised(atan2Pair(Math.abs(im), re));
  return {
    re: normalised(logOfModulus(re, im)),
    im: { hi: timesSignOf(angle.hi, im), lo: timesSignOf(angle.lo, im) },
  };
}

/** Turned back by the estimate, z lies just off the real axis. */
function preciseAngle(re: number, im: number, estimate: Pair): Pair {
  const size = Math.abs(estimate.hi);
  if (size < 2 ** -60) return estimate;
  const sine = preciseSin(size);
  const cosine = preciseCos(size);
  const across = combination(Math.abs(im), cosine, -re, sine);
  const along = re * cosine.hi + Math.abs(im) * sine.hi;
  return { hi: estimate.hi, lo: timesSignOf(across.hi / along, im) };
}

/** As `clogPair`, whose angle it takes, with errors below 2^-98 (1 + |ln z|). */
export function preciseClog(re: number, im: number, angle: Pair): ComplexPair {
  const shift = rangeShift(re, im);
  const square = normalised(squaredModulus(re, im, shift));
  const logOfSquare = addPairs(preciseLog(square.hi), pairOf(square.lo / square.hi));
  return {
    re: combination(0.5, logOfSquare, -shift, { hi: LN2, lo: LN2_ERROR }),
    im: preciseAngle(scale(re, shift), scale(im, shift), angle),
  };
}

/** The logarithm of re + i·im. On the negative real axis, the sign of `im` chooses between π and -π. */
export function clog(re: number, im: number): Complex {
  if (hasInfiniteLog(re, im)) return infiniteLog(re, im);
  return { re: rounded(logOfModulus(re, im)), im: atan2(im, re) };
}

export function clogReal(re: number, im: number): Complex {
  if (hasInfiniteLog(re, im)) return infiniteLog(re, im);
  return { re: logOfRealModulus(re, im), im: atan2Real(im, re) };
}

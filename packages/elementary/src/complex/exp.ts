/**
 * EXP: e^z = e^re (cos im + i sin im). The exponential's power of 2 is kept apart until the product is
 * formed, so a part that fits is right even if e^re does not.
 *
 * Worst error in a million arguments (`npm run accuracy`), in ULPs of the larger part: 0.501 in binary32, and
 * 0.752 in binary64 at (-708.6356018506493, -8.268343410192934), a subnormal result.
 */
import { anyLane, scale } from '../instructions.js';
import { type ReducedAngle, reduceAngle } from '../real/angles.js';
import { expScaled, type ScaledPair } from '../real/exp.js';
import { NOTHING, normalised, type Pair, rounded } from '../real/pair.js';
import { clamp, scaleFar } from '../real/rounding.js';
import { cosPair, sinPair } from '../real/sin.js';
import { type Complex, type ComplexPair, isInfinite, productOfAnySize } from './parts.js';
import { isBeyondShort, shortExp, shortRotation } from './short.js';

/** Beyond it, even the least factor leaves an overflow. */
export const GROWTH_LIMIT = 1500;

/** cos + i sin. The sine of -0 comes out as 0. */
export function rotationBy(angle: ReducedAngle): ComplexPair {
  return { re: normalised(cosPair(angle)), im: normalised(sinPair(angle)) };
}

/** e^(hi + lo), for a normalised pair of any size. */
export function sizeOfGrowth(hi: number, lo: number): ScaledPair {
  return expScaled(clamp(hi, GROWTH_LIMIT), Math.abs(hi) > GROWTH_LIMIT ? 0 : lo);
}

/** Most of the power of 2 goes in first, so that a subnormal factor keeps its digits. */
export function timesSize(factor: Pair, size: ScaledPair): number {
  const early = clamp(size.exponent, 900);
  const significand = normalised({ hi: size.hi, lo: size.lo });
  const scaled: Pair = { hi: scale(significand.hi, early), lo: scale(significand.lo, early) };
  const product = rounded(productOfAnySize(factor, scaled));
  if (anyLane(Math.abs(size.exponent) > 900)) return scaleFar(product, size.exponent - early);
  return product;
}

export function hasNoDirection(angle: number): boolean {
  return Number.isNaN(angle) || isInfinite(angle);
}

/** The exponential of re + i·im. */
export function cexp(re: number, im: number): Complex {
  if (isInfinite(re) && hasNoDirection(im))
    return { re: re > 0 ? Number.POSITIVE_INFINITY : 0, im: re > 0 ? Number.NaN : 0 };
  const size = sizeOfGrowth(re, NOTHING);
  const rotation = rotationBy(reduceAngle(im));
  return { re: timesSize(rotation.re, size), im: im === 0 ? im : timesSize(rotation.im, size) };
}

export function cexpReal(re: number, im: number): Complex {
  if (isBeyondShort(re, im)) return cexp(re, im);
  const size = rounded(shortExp(re));
  const rotation = shortRotation(im);
  return { re: size * rotation.re, im: im === 0 ? im : size * rotation.im };
}

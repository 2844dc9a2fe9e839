/**
 * z^w = e^(w ln z). An error in the product w ln z is a relative error in the power, so the product needs more
 * digits than the result, and the more the larger w is. Binary32 forms it in binary64, and binary64 in pairs.
 * From |w| = 4096 the logarithm comes from slow series in 100 bits, and from about 2^37 wide-product.ts takes as
 * many digits as w calls for.
 *
 * Worst error in a million arguments (`npm run accuracy`), in ULPs of the larger part: 0.501 in binary32, and
 * 1.054 in binary64, for an exponent just short of needing the series.
 */
import { type ReducedAngle, reduceAngle } from '../real/angles.js';
import { atan2 } from '../real/atan.js';
import { exactSum, type Pair, rounded } from '../real/pair.js';
import { cexp, GROWTH_LIMIT, rotationBy, sizeOfGrowth, timesSize } from './exp.js';
import { clog, clogPair, hasInfiniteLog, logOfRealModulus, preciseClog } from './log.js';
import {
  type Complex,
  type ComplexPair,
  combination,
  hasInfinitePart,
  isOrigin,
  keepingZero,
} from './parts.js';
import { SHORT_ANGLE_LIMIT, shortExp, shortRotation } from './short.js';
import { wideProductWithLog } from './wide-product.js';

/** Within a factor of 1.5 of the modulus. */
function roughModulus(re: number, im: number): number {
  return Math.abs(re) + Math.abs(im);
}

/**
 * A part is zero if its factor is no larger than the angle's own error, so that (-4)^0.5 is 2i exactly.
 * And z^0 is 1 even if z is NaN, as a real power is.
 */
function finishComplexPower(power: Complex, rotation: Complex, noise: number, w: Complex): Complex {
  const re = Math.abs(rotation.re) < noise ? 0 : power.re;
  const im = Math.abs(rotation.im) < noise ? 0 : power.im;
  return { re: isOrigin(w.re, w.im) ? 1 : re, im: isOrigin(w.re, w.im) ? 0 : im };
}

/** Zero times anything is zero here, so that a real exponent does not turn an infinite logarithm into NaN. */
function productOfLimits(a: number, b: number): number {
  return keepingZero(keepingZero(a * b, a), b);
}

/** Where the base is zero, or a part of either operand is infinite. */
function limitOfComplexPower(re: number, im: number, w: Complex): Complex {
  // Zero has no direction, whatever the signs of its parts.
  const logarithm = clog(re === 0 ? 0 : re, im);
  const growth = productOfLimits(w.re, logarithm.re) - productOfLimits(w.im, logarithm.im);
  const angle = productOfLimits(w.re, logarithm.im) + productOfLimits(w.im, logarithm.re);
  return cexp(growth, angle + 0);
}

function productWithLog(w: Complex, logarithm: ComplexPair): ComplexPair {
  return {
    re: combination(w.re, logarithm.re, -w.im, logarithm.im),
    im: combination(w.re, logarithm.im, w.im, logarithm.re),
  };
}

/** Whether the error of `clogPair`, times w, could pass 2^-52 in a power that is in range. */
function needsMoreDigits(w: Complex, logarithm: ComplexPair, growth: number): boolean {
  const weight = roughModulus(w.re, w.im);
  const magnifies = weight > 4096 && weight * roughModulus(logarithm.re.hi, logarithm.im.hi) > 256;
  const isOutOfRange = Math.abs(growth) > GROWTH_LIMIT && weight < 2 ** 32;
  return (magnifies && !isOutOfRange) || (weight > 2 ** 900 && !Number.isNaN(logarithm.re.hi));
}

function productWithMoreDigits(w: Complex, z: Complex, estimate: ComplexPair): ComplexPair {
  // Past this, the angle's low part is more than `reduceAnglePair` can take.
  const isBeyondPairs = roughModulus(w.re, w.im) * (4 + Math.abs(estimate.re.hi)) > 2 ** 39;
  if (isBeyondPairs) return wideProductWithLog(w, z, estimate);
  return productWithLog(w, preciseClog(z.re, z.im, estimate.im));
}

function reduceAnglePair(angle: Pair): ReducedAngle {
  const reduced = reduceAngle(angle.hi);
  const left = exactSum(reduced.hi, angle.lo);
  return { key: reduced.key, hi: left.hi, lo: left.lo + reduced.lo };
}

/** (re + i·im)^(wRe + i·wIm), the principal value. */
export function cpow(re: number, im: number, wRe: number, wIm: number): Complex {
  const w: Complex = { re: wRe, im: wIm };
  if (hasInfiniteLog(re, im) || hasInfinitePart(wRe, wIm)) return limitOfComplexPower(re, im, w);
  const logarithm = clogPair(re, im);
  let product: ComplexPair = productWithLog(w, logarithm);
  if (needsMoreDigits(w, logarithm, product.re.hi)) product = productWithMoreDigits(w, { re, im }, logarithm);

  const size = sizeOfGrowth(product.re.hi, product.re.lo);
  const rotation = rotationBy(reduceAnglePair(product.im));
  const power: Complex = { re: timesSize(rotation.re, size), im: timesSize(rotation.im, size) };
  const noise = Math.abs(product.im.hi) * 2 ** -80;
  return finishComplexPower(power, { re: rotation.re.hi, im: rotation.im.hi }, noise, w);
}

export function cpowReal(re: number, im: number, wRe: number, wIm: number): Complex {
  const logarithm: Complex = { re: logOfRealModulus(re, im), im: atan2(im, re) };
  // This bounds the angle, and keeps the product's error below 2^-32.
  const isLarge = roughModulus(wRe, wIm) * roughModulus(logarithm.re, logarithm.im) > SHORT_ANGLE_LIMIT;
  if (isLarge || hasInfiniteLog(re, im) || hasInfinitePart(wRe, wIm)) return cpow(re, im, wRe, wIm);

  const angle = wRe * logarithm.im + wIm * logarithm.re;
  const size = rounded(shortExp(wRe * logarithm.re - wIm * logarithm.im));
  const rotation = shortRotation(angle);
  const power: Complex = { re: size * rotation.re, im: size * rotation.im };
  return finishComplexPower(power, rotation, Math.abs(angle) * 2 ** -51, { re: wRe, im: wIm });
}

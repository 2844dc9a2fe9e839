/**
 * SIN and COS: sin z = sin re cosh im + i cos re sinh im, and cos z = cos re cosh im - i sin re sinh im. So each
 * takes one circular factor times cosh im and the other times sinh im.
 *
 * Worst error in a million arguments (`npm run accuracy`), in ULPs of the larger part: 0.503 in binary32, and
 * 0.523 in binary64 at (-2.072633466481985, 707.7303231958747).
 */
import { timesSignOf } from '../instructions.js';
import { reduceAngle } from '../real/angles.js';
import type { ScaledPair } from '../real/exp.js';
import { NOTHING, normalised, type Pair, rounded } from '../real/pair.js';
import { coshPair, sinhPair } from '../real/sinh.js';
import { hasNoDirection, rotationBy, sizeOfGrowth, timesSize } from './exp.js';
import { type Complex, isInfinite, keepingZero, productOfAnySize } from './parts.js';
import { isBeyondShort, shortExp, shortRotation } from './short.js';

/** (even · cosh y, odd · sinh y). */
function timesHyperbolic(even: Pair, odd: Pair, y: number): Complex {
  const size = Math.abs(y);
  if (size > 600) {
    const power = sizeOfGrowth(size, NOTHING);
    const half: ScaledPair = { hi: power.hi, lo: power.lo, exponent: power.exponent - 1 };
    return { re: timesSize(even, half), im: timesSignOf(timesSize(odd, half), y) };
  }
  return {
    re: rounded(productOfAnySize(even, normalised(coshPair(size)))),
    im: timesSignOf(rounded(productOfAnySize(odd, normalised(sinhPair(size)))), y),
  };
}

/** The same from m = e^|y| - 1, as in real/sinh.ts. */
function timesShortHyperbolic(even: number, odd: number, y: number): Complex {
  const power = shortExp(Math.abs(y));
  const m = power.hi - 1 + power.lo;
  const share = m / rounded(power);
  return { re: even * (1 + 0.5 * (m - share)), im: odd * timesSignOf(0.5 * (m + share), y) };
}

/** Gives the parts that are zero on an axis their signs, and keeps a NaN out of them. */
function finishSine(re: number, im: number, product: Complex): Complex {
  return { re: re === 0 ? re : product.re, im: keepingZero(product.im, im) };
}

function finishCosine(re: number, im: number, product: Complex): Complex {
  const onImaginaryAxis = timesSignOf(-re, Number.isNaN(im) ? 1 : im);
  return { re: product.re, im: re === 0 ? onImaginaryAxis : keepingZero(-product.im, im) };
}

/** The sine of re + i·im. */
export function csin(re: number, im: number): Complex {
  if (isInfinite(im) && hasNoDirection(re)) return { re: Number.NaN, im };
  const rotation = rotationBy(reduceAngle(re));
  return finishSine(re, im, timesHyperbolic(rotation.im, rotation.re, im));
}

/** The cosine of re + i·im. */
export function ccos(re: number, im: number): Complex {
  if (isInfinite(im) && hasNoDirection(re)) return { re: Number.POSITIVE_INFINITY, im: Number.NaN };
  const rotation = rotationBy(reduceAngle(re));
  return finishCosine(re, im, timesHyperbolic(rotation.re, rotation.im, im));
}

export function csinReal(re: number, im: number): Complex {
  if (isBeyondShort(im, re)) return csin(re, im);
  const rotation = shortRotation(re);
  return finishSine(re, im, timesShortHyperbolic(rotation.im, rotation.re, im));
}

export function ccosReal(re: number, im: number): Complex {
  if (isBeyondShort(im, re)) return ccos(re, im);
  const rotation = shortRotation(re);
  return finishCosine(re, im, timesShortHyperbolic(rotation.re, rotation.im, im));
}

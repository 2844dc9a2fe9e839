/**
 * SQRT. The root's larger part is t = sqrt((|z| + |re|) / 2), in which nothing cancels, and its smaller part
 * |im| / 2t. The sign of the real part says which is which.
 */
import { scale, timesSignOf } from '../instructions.js';
import { pairOf, rounded } from '../real/pair.js';
import { hypotReal, NEARLY_ZERO, rangeShift, rootOfPair, squaredModulus } from './modulus.js';
import { type Complex, hasInfinitePart, isInfinite, quickSum } from './parts.js';

function rootFromLargerPart(re: number, im: number, larger: number): Complex {
  const smaller = Math.abs(im) / (larger + larger + NEARLY_ZERO);
  return { re: re < 0 ? smaller : larger, im: timesSignOf(re < 0 ? larger : smaller, im) };
}

function rootOfInfinity(re: number, im: number): Complex {
  if (isInfinite(im)) return { re: Number.POSITIVE_INFINITY, im };
  // A NaN's sign must not show.
  return rootFromLargerPart(re, Number.isNaN(im) ? Math.abs(im) : im, Number.POSITIVE_INFINITY);
}

/** The square root of re + i·im. On the negative real axis, the sign of `im` chooses the side. */
export function csqrt(re: number, im: number): Complex {
  if (hasInfinitePart(re, im)) return rootOfInfinity(re, im);
  const shift = rangeShift(re, im);
  const sum = quickSum(rootOfPair(squaredModulus(re, im, shift)), pairOf(scale(Math.abs(re), shift)));
  const larger = rounded(rootOfPair({ hi: 0.5 * sum.hi, lo: 0.5 * sum.lo }));
  return rootFromLargerPart(re, im, scale(larger, -0.5 * shift));
}

export function csqrtReal(re: number, im: number): Complex {
  if (hasInfinitePart(re, im)) return rootOfInfinity(re, im);
  return rootFromLargerPart(re, im, Math.sqrt(0.5 * (hypotReal(re, im) + Math.abs(re))));
}

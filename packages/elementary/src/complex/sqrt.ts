/**
 * SQRT. The root's larger part is t = sqrt((|z| + |re|) / 2), in which nothing cancels, and its smaller part
 * |im| / 2t. The sign of the real part says which is which.
 *
 * Worst error in a million arguments (`npm run accuracy`), in ULPs of the larger part: 0.500 in either format.
 */
import { scale, timesSignOf } from '../instructions.js';
import { dividePairs, NEARLY_ZERO, type Pair, pairOf, rootOfPair, rounded } from '../real/pair.js';
import { hypotReal, rangeShift, squaredModulus } from './modulus.js';
import { type Complex, hasInfinitePart, isInfinite, quickSum } from './parts.js';

function arrangeRoot(re: number, im: number, larger: number, smaller: number): Complex {
  return { re: re < 0 ? smaller : larger, im: timesSignOf(re < 0 ? larger : smaller, im) };
}

function rootOfInfinity(re: number, im: number): Complex {
  if (isInfinite(im)) return { re: Number.POSITIVE_INFINITY, im };
  // A NaN's sign must not show.
  if (Number.isNaN(im)) return arrangeRoot(re, 0, Number.POSITIVE_INFINITY, im);
  return arrangeRoot(re, im, Number.POSITIVE_INFINITY, 0);
}

/** |im| / 2t, from t · 2^(shift/2). Scaling a small `im` down would lose it, so t is scaled back instead. */
function smallerPart(im: number, scaled: Pair, shift: number): number {
  // A quarter is enough to keep `residual` from overflowing.
  const lift = shift < 0 ? -2 : shift;
  const factor = scale(2, 0.5 * (lift - shift));
  const divisor: Pair = { hi: factor * scaled.hi + NEARLY_ZERO, lo: factor * scaled.lo };
  const quotient = dividePairs(pairOf(scale(Math.abs(im), lift)), divisor);
  // The low part of a tiny quotient is beyond `residual`.
  return scale(quotient.hi > 2 ** -400 ? rounded(quotient) : quotient.hi, -0.5 * lift);
}

/** The square root of re + i·im. On the negative real axis, the sign of `im` chooses the side. */
export function csqrt(re: number, im: number): Complex {
  if (hasInfinitePart(re, im)) return rootOfInfinity(re, im);
  const shift = rangeShift(re, im);
  const sum = quickSum(rootOfPair(squaredModulus(re, im, shift)), pairOf(scale(Math.abs(re), shift)));
  const scaled = rootOfPair({ hi: 0.5 * sum.hi, lo: 0.5 * sum.lo });
  return arrangeRoot(re, im, scale(rounded(scaled), -0.5 * shift), smallerPart(im, scaled, shift));
}

export function csqrtReal(re: number, im: number): Complex {
  if (hasInfinitePart(re, im)) return rootOfInfinity(re, im);
  const larger = Math.sqrt(0.5 * (hypotReal(re, im) + Math.abs(re)));
  return arrangeRoot(re, im, larger, Math.abs(im) / (larger + larger + NEARLY_ZERO));
}

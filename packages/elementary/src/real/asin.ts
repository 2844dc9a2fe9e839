/**
 * ASIN and ACOS. A polynomial gives asin s for s up to 1/2. Beyond that, acos |x| = 2 asin s, where
 * s² = (1 - |x|) / 2 is exact and its root is taken as a pair.
 *
 * Binary32 is correctly rounded. Worst error in a million binary64 arguments (`npm run accuracy`): 0.63 ULP
 * for ASIN at 0.5525800551489042, and 0.60 for ACOS at 0.5509220685268352.
 */
import { asinSeries, RIGHT_ANGLE_HI, roughAsinSeries } from '../coefficients/arcs.js';
import { isNearTie, mulAdd, timesSignOf } from '../instructions.js';
import { type Pair, rounded } from './pair.js';
import { type Placement, placed, roughlyPlaced } from './quadrant.js';
import { roundedToOdd } from './rounding.js';

function isOuter(x: number): boolean {
  return Math.abs(x) > 0.5;
}

function squaredSine(x: number): number {
  return isOuter(x) ? mulAdd(Math.abs(x), -0.5, 0.5) : x * x;
}

/** asin s, to 2^-55. */
function smallArcsine(x: number): Pair {
  const square = squaredSine(x);
  const s = isOuter(x) ? Math.sqrt(square) : Math.abs(x);
  // A head of 24 bits has an exact square. The tiny term keeps 0/0 away.
  const head = isOuter(x) ? Math.fround(s) : s;
  const tail = isOuter(x) ? (square - head * head) / (s + head + 2 ** -200) : 0;
  return { hi: head, lo: tail + s * square * asinSeries(square) };
}

/** asin s, to 2^-39.8. */
function roughSmallArcsine(x: number): number {
  const square = squaredSine(x);
  return (isOuter(x) ? Math.sqrt(square) : Math.abs(x)) * roughAsinSeries(square);
}

/** How asin |x| follows from asin s. */
function asinPlacement(x: number): Placement {
  return { rightAngles: isOuter(x) ? 1 : 0, factor: isOuter(x) ? -2 : 1 };
}

function acosPlacement(x: number): Placement {
  const sign = timesSignOf(1, x);
  return { rightAngles: isOuter(x) ? 1 - sign : 1, factor: isOuter(x) ? 2 * sign : -sign };
}

/** asin |x|. */
export function asinPair(x: number): Pair {
  return placed(smallArcsine(x), asinPlacement(x));
}

export function acosPair(x: number): Pair {
  return placed(smallArcsine(x), acosPlacement(x));
}

/** asin |x|. */
export function roughAsin(x: number): number {
  const small = roughSmallArcsine(x);
  return isOuter(x) ? mulAdd(small, -2, RIGHT_ANGLE_HI) : small;
}

export function roughAcos(x: number): number {
  return roughlyPlaced(roughSmallArcsine(x), acosPlacement(x));
}

/** The arcsine, in radians. */
export function asin(x: number): number {
  return timesSignOf(rounded(asinPair(x)), x);
}

/** The arccosine, in radians. */
export function acos(x: number): number {
  return rounded(acosPair(x));
}

export function asinReal(x: number): number {
  let size = roughAsin(x);
  if (isNearTie(size, 14)) size = roundedToOdd(asinPair(x));
  return timesSignOf(size, x);
}

export function acosReal(x: number): number {
  const estimate = roughAcos(x);
  if (isNearTie(estimate, 14)) return roundedToOdd(acosPair(x));
  return estimate;
}

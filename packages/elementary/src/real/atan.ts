/**
 * ATAN and ATAN2. The smaller side over the larger is a ratio up to 1, whose nearest eighth c has its angle in
 * a table. The rest is atan t, where t = (small - c · large) / (large + c · small) is below 1/16.
 *
 * In binary32 an estimate of ATAN2 near a tie gives way to the binary64 result. If that is near one too, its
 * sine and cosine in 100 bits show on which side the true angle lies.
 *
 * Binary32 is correctly rounded. Worst error in a million binary64 arguments (`npm run accuracy`): 0.502 ULP,
 * for ATAN2 at (2.46388467128086e118, 4.0319907513433195e119).
 */
import {
  ARCTANGENTS_HI,
  ARCTANGENTS_LO,
  atanSeries,
  roughAtanSeries,
  wholeAtanSeries,
} from '../coefficients/arcs.js';
import {
  isNearTie,
  mulAdd,
  productError,
  residual,
  tableIndex,
  tablesAreSlow,
  timesSignOf,
} from '../instructions.js';
import { dividePairs, multiplyPairs, type Pair, pairOf, rounded, subtractPairs, sumError } from './pair.js';
import { preciseCos, preciseSin } from './precise.js';
import { type Placement, placed, roughlyPlaced } from './quadrant.js';
import { asIfNormal, atMost, EIGHTHS, roundedToOdd } from './rounding.js';

interface Sides {
  small: number;
  large: number;
}

/** Keeps a NaN on either side. */
function sidesOf(height: number, width: number): Sides {
  const isSteep = height > width;
  return { small: isSteep ? width : height, large: isSteep ? height : width };
}

function atanPlacement(height: number, x: number): Placement {
  const sign = timesSignOf(1, x);
  const isSteep = height > Math.abs(x);
  return { rightAngles: isSteep ? 1 : 1 - sign, factor: isSteep ? -sign : sign };
}

/** To 2^-60. The sides must suit `productError`, as they do when the large one is 1. */
function smallArctangent(sides: Sides): Pair {
  const key = sides.small / sides.large + EIGHTHS;
  const centre = key - EIGHTHS;
  const cross = centre * sides.small;
  const run = sides.large + cross;
  const runLow = sumError(sides.large, cross, run) + productError(centre, sides.small, cross);
  const t = dividePairs(pairOf(residual(sides.small, centre, sides.large)), { hi: run, lo: runLow });
  const square = t.hi * t.hi;

  const index = tableIndex(key, 16);
  const base = ARCTANGENTS_HI[index];
  const hi = base + t.hi;
  const lowParts = sumError(base, t.hi, hi) + (ARCTANGENTS_LO[index] + t.lo);
  return { hi, lo: lowParts + square * (t.hi * atanSeries(square) - t.lo) };
}

/** To 2^-42. */
function roughSmallArctangent(sides: Sides): number {
  const ratio = sides.small / sides.large;
  if (tablesAreSlow()) return ratio * wholeAtanSeries(ratio * ratio);
  const key = ratio + EIGHTHS;
  const centre = key - EIGHTHS;
  const t = (ratio - centre) / mulAdd(ratio, centre, 1);
  return mulAdd(t, roughAtanSeries(t * t), ARCTANGENTS_HI[tableIndex(key, 16)]);
}

/** Sides with the same angle that `smallArctangent` can take. */
function tamed(sides: Sides): Sides {
  if (sides.small === sides.large) return { small: sides.large === 0 ? 0 : 1, large: 1 };
  const ratio = sides.small / sides.large;
  if (ratio < 2 ** -200) return { small: ratio, large: 1 };
  const factor = sides.large > 1 ? 2 ** -700 : 2 ** 700;
  return { small: sides.small * factor, large: sides.large * factor };
}

/** atan2(height, x) to 2^-60, for any x and any height that is not negative. */
export function atan2Pair(height: number, x: number): Pair {
  let sides: Sides = sidesOf(height, Math.abs(x));
  const isTiny = sides.large < 2 ** -400 || (sides.small < 2 ** -400 && sides.small > 0);
  if (isTiny || sides.large > 2 ** 400) sides = tamed(sides);
  return placed(smallArctangent(sides), atanPlacement(height, x));
}

export function atanPair(size: number): Pair {
  return placed(smallArctangent(sidesOf(atMost(size, 2 ** 70), 1)), atanPlacement(size, 1));
}

/** The arctangent, in radians. */
export function atan(x: number): number {
  return timesSignOf(rounded(atanPair(Math.abs(x))), x);
}

/** The angle of the point (x, y), from -π to π. */
export function atan2(y: number, x: number): number {
  return timesSignOf(rounded(atan2Pair(Math.abs(y), x)), y);
}

/** atan2(height, x) to 2^-41.5, where the sides have a ratio. */
export function roughAtan2(height: number, x: number): number {
  return roughlyPlaced(roughSmallArctangent(sidesOf(height, Math.abs(x))), atanPlacement(height, x));
}

/** Whether the sides are both zero or both infinite. */
export function hasNoRatio(height: number, x: number): boolean {
  const sides = sidesOf(height, Math.abs(x));
  return sides.large === 0 || sides.small === Number.POSITIVE_INFINITY;
}

export function atanReal(x: number): number {
  const size = Math.abs(x);
  let angle = roughAtan2(size, 1);
  if (isNearTie(angle, 12)) angle = roundedToOdd(atanPair(size));
  return timesSignOf(angle, x);
}

/** atan2(height, x) - close, which must be tiny. Turned back by `close`, the point lies just off the axis. */
export function angleBeyond(height: number, x: number, close: number): number {
  const sine = preciseSin(close);
  const cosine = preciseCos(close);
  const across = subtractPairs(multiplyPairs(pairOf(height), cosine), multiplyPairs(pairOf(x), sine));
  return across.hi / (x * cosine.hi + height * sine.hi);
}

function settleAtan2(height: number, x: number): number {
  const close = rounded(atan2Pair(height, x));
  if (!isNearTie(asIfNormal(close), 1)) return close;
  return roundedToOdd({ hi: close, lo: angleBeyond(height, x, close) });
}

export function atan2Real(y: number, x: number): number {
  const height = Math.abs(y);
  let angle = roughAtan2(height, x);
  if (hasNoRatio(height, x) || isNearTie(asIfNormal(angle), 13)) angle = settleAtan2(height, x);
  return timesSignOf(angle, y);
}

/**
 * With x = 2^e · m and c the nearest of 16 centres to m, ln x = e ln 2 + ln c + 2 atanh(s/2), where
 * s = 2 (m - c) / (m + c) is below 1/30. Both 1 and 2 are centres, so near x = 1 the first two terms cancel
 * exactly. The binary32 estimate does without the division, by a longer polynomial in m/c - 1.
 *
 * Binary32 is correctly rounded. Worst error in a million binary64 arguments (`npm run accuracy`): 0.500 ULP,
 * for LOG at 0.9999999999999998 and LOG10 at 213.58051466223102.
 */
import { LN2_HI, LN2_LO } from '../coefficients/exponential.js';
import {
  closeLog2Series,
  closeWholeLog2Series,
  fusedLogSeries,
  LN2,
  LOG_CENTRES,
  LOG_INVERSES,
  LOG_OF_BYTES_HI,
  LOG_OF_BYTES_LO,
  LOG_OF_CENTRES_HI,
  LOG_OF_CENTRES_LO,
  LOG2_OF_INVERSES,
  LOG10_2,
  LOG10_E_HI,
  LOG10_E_LO,
  logSeries,
  ROOT_TWO,
  roughLog2Series,
  wholeLog2Series,
} from '../coefficients/logarithm.js';
import {
  anyLane,
  exponentOf,
  isIrregular,
  isNearTie,
  leadingFractionKey,
  mulAdd,
  powerBelow,
  productError,
  significandOf,
  tableIndex,
  tablesAreSlow,
} from '../instructions.js';
import { dividePairs, type Pair, pairOf, rounded, sumError } from './pair.js';
import { roundedToOdd, WHOLES } from './rounding.js';

const LEAST_NORMAL = 2 ** -1022;

/** A logarithm to base 2, as a leading part and a small number from which a series gives the rest. */
interface Reduced {
  whole: number;
  offset: number;
}

/** ln x to 2^-64, for positive finite x or NaN. The low part is up to 2^-13 of the whole. */
export function logPair(x: number): Pair {
  let m = significandOf(x);
  let e = exponentOf(x);
  if (anyLane(isIrregular(x))) {
    const normal = x * (x < LEAST_NORMAL ? 2 ** 64 : 1);
    m = significandOf(normal);
    e = exponentOf(normal) - (x < LEAST_NORMAL ? 64 : 0);
  }
  const index = tableIndex(m * 15 + WHOLES, 16);
  const centre = LOG_CENTRES[index];
  const offset = m - centre;
  const mean = mulAdd(offset, 0.5, centre);
  const s = dividePairs(pairOf(offset), { hi: mean, lo: mulAdd(offset, 0.5, centre - mean) });

  // 2 atanh(s/2) - s, with the slope that carries the low part of s.
  const square = s.hi * s.hi;
  const curve = square * mulAdd(s.lo, 0.25, s.hi * logSeries(square));

  const base = mulAdd(e, LN2_HI, LOG_OF_CENTRES_HI[index]);
  const baseLow = e * LN2_LO + LOG_OF_CENTRES_LO[index];
  const hi = base + s.hi;
  return { hi, lo: sumError(base, s.hi, hi) + (baseLow + s.lo) + curve };
}

/** ln x to 2^-64, or to 2^-104 of 1 if that is more. The low part of x must be below 2^-48 of it. */
export function logOfPair(x: Pair): Pair {
  const leading = logPair(x.hi);
  return { hi: leading.hi, lo: leading.lo + x.lo / x.hi };
}

function log10Pair(x: number): Pair {
  const natural = logPair(x);
  const hi = natural.hi * LOG10_E_HI;
  const error = productError(natural.hi, LOG10_E_HI, hi);
  return { hi, lo: error + natural.hi * LOG10_E_LO + natural.lo * LOG10_E_HI };
}

/** `logarithm` where x is positive and finite, and otherwise what IEEE 754 says. */
function withinDomain(x: number, logarithm: number): number {
  if (anyLane(isIrregular(x))) {
    const ofPositive = x === Number.POSITIVE_INFINITY ? x : logarithm;
    return x < 0 ? Number.NaN : x === 0 ? Number.NEGATIVE_INFINITY : ofPositive;
  }
  return logarithm;
}

/** Two numbers, between which lies the result. */
interface Bounds {
  lower: number;
  upper: number;
}

/** With v the reciprocal of x in 8 bits, ln x = ln(1 + r) - ln v, where r = x v - 1 is exact if it is fused. */
function boundsOfLog(x: number): Bounds {
  const reciprocal = 1 / x;
  const spread = reciprocal * (2 ** 45 + 1);
  const inverse = spread - (spread - reciprocal);
  const r = mulAdd(x, inverse, -1);
  const e = exponentOf(inverse);
  const index = tableIndex(leadingFractionKey(inverse, 7), 128);
  const base = mulAdd(e, -LN2_HI, -LOG_OF_BYTES_HI[index]);
  const hi = base + r;
  const square = r * r;
  const lo = mulAdd(
    square,
    fusedLogSeries(r),
    sumError(base, r, hi) - mulAdd(e, LN2_LO, LOG_OF_BYTES_LO[index]),
  );
  // The error of `logPair`, and our own, each with room to spare.
  const margin = mulAdd(Math.abs(hi), 2 ** -12, square);
  return { lower: hi + mulAdd(margin, -(2 ** -51), lo), upper: hi + mulAdd(margin, 2 ** -51, lo) };
}

/** The natural logarithm. */
export function log(x: number): number {
  if (tablesAreSlow()) {
    const bounds = boundsOfLog(x);
    if (anyLane(bounds.lower < bounds.upper || x < 2 ** -900 || x > 2 ** 900))
      return withinDomain(x, rounded(logPair(x)));
    return bounds.lower;
  }
  return withinDomain(x, rounded(logPair(x)));
}

/** The logarithm to base 10. */
export function log10(x: number): number {
  return withinDomain(x, rounded(log10Pair(x)));
}

/** log2 x = whole + log2(1 + offset). The offset of a binary32 number is exact. */
function reduceReal(x: number): Reduced {
  const m = significandOf(x);
  const e = exponentOf(x);
  const index = tableIndex(mulAdd(m, 15, WHOLES), 16);
  return { whole: e + LOG2_OF_INVERSES[index], offset: mulAdd(m, LOG_INVERSES[index], -1) };
}

/** With no table: log2 x = whole + 2 atanh(offset) / ln 2. */
function reduceByDivision(x: number): Reduced {
  const raised = x * ROOT_TWO;
  const power = powerBelow(raised);
  return { whole: exponentOf(raised), offset: (x - power) / (x + power) };
}

/** log2 x to 2^-37.1. */
export function roughLog2(x: number): number {
  if (tablesAreSlow()) {
    const divided = reduceByDivision(x);
    return mulAdd(divided.offset, wholeLog2Series(divided.offset * divided.offset), divided.whole);
  }
  const reduced = reduceReal(x);
  return mulAdd(reduced.offset, roughLog2Series(reduced.offset), reduced.whole);
}

/** log2 x to 2^-47, for positive finite binary32 numbers. */
export function closeLog2(x: number): number {
  if (tablesAreSlow()) {
    const divided = reduceByDivision(x);
    return mulAdd(divided.offset, closeWholeLog2Series(divided.offset * divided.offset), divided.whole);
  }
  const reduced = reduceReal(x);
  return mulAdd(reduced.offset, closeLog2Series(reduced.offset), reduced.whole);
}

export function logReal(x: number): number {
  let logarithm = roughLog2(x) * LN2;
  if (isNearTie(logarithm, 16)) logarithm = roundedToOdd(logPair(x));
  return withinDomain(x, logarithm);
}

export function log10Real(x: number): number {
  let logarithm = roughLog2(x) * LOG10_2;
  if (isNearTie(logarithm, 16)) logarithm = roundedToOdd(log10Pair(x));
  return withinDomain(x, logarithm);
}

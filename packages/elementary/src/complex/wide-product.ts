/**
 * w ln z for an exponent of any size, with whole turns taken out of its imaginary part. With w near 2^1000 that
 * takes over a thousand bits of ln z and of π, so all of it is in fixed point, as wide as w calls for.
 *
 * A logarithm comes from an estimate l: z e^-l is 1 + d for a tiny d, and the series of ln(1 + d) is short.
 */
import { RIGHT_ANGLE_HI } from '../coefficients/arcs.js';
import { LN2 } from '../coefficients/logarithm.js';
import {
  exponentOf,
  scale,
  type Wide,
  wideDifference,
  wideInverse,
  wideOf,
  wideProduct,
  wideSum,
  wideValue,
} from '../instructions.js';
import { exactSum, type Pair } from '../real/pair.js';
import { atMost, nearestWhole } from '../real/rounding.js';
import { GROWTH_LIMIT } from './exp.js';
import { rangeShift } from './modulus.js';
import type { Complex, ComplexPair } from './parts.js';

interface WideComplex {
  re: Wide;
  im: Wide;
}

/** Binary places beyond those that w magnifies. The series and squarings lose about 30. */
const SPARE_PLACES = 128;

/** z · 2^shift. */
function wideComplexOf(z: Complex, shift: number, places: number): WideComplex {
  return { re: wideOf(z.re, shift, places), im: wideOf(z.im, shift, places) };
}

function wideComplexProduct(a: WideComplex, b: WideComplex): WideComplex {
  return {
    re: wideDifference(wideProduct(a.re, b.re), wideProduct(a.im, b.im)),
    im: wideSum(wideProduct(a.re, b.im), wideProduct(a.im, b.re)),
  };
}

/** e^-l for |l| up to 4: Taylor's series at -l / 256, squared eight times. Each term gains over 7 bits. */
function wideExpOfNegative(l: Complex, places: number): WideComplex {
  const x = wideComplexOf({ re: -l.re, im: -l.im }, -8, places);
  const one = wideOf(1, 0, places);
  let sum: WideComplex = { re: one, im: wideOf(0, 0, places) };
  for (let n = nearestWhole(places / 7); n > 0; n -= 1) {
    const term = wideComplexProduct(sum, x);
    const inverse = wideInverse(n, places);
    sum = { re: wideSum(one, wideProduct(term.re, inverse)), im: wideProduct(term.im, inverse) };
  }
  for (let squarings = 0; squarings < 8; squarings += 1) sum = wideComplexProduct(sum, sum);
  return sum;
}

/** ln z, from an estimate within 2^-40 of it: l - (u + u²/2 + u³/3 + ...), where u = 1 - z e^-l. */
function wideLog(z: WideComplex, estimate: Complex, places: number): WideComplex {
  const ratio = wideComplexProduct(z, wideExpOfNegative(estimate, places));
  const zero = wideOf(0, 0, places);
  const u: WideComplex = {
    re: wideDifference(wideOf(1, 0, places), ratio.re),
    im: wideDifference(zero, ratio.im),
  };
  let sum: WideComplex = { re: zero, im: zero };
  for (let n = nearestWhole(places / 40) + 1; n > 0; n -= 1) {
    sum = wideComplexProduct({ re: wideSum(sum.re, wideInverse(n, places)), im: sum.im }, u);
  }
  const start = wideComplexOf(estimate, 0, places);
  return { re: wideDifference(start.re, sum.re), im: wideDifference(start.im, sum.im) };
}

function exponentOfLargerPart(z: Complex): number {
  const shift = rangeShift(z.re, z.im);
  const larger = Math.abs(z.re) > Math.abs(z.im) ? z.re : z.im;
  return exponentOf(scale(Math.abs(larger), shift)) - shift;
}

/** To 2^-93, for a number of moderate size. */
function pairOfWide(x: Wide, places: number): Pair {
  const hi = wideValue(x);
  const rest = wideProduct(wideDifference(x, wideOf(hi, 0, places)), wideOf(1, 40, places));
  return exactSum(hi, wideValue(rest) * 2 ** -40);
}

/** From π to 3π: near zero, the caller could not tell the error of an angle from its size. */
function withinOneTurn(angle: Wide, turn: Wide, places: number): Wide {
  const turns = nearestWhole(wideValue(angle) / (4 * RIGHT_ANGLE_HI)) - 1;
  return wideDifference(angle, wideProduct(wideOf(turns, 0, places), turn));
}

/** w must be finite and above 2 in size, and ln z finite. The real part is exact only up to GROWTH_LIMIT. */
export function wideProductWithLog(w: Complex, z: Complex, estimate: ComplexPair): ComplexPair {
  const doublings = exponentOfLargerPart(w);
  const places = doublings + SPARE_PLACES;
  const exponent = exponentOfLargerPart(z);

  // ln 2i = ln 2 + iπ/2 gives both constants at once.
  const constants = wideLog(
    wideComplexOf({ re: 0, im: 2 }, 0, places),
    { re: LN2, im: RIGHT_ANGLE_HI },
    places,
  );
  const turn = wideProduct(constants.im, wideOf(4, 0, places));
  const nearOne: Complex = { re: estimate.re.hi - exponent * LN2, im: estimate.im.hi };
  const partial = wideLog(wideComplexOf(z, -exponent, places), nearOne, places);
  const logOfPower = wideProduct(constants.re, wideOf(exponent, 0, places));
  const logarithm: WideComplex = { re: wideSum(partial.re, logOfPower), im: partial.im };

  // The power of 2 in w comes in by stages, so that neither part outgrows a wide number.
  const product = wideComplexProduct(wideComplexOf(w, -doublings, places), logarithm);
  let growth: Wide = product.re;
  let angle: Wide = product.im;
  for (let left = doublings; left > 0; left -= 32) {
    const factor = wideOf(1, atMost(left, 32), places);
    if (Math.abs(wideValue(growth)) <= GROWTH_LIMIT) growth = wideProduct(growth, factor);
    angle = withinOneTurn(wideProduct(angle, factor), turn, places);
  }
  return { re: pairOfWide(growth, places), im: pairOfWide(angle, places) };
}

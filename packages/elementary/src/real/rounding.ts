/** Rounding to whole numbers and to binary32, and keeping numbers in range. */
import { negateIfSet, scale, timesSignOf } from '../instructions.js';
import { normalised, type Pair } from './pair.js';

/**
 * Adding one of these to a small number rounds it to a multiple of that unit. The sum is a key, whose last
 * bits count the units, and taking the constant away again gives the multiple.
 */
export const WHOLES = 1.5 * 2 ** 52;
export const EIGHTHS = WHOLES / 8;
export const SIXTEENTHS = WHOLES / 16;

/** Takes a number of any size. Halves go to the even neighbour. */
export function nearestWhole(x: number): number {
  const size = Math.abs(x);
  return size < 2 ** 52 ? timesSignOf(size + 2 ** 52 - 2 ** 52, x) : x;
}

/** For |x| below 2^51. */
export function floorOfSmall(x: number): number {
  const whole = x + WHOLES - WHOLES;
  return whole > x ? whole - 1 : whole;
}

export function isWhole(x: number): boolean {
  return nearestWhole(x) === x;
}

/** The smaller of the two. NaN stays NaN. */
export function atMost(x: number, limit: number): number {
  // biome-ignore lint/complexity/useMathMinMax: vector minimums raise the invalid flag on a NaN
  return x > limit ? limit : x;
}

/** Into [-limit, limit]. NaN stays NaN. */
export function clamp(x: number, limit: number): number {
  return Math.abs(x) > limit ? timesSignOf(limit, x) : x;
}

/** `scale` for |k| up to 1900 and x within 2^60 of 1. The result may be subnormal, zero or infinite. */
export function scaleFar(x: number, k: number): number {
  const half = k * 0.5 + WHOLES - WHOLES;
  return scale(scale(x, half), k - half);
}

/** Lets `isNearTie` judge a positive number that may round to a subnormal binary32 number. */
export function asIfNormal(x: number): number {
  return x < 2 ** -126 ? x + 2 ** -126 : x;
}

/**
 * The pair's value if one number holds it, and otherwise the neighbour whose last bit is set. That is never
 * a tie in binary32, so rounding it again gives what rounding the pair once would.
 */
export function roundedToOdd(x: Pair): number {
  const sum = normalised(x);
  const isEven = negateIfSet(1, sum.hi, 0) > 0;
  // Between 0.625 and 1.25 last places, so that the sum moves by exactly one.
  const step = timesSignOf(Math.abs(sum.hi) * (1.25 * 2 ** -53), sum.lo);
  return isEven && Math.abs(sum.lo) > 0 ? sum.hi + step : sum.hi;
}

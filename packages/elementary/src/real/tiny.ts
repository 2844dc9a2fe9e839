/** Near zero an odd function is a line. These keep such arguments within the limits of `productError`. */
import { multiplyPairs, type Pair, pairOf, rounded } from './pair.js';

export function isTiny(x: number): boolean {
  return Math.abs(x) < 2 ** -800 && x !== 0;
}

/** A subnormal result is rounded twice. */
export function timesSlope(x: number, slope: Pair): number {
  return rounded(multiplyPairs(pairOf(x * 2 ** 300), slope)) * 2 ** -300;
}

/**
 * Slow series, good to about 2^-102. They round the binary32 functions of two arguments, which have so many
 * arguments that some results lie within about 2^-85 of a tie.
 */
import { LN2, LN2_ERROR } from '../coefficients/logarithm.js';
import { exponentOf, significandOf } from '../instructions.js';
import { addPairs, dividePairs, exactSum, multiplyPairs, type Pair, pairOf, subtractPairs } from './pair.js';

/** For a positive normal number: e ln 2 + 2 (s + s³/3 + ...), where s = (m - 1) / (m + 1). */
export function preciseLog(x: number): Pair {
  const isHigh = significandOf(x) > 1.4;
  const e = isHigh ? exponentOf(x) + 1 : exponentOf(x);
  const m = isHigh ? significandOf(x) / 2 : significandOf(x);
  const s = dividePairs(pairOf(m - 1), exactSum(m, 1));
  const square = multiplyPairs(s, s);
  let sum: Pair = pairOf(0);
  for (let n = 43; n > 0; n -= 2) {
    sum = addPairs(multiplyPairs(sum, square), dividePairs(pairOf(2), pairOf(n)));
  }
  return addPairs(multiplyPairs(pairOf(e), { hi: LN2, lo: LN2_ERROR }), multiplyPairs(s, sum));
}

/** 1 - x² / (n (n + 1)) · (1 - x² / ((n + 2) (n + 3)) · (...)), from n = first. */
function alternatingSeries(x: number, first: number): Pair {
  const square = multiplyPairs(pairOf(x), pairOf(x));
  let sum: Pair = pairOf(1);
  for (let n = first + 44; n >= first; n -= 2) {
    sum = subtractPairs(pairOf(1), dividePairs(multiplyPairs(sum, square), pairOf(n * (n + 1))));
  }
  return sum;
}

/** For x from 2^-200 to π. */
export function preciseSin(x: number): Pair {
  return multiplyPairs(pairOf(x), alternatingSeries(x, 2));
}

/** For x from 2^-200 to π. */
export function preciseCos(x: number): Pair {
  return alternatingSeries(x, 1);
}

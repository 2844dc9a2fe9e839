/** What EXPONENT, SCALE and their kin are built from, under C's names. Nothing here is a promise to users. */
import { ldexpReal, logbReal } from './generated/flat.js';

export { ldexp, logb } from './generated/flat.js';

/** floor(log2 |x|), of a binary32 number. */
export function logbf(x: number): number {
  return logbReal(Math.fround(x));
}

/** x · 2^n, rounded once to binary32. */
export function ldexpf(x: number, n: number): number {
  return Math.fround(ldexpReal(Math.fround(x), Math.fround(n)));
}

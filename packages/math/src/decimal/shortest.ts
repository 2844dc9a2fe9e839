import { parseReal } from './parse.js';

/** The number digits * 10**exponent. */
export interface Decimal {
  readonly digits: number;
  readonly exponent: number;
}

/** From 10**-FURTHEST to 10**FURTHEST, read from text because `**` differs between engines. */
const FURTHEST = 60;
const powersOfTen = Float64Array.from({ length: 2 * FURTHEST + 1 }, (_, at) => Number(`1e${at - FURTHEST}`));

const SMALLEST_NORMAL = 2 ** -126;

/** Well above the relative error of a product with one of those powers. */
const MARGIN = 2 ** -48;

/** The decimal with the fewest digits that reads back as `x`, a positive, finite binary32 number. */
export function shortestDigits(x: number): Decimal {
  // Normal numbers tell all decimals of six digits apart, so a shorter form is one of those, less its zeros.
  let exponent = Math.floor(Math.log10(x)) - (x < SMALLEST_NORMAL ? 0 : 5);
  for (; ; exponent--) {
    const scaled = x * powersOfTen[FURTHEST - exponent];
    let digits = Math.floor(scaled + 0.5);
    if (digits - scaled === 0.5) digits -= digits & 1;
    if (!readsAs(digits, exponent, x)) {
      // Above a power of two the gap is twice as wide, so the next decimal up may fit where the nearest fails.
      digits++;
      if (!readsAs(digits, exponent, x)) continue;
    }
    for (digits |= 0; digits % 10 === 0; exponent++) digits = (digits / 10) | 0;
    return { digits, exponent };
  }
}

function readsAs(digits: number, exponent: number, x: number): boolean {
  const roughly = digits * powersOfTen[FURTHEST + exponent];
  const low = Math.fround(roughly * (1 - MARGIN));
  const high = Math.fround(roughly * (1 + MARGIN));
  return (low === high ? low : parseReal(`${digits}e${exponent}`)) === x;
}

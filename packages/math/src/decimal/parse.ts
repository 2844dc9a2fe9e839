/** Decimal text to binary32 and binary64, each with one rounding. */

const decimalNumber = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[de][+-]?\d+)?$/i;

/** No point halfway between two binary32 numbers has more significant decimal digits than this. */
const longestMidpoint = 113;

/**
 * The binary64 number nearest to `text`: an optional sign, digits with an optional point, and an optional
 * E or D exponent. Too large gives an infinity, too small gives zero, and any other text gives NaN.
 */
export function parseDouble(text: string): number {
  if (!decimalNumber.test(text)) return Number.NaN;
  const value = Number(text);
  return Number.isNaN(value) ? Number(text.replace(/d/i, 'e')) : value;
}

/** As `parseDouble`, but the nearest binary32 number. */
export function parseReal(text: string): number {
  const double = parseDouble(text);
  // Every midpoint is a binary64 number, so the first rounding can reach one but never cross one.
  if (!isRealMidpoint(double)) return Math.fround(double);
  const side = compareMagnitudes(text, Math.abs(double));
  return Math.fround(double * (1 + side * 2 ** -30));
}

/** Whether `x` lies exactly halfway between two binary32 numbers, counting 2**128 as one. */
export function isRealMidpoint(x: number): boolean {
  const rounded = Math.fround(x);
  if (rounded === x) return false;
  if (!Number.isFinite(rounded)) return Math.abs(x) === 2 ** 128 - 2 ** 103;
  const mirrored = x + (x - rounded);
  return Math.fround(mirrored) === mirrored;
}

/** The sign of abs(text) - midpoint, in exact arithmetic. */
function compareMagnitudes(text: string, midpoint: number): number {
  const [significand = '', exponent = '0'] = text.replace(/^[+-]/, '').split(/[de]/i);
  const [whole = '', fraction = ''] = significand.split('.');
  const digits = (whole + fraction).replace(/^0+/, '');
  const kept = digits.slice(0, longestMidpoint + 1);
  const scale = Number(exponent) - fraction.length + (digits.length - kept.length);

  // Every midpoint is a whole multiple of 2**-150.
  const left = (BigInt(kept) << 150n) * 10n ** BigInt(Math.max(scale, 0));
  const right = BigInt(midpoint * 2 ** 150) * 10n ** BigInt(Math.max(-scale, 0));
  if (left !== right) return left > right ? 1 : -1;
  return /[1-9]/.test(digits.slice(kept.length)) ? 1 : 0;
}

/** The quick way from the bytes of a cell to a number, for the plain spellings that nearly all cells have. */

import { isRealMidpoint, parseDouble, parseReal } from '@formula77/math/decimal';

const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;

/** The powers of ten that binary64 holds exactly. */
const exactPowers = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * A number with the decimal mark `mark`, ready to be stored as binary32 or binary64 with no second rounding
 * to fear. NaN for any other cell.
 */
export function readFloating(
  bytes: Buffer,
  start: number,
  end: number,
  mark: number,
  isReal: boolean,
): number {
  const sign = bytes[start];
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  let digits = 0;
  let markAt = -1;
  let at = first;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === mark && markAt < 0) markAt = at;
    else break;
  }
  if (at - first === (markAt < 0 ? 0 : 1)) return Number.NaN;
  const exponent = (at < end ? readExponent(bytes, at, end) : 0) - (markAt < 0 ? 0 : at - markAt - 1);
  if (Number.isNaN(exponent)) return Number.NaN;

  if (digits < 2 ** 53 && Math.abs(exponent) < exactPowers.length) {
    // Both operands are exact, so this is the one rounding to binary64.
    const value = exponent < 0 ? digits / exactPowers[-exponent] : digits * exactPowers[exponent];
    if (!isReal || !isRealMidpoint(value)) return sign === MINUS ? -value : value;
  }
  const text = bytes.toString('latin1', start, end).replace(',', '.');
  return isReal ? parseReal(text) : parseDouble(text);
}

function readExponent(bytes: Buffer, start: number, end: number): number {
  const letter = String.fromCharCode(bytes[start] | 0x20);
  return letter === 'e' || letter === 'd' ? readInteger(bytes, start + 1, end) : Number.NaN;
}

/** A sign and up to nine digits. NaN for any other cell. */
export function readInteger(bytes: Buffer, start: number, end: number): number {
  const sign = bytes[start];
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  if (first >= end || end - first > 9) return Number.NaN;
  let value = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return sign === MINUS ? 0 - value : value;
}

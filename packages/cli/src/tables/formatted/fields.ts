/** What the characters of a field mean under its edit descriptor (X3.9-1978 13.5). */

import { decimalText } from '../decimals.js';
import type { Field } from './descriptors.js';

/** Far beyond the range of any type. */
const MOST_PLACES = 10_000;

/** The value of a field, spelt as any other cell, or undefined where READ would fail. */
export function fieldValue(characters: string, field: Field): string | undefined {
  if (field.kind === 'text') return characters.trimEnd();
  if (field.kind === 'logical') {
    const letter = /^ *\.?([TF])/i.exec(characters)?.[1];
    return letter && String(letter.toUpperCase() === 'T');
  }
  const text = characters.trimStart().replaceAll(' ', field.blanksAreZeros ? '0' : '');
  if (field.kind === 'real')
    return /^[+-]?(nan|inf(inity)?) *$/i.test(characters.trimStart())
      ? characters.trim()
      : realValue(text, field);
  return /^([+-]?\d+)?$/.test(text) ? String(BigInt(text)) : undefined;
}

/** Under F8.2, `1234` is 12.34, and `1.5+3` is 1.5E3. */
function realValue(text: string, { places, scale }: Field): string | undefined {
  const match = /^([+-]?)(\d*)(?:\.(\d*))?(?:(?:[deq]|(?=[+-]))([+-]?\d+))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction, exponent] = match;
  const shift = (fraction?.length ?? places) + (exponent === undefined ? scale : 0);
  if (Math.abs(shift) > MOST_PLACES) return undefined;
  const digits = decimalText(BigInt(whole + (fraction ?? '')), shift);
  return (sign === '-' && text !== '-' ? '-' : '') + digits + (exponent === undefined ? '' : `E${exponent}`);
}

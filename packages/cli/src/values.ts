/** Values in text, as NAME=VALUE and the cells of a table spell them. */

import { formatValue, parseDouble, parseReal } from '@formula77/math/decimal';
import type { Complex, Type, Value } from '@formula77/operations';

/** Why a text is no value of a type. */
export class Refusal {
  constructor(readonly reason: 'form' | 'fraction' | 'range') {}
}

export function parseValue(text: string, type: Type): Value | Refusal {
  switch (type) {
    case 'integer':
      return parseInteger(tidyNumber(text));
    case 'real':
    case 'double':
      return parseFloating(tidyNumber(text), type);
    case 'complex':
      return parseComplex(text.trim(), 'real');
    case 'double-complex':
      return parseComplex(text.trim(), 'double');
    case 'logical':
      return parseLogical(text.trim());
    case 'character':
      return text;
  }
}

/**
 * Fortran leaves out the E before an exponent of three digits, as in `0.15-100`. But `13.50-100` is two
 * numbers that ran together, so a minus counts only after the digits that E or list-directed output gives.
 */
const bareExponent = /^([+-]?(?:\d?\.\d+(?=\+)|0?\.\d+|\d\.\d{4,}))([+-][1-3]\d\d)$/;

export function withExponentLetter(text: string): string {
  return text.replace(bareExponent, '$1E$2');
}

/** Mends a typeset minus and full-width digits. */
function tidyNumber(text: string): string {
  const ascii = text
    .trim()
    .replaceAll('\u2212', '-')
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'));
  return withExponentLetter(ascii);
}

/** Whether a text is a whole number, such as a time stamp, whose last digits a REAL would change. */
export function dropsDigits(text: string): boolean {
  if (!/^[+-]?\d{8,16}(\.0*)?$/.test(text)) return false;
  const real = parseReal(text);
  return real !== Number(text) && Number(formatValue(real, 'real')) !== Number(text);
}

function parseInteger(text: string): number | Refusal {
  const value = parseDouble(text);
  if (Number.isNaN(value)) return new Refusal('form');
  if (value < -(2 ** 31) || value >= 2 ** 31) return new Refusal('range');
  // Binary64 may round a fraction away, but then the digits are not those of the whole number.
  const isWhole = Number.isInteger(value) && significantDigits(text) === significantDigits(String(value));
  return isWhole ? value | 0 : new Refusal('fraction');
}

function significantDigits(text: string): string {
  const digits = text.replace(/[de].*|\D/gi, '');
  return /[1-9](?:\d*[1-9])?/.exec(digits)?.[0] ?? '';
}

function parseFloating(text: string, type: 'real' | 'double'): number | Refusal {
  const value = type === 'real' ? parseReal(text) : parseDouble(text);
  if (Number.isFinite(value)) return value;
  if (!Number.isNaN(value)) return new Refusal('range');
  if (/^[+-]?nan$/i.test(text)) return Number.NaN;
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return new Refusal('form');
}

function parseComplex(text: string, part: 'real' | 'double'): Complex | Refusal {
  const isEnclosed = /^(\(.*\)|\[.*\])$/.test(text);
  const parts =
    objectParts(text) ?? complexParts(isEnclosed ? text.slice(1, -1).replaceAll('"', '') : text, isEnclosed);
  const [re, im] = parts.map((digits) => parseFloating(tidyNumber(digits), part));
  if (re instanceof Refusal) return re;
  return im instanceof Refusal ? im : { re, im };
}

/** The parts of `{"re":1.5,"im":-2}`, with the digits as they were written. */
function objectParts(text: string): readonly string[] | undefined {
  const parts = [/"re"\s*:\s*"?([^",}]+)/, /"im"\s*:\s*"?([^",}]+)/].map((member) => member.exec(text)?.[1]);
  return text.startsWith('{') && parts.every((part) => part !== undefined) ? parts : undefined;
}

/** Fortran's `(1.5,-2)`, JSON's `[1.5,-2]`, the `1.5-2i` of R and the `(1.5-2j)` of Python, or a real number alone. */
function complexParts(text: string, isEnclosed: boolean): readonly string[] {
  const pair = text.split(/[,;]/);
  if (isEnclosed && pair.length === 2) return pair;
  // In a ledger, (1.5) is a negative number.
  if (!/[ij]$/i.test(text)) return [isEnclosed ? '' : text, '0'];
  const sum = text.slice(0, -1).replaceAll(' ', '');
  const sign = sum.search(/(?<=[^de])[+-]/i);
  return sign < 0 ? ['0', sum] : [sum.slice(0, sign), sum.slice(sign)];
}

function parseLogical(text: string): boolean | Refusal {
  if (/^(\.?(t|true)\.?|yes|1)$/i.test(text)) return true;
  if (/^(\.?(f|false)\.?|no|0)$/i.test(text)) return false;
  return new Refusal('form');
}

/** How numbers are written: as Fortran's, as BASIC's in full precision, or as BASIC's PRINT would. */
export type NumberStyle = 'fortran' | 'basic' | 'print';

/** A result as the command writes it. Text has no quotes. */
export function showValue(value: Value, type: Type, style: NumberStyle): string {
  if (typeof value === 'string') return value;
  if (typeof value !== 'number' || style === 'fortran') return formatValue(value, type);
  if (style === 'print') return asPrinted(value, type === 'real' ? 6 : 8);
  return formatValue(value, type).replace(/\.0(?=E|$)/, '');
}

/** ECMA-55 14.4, without the blanks on either side. */
function asPrinted(value: number, width: number): string {
  if (!Number.isFinite(value) || value === 0) return String(value);
  const [significand, exponentText] = Math.abs(value)
    .toExponential(width - 1)
    .split('e');
  const digits = significand.replace('.', '').replace(/0+$/, '');
  const exponent = Number(exponentText);
  const sign = value < 0 ? '-' : '';
  if (exponent >= 0 && exponent < width) {
    const whole = digits.slice(0, exponent + 1).padEnd(exponent + 1, '0');
    return Number.isInteger(value) ? sign + whole : `${sign}${whole}.${digits.slice(exponent + 1)}`;
  }
  if (exponent < 0 && digits.length - exponent - 1 <= width) {
    return `${sign}.${'0'.repeat(-exponent - 1)}${digits}`;
  }
  return `${sign}${digits[0]}.${digits.slice(1)}E${exponentText}`;
}

/** A value as JSON text, in its shortest digits. JSON has no infinity or NaN, so those are strings. */
export function valueAsJson(value: Value, type: Type): string {
  if (typeof value === 'object') {
    const part = type === 'complex' ? 'real' : 'double';
    return `{"re":${valueAsJson(value.re, part)},"im":${valueAsJson(value.im, part)}}`;
  }
  if (typeof value !== 'number') return JSON.stringify(value);
  return Number.isFinite(value) ? formatValue(value, type) : `"${value}"`;
}

/** Values as the shortest text that reads back to the same bits. */

import type { Complex } from '@formula77/elementary';
import { shortestDigits } from './shortest.js';

type Type = 'integer' | 'real' | 'double' | 'complex' | 'double-complex' | 'logical' | 'character';
type Value = number | boolean | string | Complex;

/**
 * A value as Fortran would spell it: `512`, `-9.0`, `1.5E-07`, `(0.0,2.0)`, `.TRUE.`, `'it''s'`. Floating-point
 * numbers have the fewest digits that read back, in their own type, to the same bits.
 */
export function formatValue(value: Value, type: Type): string {
  switch (type) {
    case 'integer':
      return String(value);
    case 'real':
      return formatNumber(withRealDigits(Math.fround(value as number)));
    case 'double':
      return formatNumber(value as number);
    case 'complex':
    case 'double-complex': {
      const { re, im } = value as Complex;
      const part = type === 'complex' ? 'real' : 'double';
      return `(${formatValue(re, part)},${formatValue(im, part)})`;
    }
    case 'logical':
      return value ? '.TRUE.' : '.FALSE.';
    case 'character':
      return `'${(value as string).replaceAll("'", "''")}'`;
  }
}

function formatNumber(x: number): string {
  if (!Number.isFinite(x)) return String(x);
  if (x === 0) return Object.is(x, -0) ? '-0.0' : '0.0';
  if (Math.abs(x) >= 1e-4 && Math.abs(x) < 1e16) return withPoint(String(x));
  const [digits = '', exponent = ''] = x.toExponential().split('e');
  return `${withPoint(digits)}E${exponent.slice(0, 1)}${exponent.slice(1).padStart(2, '0')}`;
}

function withPoint(digits: string): string {
  return digits.includes('.') ? digits : `${digits}.0`;
}

/** The binary64 number whose shortest digits are those of the binary32 number `x`. */
function withRealDigits(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x;
  const { digits, exponent } = shortestDigits(Math.abs(x));
  return Math.sign(x) * Number(`${digits}e${exponent}`);
}

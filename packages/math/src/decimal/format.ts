/** Values as the shortest text that reads back to the same bits. */

import type { Complex, Type, Value } from '../operations/vocabulary.js';
import { parseReal } from './parse.js';

/**
 * A value as Fortran would spell it: `512`, `-9.0`, `1.5E-07`, `(0.0,2.0)`, `.TRUE.`, `'it''s'`. Floating-point
 * numbers have the fewest digits that read back, in their own type, to the same bits.
 */
export function formatValue(value: Value, type: Type): string {
  switch (type) {
    case 'integer':
      return String(value);
    case 'real':
      return formatNumber(shortestReal(value as number));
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
function shortestReal(x: number): number {
  const magnitude = Math.abs(Math.fround(x));
  if (magnitude === 0 || !Number.isFinite(magnitude)) return Math.fround(x);
  for (let places = 0; ; places++) {
    const [significand = '', exponent = ''] = magnitude.toExponential(places).split('e');
    const nearest = Number(significand.replace('.', ''));
    // Above a power of two the gap is twice as wide, so the next decimal up may fit where the nearest fails.
    for (const digits of [nearest, nearest + 1]) {
      const text = `${digits}e${Number(exponent) - places}`;
      if (parseReal(text) === magnitude) return Math.sign(x) * Number(text);
    }
  }
}

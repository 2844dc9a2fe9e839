/** Rounds a numeric literal, once and straight from its digits. */
import { parseDouble, parseReal } from '@formula77/math/decimal';
import type { Type } from '@formula77/operations';
import type { NumberLiteral } from '@formula77/syntax';
import { largest } from './arithmetic.js';
import { constant } from './nodes.js';
import type { Constant } from './tree.js';

const NONZERO_SIGNIFICAND = /^[0.]*[1-9]/;

/** One that is too large becomes the largest value of its type, and says so in `range`. */
export function roundedLiteral(literal: NumberLiteral, type: Type): Constant {
  const value = type === 'real' ? parseReal(literal.text) : parseDouble(literal.text);
  if (value > largest(type)) return { ...constant(literal, type, largest(type)), range: 'overflow' };
  const node = constant(literal, type, value);
  return value === 0 && NONZERO_SIGNIFICAND.test(literal.text) ? { ...node, range: 'underflow' } : node;
}

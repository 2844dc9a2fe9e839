/** Values as an explanation holds them. */
import type { Type, Value } from '@formula77/operations';
import type { Dialect } from '@formula77/syntax';
import { display } from '../spelling.js';
import type { Shown } from './explanation.js';

/** Leaves out what is undefined, as JSON would. */
export function withoutGaps<T extends object>(data: T): T {
  const kept: Partial<T> = {};
  for (const key in data) if (data[key] !== undefined) kept[key] = data[key];
  return kept as T;
}

export function shown(value: Value | undefined, type: Type, dialect: Dialect): Shown {
  return value === undefined ? {} : { value, display: display(value, type, dialect) };
}

/** Each step of a long concatenation would otherwise repeat all the text before it. */
const LONGEST_STEP = 200;

export function shownStep(value: Value | undefined, type: Type, dialect: Dialect): Shown {
  const isLong = typeof value === 'string' && value.length > LONGEST_STEP;
  return isLong ? { display: `(${value.length} characters)` } : shown(value, type, dialect);
}

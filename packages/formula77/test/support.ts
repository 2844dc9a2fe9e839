import { FormulaError, nativeStatus } from 'formula77';
import { describe, expect } from 'vitest';

/** Declares the same tests for each backend. Those for the addon show as skipped where it does not load. */
export function onEachBackend(declare) {
  describe('js', () => declare('js'));
  describe.skipIf(!nativeStatus().available)('native', () => declare('native'));
}

/** The FormulaError that the action throws. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(FormulaError);
    return error;
  }
  throw new Error('Nothing was thrown');
}

const arrays = {
  integer: Int32Array,
  real: Float32Array,
  double: Float64Array,
  complex: Float32Array,
  'double-complex': Float64Array,
  logical: Uint8Array,
  character: Array,
};

export const partsOf = (value) => (typeof value === 'object' ? [value.re, value.im] : [value]);

/** A column that holds one value in every row. */
export function repeated(type, value, rows) {
  return arrays[type].from(Array(rows).fill(partsOf(value)).flat());
}

export function ramp(Kind, length, value = (row) => row) {
  return Kind.from({ length }, (_, row) => value(row));
}

/** Quicker than `toEqual` on long arrays. */
export function expectSame(actual, expected) {
  expect([actual.constructor, actual.length]).toEqual([expected.constructor, expected.length]);
  const row = actual.findIndex((value, at) => !Object.is(value, expected[at]));
  expect(actual[row], `element ${row}`).toBe(expected[row]);
}

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatValue, parseDouble, parseReal } from '../src/decimal/index.js';

const realFromBits = (bits) => new Float32Array(Uint32Array.of(bits).buffer)[0];
const largestReal = realFromBits(0x7f7fffff);

/** The exact decimal digits of a multiple of 2**-150, to be read with the exponent -150. */
const exactDigits = (x) => BigInt(x * 2 ** 150) * 5n ** 150n;

describe('parseReal', () => {
  test('rounds once on either side of any midpoint, and to even on it', () => {
    const property = fc.property(fc.integer({ min: 0, max: 0x7f7ffffe }), (bits) => {
      const [below, above] = [realFromBits(bits), realFromBits(bits + 1)];
      const digits = exactDigits((below + above) / 2);
      expect(parseReal(`${digits}E-150`)).toBe(bits % 2 ? above : below);
      expect(parseReal(`${digits}.${'0'.repeat(40)}1E-150`)).toBe(above);
      expect(parseReal(`-${digits - 1n}.${'9'.repeat(40)}D-150`)).toBe(-below);
    });
    fc.assert(property, { seed: 77, numRuns: 2000, examples: [[0], [0x7fffff], [0x3f7fffff]] });
  });

  test('overflows only from the last midpoint on', () => {
    const threshold = 2n ** 128n - 2n ** 103n;
    expect(parseReal(`${threshold - 1n}`)).toBe(largestReal);
    expect(parseReal(`${threshold}`)).toBe(Infinity);
  });

  test('heeds the last of a million digits', () => {
    expect(parseReal(`16777217.${'0'.repeat(1e6)}1`)).toBe(16777218);
    expect(parseReal(`0.${'0'.repeat(1e6)}16777217E1000008`)).toBe(16777216);
  });

  test.each(['', '.', '1e', '0x10', ' 1', 'Infinity', '1,5'])('gives NaN for %j', (text) => {
    expect(parseReal(text)).toBeNaN();
  });
});

test('parseDouble takes either exponent letter', () => {
  expect(['0.15D+01', '.5e1', '5.', '-0', '1d400'].map(parseDouble)).toEqual([1.5, 5, 5, -0, Infinity]);
});

describe('formatValue', () => {
  test.each([
    [512, 'integer', '512'],
    [-9, 'real', '-9.0'],
    [-0, 'real', '-0.0'],
    [Math.fround(1 / 3), 'real', '0.33333334'],
    [2 ** 90, 'real', '1.2379401E+27'],
    [2 ** -149, 'real', '1.0E-45'],
    [largestReal, 'real', '3.4028235E+38'],
    [1 / 3, 'double', '0.3333333333333333'],
    [1.5e-7, 'double', '1.5E-07'],
    [-Infinity, 'double', '-Infinity'],
    [{ re: Math.fround(0.1), im: -2 }, 'complex', '(0.1,-2.0)'],
    [true, 'logical', '.TRUE.'],
    ["it's", 'character', "'it''s'"],
  ])('writes %j as a %s', (value, type, text) => {
    expect(formatValue(value, type)).toBe(text);
  });

  test('reads back to the same bits', () => {
    const property = fc.property(fc.integer({ min: 0, max: 0x7f7fffff }), (bits) => {
      expect(parseReal(formatValue(realFromBits(bits), 'real'))).toBe(realFromBits(bits));
    });
    fc.assert(property, { seed: 77, numRuns: 3000 });
  });
});

import { expect, test } from 'vitest';
import { padded, tickLabels, unitOf } from '../src/plot/numbers.js';

test.each([
  [[null, -6.6e-34, 1e-35], 1e-34],
  [[1.7e308], 1e308],
  [[5e-324], 1e-300],
  [[0, null], 1],
])('%j is drawn in units of %d', (values, unit) => {
  expect(unitOf(values)).toBe(unit);
});

test('a flat line still has a range to lie in', () => {
  expect(padded(0, 10)).toEqual([-1, 11]);
  expect(padded(3, 3)).toEqual([2, 4]);
});

test('ticks are labelled with their true values, and no two alike', () => {
  expect(tickLabels([0, 2.5, 5], 1e-34)).toEqual(['0', '2.5E-34', '5E-34']);
  expect(tickLabels([1, 1.000000001], 1000)).toEqual(['1000', '1000.000001']);
});

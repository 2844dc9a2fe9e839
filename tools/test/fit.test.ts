import { expect, test } from 'vitest';
import { fit } from '../dist/generate/coefficients/fit.js';
import { ONE } from '../dist/generate/coefficients/numbers.js';

test('a fit finds the best line through a parabola, and its error', () => {
  const { coefficients, error } = fit({
    terms: 2,
    interval: [0, 1],
    target: (x) => x.pow(2),
    weight: () => ONE,
  });
  expect(coefficients).toEqual([-0.125, 1]);
  expect(error.toNumber()).toBeCloseTo(0.125, 3);
});

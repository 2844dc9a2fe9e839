import { describe, expect, test } from 'vitest';
import { disagreements } from '../../tools/src/native/agreement.js';
import { tryDamagedGraph, tryDamagedTape } from '../../tools/src/native/damage.js';
import { randomGraphTrial, randomTrial } from '../../tools/src/native/trial.js';
import { status } from '../../tools/src/native/ways.js';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

describe.skipIf(!status.available)('generated code, kernels on each instruction set and JavaScript', () => {
  test('agree in bits and faults on random formulas and tapes, however the rows lie and are shared out', () => {
    expect(seeds(600).flatMap((seed) => disagreements(randomTrial(seed)))).toEqual([]);
  });

  test('agree on random graphs, in strips of any length', () => {
    expect(seeds(400).flatMap((seed) => disagreements(randomGraphTrial(seed)))).toEqual([]);
  });

  test.each([
    ['tape', tryDamagedTape],
    ['graph', tryDamagedGraph],
  ])('agree on a damaged %s too, unless it is refused', (_, attempt) => {
    const outcomes = seeds(300).map(attempt);
    expect(outcomes.flatMap(({ problems }) => problems)).toEqual([]);
    expect(new Set(outcomes.map(({ wasRefused }) => wasRefused))).toEqual(new Set([true, false]));
  });
});

import { nativeStatus } from 'formula77';
import { expect, test } from 'vitest';
import { runTrial } from '../src/fuzz/trial.js';

const TRIALS = 400;

test('any text gives a result or a FormulaError, the same on both backends', async (context) => {
  const hasAddon = nativeStatus().available;
  if (!hasAddon) await context.annotate('the native backend was skipped: the addon is not built');

  const results = Array.from({ length: TRIALS }, (_, seed) =>
    runTrial(seed + 1, hasAddon ? ['js', 'native'] : ['js']),
  );
  expect(results.flatMap(({ failure }) => failure ?? [])).toEqual([]);
  // The texts must get past the parsers often enough to try the later layers.
  expect(results.filter(({ reach }) => reach === 'evaluated').length).toBeGreaterThan(TRIALS / 10);
});

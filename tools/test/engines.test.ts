import { faultCodes } from 'formula77';
import { expect, test } from 'vitest';
import { disagreements, interpret } from '../src/native/agreement.js';
import { randomRoutineTrial } from '../src/native/random-routine.js';
import { difference } from '../src/native/trial.js';
import { status } from '../src/native/ways.js';

const SEEDS = Number(process.env.FORMULA77_TEST_SEEDS ?? 30);

test('random routines have the same bits and faults on every engine, instruction set, strip and thread count', async (context) => {
  if (!status.available) await context.annotate('the native backend was skipped: the addon is not built');
  const faults = new Set();
  for (let seed = 1; seed <= SEEDS; seed++) {
    const trial = randomRoutineTrial(seed);
    if (trial === undefined) continue;
    const expected = interpret(trial);
    for (const generate of ['always', 'webassembly']) {
      expect(difference(expected, interpret(trial, generate)), `seed ${seed}, ${generate}`).toBeUndefined();
    }
    expect(disagreements(trial, expected)).toEqual([]);
    for (const code of expected.status) faults.add(faultCodes[code]);
  }
  expect([...faults]).toEqual(expect.arrayContaining(['none', 'overflow', 'step-limit']));
});

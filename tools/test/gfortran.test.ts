import { nativeStatus } from 'formula77';
import { expect, test } from 'vitest';
import { compareRound, emptyTally } from '../src/gfortran/compare.js';
import { gfortranVersion } from '../src/gfortran/compiler.js';
import { compareRoutines, emptyRoutineTally } from '../src/gfortran/routines/compare.js';

const CASES = 40;

test.for([
  ['f77', { extended: false, withText: true }],
  ['f77-extended', { extended: true, withText: true }],
  ['f77-extended without CHARACTER', { extended: true, withText: false }],
])(
  '%s: random expressions, blocks and FUNCTIONs have the bits of gfortran',
  async ([, language], context) => {
    if (!gfortranVersion()) context.skip('gfortran is not installed');
    const hasAddon = nativeStatus().available;
    if (!hasAddon) await context.annotate('the native backend was skipped: the addon is not built');

    const tally = emptyTally();
    compareRound(
      { seed: 1, cases: CASES, ...language, backends: hasAddon ? ['js', 'native'] : ['js'] },
      tally,
    );
    expect(tally.differences).toEqual([]);
    for (const count of Object.values(tally.cases)) expect(count).toBeGreaterThan(2);
    // Faults that are raised in error must not empty the comparison.
    const { compared, confirmed, unconfirmed, trapped } = tally.rows;
    expect(compared).toBeGreaterThan(3 * (confirmed + unconfirmed + trapped));
    expect(confirmed).toBeGreaterThan(unconfirmed);
  },
);

test.for([
  ['routines', false],
  ['modules', true],
])('random %s have the bits and faults of gfortran', async ([, isModern], context) => {
  if (!gfortranVersion()) context.skip('gfortran is not installed');
  const hasAddon = nativeStatus().available;
  if (!hasAddon) await context.annotate('the native backend was skipped: the addon is not built');

  const tally = emptyRoutineTally();
  compareRoutines({ seed: 1, cases: 8, isModern, backends: hasAddon ? ['js', 'native'] : ['js'] }, tally);
  expect(tally.differences).toEqual([]);
  expect(tally.rows.equal).toBeGreaterThan(3 * tally.rows.unknown);
});

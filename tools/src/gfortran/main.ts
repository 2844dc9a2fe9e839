/** The command `npm run compare`. */
import { nativeStatus } from 'formula77';
import { readNumbers } from '../flags.js';
import { compareRound, emptyTally } from './compare.js';
import { gfortranVersion } from './compiler.js';
import { compareRoutines, emptyRoutineTally } from './routines/compare.js';

const usage = `Usage: npm run compare -- [formulas | routines | modules] [OPTION...]

Compares random sources with gfortran -O0 -ffp-contract=off, bit for bit, on both backends, as single values
and as batches. By default it tries all three kinds.

  formulas    expressions, blocks and FUNCTIONs in each Fortran dialect; those of odd seeds use CHARACTER
  routines    FORTRAN 77 with loops, jumps, calls, ENTRY, COMMON, EQUIVALENCE, SAVE and work arrays
  modules     Fortran 90 with modules, array expressions, WHERE, OPTIONAL and derived types

  --seed N    the first seed (1)
  --seeds N   how many seeds (10)
  --cases N   formulas for each seed (200), and a tenth as many programs of the other kinds`;

const defaults = { seed: 1, seeds: 10, cases: 200 };
const { numbers, mode } = readNumbers(usage, defaults, ['formulas', 'routines', 'modules']);
const { seed: first, seeds, cases } = numbers;
const version = gfortranVersion();
if (!version) {
  console.error('gfortran is not installed. On Debian: apt install gfortran');
  process.exit(2);
}
const native = nativeStatus();
if (!native.available) console.error(`The native backend is skipped: ${native.reason}`);
const backends = native.available ? (['js', 'native'] as const) : (['js'] as const);

/** Prints the differences as they are found. */
function forEachSeed(kind: string, differences: readonly string[], compare: (seed: number) => void): void {
  for (let seed = first; seed < first + seeds; seed++) {
    const shown = differences.length;
    compare(seed);
    for (const difference of differences.slice(shown)) console.log(`${difference}\n`);
    console.error(`After seed ${seed} of the ${kind}: ${differences.length} cases differ`);
  }
  if (differences.length > 0) process.exitCode = 1;
}

function formulas(): string[] {
  const tally = emptyTally();
  const { cases: kinds, rows, differences } = tally;
  forEachSeed('formulas', differences, (seed) => {
    for (const extended of [false, true])
      compareRound({ seed, cases, extended, withText: seed % 2 === 1, backends }, tally);
  });
  return [
    `Formulas: ${kinds.expression} expressions, ${kinds.block} blocks, ${kinds.function} FUNCTIONs`,
    `  Rows equal in every bit: ${rows.compared}`,
    `  Rows with a fault, not compared: ${rows.confirmed} that gfortran signals too, ${rows.unconfirmed} that it does not`,
    `  Rows in which only gfortran trapped, not compared: ${rows.trapped}`,
    `  Cases that differ: ${differences.length}`,
  ];
}

function programs(kind: 'routines' | 'modules'): string[] {
  const tally = emptyRoutineTally();
  const round = { cases: Math.ceil(cases / 10), isModern: kind === 'modules', backends };
  forEachSeed(kind, tally.differences, (seed) => compareRoutines({ ...round, seed }, tally));
  return [
    `Programs of ${kind}: ${tally.programs}`,
    `  Rows equal in every bit: ${tally.rows.equal}`,
    `  Rows with the same kind of fault: ${tally.rows['same fault']}`,
    `  Rows with a fault that gfortran does not look for: ${tally.rows.unknown}`,
    `  Cases that differ: ${tally.differences.length}`,
  ];
}

const kinds = { formulas, routines: () => programs('routines'), modules: () => programs('modules') };
const summary = Object.entries(kinds).flatMap(([kind, run]) =>
  mode === undefined || mode === kind ? run() : [],
);
console.log(`gfortran ${version} against ${backends.join(' and ')}, seeds ${first} to ${first + seeds - 1}`);
console.log(summary.join('\n'));

/** The command `npm run compare`. */
import { nativeStatus } from 'formula77';
import { readNumbers } from '../flags.js';
import { compareRound, emptyTally } from './compare.js';
import { gfortranVersion } from './compiler.js';

const usage = `Usage: npm run compare -- [OPTION...]

Compares random expressions, blocks and FUNCTIONs with gfortran -O0 -ffp-contract=off, bit for bit, on both
backends, as single values and as batches. Each seed gives one program in each Fortran dialect; those of
odd seeds use CHARACTER.

  --seed N    the first seed (1)
  --seeds N   how many seeds (10)
  --cases N   cases in each program (200)`;

const { seed: first, seeds, cases } = readNumbers(usage, { seed: 1, seeds: 10, cases: 200 }).numbers;
const version = gfortranVersion();
if (!version) {
  console.error('gfortran is not installed. On Debian: apt install gfortran');
  process.exit(2);
}
const native = nativeStatus();
if (!native.available) console.error(`The native backend is skipped: ${native.reason}`);
const backends = native.available ? (['js', 'native'] as const) : (['js'] as const);

const tally = emptyTally();
for (let seed = first; seed < first + seeds; seed++) {
  const shown = tally.differences.length;
  for (const extended of [false, true])
    compareRound({ seed, cases, extended, withText: seed % 2 === 1, backends }, tally);
  for (const difference of tally.differences.slice(shown)) console.log(`${difference}\n`);
  console.error(
    `After seed ${seed}: ${tally.rows.compared} rows equal, ${tally.differences.length} cases differ`,
  );
}

const { cases: kinds, rows, differences } = tally;
console.log(`gfortran ${version} against ${backends.join(' and ')}, seeds ${first} to ${first + seeds - 1}`);
console.log(`Cases: ${kinds.expression} expressions, ${kinds.block} blocks, ${kinds.function} FUNCTIONs`);
console.log(`Rows equal in every bit: ${rows.compared}`);
console.log(
  `Rows with a fault, not compared: ${rows.confirmed} that gfortran signals too, ${rows.unconfirmed} that it does not`,
);
console.log(`Rows in which only gfortran trapped, not compared: ${rows.trapped}`);
console.log(`Cases that differ: ${differences.length}`);
process.exitCode = differences.length > 0 ? 1 : 0;

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { type Block, compileBlock, nativeStatus } from 'formula77';
import { fromRoot } from '../paths.js';

const ROUTINE = 'examples/wet-bulb.f';
const ENTRY = 'WETBLB';
const TABLE = 'examples/air.csv';
const ROWS = 4_000_000;
const RUNS = 3;

type Air = Record<'T' | 'RH' | 'P', Float32Array>;

/** Runs the wet-bulb routine over the example table, then over millions of rows on each backend. */
export function demonstrate(): void {
  runOverTable();
  runOverColumns();
  console.log("\nNext: npm start -- eval '2**3**2'    npm start -- --help    npm run playground");
}

function runOverTable(): void {
  const args = ['run', '-f', ROUTINE, '--entry', ENTRY, TABLE];
  console.log(`The wet-bulb temperature, from its FORTRAN 77 source:\n\n$ formula77 ${args.join(' ')}`);
  const command = [fromRoot('packages/cli/bin/formula77.js'), ...args];
  process.stdout.write(execFileSync(process.execPath, command, { cwd: fromRoot() }));
}

function runOverColumns(): void {
  const source = readFileSync(fromRoot(ROUTINE), 'utf8');
  const air = makeAir();
  console.log(`\nThe same routine over ${ROWS.toLocaleString('en-US')} rows, best of ${RUNS} runs:\n`);

  const preferred = compileBlock(source, { entry: ENTRY });
  const result = timeBatch(preferred, air);
  const status = nativeStatus();
  if (preferred.backend === 'native') {
    const fallback = timeBatch(compileBlock(source, { entry: ENTRY, backend: 'js' }), air);
    if (!result.equals(fallback)) throw new Error('the two backends disagree');
    console.log('\nBoth backends gave the same bits in every row.');
  } else if (!status.available) {
    console.log(`\nThe native backend is not available: ${status.reason}`);
  }
}

/** A grid of temperatures from -5 to 45 degrees Celsius and humidities from 5 to 100 percent, at sea level. */
function makeAir(): Air {
  const side = Math.sqrt(ROWS);
  const air = { T: new Float32Array(ROWS), RH: new Float32Array(ROWS), P: new Float32Array(ROWS).fill(1013) };
  for (let row = 0; row < ROWS; row++) {
    air.T[row] = -5 + (50 * (row % side)) / side;
    air.RH[row] = 5 + (95 * row) / ROWS;
  }
  return air;
}

/** Prints the best time, and gives the bytes of the results. */
function timeBatch(block: Block, air: Air): Buffer {
  const out = { TW: new Float32Array(ROWS), WATER: new Float32Array(ROWS) };
  let milliseconds = Number.POSITIVE_INFINITY;
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    block.batch(air, { out });
    milliseconds = Math.min(milliseconds, performance.now() - start);
  }
  const time = `${milliseconds.toFixed(1)} ms`.padStart(10);
  const rate = (ROWS / milliseconds / 1000).toFixed(0).padStart(6);
  console.log(`  ${describeBackend(block).padEnd(42)}${time}${rate} million rows a second`);
  return Buffer.concat([Buffer.from(out.TW.buffer), Buffer.from(out.WATER.buffer)]);
}

function describeBackend({ backend }: Block): string {
  const status = nativeStatus();
  if (backend !== 'native' || !status.available) return `${backend} backend`;
  return `native backend (${status.isa}, threads: ${status.threads})`;
}

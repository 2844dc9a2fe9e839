import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { type Block, compileBlock, nativeStatus } from 'formula77';
import { fromRoot } from '../paths.js';

const FORMULA = 'examples/heat-index.f';
const TABLE = 'examples/weather.csv';
const ROWS = 4_000_000;
const RUNS = 5;

type Weather = Record<'T' | 'RH', Float32Array>;

/** Evaluates the heat index over the example table, then over millions of rows on each backend. */
export function demonstrate(): void {
  runOverTable();
  runOverColumns();
  console.log("\nNext: npm start -- eval '2**3**2'    npm start -- --help    npm run playground");
}

function runOverTable(): void {
  const args = ['run', '-f', FORMULA, TABLE];
  console.log(`The heat index, from its FORTRAN 77 source:\n\n$ formula77 ${args.join(' ')}`);
  const command = [fromRoot('packages/cli/bin/formula77.js'), ...args];
  process.stdout.write(execFileSync(process.execPath, command, { cwd: fromRoot() }));
}

function runOverColumns(): void {
  const source = readFileSync(fromRoot(FORMULA), 'utf8');
  const weather = makeWeather();
  console.log(`\nThe same function over ${ROWS.toLocaleString('en-US')} rows, best of ${RUNS} runs:\n`);

  const preferred = compileBlock(source);
  const result = timeBatch(preferred, weather);
  const status = nativeStatus();
  if (preferred.backend === 'native') {
    const fallback = timeBatch(compileBlock(source, { backend: 'js' }), weather);
    if (!bytesOf(result).equals(bytesOf(fallback))) throw new Error('the two backends disagree');
    console.log('\nBoth backends gave the same bits in every row.');
  } else if (!status.available) {
    console.log(`\nThe native backend is not available: ${status.reason}`);
  }
}

/** A grid of temperatures from 60 to 110 degrees Fahrenheit and humidities from 5 to 100 percent. */
function makeWeather(): Weather {
  const side = Math.sqrt(ROWS);
  const weather = { T: new Float32Array(ROWS), RH: new Float32Array(ROWS) };
  for (let row = 0; row < ROWS; row++) {
    weather.T[row] = 60 + (50 * (row % side)) / side;
    weather.RH[row] = 5 + (95 * row) / ROWS;
  }
  return weather;
}

function timeBatch(block: Block, weather: Weather): Float32Array {
  const out = { HEATIX: new Float32Array(ROWS) };
  let milliseconds = Number.POSITIVE_INFINITY;
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    block.batch(weather, { out });
    milliseconds = Math.min(milliseconds, performance.now() - start);
  }
  const time = `${milliseconds.toFixed(1)} ms`.padStart(10);
  const rate = (ROWS / milliseconds / 1000).toFixed(0).padStart(6);
  console.log(`  ${describeBackend(block).padEnd(42)}${time}${rate} million rows a second`);
  return out.HEATIX;
}

function describeBackend({ backend }: Block): string {
  const status = nativeStatus();
  if (backend !== 'native' || !status.available) return `${backend} backend`;
  return `native backend (${status.isa}, threads: ${status.threads})`;
}

function bytesOf(column: Float32Array): Buffer {
  return Buffer.from(column.buffer);
}

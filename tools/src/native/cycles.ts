/**
 * `node tools/dist/native/cycles.js [COUNT]`: compiles and runs formulas in one synchronous loop, in which
 * no finalizer can run, generating code for each. Fails unless memory levels off. Linux only.
 */
import { readFileSync } from 'node:fs';
import { NativeEngine } from '@formula77/native';
import { lower } from '@formula77/tape';
import { checkExpression, type Program } from '@formula77/types';

const REPORTS = 5;
const MEGABYTE = 2 ** 20;

/** The JavaScript heap swings by about this much between collections. */
const TOLERANCE = { resident: 24, executable: 2 };

/** Mappings that are executable, not writable, and of no file: V8's own are writable or few. */
function executableMegabytes(): number {
  const maps = readFileSync('/proc/self/maps', 'utf8').matchAll(/^(\w+)-(\w+) r-xp \S+ \S+ 0 *$/gm);
  const sizes = [...maps].map(([, from, to]) => Number.parseInt(to, 16) - Number.parseInt(from, 16));
  return sizes.reduce((sum, size) => sum + size, 0) / MEGABYTE;
}

const column = new Float32Array(64).fill(2);
const job = { rows: 64, firstRow: 0, inputs: [column], tables: [], outputs: [new Float32Array(64)] };

function cycle(number: number): void {
  const { tape } = lower(checkExpression(`X*X + ${number}.5`).program as Program);
  new NativeEngine(tape, { generate: 'always' }).run(job);
  if (job.outputs[0][63] !== number + 4.5) throw new Error(`cycle ${number} gave ${job.outputs[0][63]}`);
}

const count = Number(process.argv[2] ?? 100_000);
const samples = [];
for (let done = 0; done < count; ) {
  for (const end = done + count / REPORTS; done < end; done++) cycle(done);
  const sample = { resident: process.memoryUsage.rss() / MEGABYTE, executable: executableMegabytes() };
  console.log(
    `${done} cycles: ${sample.resident.toFixed(0)} MB resident, ${sample.executable.toFixed(1)} MB executable`,
  );
  samples.push(sample);
}
const [early, last] = [samples[1], samples[REPORTS - 1]];
if (
  last.resident > early.resident + TOLERANCE.resident ||
  last.executable > early.executable + TOLERANCE.executable
) {
  console.error('Memory grows with the number of cycles');
  process.exitCode = 1;
}

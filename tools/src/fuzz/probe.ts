/** Compiles and runs one probe, and writes what that cost as JSON: `probe.js past|within INDEX SIZE`. */
import { compile, compileBlock, FormulaError } from 'formula77';
import { pastLimits, withinLimits } from './probes.js';

export interface Cost {
  /** An error's code, or `ran`. */
  readonly outcome: string;
  /** By the clock, or of all threads' processor time if that is less, as on a busy machine. */
  readonly milliseconds: number;
  /** By how much the peak resident size rose. */
  readonly megabytes: number;
}

const ROWS = 100;

const [list, index, size] = process.argv.slice(2);
const { source, isBlock, options } = (list === 'past' ? pastLimits : withinLimits)[Number(index)].make(
  Number(size),
);

function run(): string {
  try {
    const compiled = isBlock ? compileBlock(source, options) : compile(source as string, options);
    const inputs = Object.fromEntries(
      compiled.inputs.flatMap(({ name, dimensions }) => (dimensions ? [] : [[name, 1]])),
    );
    compiled.evaluate(inputs);
    compiled.batch(inputs, { length: ROWS });
    return 'ran';
  } catch (error) {
    if (error instanceof FormulaError) return error.code;
    throw error;
  }
}

// Reading a text that was joined from pieces copies it, which is no cost of formula77's.
for (const text of [source, options?.declarations ?? ''].flat())
  Buffer.byteLength(typeof text === 'string' ? text : text.text);

const start = performance.now();
const before = process.resourceUsage();
const outcome = run();
const after = process.resourceUsage();
const microseconds = after.userCPUTime + after.systemCPUTime - before.userCPUTime - before.systemCPUTime;
const cost: Cost = {
  outcome,
  milliseconds: Math.min(performance.now() - start, microseconds / 1000),
  megabytes: (after.maxRSS - before.maxRSS) / 1024,
};
console.log(JSON.stringify(cost));

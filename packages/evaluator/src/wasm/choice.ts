/** Uses WebAssembly where it pays back. */
import type { Job, Tape } from '@formula77/tape';
import { refusalOfEval } from '../generate/scope.js';
import type { Rung } from '../ladder.js';
import { vectorFormOf } from './functions.js';
import { wasmHost } from './host.js';
import { Kernel } from './kernel.js';
import type { Blueprint } from './module.js';
import { spellingOf } from './spellings.js';

/** Writing and compiling a module take about as long as generated JavaScript does for this many rows. */
const ROWS_THAT_PAY = 2 ** 16;

/** The same, where `eval` is refused and the other way is the interpreter. */
const INTERPRETED_ROWS_THAT_PAY = 2 ** 12;

/** With fewer, setting up the memory for a job costs more than is gained. */
const FEWEST_ROWS = 256;

/** A primitive without a vector form goes back to JavaScript, and costs as much as this many additions save. */
const COST_OF_LEAVING = 60;

/** `weight` is how many rows of a formula each row counts as. */
export function webAssemblyPays(job: Job, rowsSeen: number, weight = 1): boolean {
  if (job.rows * weight < FEWEST_ROWS || job.rows < 4) return false;
  return rowsSeen * weight >= (refusalOfEval() === undefined ? ROWS_THAT_PAY : INTERPRETED_ROWS_THAT_PAY);
}

/** Whether enough of the work has a vector form. */
export function suitsVectors(tapes: readonly Tape[]): boolean {
  let gain = 0;
  for (const { instructions } of tapes) {
    for (const { op } of instructions) {
      const leaves = op.apply !== undefined && !spellingOf(op) && !vectorFormOf(op);
      gain += leaves ? -COST_OF_LEAVING : op.cost;
    }
  }
  return gain >= 0;
}

/** One piece of code's two modules. Each is written when it is first wanted. */
export class Kernels {
  readonly #kernels = new Map<boolean, Kernel>();

  constructor(private readonly write: (screens: boolean) => Blueprint) {}

  rungsFor(job: Job, isForced: boolean): Rung[] {
    return [
      { make: () => this.#kernel(true)?.runnerFor(job, isForced), tolerance: 1 / 32 },
      { make: () => this.#kernel(false)?.runnerFor(job, isForced), tolerance: 1 / 4 },
    ];
  }

  #kernel(screens: boolean): Kernel | undefined {
    const host = wasmHost();
    if (host !== undefined && !this.#kernels.has(screens)) {
      this.#kernels.set(screens, new Kernel(host, this.write(screens)));
    }
    return this.#kernels.get(screens);
  }
}

/** Uses WebAssembly where it pays back. */
import type { Job, Opcode, Tape } from '@formula77/tape';
import { refusalOfEval } from '../generate/scope.js';
import type { Rung } from '../ladder.js';
import type { JsEngineOptions } from '../options.js';
import { vectorFormOf } from './functions.js';
import { wasmHost } from './host.js';
import { Kernel } from './kernel.js';
import type { Blueprint } from './module.js';
import { spellingOf } from './spellings.js';

/**
 * Writing and compiling a module take about as long as generated JavaScript does to warm up and run so many rows.
 * Both grow with the code, so its size does not matter. The elementary functions do, since JavaScript has them already.
 */
const ROWS_THAT_PAY = { least: 2 ** 14, perFunction: 2 ** 14, most: 2 ** 17 };

/** The same, where `eval` is refused and the other way is the interpreter. */
const INTERPRETED_ROWS_THAT_PAY = 2 ** 12;

/** For a job of fewer rows, setting up the memory costs more than is gained. */
const FEWEST_ROWS = 256;

/** A primitive without a vector form goes back to JavaScript, and costs as much as this many additions save. */
const COST_OF_LEAVING = 60;

/** Beyond these, compilers take seconds. */
const MOST_INSTRUCTIONS = { inOneTape: 2 ** 15, inAll: 2 ** 17 };

function isTooLong(tapes: readonly Tape[]): boolean {
  const lengths = tapes.map(({ instructions }) => instructions.length);
  const total = lengths.reduce((sum, length) => sum + length, 0);
  return total > MOST_INSTRUCTIONS.inAll || lengths.some((length) => length > MOST_INSTRUCTIONS.inOneTape);
}

/** Infinite where too little of the work has a vector form. */
function rowsThatPay(tapes: readonly Tape[]): number {
  const functions = new Set<Opcode>();
  let gain = 0;
  for (const { instructions } of tapes) {
    for (const { op } of instructions) {
      const isFunction = op.apply !== undefined && !spellingOf(op);
      if (isFunction) functions.add(op);
      gain += isFunction && !vectorFormOf(op) ? -COST_OF_LEAVING : op.cost;
    }
  }
  if (gain < 0) return Number.POSITIVE_INFINITY;
  if (refusalOfEval() !== undefined) return INTERPRETED_ROWS_THAT_PAY;
  const { least, perFunction, most } = ROWS_THAT_PAY;
  return Math.min(least + perFunction * functions.size, most);
}

/** Decides, job by job, whether some numeric tapes have been given enough work. */
export class Payback {
  #rowsSeen = 0;
  #rowsThatPay: number | undefined;

  constructor(
    private readonly tapes: readonly Tape[],
    private readonly generate: JsEngineOptions['generate'],
  ) {}

  /** `passes` is how many times a row goes through the code, as in a loop. */
  isReachedBy({ rows }: Job, passes = 1): boolean {
    if (this.generate !== undefined) return this.generate === 'webassembly' && !isTooLong(this.tapes);
    this.#rowsSeen += rows;
    const work = this.#rowsSeen * passes;
    if (rows < 4 || rows * passes < FEWEST_ROWS || work < INTERPRETED_ROWS_THAT_PAY) return false;
    this.#rowsThatPay ??= isTooLong(this.tapes) ? Number.POSITIVE_INFINITY : rowsThatPay(this.tapes);
    return work >= this.#rowsThatPay;
  }
}

/** The two modules of a tape or a graph: one screens, and one makes the real checks. Each is written when it is wanted. */
export class Kernels {
  readonly #kernels = new Map<boolean, Kernel | undefined>();

  constructor(private readonly write: (screens: boolean) => Blueprint | undefined) {}

  rungsFor(job: Job, isForced: boolean): Rung[] {
    return [
      { make: () => this.#kernel(true)?.runnerFor(job, isForced), tolerance: 1 / 32 },
      { make: () => this.#kernel(false)?.runnerFor(job, isForced), tolerance: 1 / 4 },
    ];
  }

  #kernel(screens: boolean): Kernel | undefined {
    const host = wasmHost();
    if (host !== undefined && !this.#kernels.has(screens)) {
      const blueprint = this.write(screens);
      this.#kernels.set(screens, blueprint && new Kernel(host, blueprint));
    }
    return this.#kernels.get(screens);
  }
}

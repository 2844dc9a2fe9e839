/**
 * The quick ways to run one job, quickest first. Each gives up on the rows that it doubts, and one that doubts too
 * many makes way for the next. So a column of NaNs soon leaves screening for code that makes the real checks.
 */

/** How much a routine's rows may do in one go. Generated JavaScript counts steps, and WebAssembly their cost. */
export interface Fuel {
  readonly steps: number;
  /** An addition costs 1. */
  readonly cost: number;
}

/** The steps must stay a small integer for V8. */
export const ENDLESS_FUEL: Fuel = { steps: 2 ** 29, cost: Number.POSITIVE_INFINITY };

export const PAUSED = -1;

/**
 * Runs the job's rows from `from` up to `to`. It stops at a row that might have a fault, and gives that row, whose
 * inputs are still intact, or else `to`. Rows come in order. Out of fuel, it either stops in the same way, or gives
 * PAUSED and must be asked for the same rows again.
 */
export type QuickRunner = (from: number, to: number, fuel: Fuel) => number;

export interface Rung {
  /** Undefined where this way is not to be had. */
  make(): QuickRunner | undefined;
  /** The share of rows that it may doubt. */
  readonly tolerance: number;
}

const DOUBTS_JUDGED_TOGETHER = 128;

export class Ladder {
  #rung = -1;
  #runner: QuickRunner | undefined;
  #doubts = 0;
  #judgedUpTo = 0;

  constructor(private readonly rungs: readonly Rung[]) {
    this.#descend();
  }

  get isAtBottom(): boolean {
    return this.#runner === undefined;
  }

  /** As a `QuickRunner`. With no way left, it doubts every row. */
  run(from: number, to: number, fuel: Fuel): number {
    if (this.#runner === undefined) return from;
    const row = this.#runner(from, to, fuel);
    if (row !== PAUSED && row < to && ++this.#doubts === DOUBTS_JUDGED_TOGETHER) {
      if (this.#doubts > (row + 1 - this.#judgedUpTo) * this.rungs[this.#rung].tolerance) this.#descend();
      this.#doubts = 0;
      this.#judgedUpTo = row;
    }
    return row;
  }

  #descend(): void {
    this.#runner = undefined;
    while (this.#runner === undefined && ++this.#rung < this.rungs.length)
      this.#runner = this.rungs[this.#rung].make();
  }
}

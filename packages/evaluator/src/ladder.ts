/**
 * The quick ways to run one job, quickest first. Each gives up on the rows that it doubts, and one that doubts too
 * many makes way for the next. So a column of NaNs soon leaves screening for code that makes the real checks.
 */

/**
 * Runs the job's rows from `from` up to `to`. It stops at a row that might have a fault, or in which a routine's rows
 * together pass `fuel` steps. It gives that row, whose inputs are still intact, or else `to`. Rows come in order.
 */
export type QuickRunner = (from: number, to: number, fuel: number) => number;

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

  /** As a `QuickRunner`. With no way left, it doubts every row. */
  run(from: number, to: number, fuel: number): number {
    if (this.#runner === undefined) return from;
    const row = this.#runner(from, to, fuel);
    if (row < to && ++this.#doubts === DOUBTS_JUDGED_TOGETHER) {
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

import type { Tally } from './job.js';

/** Adds up the failures of checks, over rows or over the pieces of a job. */
export class Tallies {
  #byCheck: Map<number, { check: number; count: number; row: number }> | undefined;

  /** `row` is the lowest of the `count` rows. */
  add(check: number, count: number, row: number): void {
    this.#byCheck ??= new Map();
    const tally = this.#byCheck.get(check);
    if (tally === undefined) {
      this.#byCheck.set(check, { check, count, row });
      return;
    }
    tally.count += count;
    tally.row = Math.min(tally.row, row);
  }

  inOrder(): Tally[] {
    return this.#byCheck === undefined ? [] : [...this.#byCheck.values()].sort((a, b) => a.check - b.check);
  }
}

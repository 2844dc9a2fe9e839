/** The progress of one batch, and the faults that it has met. */
import type { Tally } from '@formula77/tape';
import type { Input } from '@formula77/types';
import { copyOf, sharedCopyOf } from '../binding/columns.js';
import type { Executable } from '../executable.js';
import { type Finding, missingValue } from '../faults.js';
import type { Batch } from './batch.js';
import { rowAt } from './missing.js';
import { type Part, Piece } from './piece.js';

export class Run {
  /** In the order in which they first arose. The key is a fault's place, or the input that was missing. */
  #findings: Map<number | Input, Finding> | undefined;
  #rowsDone = 0;
  /** The row with the fault that will be thrown. No later row needs to be run. */
  #lastRow: number | undefined;

  constructor(
    readonly batch: Batch,
    readonly executable: Executable,
    private readonly firstRow: number,
  ) {}

  get hasStopped(): boolean {
    return this.#lastRow !== undefined;
  }

  get isDone(): boolean {
    return this.hasStopped || this.#rowsDone === this.batch.rows;
  }

  /** By row, and within a row by time. */
  get findings(): Finding[] {
    return this.#findings === undefined ? [] : [...this.#findings.values()].sort((a, b) => a.row - b.row);
  }

  /**
   * Copies the arrays that were given flat, for a batch that lets the caller's code run before it ends. The addon
   * reads shared memory in place, since that cannot be taken away: any other table it would copy for each job.
   */
  keepTables(): void {
    const { batch, executable } = this;
    const { fixedTables } = executable.binder;
    const tables = batch.inputs.tables.map((table, index) => {
      if (executable.leavesEventLoop) return sharedCopyOf(table);
      return table === fixedTables[index] ? table : copyOf(table);
    });
    batch.inputs = { ...batch.inputs, tables };
  }

  nextPiece(mostRows = Number.POSITIVE_INFINITY): Piece {
    const { batch, executable, firstRow } = this;
    return new Piece(batch, executable, this.#rowsDone, batch.endOfPiece(this.#rowsDone, mostRows), firstRow);
  }

  record(piece: Piece, part: Part, tallies: readonly Tally[]): void {
    const { executable } = this;
    this.requireIntact();
    piece.store(part);
    for (const tally of executable.inOrderOfTime(tallies)) {
      const row = piece.from + (part.stretches ? rowAt(part.stretches, tally.row) : tally.row);
      const { fatal } = executable.code.checks[tally.check];
      if (fatal && executable.stopsAtFault) this.#lastRow ??= row;
      this.#add(executable.placeOf(tally), tally.count, () => ({
        ...executable.findingOf(part.job, tally),
        row,
      }));
    }
  }

  finish({ from, to, gaps }: Piece): void {
    this.#rowsDone = to;
    const rows = (this.#lastRow ?? to) - from;
    for (const { input, nulls } of gaps) {
      const count = nulls.findLastIndex((row) => row < rows) + 1;
      if (count > 0) this.#add(input, count, () => missingValue(input, count, from + nulls[0]));
    }
  }

  /** One of the caller's functions, or any code during a wait, may have taken a buffer away. */
  requireIntact(): void {
    const damage = this.batch.damage(this.#rowsDone);
    if (damage !== undefined) throw damage;
  }

  /** What to throw when a job has failed: an array that was taken away is the likelier cause. */
  explain(error: unknown): unknown {
    return this.batch.damage(this.#rowsDone) ?? error;
  }

  #add(key: number | Input, count: number, describe: () => Finding): void {
    this.#findings ??= new Map();
    const known = this.#findings.get(key);
    this.#findings.set(key, known === undefined ? describe() : { ...known, count: known.count + count });
  }
}

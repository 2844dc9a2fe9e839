/** The arrays of one call of `batch`, checked against one another. */
import { layouts } from '@formula77/operations';
import type { Column } from '@formula77/tape';
import { badInput, counted } from '../bad-input.js';
import { copyOf } from '../binding/columns.js';
import type { BoundInputs } from '../binding/inputs.js';
import { outputColumn, requireLength, type Target } from '../binding/outputs.js';
import { liesExactlyOn, type Written, WrittenMemory } from '../binding/overlap.js';
import { damaged, type Sequence } from '../binding/sequence.js';
import type { BatchOptions } from '../interface.js';

/** A batch that converts its inputs does so for about this many values at a time, so memory does not grow. */
const COPIED_VALUES = 2 ** 17;
const FEWEST_COPIED_ROWS = 1024;

function countRows({ varying, rows: tableRows }: BoundInputs, length: number | undefined): number {
  const rows = length ?? tableRows ?? varying[0]?.sequence.count;
  if (rows === undefined) {
    throw badInput('no input is a column, so the number of rows is unknown', 'give the option length');
  }
  const odd = varying.find(({ sequence }) => sequence.count !== rows);
  const count = odd?.sequence.count ?? tableRows ?? rows;
  if (count === rows) return rows;
  const first = tableRows === undefined ? varying[0].name : 'the table';
  const other = length === undefined ? `${first} has ${rows}` : `the option length is ${rows}`;
  throw badInput(
    `${odd?.name ?? 'the table'} has ${counted(count, 'row')}, but ${other}`,
    'give columns of one length, and a plain value for an input that is the same in every row',
  );
}

export class Batch {
  readonly rows: number;
  readonly outputs: readonly Column[];
  readonly status: Uint8Array | undefined;
  readonly threads: number | undefined;
  /** The most rows that a piece should have, where it is not read in place. */
  readonly #copiedRows: number;
  inputs: BoundInputs;

  /** `keepsInputs` is set where a row may be read again after its results were written. */
  constructor(
    inputs: BoundInputs,
    readonly targets: readonly Target[],
    { length, status, threads }: BatchOptions<object>,
    keepsInputs: boolean,
  ) {
    this.inputs = inputs;
    this.status = status;
    this.threads = threads;
    this.rows = countRows(inputs, length);
    this.outputs = targets.map((target) => outputColumn(target, this.rows));
    if (status !== undefined) requireLength('status', status, this.rows, 1);

    const copied = inputs.varying.filter(({ sequence }) => sequence.isCopied);
    const fitting = Math.ceil(COPIED_VALUES / Math.max(copied.length, 1));
    this.#copiedRows = Math.max(fitting, FEWEST_COPIED_ROWS);

    if (status === undefined && targets.every(({ given }) => given === undefined)) return;
    this.#protectInputs(keepsInputs);
    for (const { sequence } of copied) this.#checkEarly(sequence);
  }

  /** Where the piece that starts at row `from` should end. */
  endOfPiece(from: number, mostRows: number): number {
    const { varying, nulls } = this.inputs;
    let end = Math.min(from + mostRows, nulls.length > 0 ? from + this.#copiedRows : this.rows, this.rows);
    for (const { sequence } of varying) end = Math.min(end, sequence.endOfPiece(from, this.#copiedRows));
    return end;
  }

  /** An error if an array has been transferred or resized since the batch began. */
  damage(nextRow: number): Error | undefined {
    const input = this.inputs.varying.find(({ sequence }) => !sequence.isIntact(nextRow));
    if (input !== undefined) return damaged(input.name);
    if (this.status !== undefined && this.status.length !== this.rows) return damaged('status');
    const isIntact = (column: Column, port: number): boolean =>
      column.length === this.rows * layouts[this.targets[port].type].width;
    return this.outputs.every(isIntact) ? undefined : damaged('out');
  }

  /** Engines let an output lie exactly on an input. Any other input that would be overwritten is copied. */
  #protectInputs(keepsInputs: boolean): void {
    const written: Written[] = [];
    for (const { name, given } of this.targets) {
      if (ArrayBuffer.isView(given)) written.push({ name, array: given });
    }
    if (this.status !== undefined) written.push({ name: 'status', array: this.status });
    const memory = new WrittenMemory(written);
    const clash = memory.findClash();
    if (clash && this.rows > 0) {
      throw badInput(`${clash[0].name} and ${clash[1].name} share memory`, 'give each an array of its own');
    }
    const isSafe = (array: unknown, _: number, chunks: readonly unknown[]): boolean => {
      if (!ArrayBuffer.isView(array)) return true;
      const over = memory.findOn(array);
      if (over === undefined) return true;
      return (
        !keepsInputs && chunks.length === 1 && over.array !== this.status && liesExactlyOn(over.array, array)
      );
    };
    const { tables, varying } = this.inputs;
    this.inputs = {
      ...this.inputs,
      tables: tables.map((table) =>
        ArrayBuffer.isView(table) && memory.findOn(table) ? copyOf(table) : table,
      ),
      varying: varying.map((each) =>
        each.sequence.arrays.every(isSafe) ? each : { ...each, sequence: each.sequence.copy() },
      ),
    };
  }

  /** Finds a bad value before anything of the caller's is overwritten. */
  #checkEarly(sequence: Sequence): void {
    if (this.rows <= this.#copiedRows || !sequence.mayBeUnfit) return;
    for (let from = 0; from < this.rows; from += this.#copiedRows) {
      sequence.read(from, Math.min(from + this.#copiedRows, this.rows));
    }
  }
}

/** The arrays of one call of `batch`, checked against one another, as jobs over any range of its rows. */
import { layouts } from '@formula77/operations';
import type { Column, Job } from '@formula77/tape';
import { badInput, counted } from '../bad-input.js';
import type { BatchOptions } from '../interface.js';
import { copyOf } from './columns.js';
import type { BoundInputs, Varying } from './inputs.js';
import { outputColumn, requireLength, type Target } from './outputs.js';
import { liesExactlyOn, type Written, WrittenMemory } from './overlap.js';

/** A batch that converts its inputs does so for about this many values at a time, so memory does not grow. */
const CONVERTED_VALUES = 2 ** 17;
const FEWEST_CONVERTED_ROWS = 1024;

function countRows(varying: readonly Varying[], length: number | undefined): number {
  const rows = length ?? varying[0]?.sequence.count;
  if (rows === undefined) {
    throw badInput('no input is a column, so the number of rows is unknown', 'give the option length');
  }
  const odd = varying.find(({ sequence }) => sequence.count !== rows);
  if (odd === undefined) return rows;
  const other = length === undefined ? `${varying[0].name} has ${rows}` : `the option length is ${rows}`;
  throw badInput(
    `${odd.name} has ${counted(odd.sequence.count, 'row')}, but ${other}`,
    'give columns of one length, and a plain value for an input that is the same in every row',
  );
}

export class Batch {
  readonly rows: number;
  readonly outputs: readonly Column[];
  /** The most rows that one job should have. */
  readonly longestJob: number;
  readonly #widths: readonly number[];
  readonly #status: Uint8Array | undefined;
  readonly #threads: number | undefined;
  readonly #hasNewOutputs: boolean;
  #inputs: BoundInputs;

  constructor(
    inputs: BoundInputs,
    targets: readonly Target[],
    { length, status, threads }: BatchOptions<object>,
  ) {
    this.#inputs = inputs;
    this.#status = status;
    this.#threads = threads;
    this.#hasNewOutputs = targets.every(({ given }) => given === undefined);
    this.#widths = targets.map(({ type }) => layouts[type].width);
    this.rows = countRows(inputs.varying, length);
    this.outputs = targets.map((target) => outputColumn(target, this.rows));
    if (status !== undefined) requireLength('status', status, this.rows, 1);

    const converted = inputs.varying.filter(({ sequence }) => sequence.direct === undefined);
    const fitting = Math.ceil(CONVERTED_VALUES / converted.length);
    this.longestJob = Math.max(fitting, FEWEST_CONVERTED_ROWS);

    if (status === undefined && this.#hasNewOutputs) return;
    const written: Written[] = [];
    for (const { name, given } of targets)
      if (ArrayBuffer.isView(given)) written.push({ name, array: given });
    if (status !== undefined) written.push({ name: 'status', array: status });
    this.#protectInputs(written);
    this.#checkEarly(converted);
  }

  /** `firstRow` is the number of the batch's first row. */
  job(from: number, to: number, firstRow: number): Job {
    const { ports, tables, varying } = this.#inputs;
    const inputs = ports.slice();
    for (const { port, sequence } of varying) inputs[port] = sequence.range(from, to);
    const isWhole = to - from === this.rows;
    return {
      rows: to - from,
      firstRow: firstRow + from,
      inputs,
      tables,
      outputs: isWhole ? this.outputs : this.outputs.map((_, port) => this.#outputRange(port, from, to)),
      status: isWhole ? this.#status : this.#status?.subarray(from, to),
      threads: this.#threads,
      hasNewOutputs: this.#hasNewOutputs,
    };
  }

  /** An array of strings has no views, so a job over some of the rows wrote to one of its own. */
  finish(job: Job, from: number): void {
    job.outputs.forEach((written, port) => {
      const column = this.outputs[port];
      if (!Array.isArray(written) || written === column) return;
      for (let row = 0; row < job.rows; row++) column[from + row] = written[row];
    });
  }

  /** Copies the declared arrays, for a batch that lets the caller's code run before it ends. */
  keepTables(): void {
    this.#inputs = { ...this.#inputs, tables: this.#inputs.tables.map(copyOf) };
  }

  /** An error if an array has been transferred or resized since the batch began. */
  damage(): Error | undefined {
    const input = this.#inputs.varying.find(({ sequence }) => !sequence.isIntact);
    const outputsAreIntact = this.outputs.every(
      (column, port) => column.length === this.rows * this.#widths[port],
    );
    const statusIsIntact = this.#status === undefined || this.#status.length === this.rows;
    if (input === undefined && outputsAreIntact && statusIsIntact) return undefined;
    return badInput(
      `${input?.name ?? (statusIsIntact ? 'out' : 'status')} was transferred or resized while the batch ran`,
      'leave the arrays alone until the batch has ended',
    );
  }

  #outputRange(port: number, from: number, to: number): Column {
    const column = this.outputs[port];
    const width = this.#widths[port];
    return Array.isArray(column) ? column.slice(from, to) : column.subarray(from * width, to * width);
  }

  /** Engines let an output lie exactly on an input. Any other input that would be overwritten is copied. */
  #protectInputs(written: readonly Written[]): void {
    const memory = new WrittenMemory(written);
    const clash = memory.findClash();
    if (clash && this.rows > 0) {
      throw badInput(`${clash[0].name} and ${clash[1].name} share memory`, 'give each an array of its own');
    }
    const { ports, tables, varying } = this.#inputs;
    const isSafe = (array: unknown): boolean => {
      if (!ArrayBuffer.isView(array)) return true;
      const over = memory.findOn(array);
      return over === undefined || (over.array !== this.#status && liesExactlyOn(over.array, array));
    };
    this.#inputs = {
      ports,
      tables: tables.map((table) =>
        ArrayBuffer.isView(table) && memory.findOn(table) ? copyOf(table) : table,
      ),
      varying: varying.map((each) =>
        isSafe(each.sequence.array) ? each : { ...each, sequence: each.sequence.copy() },
      ),
    };
  }

  /** Finds a bad value before anything of the caller's is overwritten. */
  #checkEarly(converted: readonly Varying[]): void {
    if (this.rows <= this.longestJob) return;
    for (const { sequence } of converted) {
      for (let from = 0; from < this.rows; from += this.longestJob) {
        sequence.range(from, Math.min(from + this.longestJob, this.rows));
      }
    }
  }
}

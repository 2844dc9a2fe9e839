/** Some consecutive rows of a batch, as jobs for an engine. There is one job unless a value is missing. */
import { faultCodes, layouts } from '@formula77/operations';
import { type Column, newColumn } from '@formula77/tape';
import type { GraphJob } from '@formula77/tape/internal';
import type { Input } from '@formula77/types';
import { partOf } from '../binding/columns.js';
import type { Executable } from '../executable.js';
import type { Batch } from './batch.js';
import { completeRows, fillRows, gather, scatter, stretchesOf } from './missing.js';

const MISSING = faultCodes.indexOf('missing');

export interface Part {
  readonly job: GraphJob;
  /** The job's rows, counted from the piece's first. Absent where the job is the whole piece. */
  readonly rows?: Int32Array;
}

export class Piece {
  readonly parts: readonly Part[];
  /** For each column that lacks a value here, 1 in the rows that do. */
  readonly gaps: { readonly input: Input; readonly nulls: Uint8Array }[] = [];
  readonly #inputs: Column[];

  /** `firstRow` is the number of the batch's first row, for RND. */
  constructor(
    private readonly batch: Batch,
    private readonly executable: Executable,
    readonly from: number,
    readonly to: number,
    private readonly firstRow: number,
  ) {
    const { ports, varying, nulls: nullInputs } = batch.inputs;
    this.#inputs = ports.slice();
    for (const { input, port, sequence } of varying) {
      const { values, nulls } = sequence.read(from, to);
      this.#inputs[port] = values;
      if (nulls !== undefined) this.gaps.push({ input, nulls });
    }
    for (const input of nullInputs) this.gaps.push({ input, nulls: new Uint8Array(to - from).fill(1) });
    this.parts = this.gaps.length === 0 ? [this.#whole()] : this.#completeParts();
  }

  /** Copies what a job wrote to arrays of its own. An array of strings has no views, so those are among them. */
  store({ job, rows }: Part): void {
    const { outputs, status, targets } = this.batch;
    job.outputs.forEach((written, port) => {
      const column = outputs[port];
      if (rows !== undefined) scatter(written, layouts[targets[port].type].width, rows, column, this.from);
      else if (Array.isArray(written) && written !== column) {
        for (let row = 0; row < job.rows; row++) column[this.from + row] = written[row];
      }
    });
    if (rows !== undefined && status && job.status) scatter(job.status, 1, rows, status, this.from);
  }

  #whole(): Part {
    const { batch, from, to } = this;
    const outputs = batch.outputs.map((column, port) => {
      const { width } = layouts[batch.targets[port].type];
      return partOf(column, from * width, to * width);
    });
    const status = batch.status && partOf(batch.status, from, to);
    return { job: this.#job(0, to - from, this.#inputs, outputs, status) };
  }

  /** RND depends on a row's number, which only an unbroken stretch of rows keeps. */
  #completeParts(): Part[] {
    const { batch, executable, from, to } = this;
    const nullLists = this.gaps.map(({ nulls }) => nulls);
    const rows = completeRows(nullLists, to - from);
    const groups = executable.readsRowNumber || rows.length === 0 ? stretchesOf(rows) : [rows];
    const parts = groups.map((group) => this.#gathered(group));
    // An output may lie on an input, so this waits until the inputs are gathered.
    batch.outputs.forEach((column, port) => {
      fillRows(column, layouts[batch.targets[port].type].width, from, to, executable.blankOf(port));
    });
    batch.status?.fill(MISSING, from, to);
    return parts;
  }

  #gathered(rows: Int32Array): Part {
    const { code } = this.executable;
    const inputs = this.#inputs.slice();
    for (const { port } of this.batch.inputs.varying) {
      inputs[port] = gather(inputs[port], code.inputs[port], rows);
    }
    const outputs = code.outputs.map(({ kind, width }) => newColumn(kind, rows.length * width));
    const status = this.batch.status && new Uint8Array(rows.length);
    return { job: this.#job(rows[0], rows.length, inputs, outputs, status), rows };
  }

  #job(first: number, rows: number, inputs: Column[], outputs: Column[], status?: Uint8Array): GraphJob {
    const { batch, executable } = this;
    return {
      rows,
      firstRow: this.firstRow + this.from + first,
      inputs,
      tables: batch.inputs.tables,
      outputs,
      status,
      threads: batch.threads,
      stopsAtFault: executable.stopsAtFault,
    };
  }
}

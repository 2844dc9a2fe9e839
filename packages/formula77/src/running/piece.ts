/** Some consecutive rows of a batch, as jobs for an engine. There is one job unless a value is missing. */
import { faultCodes, layouts } from '@formula77/operations';
import { type Column, newColumn } from '@formula77/tape';
import type { GraphJob } from '@formula77/tape/internal';
import type { Input } from '@formula77/types';
import { partOf } from '../binding/columns.js';
import type { Executable } from '../executable.js';
import type { Batch } from './batch.js';
import { fillRows, gather, rowsIn, type Stretch, scatter, stretchesBetween } from './missing.js';

const MISSING = faultCodes.indexOf('missing');

export interface Part {
  readonly job: GraphJob;
  /** The job's rows, counted from the piece's first. Absent where the job is the whole piece. */
  readonly stretches?: readonly Stretch[];
}

export class Piece {
  readonly parts: readonly Part[];
  /** Each input that lacks a value here, with the rows in which it does. */
  readonly gaps: { readonly input: Input; readonly nulls: readonly number[] }[] = [];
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
      if (nulls.length > 0) this.gaps.push({ input, nulls });
    }
    for (const input of nullInputs) {
      this.gaps.push({ input, nulls: Array.from({ length: to - from }, (_, row) => row) });
    }
    this.parts = this.gaps.length === 0 ? [this.#whole()] : this.#completeParts();
  }

  /** Copies results into the batch's columns where the job could not write there: gathered rows, and strings. */
  store({ job, stretches }: Part): void {
    const { outputs, status, targets } = this.batch;
    job.outputs.forEach((written, port) => {
      const column = outputs[port];
      const { width } = layouts[targets[port].type];
      if (stretches !== undefined) scatter(written, width, stretches, column, this.from);
      else if (Array.isArray(written) && written !== column) {
        for (let row = 0; row < job.rows; row++) column[this.from + row] = written[row];
      }
    });
    if (stretches !== undefined && status && job.status) scatter(job.status, 1, stretches, status, this.from);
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

  #completeParts(): Part[] {
    const { batch, executable, from, to } = this;
    const nullLists = this.gaps.map(({ nulls }) => nulls);
    const stretches = stretchesBetween(nullLists, to - from);
    // RND depends on a row's number, and a job numbers its rows consecutively.
    const isJobEach = executable.readsRowNumber || stretches.length === 0;
    const groups = isJobEach ? stretches.map((stretch) => [stretch]) : [stretches];
    const parts = groups.map((group) => this.#gathered(group));
    // An output may lie on an input, so this waits until the inputs are gathered.
    batch.outputs.forEach((column, port) => {
      fillRows(column, layouts[batch.targets[port].type].width, from, to, executable.blankOf(port));
    });
    batch.status?.fill(MISSING, from, to);
    return parts;
  }

  #gathered(stretches: readonly Stretch[]): Part {
    const rows = rowsIn(stretches);
    const { code } = this.executable;
    const inputs = this.#inputs.slice();
    for (const { port } of this.batch.inputs.varying) {
      inputs[port] = gather(inputs[port], code.inputs[port], stretches);
    }
    const outputs = code.outputs.map(({ kind, width }) => newColumn(kind, rows * width));
    const status = this.batch.status && new Uint8Array(rows);
    return { job: this.#job(stretches[0].start, rows, inputs, outputs, status), stretches };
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

/** Some consecutive rows of a job, on their way through the stages. Rows count from the chunk's start. */
import type { Scalar } from '@formula77/operations';
import { type Column, type Job, type Operand, rowsOf, type Tallies, type Tape } from '@formula77/tape';

/** A row's value is at `start + row * stride`. */
interface View {
  readonly values: ArrayLike<Scalar>;
  readonly start: number;
  readonly stride: number;
}

export class Chunk {
  /** The rows before the first that has ended the job. They go on, since one of them may yet end it sooner. */
  soundRows: number;
  /** Set if what ended the job is an exception. */
  failure: { readonly error: unknown } | undefined;

  constructor(
    private readonly tape: Tape,
    readonly job: Job,
    readonly first: number,
    readonly rows: number,
    readonly buffers: readonly Column[],
    readonly tallies: Tallies,
  ) {
    this.soundRows = rows;
  }

  stopAt(row: number, failure?: Chunk['failure']): void {
    if (row >= this.soundRows) return;
    this.soundRows = row;
    this.failure = failure;
  }

  column(operand: Exclude<Operand, { from: 'constant' }>): Column {
    if (operand.from === 'buffer') return this.buffers[operand.index];
    const { width } = this.tape.inputs[operand.index];
    return rowsOf(this.job.inputs[operand.index], width, this.first, this.first + this.rows);
  }

  view(operand: Operand): View {
    if (operand.from === 'constant') return { values: [operand.value], start: 0, stride: 0 };
    const values = this.column(operand);
    if (operand.from === 'buffer') return { values, start: 0, stride: 1 };
    const { width } = this.tape.inputs[operand.index];
    return { values, start: operand.part, stride: values.length === width ? 0 : width };
  }

  /** Gives a stage's faults to the rows that have had none yet. */
  addStatus(stageStatus: Uint8Array): void {
    const status = this.job.status as Uint8Array;
    for (let row = 0; row < this.rows; row++) status[this.first + row] ||= stageStatus[row];
  }

  /** Copies each output's parts to the job's column. */
  store(outputs: readonly (readonly Operand[])[]): void {
    outputs.forEach((parts, port) => {
      const column = this.job.outputs[port];
      parts.forEach((operand, part) => {
        const { values, start, stride } = this.view(operand);
        if (parts.length === 1 && stride === 1 && !Array.isArray(column)) {
          column.set(values as ArrayLike<number>, this.first);
          return;
        }
        for (let row = 0; row < this.rows; row++) {
          column[(this.first + row) * parts.length + part] = values[start + row * stride];
        }
      });
    });
  }
}

import type { Kind, Scalar } from '@formula77/operations';
import type { Job, Tape } from '@formula77/tape';
import { element, placeInInput } from './columns.js';
import type { FaultLog } from './fault-log.js';
import { interpret, type World } from './interpreter.js';

/**
 * Runs a tape on a job's rows from `from` up to `to`. It stops at a row that the tape doubts, having written
 * nothing of it, and gives that row, or else `to`. A row's inputs are all read before its outputs are written.
 */
export type Runner = (job: Job, from: number, to: number, log: FaultLog) => number;

class RowOfJob implements World {
  constructor(
    private readonly tape: Tape,
    private readonly job: Job,
    private readonly log: FaultLog,
    public row: number,
  ) {}

  input(port: number, part: number, kind: Kind): Scalar {
    const column = this.job.inputs[port];
    return element(column, placeInInput(column, this.tape.inputs[port].width, this.row, part), kind);
  }

  load(table: number, offset: Scalar, kind: Kind): Scalar {
    return element(this.job.tables[table], offset as number, kind);
  }

  rowNumber(): number {
    return this.job.firstRow + this.row;
  }

  check(check: number, fails: Scalar, guard: Scalar): boolean {
    if (fails && guard) this.log.fail(check, this.row);
    return false;
  }
}

/** `live` marks the instructions worth running. Without it, all are run. */
export function interpreter(tape: Tape, live?: Uint8Array): Runner {
  const { instructions, outputs } = tape;
  const values = new Array<Scalar>(instructions.length).fill(0);

  function store(job: Job, row: number): void {
    for (let port = 0; port < outputs.length; port++) {
      const { width, registers } = outputs[port];
      for (let part = 0; part < width; part++)
        job.outputs[port][row * width + part] = values[registers[part]];
    }
  }

  return (job, from, to, log) => {
    const world = new RowOfJob(tape, job, log, from);
    for (; world.row < to; world.row++) {
      if (!interpret(tape, values, world, live)) break;
      store(job, world.row);
    }
    return world.row;
  };
}

/** Runs a tape an instruction at a time. It needs no start-up time and no `eval`, and is the reference. */
import { blanks, type Complex, type Kind, type Scalar } from '@formula77/operations';
import type { Column, Instruction, Job, Tape } from '@formula77/tape';
import type { FaultLog } from './fault-log.js';
import type { Runner } from './runner.js';

type Apply = (a: Scalar, b: Scalar, c: Scalar, d: Scalar) => Scalar | Complex;

function element(column: Column, at: number, kind: Kind): Scalar {
  const value = column[at] ?? blanks[kind];
  return kind === 'bool' && value !== 0 ? 1 : value;
}

/** The value of an instruction that reaches outside the registers. */
function fetch({ op, a, b }: Instruction, values: Scalar[], tape: Tape, job: Job, row: number): Scalar {
  const kind = op.result as Kind;
  switch (op.family) {
    case 'constant':
      return tape.constants[a];
    case 'input': {
      const column = job.inputs[a];
      const { width } = tape.inputs[a];
      return element(column, column.length === width ? b : row * width + b, kind);
    }
    case 'load':
      return element(job.tables[b], values[a] as number, kind);
    case 'row':
      return job.firstRow + row;
    default:
      throw new TypeError(`${op.name} cannot be interpreted: a tape with calls needs a StagedEngine`);
  }
}

/** `live` marks the instructions worth running. Without it, all are run. */
export function interpreter(tape: Tape, live?: Uint8Array): Runner {
  const { instructions, outputs } = tape;
  const values = new Array<Scalar>(instructions.length).fill(0);

  /** Gives false for a row in doubt. */
  function compute(job: Job, row: number, log: FaultLog): boolean {
    for (let at = 0; at < instructions.length; at++) {
      if (live?.[at] === 0) continue;
      const { op, a, b, c, d } = instructions[at];
      if (op.apply !== undefined) {
        const result = (op.apply as Apply)(values[a], values[b], values[c], values[d]);
        if (typeof result === 'object') [values[at], values[at + 1]] = [result.re, result.im];
        else values[at] = result;
      } else if (op.family === 'check') {
        if (values[a] && values[b]) log.fail(c, row);
      } else if (op.result === undefined) {
        if (values[a]) return false;
      } else if (op.family !== 'imaginary') {
        values[at] = fetch(instructions[at], values, tape, job, row);
      }
    }
    return true;
  }

  function store(job: Job, row: number): void {
    for (let port = 0; port < outputs.length; port++) {
      const { width, registers } = outputs[port];
      for (let part = 0; part < width; part++)
        job.outputs[port][row * width + part] = values[registers[part]];
    }
  }

  return (job, from, to, log) => {
    for (let row = from; row < to; row++) {
      if (!compute(job, row, log)) return row;
      store(job, row);
    }
    return to;
  };
}

/** Runs a tape as a series of stages over a chunk of rows at a time, each stage on the engine that suits it. */
import type { Scalar } from '@formula77/operations';
import {
  type CallStage,
  type Column,
  type ComputeStage,
  cutIntoStages,
  type Engine,
  type Job,
  newColumn,
  type Staging,
  Tallies,
  type Tally,
  type Tape,
} from '@formula77/tape';
import { Chunk } from './chunk.js';

/** What the stages are run by. */
export interface Host {
  /** `kind` is `'numbers'` for a tape that the addon could run. */
  engineFor(tape: Tape, kind: ComputeStage['kind']): Engine;
  /** Gives a function from the parts of the callee's arguments to those of its result. Either list may be reused. */
  functionFor?(callee: CallStage['callee']): (args: Scalar[]) => readonly Scalar[];
  /** Makes a fatal fault end the job, so that no function is called with what the fault left behind. */
  readonly stopsAtFault?: boolean;
}

const BUFFERED_VALUES = 2 ** 19;
const SHORTEST_CHUNK = 64;
const LONGEST_CHUNK = 4096;

export class StagedEngine implements Engine {
  readonly #staging: Staging;
  readonly #steps: readonly ((chunk: Chunk) => void)[];

  /** No stage has many more than `longest` instructions. */
  constructor(
    private readonly tape: Tape,
    private readonly host: Host,
    longest?: number,
  ) {
    this.#staging = cutIntoStages(tape, longest);
    this.#steps = this.#staging.stages.map((stage) =>
      stage.kind === 'call' ? this.#callStep(stage) : this.#computeStep(stage),
    );
  }

  run(job: Job): Tally[] {
    const { buffers: kinds, outputs } = this.#staging;
    const fitting = Math.min(Math.floor(BUFFERED_VALUES / kinds.length), LONGEST_CHUNK);
    const chunkRows = Math.max(fitting, SHORTEST_CHUNK);
    const tallies = new Tallies();
    let buffers: Column[] = [];
    job.status?.fill(0);
    for (let first = 0; first < job.rows; first += chunkRows) {
      const rows = Math.min(chunkRows, job.rows - first);
      // They belong to this job, since a function may run the same formula again.
      if (buffers[0]?.length !== rows) buffers = kinds.map((kind) => newColumn(kind, rows));
      const chunk = new Chunk(this.tape, job, first, rows, buffers, tallies);
      for (const step of this.#steps) step(chunk);
      if (chunk.failure !== undefined) throw chunk.failure.error;
      chunk.store(outputs);
      if (chunk.soundRows < rows && this.tape.calls.length > 0) break;
    }
    return tallies.inOrder();
  }

  #computeStep(stage: ComputeStage): (chunk: Chunk) => void {
    const engine = this.host.engineFor(stage.tape, stage.kind);
    return (chunk) => {
      const { job, first, rows } = chunk;
      const status = job.status && stage.tape.checks.length > 0 ? new Uint8Array(rows) : undefined;
      const found = engine.run({
        rows,
        firstRow: job.firstRow + first,
        inputs: stage.inputs.map((operand) => chunk.column(operand)),
        tables: stage.tables.map((table) => job.tables[table]),
        outputs: stage.outputs.map((buffer) => chunk.buffers[buffer]),
        status,
        threads: job.threads,
      });
      for (const { check, count, row } of found) {
        chunk.tallies.add(stage.firstCheck + check, count, first + row);
        if (this.host.stopsAtFault && stage.tape.checks[check].fatal) chunk.stopAt(row);
      }
      if (status !== undefined && found.length > 0) chunk.addStatus(status);
    };
  }

  #callStep(stage: CallStage): (chunk: Chunk) => void {
    const call = this.host.functionFor?.(stage.callee);
    if (call === undefined) throw new TypeError(`The tape calls ${stage.callee.name}, but has no functions`);
    return (chunk) => {
      const guard = chunk.view(stage.guard);
      const views = stage.args.map((operand) => chunk.view(operand));
      const args = views.map(({ values, start }) => values[start]);
      const results = stage.outputs.map((buffer) => chunk.buffers[buffer]);
      let row = 0;
      try {
        for (; row < chunk.soundRows; row++) {
          if (guard.values[row * guard.stride] === 0) continue;
          for (let place = 0; place < views.length; place++) {
            const { values, start, stride } = views[place];
            if (stride !== 0) args[place] = values[start + row * stride];
          }
          const parts = call(args);
          for (let part = 0; part < results.length; part++) results[part][row] = parts[part];
        }
      } catch (error) {
        chunk.stopAt(row, { error });
      }
    };
  }
}

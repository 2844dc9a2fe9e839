/** Runs a batch on an engine, in as many jobs as it takes. */
import { type Engine, type Job, Tallies, type Tally } from '@formula77/tape';
import type { Batch } from './binding/batch.js';
import type { Signal } from './interface.js';
import type { AsyncEngine } from './native/platform.js';

/** The progress of one batch. */
export class Run {
  readonly #tallies = new Tallies();
  #rowsDone = 0;
  #hasEnded = false;

  constructor(
    readonly batch: Batch,
    private readonly firstRow: number,
    /** Whether a fault makes the remaining rows pointless. */
    private readonly endsBatch: (tally: Tally) => boolean,
  ) {}

  get isDone(): boolean {
    return this.#hasEnded || this.#rowsDone === this.batch.rows;
  }

  get tallies(): Tally[] {
    return this.#tallies.inOrder();
  }

  nextJob(mostRows = Number.POSITIVE_INFINITY): Job {
    const { batch } = this;
    const end = Math.min(this.#rowsDone + Math.min(mostRows, batch.longestJob), batch.rows);
    return batch.job(this.#rowsDone, end, this.firstRow);
  }

  record(job: Job, found: readonly Tally[]): void {
    this.requireIntact();
    this.batch.finish(job, this.#rowsDone);
    for (const { check, count, row } of found) this.#tallies.add(check, count, this.#rowsDone + row);
    this.#hasEnded = found.some(this.endsBatch);
    this.#rowsDone += job.rows;
  }

  /** One of the caller's functions, or any code during a wait, may have taken a buffer away. */
  requireIntact(): void {
    const damage = this.batch.damage();
    if (damage !== undefined) throw damage;
  }

  /** What to throw when a job has failed: an array that was taken away is the likelier cause. */
  explain(error: unknown): unknown {
    return this.batch.damage() ?? error;
  }
}

export function throwIfAborted(signal: Signal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

export function runToEnd(run: Run, engine: Engine): void {
  while (!run.isDone) {
    const job = run.nextJob();
    try {
      run.record(job, engine.run(job));
    } catch (error) {
      throw run.explain(error);
    }
  }
}

/** How long the event loop, or a signal, should have to wait. */
const SLICE_MILLISECONDS = 8;

/** The addon copies an asynchronous job's columns, so this bounds its memory. */
const VALUES_PER_SLICE = 2 ** 19;

const FIRST_SLICE_INSTRUCTIONS = 2 ** 17;
const SHORTEST_SLICE = 16;

/** The addon computes off the event loop. JavaScript cannot, so it lets the loop turn between slices. */
export async function runInSlices(
  run: Run,
  engine: Engine | AsyncEngine,
  instructions: number,
  signal: Signal | undefined,
): Promise<void> {
  let rows = Math.ceil(FIRST_SLICE_INSTRUCTIONS / instructions);
  let busy = SLICE_MILLISECONDS;
  run.batch.keepTables();
  while (!run.isDone) {
    if (!('runAsync' in engine) && busy >= SLICE_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      busy = 0;
    }
    throwIfAborted(signal);
    run.requireIntact();
    const start = performance.now();
    const job = run.nextJob(Math.max(rows, SHORTEST_SLICE));
    try {
      run.record(job, 'runAsync' in engine ? await engine.runAsync(job) : engine.run(job));
    } catch (error) {
      throw run.explain(error);
    }
    const taken = performance.now() - start;
    const growth = Math.min(SLICE_MILLISECONDS / taken, 4);
    const fitting = VALUES_PER_SLICE / (job.inputs.length + job.outputs.length);
    rows = Math.floor(Math.min(job.rows * growth, fitting));
    busy += taken;
  }
  throwIfAborted(signal);
}

import { type Engine, type Job, screen, type Tally, type Tape } from '@formula77/tape';
import { encode } from './encode.js';
import type { Addon, PackedTallies } from './load.js';
import { admit, type Resident } from './residence.js';
import { isas, occasions, placeOf, type Settings } from './settings.js';
import { requireRuntime } from './status.js';

/** No shorter output holds a large page. */
const MANY_ROWS = 2 ** 17;

function unpack(packed: PackedTallies): Tally[] {
  const tallies: Tally[] = [];
  for (let at = 0; packed !== undefined && at < packed.length; at += 3) {
    tallies.push({ check: packed[at], count: packed[at + 1], row: packed[at + 2] });
  }
  return tallies;
}

/** Runs one tape over whole columns. A malformed tape or job is a TypeError. */
export class NativeEngine implements Engine {
  readonly #addon: Addon;
  readonly #recipe: Parameters<Addon['create']>;
  readonly #processors: number;
  readonly #mostThreads: number;
  #resident: Resident;

  /** Takes an exact tape with no `hostOnly` opcode. Throws where `nativeStatus()` is not available. */
  constructor(tape: Tape, settings: Settings = {}) {
    const { addon, isa, threads } = requireRuntime();
    const exact = encode(tape);
    // Screening trusts its tape.
    addon.checkTape(exact);
    this.#addon = addon;
    this.#recipe = [
      exact,
      encode(screen(tape, { readsFlags: true })),
      placeOf('isa', isas, settings.isa ?? isa),
      placeOf('generate', occasions, settings.generate),
      placeOf('split', occasions, settings.split),
    ];
    this.#processors = threads;
    this.#mostThreads = settings.split === 'always' ? Number.POSITIVE_INFINITY : threads;
    this.#resident = this.#create();
  }

  /** Whether it has turned its tape into machine code yet. */
  get hasGeneratedCode(): boolean {
    return this.#addon.hasGeneratedCode(this.#program());
  }

  run(job: Job): Tally[] {
    if (job.hasNewOutputs && job.rows >= MANY_ROWS) job.outputs.forEach(this.#addon.prepareOutput);
    return unpack(this.#call(this.#addon.run, job));
  }

  /**
   * As `run`, off the event loop. It copies the inputs at the call and writes the outputs at the end, so it
   * takes as much memory again as the job. It rejects if an output has been transferred or shrunk by then.
   */
  async runAsync(job: Job): Promise<Tally[]> {
    return unpack(await this.#call(this.#addon.runAsync, job));
  }

  #call<Result>(run: (...args: Parameters<Addon['run']>) => Result, job: Job): Result {
    const { rows, firstRow, inputs, tables, outputs, status, threads = this.#processors } = job;
    const mostThreads = Math.min(threads, this.#mostThreads);
    return run(this.#program(), rows, firstRow, mostThreads, inputs, tables, outputs, status);
  }

  #program(): number {
    if (this.#resident.program === undefined) this.#resident = this.#create();
    this.#resident.wasUsed = true;
    return this.#resident.program as number;
  }

  #create(): Resident {
    const [exact, screening] = this.#recipe;
    return admit(this, this.#addon, this.#addon.create(...this.#recipe), exact.length + screening.length);
  }
}

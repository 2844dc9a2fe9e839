/** A tape or a graph in the addon, and the calls that run it. */
import type { Tally } from '@formula77/tape';
import type { GraphJob } from '@formula77/tape/internal';
import type { Addon, PackedTallies } from './load.js';
import { admit, type Resident } from './residence.js';
import { isas, occasions, placeOf, type Settings } from './settings.js';
import { requireRuntime } from './status.js';

/** No shorter output holds a large page. */
const MANY_ROWS = 2 ** 17;

/** The settings as the addon takes them. */
export type Choices = [isa: number, generate: number, split: number];

function unpack(packed: PackedTallies): Tally[] {
  const tallies: Tally[] = [];
  for (let at = 0; packed !== undefined && at < packed.length; at += 3) {
    tallies.push({ check: packed[at], count: packed[at + 1], row: packed[at + 2] });
  }
  return tallies;
}

export class Program {
  readonly #addon: Addon;
  readonly #create: () => Resident;
  readonly #processors: number;
  readonly #mostThreads: number;
  #resident: Resident;

  /** `create` is called again if the program has been evicted. `words` is the size of what it encodes. */
  constructor(settings: Settings, words: number, create: (choices: Choices) => number) {
    const { addon, isa, threads } = requireRuntime();
    const choices: Choices = [
      placeOf('isa', isas, settings.isa ?? isa),
      placeOf('generate', occasions, settings.generate),
      placeOf('split', occasions, settings.split),
    ];
    this.#addon = addon;
    this.#create = () => admit(this, addon, create(choices), words);
    this.#processors = threads;
    this.#mostThreads = settings.split === 'always' ? Number.POSITIVE_INFINITY : threads;
    this.#resident = this.#create();
  }

  get hasGeneratedCode(): boolean {
    return this.#addon.hasGeneratedCode(this.#number());
  }

  run(job: GraphJob): Tally[] {
    if (job.hasNewOutputs && job.rows >= MANY_ROWS) job.outputs.forEach(this.#addon.prepareOutput);
    return unpack(this.#call(this.#addon.run, job));
  }

  async runAsync(job: GraphJob, signal?: AbortSignal): Promise<Tally[]> {
    signal?.throwIfAborted();
    const { tallies, cancel } = this.#call(this.#addon.runAsync, job);
    signal?.addEventListener('abort', cancel);
    try {
      const packed = await tallies;
      signal?.throwIfAborted();
      return unpack(packed);
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  #call<Result>(run: (...args: Parameters<Addon['run']>) => Result, job: GraphJob): Result {
    const { rows, firstRow, inputs, tables, outputs, status, stopsAtFault, threads = this.#processors } = job;
    const mostThreads = Math.min(threads, this.#mostThreads);
    return run(this.#number(), rows, firstRow, mostThreads, inputs, tables, outputs, status, stopsAtFault);
  }

  #number(): number {
    if (this.#resident.program === undefined) this.#resident = this.#create();
    this.#resident.wasUsed = true;
    return this.#resident.program as number;
  }
}

import type { Tally } from '@formula77/tape';
import type { Graph, GraphEngine, GraphJob } from '@formula77/tape/internal';
import { encodeGraph } from './encode-graph.js';
import { Program } from './program.js';
import type { Settings } from './settings.js';
import { requireRuntime } from './status.js';

export interface GraphSettings extends Settings {
  /** The most rows to run side by side. By default, as many as suit the graph. */
  readonly stripRows?: number;
  /** Whether to screen the nodes from the first row on. By default, once enough rows have come to pay for it. */
  readonly screens?: boolean;
}

/** Screening every node takes about as long as it saves on this many rows. */
const ROWS_TO_SCREEN = 2048;

/** Runs one graph over whole columns. A malformed graph or job is a TypeError. */
export class NativeGraphEngine implements GraphEngine {
  readonly #graph: Graph;
  readonly #settings: GraphSettings;
  #program: Program;
  #rowsUntilScreening: number;

  /** Takes a graph with neither strings nor calls. Throws where `nativeStatus()` is not available. */
  constructor(graph: Graph, settings: GraphSettings = {}) {
    this.#graph = graph;
    this.#settings = settings;
    this.#program = this.#create(false);
    this.#rowsUntilScreening = settings.screens ? 1 : ROWS_TO_SCREEN;
  }

  /** Whether it has turned any node into machine code yet. */
  get hasGeneratedCode(): boolean {
    return this.#program.hasGeneratedCode;
  }

  run(job: GraphJob): Tally[] {
    return this.#programFor(job).run(job);
  }

  /** As `NativeEngine`'s. Soon after an abort it rejects with the signal's reason, and writes no output. */
  async runAsync(job: GraphJob, signal?: AbortSignal): Promise<Tally[]> {
    return this.#programFor(job).runAsync(job, signal);
  }

  #programFor({ rows }: GraphJob): Program {
    if (this.#rowsUntilScreening > 0) {
      this.#rowsUntilScreening -= rows;
      if (this.#rowsUntilScreening <= 0) this.#program = this.#create(true);
    }
    return this.#program;
  }

  #create(screens: boolean): Program {
    const { addon } = requireRuntime();
    const words = encodeGraph(this.#graph, screens);
    const { stripRows } = this.#settings;
    return new Program(this.#settings, words.length, (choices) =>
      addon.createGraph(words, ...choices, stripRows),
    );
  }
}

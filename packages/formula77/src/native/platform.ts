import type { Column, Tally, Tape } from '@formula77/tape';
import type { Graph, GraphJob } from '@formula77/tape/internal';
import type { Narrow } from '../binding/numbers.js';
import type { NativeStatus } from '../interface.js';

export interface AsyncEngine {
  run(job: GraphJob): Tally[];
  /** A graph's engine heeds the signal within the job. */
  runAsync(job: GraphJob, signal?: AbortSignal): Promise<Tally[]>;
}

/** All that differs between Node and a browser. The package import `#native` picks one of the two. */
export interface Platform {
  status(): NativeStatus;
  /** The variable FORMULA77_BACKEND. */
  defaultBackend(): string | undefined;
  /** This and the rest work only where the status is `available`. */
  nativeEngine(code: Tape | Graph): AsyncEngine;
  readonly narrow: Narrow;
  /** Makes a long array that has not been written yet quicker to fill. */
  prepareOutput(output: Column): void;
}

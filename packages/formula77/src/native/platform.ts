import type { Engine, Job, Tally, Tape } from '@formula77/tape';
import type { NativeStatus } from '../interface.js';

export interface AsyncEngine extends Engine {
  runAsync(job: Job): Promise<Tally[]>;
}

/** All that differs between Node and a browser. The package import `#native` picks one of the two. */
export interface Platform {
  status(): NativeStatus;
  /** Only where the status is `available`. */
  nativeEngine(tape: Tape): AsyncEngine;
  /** The variable FORMULA77_BACKEND. */
  defaultBackend(): string | undefined;
}

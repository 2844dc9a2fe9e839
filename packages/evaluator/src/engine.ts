/** Runs a tape without the addon: interpreted at first, then as generated JavaScript, then as WebAssembly. */
import type { Engine, Job, Tally, Tape } from '@formula77/tape';
import { FaultLog } from './fault-log.js';
import { type JsEngineOptions, ROWS_THAT_PAY } from './options.js';
import { interpreter, type Runner } from './runner.js';
import { ScreenedEngine } from './screened.js';

/** Runs any tape that calls none of the caller's functions. */
export class JsEngine implements Engine {
  readonly #tape: Tape;
  readonly #generate: JsEngineOptions['generate'];
  #rowsSeen = 0;
  #cold: Runner | undefined;
  #hot: Engine | undefined;

  constructor(tape: Tape, { generate }: JsEngineOptions = {}) {
    this.#tape = tape;
    this.#generate = generate;
  }

  run(job: Job): Tally[] {
    this.#rowsSeen += job.rows;
    const isForced = this.#generate !== undefined && this.#generate !== 'never';
    if (this.#rowsSeen >= ROWS_THAT_PAY || isForced) {
      this.#hot ??= new ScreenedEngine(this.#tape, this.#generate);
      return this.#hot.run(job);
    }
    const log = new FaultLog(this.#tape.checks, job.status);
    this.#cold ??= interpreter(this.#tape);
    this.#cold(job, 0, job.rows, log);
    return log.tallies.inOrder();
  }
}

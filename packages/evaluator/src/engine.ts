/** Runs a tape in JavaScript: interpreted at first, and as generated loops once it has run enough to pay. */
import { type Engine, findLive, type Job, screen, type Tally, type Tape } from '@formula77/tape';
import { FaultLog } from './fault-log.js';
import { generateLoop } from './generate/loop.js';
import { LONGEST_GENERATED } from './generate/writer.js';
import { interpreter, type Runner } from './runner.js';
import { StagedEngine } from './staged.js';

export interface JsEngineOptions {
  /** Whether to generate code. By default, where that pays and is allowed. It never changes a result. */
  readonly generate?: 'never' | 'always';
}

/** Generating a loop and optimising it take about as long as interpreting its tape for this many rows. */
const ROWS_THAT_PAY = 1000;

/** V8 optimises a function that is called often better than a loop that it must enter midway. */
const ROWS_PER_CALL = 8192;

const MOST_LOOPS_KEPT = 8;

/** One tape's runners, by which of the inputs are single values. */
class Runners {
  readonly #loops = new Map<string, Runner>();

  constructor(
    private readonly tape: Tape,
    private readonly generates: boolean,
  ) {}

  for(job: Job): Runner {
    const { tape } = this;
    const single = tape.inputs.map(({ width }, port) => job.inputs[port].length === width);
    let key = '';
    for (const isSingle of single) key += isSingle ? 's' : 'c';
    let runner = this.#loops.get(key);
    if (runner === undefined) {
      runner = (this.generates ? generateLoop(tape, single) : undefined) ?? interpreter(tape, findLive(tape));
      if (this.#loops.size === MOST_LOOPS_KEPT) this.#loops.clear();
      this.#loops.set(key, runner);
    }
    return runner;
  }
}

/** Runs the screening tape, and the exact one on the rows in doubt. */
class ScreenedEngine implements Engine {
  readonly #screening: Runners;
  readonly #exact: Runners;

  constructor(
    private readonly tape: Tape,
    generates: boolean,
  ) {
    this.#screening = new Runners(screen(tape), generates);
    this.#exact = new Runners(tape, generates);
  }

  run(job: Job): Tally[] {
    const log = new FaultLog(this.tape.checks, job.status);
    const screening = this.#screening.for(job);
    let exact: Runner | undefined;
    for (let row = 0; row < job.rows; ) {
      const end = Math.min(row + ROWS_PER_CALL, job.rows);
      row = screening(job, row, end, log);
      if (row === end) continue;
      exact ??= this.#exact.for(job);
      row = exact(job, row, row + 1, log);
    }
    return log.tallies.inOrder();
  }
}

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
    if (this.#rowsSeen >= ROWS_THAT_PAY || this.#generate === 'always') {
      this.#hot ??= this.#warmUp();
      return this.#hot.run(job);
    }
    const log = new FaultLog(this.#tape.checks, job.status);
    this.#cold ??= interpreter(this.#tape);
    this.#cold(job, 0, job.rows, log);
    return log.tallies.inOrder();
  }

  #warmUp(): Engine {
    const generates = this.#generate !== 'never';
    const engineFor = (tape: Tape): Engine => new ScreenedEngine(tape, generates);
    const size = this.#tape.instructions.length + this.#tape.outputs.length;
    if (!generates || size <= LONGEST_GENERATED) return engineFor(this.#tape);
    return new StagedEngine(this.#tape, { engineFor }, LONGEST_GENERATED / 2);
  }
}

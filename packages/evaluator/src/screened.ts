/** Runs a tape that has been given enough work: screened as far as that goes, and exactly on the rows in doubt. */
import {
  type Engine,
  findLive,
  isNumeric,
  type Job,
  rowsOf,
  screen,
  type Tally,
  type Tape,
} from '@formula77/tape';
import { FaultLog } from './fault-log.js';
import { generateLoop } from './generate/loop.js';
import { LONGEST_GENERATED } from './generate/writer.js';
import { ENDLESS_FUEL, Ladder, type QuickRunner } from './ladder.js';
import { type JsEngineOptions, ROWS_PER_CALL } from './options.js';
import { interpreter, type Runner } from './runner.js';
import { StagedEngine } from './staged.js';
import { Kernels, Payback } from './wasm/choice.js';
import { writeFormula } from './wasm/formula.js';

const MOST_VARIANTS_KEPT = 8;

/** The code for jobs that agree in which inputs are single values. Each part is made when it is first wanted. */
interface Variant {
  readonly single: readonly boolean[];
  readonly kernels: Kernels;
  screening?: Runner;
  exact?: Runner;
}

/** The rows of a numeric job from `first` on. */
function restOf(job: Job, { inputs, outputs }: Tape, first: number): Job {
  return {
    ...job,
    rows: job.rows - first,
    firstRow: job.firstRow + first,
    inputs: job.inputs.map((column, port) => rowsOf(column, inputs[port].width, first, job.rows)),
    outputs: job.outputs.map((column, port) => rowsOf(column, outputs[port].width, first, job.rows)),
    status: job.status?.subarray(first),
  };
}

export class ScreenedEngine implements Engine {
  readonly #variants = new Map<string, Variant>();
  readonly #payback: Payback | undefined;
  /** Whether V8 would decline to optimise it as one function. */
  readonly #isLong: boolean;
  #screening: Tape | undefined;
  #staged: Engine | undefined;

  /** A stage is never cut again. */
  constructor(
    private readonly tape: Tape,
    private readonly generate: JsEngineOptions['generate'],
    isStage = false,
  ) {
    this.#payback = isNumeric(tape) ? new Payback([tape], generate) : undefined;
    const size = tape.instructions.length + tape.outputs.length;
    this.#isLong = size > LONGEST_GENERATED && generate !== 'never' && !isStage;
  }

  run(job: Job): Tally[] {
    const log = new FaultLog(this.tape.checks, job.status);
    const variant = this.#variantFor(job);
    const ladder = this.#ladderFor(job, variant, log);
    let row = 0;
    while (row < job.rows && !ladder.isAtBottom) {
      const end = Math.min(row + ROWS_PER_CALL, job.rows);
      row = ladder.run(row, end, ENDLESS_FUEL);
      if (row === end) continue;
      variant.exact ??= this.#runner(this.tape, variant);
      row = variant.exact(job, row, row + 1, log);
    }
    if (row < job.rows) this.#runInStages(job, row, log);
    return log.tallies.inOrder();
  }

  #screened(): Tape {
    this.#screening ??= screen(this.tape);
    return this.#screening;
  }

  #ladderFor(job: Job, variant: Variant, log: FaultLog): Ladder {
    const isForced = this.generate === 'webassembly';
    const inVectors = this.#payback?.isReachedBy(job) ? variant.kernels.rungsFor(job, isForced) : [];
    const make = (): QuickRunner => {
      variant.screening ??= this.#runner(this.#screened(), variant);
      const { screening } = variant;
      return (from, to) => screening(job, from, to, log);
    };
    return new Ladder(this.#isLong ? inVectors : [...inVectors, { make, tolerance: 1 }]);
  }

  /** Runs what WebAssembly has left of a long tape's job, as several generated functions. */
  #runInStages(job: Job, first: number, log: FaultLog): void {
    const engineFor = (stage: Tape): Engine => new ScreenedEngine(stage, 'always', true);
    this.#staged ??= new StagedEngine(this.tape, { engineFor }, LONGEST_GENERATED / 2);
    const tallies = this.#staged.run(first === 0 ? job : restOf(job, this.tape, first));
    for (const { check, count, row } of tallies) log.tallies.add(check, count, first + row);
  }

  #runner(tape: Tape, { single }: Variant): Runner {
    const generated = this.generate === 'never' || this.#isLong ? undefined : generateLoop(tape, single);
    return generated ?? interpreter(tape, findLive(tape));
  }

  #variantFor(job: Job): Variant {
    const single = this.tape.inputs.map(({ width }, port) => job.inputs[port].length === width);
    let key = '';
    for (const isSingle of single) key += isSingle ? 's' : 'c';
    let variant = this.#variants.get(key);
    if (variant === undefined) {
      const kernels = new Kernels((screens) => writeFormula(screens ? this.#screened() : this.tape, single));
      variant = { single, kernels, screening: undefined, exact: undefined };
      if (this.#variants.size === MOST_VARIANTS_KEPT) this.#variants.clear();
      this.#variants.set(key, variant);
    }
    return variant;
  }
}

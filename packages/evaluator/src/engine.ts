/** Runs a tape without the addon: interpreted at first, then as generated JavaScript, then as WebAssembly. */
import { type Engine, findLive, isNumeric, type Job, screen, type Tally, type Tape } from '@formula77/tape';
import { FaultLog } from './fault-log.js';
import { generateLoop } from './generate/loop.js';
import { LONGEST_GENERATED } from './generate/writer.js';
import { Ladder, type QuickRunner } from './ladder.js';
import { interpreter, type Runner } from './runner.js';
import { StagedEngine } from './staged.js';
import { Kernels, suitsVectors, webAssemblyPays } from './wasm/choice.js';
import { writeFormula } from './wasm/formula.js';

export interface JsEngineOptions {
  /**
   * Whether to generate code: `'always'` JavaScript, or `'webassembly'` wherever it can be used. By default, each
   * where it pays and is allowed. It never changes a result.
   */
  readonly generate?: 'never' | 'always' | 'webassembly';
}

/** Generating a loop and optimising it take about as long as interpreting its tape for this many rows. */
export const ROWS_THAT_PAY = 1000;

/** V8 optimises a function that is called often better than a loop that it must enter midway. */
export const ROWS_PER_CALL = 8192;

const MOST_VARIANTS_KEPT = 8;

/** The code for jobs that agree in which inputs are single values. Each part is made when it is first wanted. */
interface Variant {
  readonly single: readonly boolean[];
  readonly kernels: Kernels;
  screening?: Runner;
  exact?: Runner;
}

/** Runs the screening tape, and the exact one on the rows in doubt. */
class ScreenedEngine implements Engine {
  readonly #screening: Tape;
  readonly #variants = new Map<string, Variant>();
  readonly #mayUseVectors: boolean;
  #rowsSeen = 0;

  constructor(
    private readonly tape: Tape,
    private readonly generate: JsEngineOptions['generate'],
  ) {
    this.#screening = screen(tape);
    const isWanted = generate === undefined ? suitsVectors([this.#screening]) : generate === 'webassembly';
    this.#mayUseVectors = isWanted && isNumeric(tape);
  }

  run(job: Job): Tally[] {
    const log = new FaultLog(this.tape.checks, job.status);
    const variant = this.#variantFor(job);
    const quick = this.#quickRunner(job, variant, log);
    for (let row = 0; row < job.rows; ) {
      const end = Math.min(row + ROWS_PER_CALL, job.rows);
      row = quick(row, end, 0);
      if (row === end) continue;
      variant.exact ??= this.#runner(this.tape, variant);
      row = variant.exact(job, row, row + 1, log);
    }
    return log.tallies.inOrder();
  }

  #quickRunner(job: Job, variant: Variant, log: FaultLog): QuickRunner {
    const inJavaScript: QuickRunner = (from, to) => {
      variant.screening ??= this.#runner(this.#screening, variant);
      return variant.screening(job, from, to, log);
    };
    const isForced = this.generate === 'webassembly';
    this.#rowsSeen += job.rows;
    if (!this.#mayUseVectors || !(isForced || webAssemblyPays(job, this.#rowsSeen))) return inJavaScript;
    const ladder = new Ladder([
      ...variant.kernels.rungsFor(job, isForced),
      { make: () => inJavaScript, tolerance: 1 },
    ]);
    return (from, to, fuel) => ladder.run(from, to, fuel);
  }

  #runner(tape: Tape, { single }: Variant): Runner {
    const generated = this.generate === 'never' ? undefined : generateLoop(tape, single);
    return generated ?? interpreter(tape, findLive(tape));
  }

  #variantFor(job: Job): Variant {
    const single = this.tape.inputs.map(({ width }, port) => job.inputs[port].length === width);
    let key = '';
    for (const isSingle of single) key += isSingle ? 's' : 'c';
    let variant = this.#variants.get(key);
    if (variant === undefined) {
      const kernels = new Kernels((screens) => writeFormula(screens ? this.#screening : this.tape, single));
      variant = { single, kernels, screening: undefined, exact: undefined };
      if (this.#variants.size === MOST_VARIANTS_KEPT) this.#variants.clear();
      this.#variants.set(key, variant);
    }
    return variant;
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
    const isForced = this.#generate !== undefined && this.#generate !== 'never';
    if (this.#rowsSeen >= ROWS_THAT_PAY || isForced) {
      this.#hot ??= this.#warmUp();
      return this.#hot.run(job);
    }
    const log = new FaultLog(this.#tape.checks, job.status);
    this.#cold ??= interpreter(this.#tape);
    this.#cold(job, 0, job.rows, log);
    return log.tallies.inOrder();
  }

  #warmUp(): Engine {
    const engineFor = (tape: Tape): Engine => new ScreenedEngine(tape, this.#generate);
    const size = this.#tape.instructions.length + this.#tape.outputs.length;
    if (this.#generate === 'never' || size <= LONGEST_GENERATED) return engineFor(this.#tape);
    return new StagedEngine(this.#tape, { engineFor }, LONGEST_GENERATED / 2);
  }
}

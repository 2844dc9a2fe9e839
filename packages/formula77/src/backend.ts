/** Picks the engine for each job. The choice never changes a result. */
import { JsEngine, StagedEngine } from '@formula77/evaluator';
import { FormulaError } from '@formula77/syntax';
import { type Engine, isNumeric, type Job, type Tally, type Tape } from '@formula77/tape';
import { platform } from '#native';
import { UserFunctions } from './binding/functions.js';
import type { NativeStatus, Options } from './interface.js';
import type { AsyncEngine } from './native/platform.js';
import { aBackend } from './options.js';

/** Whether the addon loads, and if not, why. */
export function nativeStatus(): NativeStatus {
  return { ...platform.status() };
}

/** `'auto'` has the addon at hand, and uses it for the jobs on which it is faster. */
export type Choice = NonNullable<Options['backend']>;

export function chooseBackend(option: Options['backend']): Choice {
  const wanted = option ?? platform.defaultBackend() ?? 'auto';
  aBackend('the variable FORMULA77_BACKEND', wanted);
  if (wanted === 'js') return wanted;
  const status = platform.status();
  if (status.available) return wanted as Choice;
  if (wanted === 'auto') return 'js';
  throw new FormulaError({
    code: 'native-unavailable',
    message: `the native backend is unavailable: ${status.reason}`,
    help: "the backend 'auto' falls back to JavaScript, which gives the same results",
  });
}

/** Setting the addon up for a tape takes about as long as interpreting this many rows. */
const ROWS_THAT_PAY = 64;

/** A call into the addon takes about as long as generated JavaScript does for this many instructions. */
const INSTRUCTIONS_PER_CALL = 2000;

class AutoEngine implements AsyncEngine {
  readonly #js: Engine;
  #native: AsyncEngine | undefined;

  constructor(private readonly tape: Tape) {
    this.#js = new JsEngine(tape);
  }

  run(job: Job): Tally[] {
    const isTiny = job.rows * this.tape.instructions.length < INSTRUCTIONS_PER_CALL;
    const isFew = job.rows === 1 || (isTiny && job.rows < ROWS_THAT_PAY);
    return isFew ? this.#js.run(job) : this.#nativeEngine().run(job);
  }

  runAsync(job: Job): Promise<Tally[]> {
    return this.#nativeEngine().runAsync(job);
  }

  #nativeEngine(): AsyncEngine {
    this.#native ??= platform.nativeEngine(this.tape);
    return this.#native;
  }
}

function numericEngine(tape: Tape, choice: Choice): Engine | AsyncEngine {
  if (choice === 'js') return new JsEngine(tape);
  return choice === 'native' ? platform.nativeEngine(tape) : new AutoEngine(tape);
}

/** Strings and the caller's functions stay in JavaScript, and the arithmetic round them goes to the backend. */
export function engineFor(tape: Tape, choice: Choice, options: Options): Engine | AsyncEngine {
  if (choice === 'js' ? tape.calls.length === 0 : isNumeric(tape)) return numericEngine(tape, choice);
  const functions = new UserFunctions(options.functions);
  return new StagedEngine(tape, {
    engineFor: (stage, kind) => numericEngine(stage, kind === 'numbers' ? choice : 'js'),
    functionFor: (callee) => functions.functionFor(callee),
    stopsAtFault: options.faults !== 'continue',
  });
}

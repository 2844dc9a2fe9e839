/** Picks the engine for each job. The choice never changes a result. */
import { JsEngine, StagedEngine } from '@formula77/evaluator';
import { JsGraphEngine } from '@formula77/evaluator/internal';
import { FormulaError } from '@formula77/syntax';
import { isNumeric, type Tally, type Tape } from '@formula77/tape';
import { type Graph, type GraphJob, isNumericGraph } from '@formula77/tape/internal';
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

/** In a shorter batch, the addon would save too little to mention. */
const ROWS_WORTH_A_WARNING = 50_000;

let hasWarned = false;

/** For a batch that runs in JavaScript. It says nothing where that was asked for, or in a browser. */
export function warnOfLostAddon(option: Options['backend'], rows: number): void {
  if (hasWarned || rows < ROWS_WORTH_A_WARNING || (option ?? platform.defaultBackend()) === 'js') return;
  const status = platform.status();
  if (status.available) return;
  hasWarned = true;
  globalThis.process?.emitWarning?.(`formula77 gives the same results, but more slowly: ${status.reason}`, {
    code: 'FORMULA77_NO_ADDON',
    detail:
      'If you bundle your program, bundle it for Node and mark "formula77" as external. ' +
      "To silence this, give the option backend: 'js', or set FORMULA77_BACKEND=js.",
  });
}

export type AnyEngine = Pick<AsyncEngine, 'run'> & Partial<AsyncEngine>;

/** Setting the addon up for a tape takes about as long as interpreting this many rows. */
const ROWS_THAT_PAY = 64;

/** A call into the addon takes about as long as generated JavaScript does for this many instructions. */
const INSTRUCTIONS_PER_CALL = 2000;

class AutoEngine implements AsyncEngine {
  #js: AnyEngine | undefined;
  #native: AsyncEngine | undefined;

  constructor(private readonly code: Tape | Graph) {}

  run(job: GraphJob): Tally[] {
    if (!this.#areFew(job.rows)) return this.#nativeEngine().run(job);
    this.#js ??= 'nodes' in this.code ? new JsGraphEngine(this.code) : new JsEngine(this.code);
    return this.#js.run(job);
  }

  runAsync(job: GraphJob, signal?: AbortSignal): Promise<Tally[]> {
    return this.#nativeEngine().runAsync(job, signal);
  }

  /** Whether JavaScript is faster for so few rows. A graph's rows may take any time, so there only one is few. */
  #areFew(rows: number): boolean {
    if (rows === 1 || 'nodes' in this.code) return rows === 1;
    return rows < ROWS_THAT_PAY && rows * this.code.instructions.length < INSTRUCTIONS_PER_CALL;
  }

  #nativeEngine(): AsyncEngine {
    this.#native ??= platform.nativeEngine(this.code);
    return this.#native;
  }
}

function numericEngine(code: Tape | Graph, choice: 'auto' | 'native'): AsyncEngine {
  return choice === 'native' ? platform.nativeEngine(code) : new AutoEngine(code);
}

export function runsInAddon(code: Tape | Graph, choice: Choice): boolean {
  return choice !== 'js' && ('nodes' in code ? isNumericGraph(code) : isNumeric(code));
}

/**
 * Strings and the caller's functions stay in JavaScript. On a tape the arithmetic round them goes to the backend,
 * and a graph that has them runs there whole.
 */
export function engineFor(
  code: Tape | Graph,
  choice: Choice,
  isInAddon: boolean,
  options: Options,
): AnyEngine {
  if (isInAddon && choice !== 'js') return numericEngine(code, choice);
  if (!('nodes' in code) && choice === 'js' && code.calls.length === 0) return new JsEngine(code);
  const functions = new UserFunctions(options.functions);
  const functionFor = functions.functionFor.bind(functions);
  if ('nodes' in code) return new JsGraphEngine(code, { functionFor });
  return new StagedEngine(code, {
    engineFor: (stage, kind) =>
      kind === 'numbers' && choice !== 'js' ? numericEngine(stage, choice) : new JsEngine(stage),
    functionFor,
    stopsAtFault: options.faults !== 'continue',
  });
}

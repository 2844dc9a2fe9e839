/** What a formula and a block have in common: a tape, and the ways to run it. */
import type { RecordFunction, RecordShape } from '@formula77/evaluator';
import { joinValue, type Value } from '@formula77/operations';
import { type Column, type Engine, lower, newColumn, type Tally, type Tape } from '@formula77/tape';
import type { Program } from '@formula77/types';
import { type Choice, chooseBackend, engineFor } from './backend.js';
import { Batch } from './binding/batch.js';
import { InputBinder } from './binding/inputs.js';
import type { Target } from './binding/outputs.js';
import { settleFaults } from './faults.js';
import type { AsyncOptions, Backend, Options, OutputDescription } from './interface.js';
import { Run, runInSlices, runToEnd, throwIfAborted } from './running.js';
import { shortcutFor } from './shortcut.js';

/** Making a shortcut takes about as long as this many evaluations do without it. */
const EVALUATIONS_THAT_PAY = 100;

export class Compiled {
  readonly outputs: readonly OutputDescription[];
  readonly #options: Options;
  readonly #choice: Choice;
  readonly #tape: Tape;
  readonly #binder: InputBinder;
  readonly #engine: Engine;
  readonly #returns: RecordShape['returns'];
  #shortcut: RecordFunction | undefined;
  #fullEvaluations = 0;
  #nextShortcutAt = EVALUATIONS_THAT_PAY;
  /** The number of the next row, for RND. */
  #nextRow = 0;

  constructor(program: Program, options: Options, returns: RecordShape['returns']) {
    this.#returns = returns;
    this.outputs = program.outputs.map(({ name, value }) => ({ name, type: value.type }));
    this.#options = options;
    this.#choice = chooseBackend(options.backend);
    const lowered = lower(program, options);
    this.#tape = lowered.tape;
    this.#binder = new InputBinder(program.inputs, lowered);
    this.#engine = engineFor(this.#tape, this.#choice, options);
  }

  get backend(): Backend {
    return this.#choice === 'js' ? 'js' : 'native';
  }

  /** Gives a list of the outputs' values or the first alone, as it was told to. */
  evaluate(given: unknown): Value | Value[] {
    const result = this.#shortcut?.(given, this.#nextRow);
    if (result === undefined) return this.#evaluateInFull(given);
    this.#nextRow++;
    return result;
  }

  batch(given: unknown, targets: readonly Target[], options: AsyncOptions<object>): readonly Column[] {
    const run = this.#begin(given, targets, options);
    runToEnd(run, this.#engine);
    return this.#conclude(run);
  }

  async batchAsync(
    given: unknown,
    targets: readonly Target[],
    options: AsyncOptions<object>,
  ): Promise<readonly Column[]> {
    const run = this.#begin(given, targets, options);
    await runInSlices(run, this.#engine, this.#tape.instructions.length, options.signal);
    return this.#conclude(run);
  }

  #evaluateInFull(given: unknown): Value | Value[] {
    const { ports, tables } = this.#binder.bind(given, false);
    if (++this.#fullEvaluations === this.#nextShortcutAt && this.#choice !== 'native') {
      this.#shortcut = shortcutFor(this.#binder, given, this.#returns);
      // If this way stays in use, the inputs may have changed their shape.
      this.#nextShortcutAt *= 4;
    }
    const outputs = this.#tape.outputs.map(({ kind, width }) => newColumn(kind, width));
    const tallies = this.#engine.run({ rows: 1, firstRow: this.#nextRow++, inputs: ports, tables, outputs });
    settleFaults(tallies, this.#tape.checks, this.#options, false);
    const values = this.outputs.map(({ type }, port) => joinValue(type, outputs[port], 0));
    return this.#returns === 'list' ? values : values[0];
  }

  #begin(given: unknown, targets: readonly Target[], options: AsyncOptions<object>): Run {
    throwIfAborted(options.signal);
    const batch = new Batch(this.#binder.bind(given, true), targets, options);
    const firstRow = options.firstRow ?? this.#nextRow;
    this.#nextRow = firstRow + batch.rows;
    const { calls, checks } = this.#tape;
    const stopsAtFault = calls.length > 0 && this.#options.faults !== 'continue';
    return new Run(batch, firstRow, ({ check }: Tally) => stopsAtFault && checks[check].fatal);
  }

  #conclude(run: Run): readonly Column[] {
    settleFaults(run.tallies, this.#tape.checks, this.#options, true);
    return run.batch.outputs;
  }
}

/** What a formula and a block have in common: a tape, and the ways to run it. */
import { generateRowFunction } from '@formula77/evaluator';
import { joinValue, layouts, type Value } from '@formula77/math/operations';
import {
  type Column,
  type Engine,
  type Lowered,
  lower,
  newColumn,
  type Tally,
  type Tape,
} from '@formula77/tape';
import type { Input, Program } from '@formula77/types';
import { type Choice, chooseBackend, engineFor } from './backend.js';
import { Batch } from './binding/batch.js';
import { InputBinder } from './binding/inputs.js';
import type { Target } from './binding/outputs.js';
import { settleFaults } from './faults.js';
import type { AsyncOptions, Backend, Options, OutputDescription } from './interface.js';
import { Run, runInSlices, runToEnd, throwIfAborted } from './running.js';
import { Shortcut } from './shortcut.js';

/** Generating a row's function takes about as long as this many evaluations do without it. */
const EVALUATIONS_THAT_PAY = 100;

export class Compiled {
  readonly outputs: readonly OutputDescription[];
  readonly #inputs: readonly Input[];
  readonly #options: Options;
  readonly #choice: Choice;
  readonly #lowered: Lowered;
  readonly #tape: Tape;
  readonly #binder: InputBinder;
  readonly #engine: Engine;
  #shortcut: Shortcut | undefined;
  #evaluations = 0;
  /** The number of the next row, for RND. */
  #nextRow = 0;

  constructor(program: Program, options: Options) {
    this.outputs = program.outputs.map(({ name, value }) => ({ name, type: value.type }));
    this.#inputs = program.inputs;
    this.#options = options;
    this.#choice = chooseBackend(options.backend);
    this.#lowered = lower(program, options);
    this.#tape = this.#lowered.tape;
    this.#binder = new InputBinder(program.inputs, this.#lowered);
    this.#engine = engineFor(this.#tape, this.#choice, options);
  }

  get backend(): Backend {
    return this.#choice === 'js' ? 'js' : 'native';
  }

  /** The value of the first output. */
  evaluateFirst(given: unknown): Value {
    const results = this.#tryShortcut(given);
    return results ? joinValue(this.outputs[0].type, results, 0) : this.#evaluateInFull(given)[0];
  }

  evaluateAll(given: unknown): Value[] {
    const results = this.#tryShortcut(given);
    if (results === undefined) return this.#evaluateInFull(given);
    return this.outputs.map(({ type }, port) => joinValue(type, results, 2 * port));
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

  #tryShortcut(given: unknown): Float64Array | undefined {
    const shortcut = this.#shortcut;
    if (shortcut === undefined || !shortcut.run(given, this.#nextRow)) return undefined;
    this.#nextRow++;
    return shortcut.results;
  }

  #evaluateInFull(given: unknown): Value[] {
    const { ports, tables } = this.#binder.bind(given, false);
    if (++this.#evaluations === EVALUATIONS_THAT_PAY) this.#shortcut = this.#makeShortcut();
    this.#shortcut?.learn(given);
    const outputs = this.#tape.outputs.map(({ kind, width }) => newColumn(kind, width));
    const tallies = this.#engine.run({ rows: 1, firstRow: this.#nextRow++, inputs: ports, tables, outputs });
    settleFaults(tallies, this.#tape.checks, this.#options, false);
    return this.outputs.map(({ type }, port) => joinValue(type, outputs[port], 0));
  }

  #makeShortcut(): Shortcut | undefined {
    const takesPlainValues = ({ variable }: Input): boolean =>
      variable.dimensions.length === 0 && layouts[variable.type].kind !== 'text';
    if (this.#choice === 'native' || !this.#inputs.every(takesPlainValues)) return undefined;
    const row = generateRowFunction(this.#tape, this.#binder.fixedTables);
    return row && new Shortcut(row, this.#inputs, this.#lowered.bindings, this.#binder.names);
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

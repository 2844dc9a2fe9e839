/** What a formula and a block have in common: a program, and the ways to run it. */
import type { RecordFunction, RecordShape } from '@formula77/evaluator';
import { joinValue, type Value } from '@formula77/operations';
import { type Column, newColumn } from '@formula77/tape';
import type { Program } from '@formula77/types';
import { platform } from '#native';
import { type Choice, chooseBackend, warnOfLostAddon } from './backend.js';
import { type Given, InputReader } from './binding/given.js';
import { type BoundInputs, type ColumnRules, requireInputs, tableOf } from './binding/inputs.js';
import type { Target } from './binding/outputs.js';
import type { Executable } from './executable.js';
import { missingValue, settleFaults } from './faults.js';
import type { AsyncOptions, Backend, Options, OutputDescription } from './interface.js';
import { Batch } from './running/batch.js';
import { Run } from './running/run.js';
import { runInPieces, runToEnd, throwIfAborted } from './running/schedule.js';
import { shortcutFor } from './shortcut.js';
import { Variants } from './variants.js';

/** Making a shortcut takes about as long as this many evaluations do without it. */
const EVALUATIONS_THAT_PAY = 100;

/** A shorter result is too small for the large memory pages that `prepareOutput` asks for. */
const MANY_ROWS = 2 ** 17;

export class Compiled {
  readonly outputs: readonly OutputDescription[];
  readonly #choice: Choice;
  readonly #reader: InputReader;
  readonly #variants: Variants;
  #shortcut: RecordFunction | undefined;
  #fullEvaluations = 0;
  #nextShortcutAt = EVALUATIONS_THAT_PAY;
  /** The number of the next row, for RND. */
  #nextRow = 0;

  constructor(
    private readonly program: Program,
    private readonly options: Options,
    private readonly returns: RecordShape['returns'],
  ) {
    this.outputs = program.outputs.map(({ name, value }) => ({ name, type: value.type }));
    this.#choice = chooseBackend(options.backend);
    this.#reader = new InputReader(program.inputs);
    this.#variants = new Variants(program, this.#choice, options);
  }

  get backend(): Backend {
    return this.#choice === 'js' ? 'js' : 'native';
  }

  /** Gives a list of the outputs' values, or the first alone, as `returns` says. */
  evaluate(given: unknown): Value | Value[] {
    const result = this.#shortcut?.(given, this.#nextRow);
    if (result === undefined) return this.#evaluateInFull(given);
    this.#nextRow++;
    return result;
  }

  batch(given: unknown, targets: readonly Target[], options: AsyncOptions<object>): readonly Column[] {
    const run = this.#begin(given, targets, options);
    runToEnd(run);
    return this.#conclude(run);
  }

  async batchAsync(
    given: unknown,
    targets: readonly Target[],
    options: AsyncOptions<object>,
  ): Promise<readonly Column[]> {
    const run = this.#begin(given, targets, options);
    run.keepTables();
    await runInPieces(run, options.signal);
    return this.#conclude(run);
  }

  #evaluateInFull(given: unknown): Value | Value[] {
    const read = this.#reader.readRecord(given);
    const [executable, { ports, tables, nulls }] = this.#bind(read);
    if (++this.#fullEvaluations === this.#nextShortcutAt && this.#choice !== 'native') {
      this.#shortcut = shortcutFor(executable.binder, this.#reader.names, given, read, this.returns);
      // If calls keep coming here, the inputs no longer fit the shortcut, and a new one is made later.
      this.#nextShortcutAt *= 4;
    }
    const { code, engine, stopsAtFault } = executable;
    const outputs = code.outputs.map(({ kind, width }) => newColumn(kind, width));
    const job = { rows: 1, firstRow: this.#nextRow++, inputs: ports, tables, outputs, stopsAtFault };
    if (nulls.length > 0) {
      for (const [port, column] of outputs.entries()) (column as unknown[]).fill(executable.blankOf(port));
    }
    const findings =
      nulls.length > 0
        ? nulls.map((input) => missingValue(input, 1, 0))
        : executable.inOrderOfTime(engine.run(job)).map((tally) => executable.findingOf(job, tally));
    settleFaults(findings, this.options, false);
    const values = this.outputs.map(({ type }, port) => joinValue(type, outputs[port], 0));
    return this.returns === 'list' ? values : values[0];
  }

  #begin(given: unknown, targets: readonly Target[], options: AsyncOptions<object>): Run {
    throwIfAborted(options.signal);
    const hasAddon = this.#choice !== 'js';
    const narrow = hasAddon ? platform.narrow : undefined;
    const [executable, inputs] = this.#bind(this.#reader.readBatch(given), { narrow });
    const batch = new Batch(inputs, targets, options, executable.rereadsRows);
    if (!hasAddon) warnOfLostAddon(this.options.backend, batch.rows);
    else if (batch.rows >= MANY_ROWS) {
      for (const [port, column] of batch.outputs.entries()) {
        if (targets[port].given === undefined) platform.prepareOutput(column);
      }
    }
    const firstRow = options.firstRow ?? this.#nextRow;
    this.#nextRow = firstRow + batch.rows;
    return new Run(batch, executable, firstRow);
  }

  #conclude(run: Run): readonly Column[] {
    settleFaults(run.findings, this.options, true);
    return run.batch.outputs;
  }

  #bind(given: Given, columns?: ColumnRules): [Executable, BoundInputs] {
    const { inputs } = this.program;
    requireInputs(inputs, given);
    const flatArrays: Column[] = [];
    inputs.forEach(({ variable }, place) => {
      const value = given.values[place];
      if (value !== undefined && variable.dimensions.length > 0) flatArrays[place] = tableOf(variable, value);
    });
    const executable = this.#variants.for(given, flatArrays);
    return [executable, executable.binder.bind(given, flatArrays, columns)];
  }
}

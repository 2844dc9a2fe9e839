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
import type { AsyncOptions, Backend, BatchOptions, Options, OutputDescription } from './interface.js';
import { Batch } from './running/batch.js';
import { BatchShortcut } from './running/batch-shortcut.js';
import { rowShortcutFor } from './running/row-shortcut.js';
import { Run } from './running/run.js';
import { runInPieces, runToEnd, throwIfAborted } from './running/schedule.js';
import { Variants } from './variants.js';

/** Making a row's shortcut takes about as long as this many evaluations do without it. */
const EVALUATIONS_THAT_PAY = 100;

/** A shorter result is too small for the large memory pages that `prepareOutput` asks for. */
const MANY_ROWS = 2 ** 17;

export class Compiled {
  readonly outputs: readonly OutputDescription[];
  readonly #choice: Choice;
  readonly #reader: InputReader;
  readonly #variants: Variants;
  #rowShortcut: RecordFunction | undefined;
  #batchShortcut: BatchShortcut | undefined;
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
    const result = this.#rowShortcut?.(given, this.#nextRow);
    if (result === undefined) return this.#evaluateInFull(given);
    this.#nextRow++;
    return result;
  }

  batch(given: unknown, targets: readonly Target[], options: AsyncOptions<object>): readonly Column[] {
    throwIfAborted(options.signal);
    const shortcut = this.#batchShortcut;
    const job = shortcut?.jobFor(given, targets, options, options.firstRow ?? this.#nextRow);
    if (shortcut === undefined || job === undefined) return this.#batchInFull(given, targets, options);
    this.#prepare(job.rows, job.firstRow, job.outputs, targets);
    settleFaults(shortcut.executable.runWhole(job), this.options, true);
    return job.outputs;
  }

  async batchAsync(
    given: unknown,
    targets: readonly Target[],
    options: AsyncOptions<object>,
  ): Promise<readonly Column[]> {
    throwIfAborted(options.signal);
    const run = this.#begin(given, targets, options);
    run.keepTables();
    await runInPieces(run, options.signal);
    return this.#conclude(run);
  }

  #evaluateInFull(given: unknown): Value | Value[] {
    const read = this.#reader.readRecord(given);
    const [executable, { ports, tables, nulls }] = this.#bind(read);
    if (++this.#fullEvaluations === this.#nextShortcutAt && this.#choice !== 'native') {
      this.#rowShortcut = rowShortcutFor(executable.binder, this.#reader.names, given, read, this.returns);
      // If calls keep coming here, the inputs no longer fit the shortcut, and a new one is made later.
      this.#nextShortcutAt *= 4;
    }
    const { code, stopsAtFault } = executable;
    const outputs = code.outputs.map(({ kind, width }) => newColumn(kind, width));
    const job = { rows: 1, firstRow: this.#nextRow++, inputs: ports, tables, outputs, stopsAtFault };
    if (nulls.length > 0) {
      for (const [port, column] of outputs.entries()) (column as unknown[]).fill(executable.blankOf(port));
    }
    const findings =
      nulls.length > 0 ? nulls.map((input) => missingValue(input, 1, 0)) : executable.runWhole(job);
    settleFaults(findings, this.options, false);
    const values = this.outputs.map(({ type }, port) => joinValue(type, outputs[port], 0));
    return this.returns === 'list' ? values : values[0];
  }

  #batchInFull(given: unknown, targets: readonly Target[], options: BatchOptions<object>): readonly Column[] {
    const run = this.#begin(given, targets, options);
    this.#batchShortcut ??= BatchShortcut.of(run.executable, this.#reader.names);
    runToEnd(run);
    return this.#conclude(run);
  }

  #begin(given: unknown, targets: readonly Target[], options: BatchOptions<object>): Run {
    const narrow = this.#choice === 'js' ? undefined : platform.narrow;
    const [executable, inputs] = this.#bind(this.#reader.readBatch(given), { narrow });
    const batch = new Batch(inputs, targets, options, executable.rereadsRows);
    const firstRow = options.firstRow ?? this.#nextRow;
    this.#prepare(batch.rows, firstRow, batch.outputs, targets);
    return new Run(batch, executable, firstRow);
  }

  /** What every batch needs, once its arrays have been accepted. */
  #prepare(rows: number, firstRow: number, outputs: readonly Column[], targets: readonly Target[]): void {
    this.#nextRow = firstRow + rows;
    if (this.#choice === 'js') warnOfLostAddon(this.options.backend, rows);
    else if (rows >= MANY_ROWS) {
      for (let port = 0; port < outputs.length; port++) {
        if (targets[port].given === undefined) platform.prepareOutput(outputs[port]);
      }
    }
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

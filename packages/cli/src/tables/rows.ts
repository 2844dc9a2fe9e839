/** Evaluates the rows of a chunk. Those with a missing value are left out, so they raise no fault. */

import { FormulaError, faultCodes } from 'formula77';
import { CommandError, counted, type Place, type Problem } from '../errors.js';
import type { CompiledFormula, Output, Values } from '../formula.js';
import { type Constants, droppedDigits, refusalError } from '../inputs.js';
import type { Terminal } from '../terminal.js';
import { dropsDigits, Refusal, showValue } from '../values.js';
import type { Binding } from './binding.js';
import { gather, newValues, Room, scatter, valueAt } from './columns.js';
import type { RunFlags } from './flags.js';
import { CellError, type Chunk, cellText, type Results, type Table } from './table.js';

export const statusOutput: Output = { name: 'STATUS', type: 'character' };

const MOST_ROWS = 1 << 16;
/** Keeps the chunks of a block with thousands of results small. */
const MOST_VALUES = 1 << 21;
/** How many of a faulty row's values a message shows. */
const MOST_SHOWN = 8;

/** From here on, a REAL skips whole numbers. */
const FIRST_GAP = 2 ** 24;
/** Of a column of huge numbers, so many in each chunk are compared with their cells. */
const MOST_COMPARED = 64;

interface Setting {
  readonly formula: CompiledFormula;
  readonly table: Table;
  readonly bindings: readonly Binding[];
  readonly constants: Constants;
  readonly flags: RunFlags;
  readonly terminal: Terminal;
}

export class RowEvaluator {
  /** How many rows have been evaluated. */
  count = 0;
  readonly mostRows: number;
  readonly #outputs: readonly Output[];
  readonly #dependsOnRowNumber: boolean;
  /** Results go into the same memory for chunk after chunk, which spares the garbage collector. */
  readonly #rooms: readonly Room[];
  readonly #missingRoom = new Room('logical');
  #missingCount = 0;
  #firstMissing: Place | undefined;
  #droppedDigits: Problem | undefined;

  constructor(private readonly setting: Setting) {
    const { formula, bindings, flags } = setting;
    const { text, options } = formula.source;
    this.#outputs = flags.status ? [...formula.outputs, statusOutput] : formula.outputs;
    this.#rooms = formula.outputs.map(({ type }) => new Room(type));
    this.mostRows = Math.min(MOST_ROWS, Math.ceil(MOST_VALUES / (bindings.length + this.#outputs.length)));
    this.#dependsOnRowNumber = options.dialect === 'basic' && /RND/i.test(text + options.declarations);
  }

  evaluate(chunk: Chunk): Results {
    const missing = (this.#missingRoom.take(chunk.length) as Uint8Array).fill(0);
    const inputs = this.#readInputs(chunk, missing);
    this.#droppedDigits ??= this.#findDroppedDigits(chunk, inputs, missing);
    const results = missing.includes(1)
      ? this.#evaluateCompleteRows(chunk, inputs, missing)
      : { columns: this.#batch(chunk, inputs), missing, missingCount: 0 };
    this.count += chunk.length;
    return results;
  }

  /** Says what was missing, and which faults the run went on from. */
  report(): void {
    const { formula, terminal } = this.setting;
    const count = this.#missingCount;
    if (count > 0) {
      const message = `${counted(count, 'row')} of ${this.count.toLocaleString('en-US')} had a missing value and got no result`;
      terminal.report('note', { code: 'missing', message, count, place: this.#firstMissing });
    }
    if (this.#droppedDigits) terminal.report('note', this.#droppedDigits);
    formula.faults.report(formula.source, terminal);
  }

  #findDroppedDigits(chunk: Chunk, inputs: readonly Values[], missing: Uint8Array): Problem | undefined {
    for (const [index, { input, column }] of this.setting.bindings.entries()) {
      if (input.type !== 'real') continue;
      for (const row of rowsBeyondFirstGap(inputs[index] as Float32Array, missing)) {
        const text = cellText(chunk.cell(row, column));
        if (dropsDigits(text)) return { ...droppedDigits(input.name, text), place: this.#place(chunk, row) };
      }
    }
    return undefined;
  }

  /** Of several bad cells, the one in the earliest row is reported. */
  #readInputs(chunk: Chunk, missing: Uint8Array): Values[] {
    const inputs: Values[] = [];
    let first: { error: CellError; binding: Binding } | undefined;
    for (const binding of this.setting.bindings) {
      try {
        inputs.push(chunk.read(binding.column, binding.input.type, missing));
      } catch (error) {
        if (!(error instanceof CellError)) throw error;
        if (!first || error.row < first.error.row) first = { error, binding };
      }
    }
    if (first) throw this.#badCell(chunk, first.error, first.binding);
    return inputs;
  }

  #evaluateCompleteRows(chunk: Chunk, inputs: readonly Values[], missing: Uint8Array): Results {
    const { bindings } = this.setting;
    const columns = this.#outputs.map(({ type }) => newValues(type, chunk.length));
    let missingCount = chunk.length;
    for (const rows of completeRows(missing, this.#dependsOnRowNumber)) {
      const gathered = inputs.map((values, index) => gather(values, bindings[index].input.type, rows));
      for (const [index, values] of this.#batch(chunk, gathered, rows).entries()) {
        scatter(values, this.#outputs[index].type, rows, columns[index]);
      }
      missingCount -= rows.length;
    }
    this.#missingCount += missingCount;
    this.#firstMissing ??= this.#place(chunk, missing.indexOf(1));
    return { columns, missing, missingCount };
  }

  /** `rows` says where in the chunk the values of `inputs` come from, unless they are all of it. */
  #batch(chunk: Chunk, inputs: readonly Values[], rows?: Int32Array): Values[] {
    const { formula, bindings, constants, flags } = this.setting;
    const { length } = rows ?? chunk;
    const firstRow = (flags.firstRow ?? 0) + this.count + (rows?.[0] ?? 0);
    const status = flags.status ? new Uint8Array(length) : undefined;
    const out = this.#rooms.map((room) => room.take(length));
    const columns = inputs.map((values, index) => [bindings[index].input.name, values] as const);
    const locate = (row: number) => this.#place(chunk, rows?.[row] ?? row);
    formula.faults.locate = locate;
    try {
      const results = formula.batch([...constants, ...columns], { length, firstRow, status, out });
      return status ? [...results, Array.from(status, (code) => (code ? faultCodes[code] : 'ok'))] : results;
    } catch (error) {
      if (!(error instanceof FormulaError) || error.row === undefined) throw error;
      throw this.#fault(error, locate(error.row), inputs, error.row);
    }
  }

  #badCell(chunk: Chunk, { row, text, reason }: CellError, { input, column }: Binding): CommandError {
    const { formula, table } = this.setting;
    const remedies = ['add --missing with that text if it means no value'];
    if (this.count + row === 0 && chunk.lineOf(row) && table.style.separator !== undefined) {
      remedies.push(`--skip-rows 1 if the row holds ${table.hasHeader ? 'units' : 'titles'}`);
    }
    const remedy = remedies.join(', or ');
    const error =
      reason instanceof Refusal ? refusalError(reason, text, input, formula.source, remedy) : reason;
    return error.at({
      ...this.#place(chunk, row),
      column: column + 1,
      name: table.columns[column],
      cell: text,
    });
  }

  #fault(error: FormulaError, place: Place, inputs: readonly Values[], row: number): CommandError {
    const { formula, bindings, terminal } = this.setting;
    const problem = terminal.problemOf(error);
    const values = bindings.slice(0, MOST_SHOWN).map(({ input: { name, type } }, index) => {
      return `${name} = ${showValue(valueAt(inputs[index], type, row), type, formula.style)}`;
    });
    if (bindings.length > MOST_SHOWN) values.push('...');
    const details = [
      ...(problem.details ?? []),
      ...(values.length > 0 ? [`  with ${values.join(', ')}`] : []),
    ];
    // The library counts from 0, and from the start of the batch.
    const message = problem.message.replace(/\brow \d+/, `row ${place.row}`);
    return new CommandError({ ...problem, message, place, details });
  }

  #place(chunk: Chunk, row: number): Place {
    return { file: this.setting.table.file, line: chunk.lineOf(row), row: this.count + row + 1 };
  }
}

function rowsBeyondFirstGap(values: Float32Array, missing: Uint8Array): number[] {
  const rows: number[] = [];
  for (let row = 0; row < values.length; row++) {
    if (Math.abs(values[row]) >= FIRST_GAP && missing[row] === 0 && rows.push(row) === MOST_COMPARED) break;
  }
  return rows;
}

/** The rows with no missing value: all together, or else in unbroken stretches, which keep their numbers. */
function* completeRows(missing: Uint8Array, inStretches: boolean): Generator<Int32Array> {
  const rows = new Int32Array(missing.length);
  let count = 0;
  for (let row = 0; row < missing.length; row++) {
    if (missing[row] === 0) {
      rows[count++] = row;
    } else if (inStretches && count > 0) {
      yield rows.subarray(0, count);
      count = 0;
    }
  }
  if (count > 0) yield rows.subarray(0, count);
}

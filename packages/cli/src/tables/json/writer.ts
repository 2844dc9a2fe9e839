import { badInput } from '../../errors.js';
import { valueAsJson } from '../../values.js';
import { withFreeNames } from '../binding.js';
import { valueAt } from '../columns.js';
import { type Chunk, cellAsJson, type Results, type WriterPlan } from '../table.js';
import { TextWriter } from '../text/writer.js';
import { JsonChunk } from './reader.js';

const POINT = 0x2e;

/** Writes an object on each line: bare, or as the items of an array. */
export class JsonWriter extends TextWriter {
  readonly #columnKeys: readonly string[];
  readonly #resultKeys: readonly string[];
  readonly #isArray = this.plan.style.format === 'json';
  #hasRows = false;

  constructor(plan: WriterPlan) {
    super(plan);
    this.#columnKeys = withFreeNames(plan.table.columns, [], (name) => name).map(
      (name) => `${JSON.stringify(name)}:`,
    );
    this.#resultKeys = plan.outputs.map(({ name }) => `${JSON.stringify(name)}:`);
  }

  protected writeRow(chunk: Chunk, { columns, missing }: Results, row: number): void {
    const { buffer } = this;
    const { outputs } = this.plan;
    const members = this.#ownMembers(chunk, row);
    if (this.#isArray) buffer.text(this.#hasRows ? ',\n' : '[\n');
    this.#hasRows = true;
    buffer.text('{');
    buffer.text(members);
    for (let index = 0; index < outputs.length; index++) {
      if (index > 0 || members !== '') buffer.text(',');
      buffer.text(this.#resultKeys[index]);
      const { type } = outputs[index];
      const value = valueAt(columns[index], type, row);
      if (missing[row] === 1) buffer.text('null');
      else if (type === 'real' && Number.isFinite(value)) buffer.real(value as number, POINT);
      else buffer.text(valueAsJson(value, type));
    }
    buffer.text(this.#isArray ? '}' : '}\n');
  }

  override finish(): Promise<void> {
    if (this.#isArray) this.buffer.text(this.#hasRows ? '\n]\n' : '[]\n');
    return super.finish();
  }

  #ownMembers(chunk: Chunk, row: number): string {
    const { table, outputs, flags } = this.plan;
    if (flags.resultsOnly) return '';
    if (chunk instanceof JsonChunk) {
      const { text, object, line } = chunk.rows[row];
      const taken = outputs.find(({ name }) => Object.hasOwn(object, name));
      if (!taken) return text.slice(1, -1).trim();
      const help = 'name the result otherwise with --as, or add --results-only';
      throw badInput(`the row already has the key ${taken.name}`, help, { file: table.file, line });
    }
    return this.#columnKeys.map((key, column) => key + cellAsJson(chunk.cell(row, column))).join(',');
  }
}

/** Writes an Arrow file or stream, a record batch for each chunk. */

import type { Type } from '@formula77/operations';
import { type Field, field } from '@uwdata/flechette/dist/flechette.mjs';
import { badInput, quote } from '../../errors.js';
import type { Cell, Chunk, Results, Writer, WriterPlan } from '../table.js';
import { ArrowChunk } from './chunk.js';
import { cellBatch, resultBatch, typeOfCells } from './columns.js';
import { ArrowOutput } from './output.js';
import { ArrowTable } from './reader.js';
import type { ArrowBatch } from './slices.js';
import { arrowTypes } from './types.js';

/** So many cells of a text table decide the types of its columns. */
const SAMPLE_CELLS = 200_000;

interface TextRows {
  readonly columns: readonly Cell[][];
  readonly results: readonly ArrowBatch[];
}

export class ArrowWriter implements Writer {
  readonly #output: ArrowOutput;
  readonly #resultFields: readonly Field[];
  /** The first chunks of a text table, which wait until the types of its columns are known. */
  readonly #sample: TextRows[] = [];
  #sampleCells = 0;
  #types: readonly Type[] | undefined;

  constructor(private readonly plan: WriterPlan) {
    const { table, style, outputs, sink, flags } = plan;
    const metadata = table instanceof ArrowTable && !flags.resultsOnly ? table.schema.metadata : null;
    this.#output = new ArrowOutput(sink, style.format === 'arrow', metadata);
    this.#resultFields = outputs.map(({ name, type }) => field(name, arrowTypes[type]));
  }

  async write(chunk: Chunk, computed: Results): Promise<void> {
    if (chunk.length === 0) return;
    const { table, outputs, flags } = this.plan;
    const mayWait = !this.#types && !flags.resultsOnly && !(chunk instanceof ArrowChunk);
    const columns = mayWait ? computed.columns.map((values) => values.slice()) : computed.columns;
    const results = outputs.map(({ type }, index) => resultBatch(columns[index], type, computed));
    if (flags.resultsOnly) return this.#output.write(this.#resultFields, results);
    if (chunk instanceof ArrowChunk) {
      return this.#output.write([...chunk.fields, ...this.#resultFields], [...chunk.batches, ...results]);
    }
    const rows = { columns: cellsOf(chunk, table.columns.length), results };
    if (this.#types) return this.#writeText(rows, this.#types, chunk);
    this.#sample.push(rows);
    this.#sampleCells += chunk.length * table.columns.length;
    if (this.#sampleCells >= SAMPLE_CELLS) await this.#writeSample();
  }

  async finish(): Promise<void> {
    const { table, flags } = this.plan;
    if (flags.resultsOnly) return this.#output.finish(this.#resultFields);
    if (table instanceof ArrowTable)
      return this.#output.finish([...table.schema.fields, ...this.#resultFields]);
    return this.#output.finish(this.#textFields(this.#types ?? (await this.#writeSample())));
  }

  async #writeSample(): Promise<Type[]> {
    const sample = this.#sample.splice(0);
    const types = this.plan.table.columns.map((_, at) =>
      typeOfCells(sample.flatMap(({ columns }) => columns[at])),
    );
    this.#types = types;
    for (const rows of sample) await this.#writeText(rows, types);
    return types;
  }

  #writeText({ columns, results }: TextRows, types: readonly Type[], chunk?: Chunk): Promise<void> {
    const batches = columns.map((cells, column) => {
      const batch = cellBatch(cells, types[column]);
      if (typeof batch !== 'number') return batch;
      throw this.#changeOfType(cells[batch], types[column], column, chunk?.lineOf(batch));
    });
    return this.#output.write(this.#textFields(types), [...batches, ...results]);
  }

  #textFields(types: readonly Type[]): Field[] {
    const own = this.plan.table.columns.map((name, column) => field(name, arrowTypes[types[column]]));
    return [...own, ...this.#resultFields];
  }

  #changeOfType(cell: Cell, type: Type, column: number, line: number | undefined): Error {
    const { file, columns } = this.plan.table;
    const text = typeof cell === 'string' ? cell : (cell?.json ?? '');
    return badInput(
      `the first rows made this an Arrow column of ${type === 'double' ? 'numbers' : 'logical values'}, which cannot hold ${quote(text)}`,
      "add --missing with that text if it means no value, or --keep-text to keep the table's cells as text",
      { file, line, column: column + 1, name: columns[column], cell: text },
    );
  }
}

function cellsOf(chunk: Chunk, width: number): Cell[][] {
  const columns = Array.from({ length: width }, (): Cell[] => []);
  for (let row = 0; row < chunk.length; row++) {
    for (let column = 0; column < width; column++) columns[column].push(chunk.cell(row, column));
  }
  return columns;
}

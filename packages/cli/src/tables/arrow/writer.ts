/** Writes Arrow or Parquet, a record batch for each chunk. */

import type { Type } from '@formula77/operations';
import { type Field, field } from '@uwdata/flechette/dist/flechette.mjs';
import { badInput, quote } from '../../errors.js';
import { withFreeNames } from '../binding.js';
import { type Cell, type Chunk, cellText, type Results, type Writer, type WriterPlan } from '../table.js';
import { buildColumn, cellColumn, typeOfCells } from './building.js';
import type { ArrowChunk } from './chunk.js';
import type { ArrowColumn } from './layout.js';
import { ArrowOutput, type BatchOutput } from './output.js';
import { ArrowTable } from './reader.js';
import { extendedSchema, type Schema } from './schema.js';
import { arrowTypes, parquetTypes } from './types.js';

/** So many cells of a text table decide the types of its columns. */
const SAMPLE_CELLS = 200_000;

export async function createArrowWriter(plan: WriterPlan): Promise<Writer> {
  const { table, style, sink, flags } = plan;
  const own = table instanceof ArrowTable && !flags.resultsOnly ? table : undefined;
  const output =
    style.format === 'parquet'
      ? new (await import('../parquet/output.js')).ParquetOutput(sink, own?.schema.metadata)
      : new ArrowOutput(sink, style.format === 'arrow', own?.messages.metadata);
  return own ? passingThrough(plan, own.schema, output) : new ConvertingWriter(plan, output);
}

function typesFor({ style }: WriterPlan): typeof arrowTypes {
  return style.format === 'parquet' ? parquetTypes : arrowTypes;
}

/** The fields of the results, after those of `own`. */
function fieldsOf(plan: WriterPlan, own: WriterPlan['outputs'] = []): Field[] {
  return [...own, ...plan.outputs].map(({ name, type }) => field(name, typesFor(plan)[type]));
}

function resultColumns(plan: WriterPlan, results: Results): ArrowColumn[] {
  return plan.outputs.map(({ type }, index) =>
    buildColumn(results.columns[index], type, results, typesFor(plan)),
  );
}

/** The table's own columns go on as they came. */
function passingThrough(plan: WriterPlan, schema: Schema, output: BatchOutput): Writer {
  let started: Promise<void> | undefined;
  const start = () => {
    started ??= output.start(extendedSchema(schema, fieldsOf(plan)));
    return started;
  };
  return {
    async write(chunk, results) {
      const { parcel } = chunk as ArrowChunk;
      await start();
      await output.write({ ...parcel, columns: [...parcel.columns, ...resultColumns(plan, results)] });
    },
    finish: () => start().then(() => output.finish()),
  };
}

interface TextRows {
  readonly length: number;
  readonly columns: readonly Cell[][];
  readonly results: readonly ArrowColumn[];
}

/** Gives a type to each column of a table that has none. */
class ConvertingWriter implements Writer {
  readonly #titles: readonly string[];
  /** The first chunks, which wait until the types are known. */
  readonly #sample: TextRows[] = [];
  #sampleCells = 0;
  #types: readonly Type[] | undefined;

  constructor(
    private readonly plan: WriterPlan,
    private readonly output: BatchOutput,
  ) {
    const { table, style, flags } = plan;
    const titles = flags.resultsOnly ? [] : table.columns;
    // Readers of Parquet find a column by its name.
    this.#titles = style.format === 'parquet' ? withFreeNames(titles, [], (title) => title) : titles;
  }

  async write(chunk: Chunk, computed: Results): Promise<void> {
    const { length } = chunk;
    if (length === 0) return;
    const columns = this.#types ? computed.columns : computed.columns.map((values) => values.slice());
    const results = resultColumns(this.plan, { ...computed, columns });
    const rows = { length, columns: cellsOf(chunk, this.#titles.length), results };
    if (this.#types) return this.#writeRows(rows, this.#types, chunk);
    this.#sample.push(rows);
    this.#sampleCells += length * this.#titles.length;
    if (this.#sampleCells >= SAMPLE_CELLS || this.#titles.length === 0) await this.#writeSample();
  }

  async finish(): Promise<void> {
    if (!this.#types) await this.#writeSample();
    await this.output.finish();
  }

  async #writeSample(): Promise<void> {
    const sample = this.#sample.splice(0);
    const own = this.#titles.map((name, at) => ({
      name,
      type: typeOfCells(sample.flatMap(({ columns }) => columns[at])),
    }));
    this.#types = own.map(({ type }) => type);
    await this.output.start(extendedSchema(undefined, fieldsOf(this.plan, own)));
    for (const rows of sample) await this.#writeRows(rows, this.#types);
  }

  #writeRows({ length, columns, results }: TextRows, types: readonly Type[], chunk?: Chunk): Promise<void> {
    const own = columns.map((cells, at) => {
      const column = cellColumn(cells, types[at]);
      if (typeof column !== 'number') return column;
      throw this.#changeOfType(cells[column], types[at], at, chunk?.lineOf(column));
    });
    return this.output.write({ length, columns: [...own, ...results], dictionaries: [] });
  }

  #changeOfType(cell: Cell, type: Type, column: number, line: number | undefined): Error {
    const { file, columns } = this.plan.table;
    const text = cellText(cell);
    return badInput(
      `the first rows made this a column of ${type === 'double' ? 'numbers' : 'logical values'}, which cannot hold ${quote(text)}`,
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

/** Writes CSV, TSV or blank-separated columns. */

import type { Type } from '@formula77/operations';
import type { Values } from '../../formula.js';
import { showValue } from '../../values.js';
import { looksNumeric } from '../cells.js';
import { valueAt } from '../columns.js';
import type { Cell, Chunk, Results, WriterPlan } from '../table.js';
import { LF } from '../text/lines.js';
import { TextWriter } from '../text/writer.js';
import { type DelimitedChunk, REWRITTEN } from './chunk.js';
import { DelimitedTable } from './reader.js';
import { BLANKS } from './scanner.js';

export class DelimitedWriter extends TextWriter {
  readonly #separator: string;
  readonly #separatorByte: number;
  readonly #mark: string;
  /** Whether the input's rows are already spelt as the output's, and so can pass through byte for byte. */
  readonly #copiesRows: boolean;
  /** Whether at least the text of each cell can. */
  readonly #copiesCells: boolean;
  readonly #keepsComments: boolean;
  /** Whether a REAL may be written straight to bytes. */
  readonly #hasPlainReals: boolean;
  #source: DataView = new DataView(new ArrayBuffer(0));

  constructor(plan: WriterPlan) {
    super(plan);
    const { table, style, outputs, numbers } = plan;
    const { resultsOnly, omitHeader } = plan.flags;
    this.#separator = style.separator ?? ',';
    this.#separatorByte = this.#separator.charCodeAt(0);
    this.#mark = style.decimal ?? '.';
    this.#hasPlainReals = numbers === 'fortran' && this.#mark !== this.#separator;
    const opened = table instanceof DelimitedTable ? table.opened : undefined;
    this.#copiesCells = opened !== undefined && table.style.decimal === style.decimal;
    this.#copiesRows = this.#copiesCells && !resultsOnly && table.style.separator === style.separator;
    this.#keepsComments = opened?.keepComments ?? false;

    if (this.#keepsComments && !omitHeader)
      for (const line of opened?.preamble ?? []) this.buffer.text(`${line}\n`);
    if (!table.hasHeader || omitHeader) return;
    const own = resultsOnly ? [] : table.columns.map((name) => this.#quoted(name));
    const names = [
      ...(this.#copiesRows && opened?.headerText !== undefined ? [opened.headerText] : own),
      ...outputs.map(({ name }) => this.#quoted(name)),
    ];
    this.buffer.text(`${names.join(this.#separator)}\n`);
  }

  override async write(chunk: Chunk, results: Results): Promise<void> {
    if (this.#copiesRows) {
      const { bytes } = chunk as DelimitedChunk;
      this.#source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    await super.write(chunk, results);
    if (this.#keepsComments) this.#writeComments(chunk, chunk.length);
  }

  protected writeRow(chunk: Chunk, { columns, missing }: Results, row: number): void {
    const { buffer } = this;
    const { outputs } = this.plan;
    const { resultsOnly = false } = this.plan.flags;
    if (this.#keepsComments) this.#writeComments(chunk, row);
    if (this.#copiesRows && (chunk as DelimitedChunk).rowEnds[row] !== REWRITTEN) {
      const { rowStarts, rowEnds, absentCells } = chunk as DelimitedChunk;
      buffer.copy(this.#source, rowStarts[row], rowEnds[row]);
      if (absentCells[row] > 0)
        buffer.text((this.#separator + this.#missing(false)).repeat(absentCells[row]));
    } else if (!resultsOnly) {
      this.#writeCells(chunk, row);
    }
    for (let index = 0; index < outputs.length; index++) {
      const opensRow = resultsOnly && index === 0;
      if (!opensRow) buffer.byte(this.#separatorByte);
      if (missing[row] === 0) this.#writeResult(columns[index], outputs[index].type, row);
      else buffer.text(this.#missing(opensRow));
    }
    buffer.byte(LF);
  }

  #writeComments(chunk: Chunk, row: number): void {
    this.buffer.text((chunk as DelimitedChunk).comments.get(row) ?? '');
  }

  #writeCells(chunk: Chunk, row: number): void {
    const cells = this.plan.table.columns.map((_, column) =>
      this.#copiesCells ? (chunk as DelimitedChunk).text(row, column) || null : chunk.cell(row, column),
    );
    const isEmpty = cells.every((cell) => cell === null);
    // The word NA needs quotes to stay text.
    const isWord = (column: number) =>
      cells[column] === 'NA' && (!this.#copiesCells || (chunk as DelimitedChunk).isQuoted(row, column));
    this.buffer.text(
      cells
        .map((cell, column) => (isWord(column) ? '"NA"' : this.#spell(cell, isEmpty && column === 0)))
        .join(this.#separator),
    );
  }

  #spell(cell: Cell, opensEmptyRow: boolean): string {
    if (cell === null) return this.#missing(opensEmptyRow);
    if (typeof cell === 'string') return this.#quoted(cell);
    return /^[-\d]/.test(cell.json) ? this.#number(cell.json) : this.#quoted(cell.json);
  }

  /** A row of nothing at all would be skipped by whoever reads it next. */
  #missing(opensEmptyRow: boolean): string {
    if (this.#separator === BLANKS) return 'NA';
    return opensEmptyRow ? '""' : '';
  }

  #writeResult(values: Values, type: Type, row: number): void {
    if (type === 'real' && this.#hasPlainReals)
      this.buffer.real(values[row] as number, this.#mark.charCodeAt(0));
    else if (type === 'integer') this.buffer.integer(values[row] as number);
    else this.buffer.text(this.#resultText(values, type, row));
  }

  #resultText(values: Values, type: Type, row: number): string {
    const value = valueAt(values, type, row);
    if (typeof value === 'string')
      return this.#quoted(this.plan.flags.escapeFormulas ? keptAsText(value) : value);
    if (typeof value === 'boolean') return this.#separator === BLANKS ? (value ? 'T' : 'F') : String(value);
    return this.#number(showValue(value, type, this.plan.numbers));
  }

  /** With decimal commas, a semicolon separates the parts of a complex number, as in Fortran. */
  #number(text: string): string {
    const spelt = this.#mark === '.' ? text : text.replace(',', ';').replaceAll('.', ',');
    return spelt.includes(this.#separator) ? `"${spelt}"` : spelt;
  }

  #quoted(text: string): string {
    const needsQuotes =
      text.includes(this.#separator) ||
      /^$|^[\s#!%]|^\/\/|\s$|["\t\r\n]/.test(text) ||
      (this.#separator === BLANKS && /^[([]|^\d+\*/.test(text));
    return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
  }
}

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
function keptAsText(text: string): string {
  return /^[\t\r]|^\s*[=+\-@＝＋－＠]/.test(text) && !looksNumeric(text) ? `'${text}` : text;
}

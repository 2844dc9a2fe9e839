/** A table for a person at a terminal: padded columns, with numbers to the right and text to the left. */

import { visible } from '../../terminal.js';
import { showValue } from '../../values.js';
import { looksNumeric } from '../cells.js';
import { valueAt } from '../columns.js';
import { DelimitedChunk } from '../delimited/chunk.js';
import { type Chunk, cellText, type Results, type Writer, type WriterPlan } from '../table.js';

/** One long cell must not push the other columns off the screen in every row. */
const WIDEST = 48;
const GAP = '  ';

export class AlignedWriter implements Writer {
  /** Rows stream, so a column may widen from one chunk to the next. */
  readonly #widths: number[] = [];
  #isNumeric: readonly boolean[] | undefined;
  #titles: string[][];

  constructor(private readonly plan: WriterPlan) {
    const { table, outputs, flags } = plan;
    const titles = [...(flags.resultsOnly ? [] : table.columns), ...outputs.map(({ name }) => name)];
    this.#titles = table.hasHeader && !flags.omitHeader ? [titles.map(visible)] : [];
  }

  async write(chunk: Chunk, results: Results): Promise<void> {
    if (chunk.length === 0) return;
    const rows = Array.from({ length: chunk.length }, (_, row) => this.#cellsOf(chunk, results, row));
    this.#isNumeric ??= rows[0].map((_, column) => rows.some((cells) => looksNumeric(cells[column])));
    await this.#show(rows);
  }

  finish(): Promise<void> {
    return this.#show([]);
  }

  #cellsOf(chunk: Chunk, { columns, missing }: Results, row: number): string[] {
    const { table, outputs, flags, numbers } = this.plan;
    const keepsSpelling = chunk instanceof DelimitedChunk && table.style.decimal === '.';
    const own = (flags.resultsOnly ? [] : table.columns).map((_, column) =>
      keepsSpelling ? chunk.text(row, column) : cellText(chunk.cell(row, column)),
    );
    const computed = outputs.map(({ type }, index) =>
      missing[row] ? '' : showValue(valueAt(columns[index], type, row), type, numbers),
    );
    return [...own, ...computed].map((text) => visible(text) || 'NA');
  }

  #show(data: readonly string[][]): Promise<void> {
    const rows = [...this.#titles.splice(0), ...data];
    const widths = this.#widths;
    for (const cells of rows) {
      for (const [column, text] of cells.entries()) {
        widths[column] = Math.max(widths[column] ?? 0, Math.min(widthOf(text), WIDEST));
      }
    }
    const padded = (text: string, column: number) => {
      const padding = ' '.repeat(Math.max(widths[column] - widthOf(text), 0));
      return this.#isNumeric?.[column] ? padding + text : text + padding;
    };
    const lines = rows.map((cells) => `${cells.map(padded).join(GAP).trimEnd()}\n`);
    return this.plan.sink.write(Buffer.from(lines.join('')));
  }
}

const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/gu;

/** How many places a text takes on the screen: two for a wide character, and none for an accent. */
function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : [...text.replace(/\p{M}/gu, '').replace(wide, '..')].length;
}

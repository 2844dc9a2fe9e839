/** The rows of CSV, TSV or blank-separated columns, once the layout is known. */

import { CommandError, counted, quote } from '../../errors.js';
import type { CellReader } from '../cells.js';
import type { Style, Table } from '../table.js';
import { afterBreak, endOfLine, type Lines } from '../text/lines.js';
import { DelimitedChunk } from './chunk.js';
import type { Comments } from './comments.js';
import { BLANKS, lineText, Scanner, UNFINISHED } from './scanner.js';

export interface Opened {
  readonly separator: string;
  readonly columns: readonly string[];
  readonly headerText: string | undefined;
  /** The lines above the header. */
  readonly preamble: readonly string[];
  readonly cells: CellReader;
  readonly comments: Comments;
  readonly keepComments: boolean;
  readonly skipRows: number;
  /** Whether the cells that a short row lacks are empty. */
  readonly fill: boolean;
}

export class DelimitedTable implements Table {
  readonly file: string;
  readonly style: Style;
  readonly columns: readonly string[];
  readonly hasHeader: boolean;
  readonly #scanner: Scanner;
  #rowsToSkip: number;
  #commentCount = 0;
  /** Empty rows count only once a row follows them. */
  #emptyRowsSeen = 0;
  #emptyRowCount = 0;
  #lastRow = { line: 0, label: '' };

  constructor(
    private readonly lines: Lines,
    readonly opened: Opened,
  ) {
    const { separator, columns, headerText, cells } = opened;
    const format = separator === BLANKS ? 'blank' : separator === '\t' ? 'tsv' : 'csv';
    this.file = lines.file;
    this.style = { format, separator, decimal: cells.mark ?? '.' };
    this.columns = columns;
    this.hasHeader = headerText !== undefined;
    this.#scanner = new Scanner(separator);
    this.#rowsToSkip = opened.skipRows;
  }

  async *chunks(mostRows: number): AsyncGenerator<DelimitedChunk> {
    const { lines } = this;
    const chunk = new DelimitedChunk(mostRows, this.columns.length, this.#scanner, this.opened.cells);
    while (await lines.ensure()) {
      const isUnfinished = this.#fill(chunk, mostRows);
      const last = chunk.length - 1;
      if (last >= 0) this.#lastRow = { line: chunk.lineOf(last), label: chunk.text(last, 0) };
      if (last >= 0 || chunk.comments.size > 0) yield chunk;
      if (!isUnfinished) continue;
      if (lines.done)
        throw this.#error(
          'a quote opens a cell here, and none closes it',
          'write a quote inside a quoted cell as ""',
        );
      if (lines.end - lines.start > lines.limit)
        throw lines.tooLong(lines.line, 'a quote opens a cell that is');
      await lines.more();
    }
  }

  /** Takes rows from the lines at hand, and returns whether it stopped at a quoted cell that runs past them. */
  #fill(chunk: DelimitedChunk, mostRows: number): boolean {
    const { lines } = this;
    const { bytes, end, limit } = lines;
    const scanner = this.#scanner;
    const width = this.columns.length;
    const commentBytes = this.opened.comments.firstBytes;
    chunk.bytes = bytes;
    chunk.length = 0;
    chunk.comments.clear();
    while (lines.start < end && chunk.length < mostRows) {
      const { start } = lines;
      const slot = 2 * width * chunk.length;
      let first = start;
      while (bytes[first] === 0x20) first++;
      if (commentBytes[bytes[first]] === 1 && this.#takeComment(chunk, slot)) continue;

      const next = scanner.scan(bytes, start, end, slot);
      if (next === UNFINISHED) return true;
      if (scanner.rowEnd - start > limit) throw lines.tooLong(lines.line);
      const isUsual =
        scanner.count === width && scanner.bounds[slot] < scanner.bounds[slot + 1] && this.#rowsToSkip === 0;
      if (isUsual || this.#admitUnusual(slot)) {
        chunk.rowStarts[chunk.length] = start;
        chunk.rowEnds[chunk.length] =
          scanner.count <= width ? scanner.rowEnd : scanner.bounds[slot + 2 * width - 1];
        chunk.absentCells[chunk.length] = Math.max(width - scanner.count, 0);
        chunk.lines[chunk.length++] = lines.line;
        this.#emptyRowCount = this.#emptyRowsSeen;
      }
      lines.start = next;
      lines.line += scanner.lineCount;
    }
    return false;
  }

  /** Whether the row just scanned is one of data. Empty cells past the last column are let go. */
  #admitUnusual(slot: number): boolean {
    const { bounds, count } = this.#scanner;
    let filled = count;
    while (filled > 0 && bounds[slot + 2 * filled - 2] === bounds[slot + 2 * filled - 1]) filled--;
    if (filled === 0) {
      this.#emptyRowsSeen++;
      return false;
    }
    if (this.#rowsToSkip > 0) {
      this.#rowsToSkip--;
      return false;
    }
    const width = this.columns.length;
    if (filled > width || (count < width && !this.opened.fill)) throw this.#wrongWidth(count);
    this.#scanner.addEmptyCells(slot + 2 * count, slot + 2 * width);
    return true;
  }

  #takeComment(chunk: DelimitedChunk, slot: number): boolean {
    const { lines } = this;
    const { bytes, start } = lines;
    const { comments, separator, keepComments } = this.opened;
    const line = lineText(bytes, start);
    const mark = comments.markOf(line);
    if (mark === undefined) return false;
    if (separator !== BLANKS && comments.mayBeRow(line, mark)) {
      const next = this.#scanner.scan(bytes, start, afterBreak(bytes, endOfLine(bytes, start)), slot);
      if (next !== UNFINISHED && this.#scanner.count === this.columns.length) {
        const help = `--comment '${mark}' skips such lines, and --comment none reads them as rows`;
        throw this.#error(`${quote(line)} is ambiguous: it may be a comment or a row`, help, 'ambiguous');
      }
    }
    if (keepComments) chunk.comments.set(chunk.length, `${chunk.comments.get(chunk.length) ?? ''}${line}\n`);
    this.#commentCount++;
    lines.skipLine();
    return true;
  }

  #wrongWidth(count: number): CommandError {
    const { lines, columns } = this;
    const text = lineText(lines.bytes, lines.start);
    const message = `the row has ${counted(count, 'cell')}, but the table has ${counted(columns.length, 'column')}: ${quote(text)}`;
    const { separator } = this.opened;
    if (count > columns.length && separator === ',' && /\d,\d/.test(text)) {
      const help =
        columns.length === 1
          ? 'if the comma is part of the number, add --decimal , (it is the decimal mark) or --decimal . (it groups thousands)'
          : 'put a cell that holds a comma in quotes, and say what the comma means with --decimal';
      return this.#error(message, help);
    }
    if (count < columns.length && separator !== BLANKS) {
      return this.#error(
        message,
        'mend the row or put # before it, or add --fill if its last cells are merely empty',
      );
    }
    if (separator === BLANKS) {
      return this.#error(
        message,
        'keep a blank between all cells, write NA for an empty one, and put a name or a text with blanks in quotes',
      );
    }
    return this.#error(
      message,
      'mend the row, or put # before it; --separator and --skip-lines correct a layout that was misjudged',
    );
  }

  #error(message: string, help: string, code = 'bad-input'): CommandError {
    return new CommandError({ code, message, help, place: { file: this.file, line: this.lines.line } });
  }

  notes(): string[] {
    const { preamble, keepComments } = this.opened;
    const skipped: [number, string, string][] = [
      [keepComments ? 0 : preamble.filter((line) => line.trim() !== '').length, 'line', ' above the table'],
      [keepComments ? 0 : this.#commentCount, 'comment line', ''],
      [this.#emptyRowCount, 'empty row', ''],
    ];
    const parts = skipped
      .filter(([count]) => count > 0)
      .map(([count, noun, where]) => counted(count, noun) + where);
    const notes = this.lines.notes();
    if (parts.length > 0) notes.push(`skipped ${parts.join(', ')}`);
    const { line, label } = this.#lastRow;
    if (/^(grand )?(totals?|sum|mean|average):?$/i.test(label)) {
      notes.push(`line ${line} starts with ${quote(label)}, and was computed like any other row`);
    }
    return notes;
  }
}

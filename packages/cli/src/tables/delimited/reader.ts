/** The rows of CSV, TSV or blank-separated columns, once the layout is known. */

import { CommandError, counted, quote } from '../../errors.js';
import type { CellReader } from '../cells.js';
import type { Style, Table } from '../table.js';
import { afterBreak, endOfLine, type Lines } from '../text/lines.js';
import { DelimitedChunk, REWRITTEN } from './chunk.js';
import type { Doubt } from './header.js';
import { MarkFinder, mendRow, type RowRules } from './irregular.js';
import { BLANKS, lineText, Scanner, UNFINISHED } from './scanner.js';

export interface Opened extends RowRules {
  readonly columns: readonly string[];
  readonly hasHeader: boolean;
  /** The header as it was written, where it can pass through. */
  readonly headerText: string | undefined;
  readonly hasRowNames: boolean;
  /** Whether some column holds words, so that a row may have a gap and still enough cells. */
  readonly hasWords: boolean;
  readonly startsWithWord: boolean;
  /** The lines above the header. */
  readonly preamble: readonly string[];
  /** It stops the run only once the columns are bound, since a column that is not there says more. */
  readonly doubt: Doubt | undefined;
  readonly cells: CellReader;
  readonly keepComments: boolean;
  readonly skipRows: number;
}

export class DelimitedTable implements Table {
  readonly file: string;
  readonly style: Style;
  readonly columns: readonly string[];
  readonly hasHeader: boolean;
  readonly #scanner: Scanner;
  #rowsToSkip: number;
  #commentCount = 0;
  #remarkCount = 0;
  /** Empty rows count only once a row follows them. */
  #emptyRowsSeen = 0;
  #emptyRowCount = 0;
  #lastRow = { line: 0, label: '' };

  constructor(
    private readonly lines: Lines,
    readonly opened: Opened,
  ) {
    const { separator, columns, hasHeader, cells } = opened;
    const format = separator === BLANKS ? 'blank' : separator === '\t' ? 'tsv' : 'csv';
    this.file = lines.file;
    this.style = { format, separator, decimal: cells.mark ?? '.' };
    this.columns = columns;
    this.hasHeader = hasHeader;
    this.#scanner = new Scanner(separator);
    this.#rowsToSkip = opened.skipRows;
  }

  async *chunks(mostRows: number): AsyncGenerator<DelimitedChunk> {
    const { lines } = this;
    const { doubt } = this.opened;
    if (doubt) {
      const { line, message, help } = doubt;
      const place = { file: this.file, line };
      throw new CommandError({
        code: 'ambiguous',
        message: `line ${line} is ambiguous: ${message}`,
        help,
        place,
      });
    }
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
    const { comments, byBlanks, endsInNumber, hasWords } = this.opened;
    const commentBytes = comments.firstBytes;
    const alignment = hasWords ? this.opened.alignment : undefined;
    const marks = new MarkFinder(bytes.subarray(0, end), [
      ...(endsInNumber ? comments.marks : []),
      ...(byBlanks ? ['*'] : []),
    ]);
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
      const isRegular =
        scanner.count === width &&
        scanner.bounds[slot] < scanner.bounds[slot + 1] &&
        this.#rowsToSkip === 0 &&
        !marks.isAnyIn(start, next) &&
        (alignment === undefined || alignment.isInPlace(scanner.bounds, slot, start));
      chunk.rowStarts[chunk.length] = start;
      chunk.rowEnds[chunk.length] = scanner.rowEnd;
      chunk.absentCells[chunk.length] = 0;
      if (isRegular || this.#admitIrregular(chunk, slot)) {
        chunk.lines[chunk.length++] = lines.line;
        this.#emptyRowCount = this.#emptyRowsSeen;
      }
      lines.start = next;
      lines.line += scanner.lineCount;
    }
    return false;
  }

  /** Whether the row just scanned is one of data. If so, it now has a cell for each column. */
  #admitIrregular(chunk: DelimitedChunk, slot: number): boolean {
    const { bytes, start } = this.lines;
    const { rowEnd: end } = this.#scanner;
    const words = this.#scanner.spans(slot);
    if (words.every((word) => word.start === word.end)) {
      this.#emptyRowsSeen++;
      return false;
    }
    if (this.#rowsToSkip > 0) {
      this.#rowsToSkip--;
      return false;
    }
    const row = mendRow(bytes, { start, end }, words, this.opened);
    if ('message' in row) throw this.#error(row.message, row.help);
    this.#scanner.setSpans(slot, row.cells);
    chunk.rowEnds[chunk.length] = row.end ?? REWRITTEN;
    chunk.absentCells[chunk.length] = row.absent;
    if (row.remark !== undefined) {
      this.#keepComment(chunk, bytes.toString('utf8', row.remark, end));
      this.#remarkCount++;
    }
    return true;
  }

  #keepComment({ comments, length }: DelimitedChunk, text: string): void {
    if (this.opened.keepComments) comments.set(length, `${comments.get(length) ?? ''}${text}\n`);
  }

  #takeComment(chunk: DelimitedChunk, slot: number): boolean {
    const { lines } = this;
    const { bytes, start } = lines;
    const { comments, separator } = this.opened;
    const line = lineText(bytes, start);
    const mark = comments.markOf(line);
    if (mark === undefined) return false;
    // Where rows start with numbers between blanks, `#1.5 2` is a row that was commented out.
    if ((separator !== BLANKS || this.opened.startsWithWord) && comments.mayBeRow(line, mark)) {
      const next = this.#scanner.scan(bytes, start, afterBreak(bytes, endOfLine(bytes, start)), slot);
      if (next !== UNFINISHED && this.#scanner.count === this.columns.length) {
        const help = `--comment '${mark}' skips such lines, and --comment none reads them as rows`;
        throw this.#error(`${quote(line)} is ambiguous: it may be a comment or a row`, help, 'ambiguous');
      }
    }
    this.#keepComment(chunk, line);
    this.#commentCount++;
    lines.skipLine();
    return true;
  }

  #error(message: string, help: string | undefined, code = 'bad-input'): CommandError {
    return new CommandError({ code, message, help, place: { file: this.file, line: this.lines.line } });
  }

  notes(): string[] {
    const { preamble, keepComments } = this.opened;
    const skipped: [number, string, string][] = [
      [keepComments ? 0 : preamble.filter((line) => line.trim() !== '').length, 'line', ' above the table'],
      [keepComments ? 0 : this.#commentCount, 'comment line', ''],
      [keepComments ? 0 : this.#remarkCount, 'comment', ' after a row'],
      [this.#emptyRowCount, 'empty row', ''],
    ];
    const parts = skipped
      .filter(([count]) => count > 0)
      .map(([count, noun, where]) => counted(count, noun) + where);
    const notes = [...this.lines.notes(), ...this.opened.cells.notes()];
    if (this.opened.hasRowNames)
      notes.push('the first cell of each row was taken for its name, which has no title');
    if (parts.length > 0) notes.push(`skipped ${parts.join(', ')}`);
    const { line, label } = this.#lastRow;
    if (/^(grand )?(totals?|sum|mean|average):?$/i.test(label)) {
      notes.push(`line ${line} starts with ${quote(label)}, and was computed like any other row`);
    }
    return notes;
  }
}

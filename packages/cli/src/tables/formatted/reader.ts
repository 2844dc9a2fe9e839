/** Reads rows by a Fortran FORMAT, as gfortran's READ does. Nothing is guessed but whether line 1 has titles. */

import { badInput, type CommandError, counted, quote } from '../../errors.js';
import { CellReader } from '../cells.js';
import { Comments } from '../delimited/comments.js';
import { BLANKS } from '../delimited/scanner.js';
import type { ReadingFlags } from '../flags.js';
import { allSpellings, isMissingWord } from '../missing.js';
import { emptyTable, type Style, type Table } from '../table.js';
import type { Lines } from '../text/lines.js';
import { TextChunk } from '../text-chunk.js';
import { type Field, parseFormat, type RowFormat } from './descriptors.js';
import { fieldValue } from './fields.js';
import { type Line, Records } from './records.js';

const MOST_ROWS = 4096;

export async function openFormatted(lines: Lines, text: string, flags: ReadingFlags): Promise<Table> {
  const format = parseFormat(text, flags.names?.length);
  // A text field may start with any mark.
  const comments = new Comments(flags.comment ?? (format.fields[0].kind === 'text' ? 'none' : undefined));
  const records = new Records(lines, comments);
  const first = await records.peek();
  if (!first) throw emptyTable(lines.file);
  const hasHeader = flags.header ?? (!flags.names && holdsTitles(first, format, flags));
  if (hasHeader) records.waiting.shift();
  const columns = flags.names ?? (hasHeader ? titlesIn(first, format) : []);
  const named = format.fields.map((_, at) => columns[at] || `C${at + 1}`);
  return new FormattedTable(records, format, named, hasHeader, flags);
}

/** The characters of each field. A comma ends a field early, unless that holds text. */
function cut(lines: readonly Line[], { fields }: RowFormat): string[] {
  let at = 0;
  return fields.map(({ moves, line, width, kind }) => {
    for (const move of moves) at = Math.max('to' in move ? move.to : at + move.by, 0);
    const { text = '', isDecoded = true } = lines[line] ?? {};
    const characters = text.slice(at, at + width);
    const comma = kind === 'text' ? -1 : characters.indexOf(',');
    at += comma < 0 ? width : comma + 1;
    if (comma >= 0) return characters.slice(0, comma);
    return isDecoded || kind !== 'text' ? characters : Buffer.from(characters, 'latin1').toString();
  });
}

/** Titles are words where the FORMAT wants numbers. */
function holdsTitles(line: Line, format: RowFormat, flags: ReadingFlags): boolean {
  const missing = allSpellings(flags);
  const words = cut([line], format)
    .map((characters, at) => ({ word: characters.trim(), field: format.fields[at] }))
    .filter(({ word, field }) => word !== '' && field.kind !== 'text' && field.kind !== 'logical');
  const isTitle = ({ word, field }: (typeof words)[number]) =>
    /[a-z]/i.test(word) &&
    fieldValue(word, field) === undefined &&
    !isMissingWord(word, false) &&
    !missing.hasText(word);
  return words.length > 0 && words.every(isTitle);
}

/** Titles often run past their fields, so the blanks between them count first. */
function titlesIn(line: Line, format: RowFormat): string[] {
  const text = line.isDecoded ? line.text : Buffer.from(line.text, 'latin1').toString();
  const words = text.trim().split(/\s+(?![\s([])/);
  return words.length === format.fields.length ? words : cut([line], format).map((title) => title.trim());
}

class FormattedTable implements Table {
  readonly file: string;
  readonly style: Style = { format: 'blank', separator: BLANKS, decimal: '.' };
  readonly #cells: CellReader;
  #blankCount = 0;

  constructor(
    private readonly records: Records,
    private readonly format: RowFormat,
    readonly columns: readonly string[],
    readonly hasHeader: boolean,
    private readonly flags: ReadingFlags,
  ) {
    this.file = records.lines.file;
    this.#cells = new CellReader({ ...flags, decimal: '.' }, columns);
  }

  async *chunks(mostRows: number): AsyncGenerator<TextChunk> {
    const { records, format } = this;
    const { lineCount, fields } = format;
    const textColumns = fields.map(({ kind }) => kind === 'text');
    let chunk = new TextChunk(this.#cells, textColumns);
    for (let skip = this.flags.skipRows ?? 0; await records.gather(lineCount); skip--) {
      const lines = records.waiting.splice(0, lineCount);
      if (lines.length < lineCount) throw this.#cutShort(lines[0]);
      if (skip > 0) continue;
      chunk.rows.push(cut(lines, format).map((characters, column) => this.#cell(characters, column, lines)));
      chunk.lines.push(lines[0].number);
      const isAtHand = records.lines.start < records.lines.end || records.lines.done;
      if (chunk.length < Math.min(mostRows, MOST_ROWS) && isAtHand) continue;
      yield chunk;
      chunk = new TextChunk(this.#cells, textColumns);
    }
    if (chunk.length > 0) yield chunk;
  }

  #cell(characters: string, column: number, lines: readonly Line[]): string {
    const field = this.format.fields[column];
    const word = characters.trim();
    if (field.kind !== 'text') {
      const isMissing =
        word === '' ? this.#cells.missing[column].hasText('') : this.#cells.isMissing(word, column, false);
      if (isMissing) return '';
      if (word === '') this.#blankCount++;
    }
    const value = fieldValue(characters, field);
    if (value === undefined) throw this.#badField(characters, field, column, lines[field.line].number);
    return value;
  }

  #badField(cell: string, { descriptor }: Field, column: number, line: number): CommandError {
    const help =
      'check the widths in --format; --skip-lines passes over a title, --header over names, and --missing over a text that means no value';
    const place = { file: this.file, line, column: column + 1, name: this.columns[column], cell };
    return badInput(`${quote(cell)} cannot be read with ${descriptor}`, help, place);
  }

  #cutShort({ number }: Line): CommandError {
    const message = `the file ends inside a row, which takes ${counted(this.format.lineCount, 'line')}`;
    return badInput(message, 'check --format and --names', { file: this.file, line: number });
  }

  notes(): string[] {
    const { lines, commentCount } = this.records;
    const notes = [...lines.notes(), ...this.#cells.notes()];
    if (commentCount > 0) notes.push(`skipped ${counted(commentCount, 'comment line')}`);
    if (this.#blankCount > 0) {
      notes.push(
        `read ${counted(this.#blankCount, 'blank field')} as zero, as Fortran does; --missing '' makes them missing`,
      );
    }
    return notes;
  }
}

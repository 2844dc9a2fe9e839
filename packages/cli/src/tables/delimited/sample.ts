/** The first lines of a table, cut into cells, and what its rows show of each column. */

import { looksComplex, looksNumeric } from '../cells.js';
import { isMissingWord, type MissingValues } from '../missing.js';
import { afterBreak, endOfLine, type Lines } from '../text/lines.js';
import type { Comments } from './comments.js';
import { readNotation } from './notation.js';
import { BLANKS, lineText, Scanner, type Span, UNFINISHED, unquoted } from './scanner.js';

/** Rows of a sample, comments aside. A title longer than half of this needs --skip-lines. */
export const SAMPLE_ROWS = 400;

/** So many rows show what each column holds. */
const TYPICAL_ROWS = 20;

export interface Cell extends Span {
  readonly text: string;
}

export interface SampleLine {
  readonly number: number;
  readonly start: number;
  readonly next: number;
  readonly text: string;
  /** As the separator cuts the line, without a comment's mark. */
  readonly words: readonly Cell[];
  /** The same as a row of data: with repeats written out, and without a remark. */
  readonly cells: readonly Cell[];
  readonly isComment: boolean;
}

/** A `code` starts like a number and is none, as a date does. */
export type Kind = 'none' | 'number' | 'code' | 'logical' | 'word';

export class Sample {
  readonly lines: readonly SampleLine[];
  /** The lines that are no comments. */
  readonly rows: readonly SampleLine[];
  /** The commonest number of cells in the later half of the rows, where no title reaches. */
  readonly width: number;
  /** How many words the widest row has. */
  readonly mostWords: number;
  /** The commonest kind of cell in each column. */
  readonly kinds: readonly Kind[];
  readonly #typical: readonly SampleLine[];

  constructor(
    lines: Lines,
    readonly separator: string,
    comments: Comments,
    private readonly missing: MissingValues,
  ) {
    this.lines = cutLines(lines, separator, comments);
    this.rows = this.lines.filter(({ isComment }) => !isComment);
    this.mostWords = this.rows.reduce((most, { words }) => Math.max(most, words.length), 0);
    // In a short table even the later half may start with titles, which seldom hold a digit.
    const half = this.rows.slice(this.rows.length >> 1);
    const later = half.slice(
      Math.max(
        half.findIndex(({ text }) => /\d/.test(text)),
        0,
      ),
    );
    this.width = commonest(later.map(({ cells }) => cells.length).sort((a, b) => b - a)) ?? 0;
    this.#typical = later.filter(({ cells }) => cells.length === this.width).slice(-TYPICAL_ROWS);
    this.kinds = Array.from({ length: this.width }, (_, column) => {
      const kinds = this.#typical.map(({ cells }) => this.kindOf(cells[column].text)).reverse();
      return commonest(kinds.filter((kind) => kind !== 'none')) ?? 'none';
    });
  }

  kindOf(cell: string): Kind {
    const text = bareText(cell);
    if (text === '' || isMissingWord(text, false) || this.missing.hasText(text)) return 'none';
    if (/^(\.?(t|f|true|false)\.?)$/i.test(text)) return 'logical';
    if (/^([+-]?(nan|inf|infinity)|\*+)$/i.test(text)) return 'number';
    if (!/^[-+\u2212(.,\s]*[\d\uff10-\uff19]/.test(text)) return 'word';
    return looksNumeric(text) || looksComplex(text) ? 'number' : 'code';
  }

  /** Whether a line has a cell for each column. Empty ones at the end do not count against it. */
  fits(cells: readonly Cell[], width = this.width): boolean {
    return cells.length >= width && cells.slice(width).every(({ text }) => text === '');
  }

  /**
   * What a line's cells say of it, in the columns that hold values and not words: a value of the
   * column's kind speaks for a row, and a word that no row has there speaks for titles.
   */
  evidence(line: SampleLine): { forRow: boolean; forTitles: boolean } {
    const evidence = { forRow: false, forTitles: false };
    for (const [column, { text }] of line.cells.slice(0, this.width).entries()) {
      const [kind, usual] = [this.kindOf(text), this.kinds[column]];
      if (kind === 'none' || usual === 'none' || usual === 'word') continue;
      const recurs = this.#typical.some((row) => row.start > line.start && row.cells[column].text === text);
      if (kind === usual) evidence.forRow = true;
      else if ((kind === 'word' || kind === 'logical') && !recurs) evidence.forTitles = true;
    }
    return evidence;
  }

  /** Whether nothing sets a line apart from the rows. */
  looksLikeRow(line: SampleLine): boolean {
    const { forRow, forTitles } = this.evidence(line);
    return forRow && !forTitles && this.fits(line.cells);
  }
}

/** A cell without its padding, and without what may be a remark after it. */
export function bareText(cell: string): string {
  return cell.trim().replace(/\s(#\s|!).*/s, '');
}

/** Of equals, the first. */
function commonest<Item>(items: readonly Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function cutLines(
  { bytes, start: first, end, line }: Lines,
  separator: string,
  comments: Comments,
): SampleLine[] {
  const scanner = new Scanner(separator);
  const setting = { byBlanks: separator === BLANKS, comments };
  const withText = ({ start, end }: Span) => ({ start, end, text: unquoted(bytes, start, end) });
  const sample: SampleLine[] = [];
  let [rowCount, number] = [0, line];
  for (let start = first, next = start; start < end && rowCount < SAMPLE_ROWS; start = next) {
    const mark = comments.markOf(lineText(bytes, start));
    const isComment = mark !== undefined;
    const lineEnd = endOfLine(bytes, start);
    const from = isComment ? bytes.indexOf(mark, start) + Buffer.byteLength(mark) : start;
    const scanned = scanner.scan(bytes, from, isComment ? afterBreak(bytes, lineEnd) : end, 0);
    const isWhole = scanned !== UNFINISHED;
    const rowEnd = isWhole ? scanner.rowEnd : lineEnd;
    const spans = isWhole ? scanner.spans(0) : [{ start, end: lineEnd }];
    const words = spans.map(withText);
    next = afterBreak(bytes, rowEnd);
    if (spans.some((span) => span.start < span.end)) {
      const meant = setting.byBlanks ? readNotation(bytes, spans, rowEnd, setting).cells : spans;
      const cells = meant === spans ? words : meant.map(withText);
      sample.push({
        number,
        start,
        next,
        text: bytes.toString('utf8', start, rowEnd),
        words,
        cells,
        isComment,
      });
      if (!isComment) rowCount++;
    }
    number += isWhole ? scanner.lineCount : 1;
  }
  return sample;
}

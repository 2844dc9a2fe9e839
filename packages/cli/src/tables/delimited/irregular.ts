/** Rows that are not simply one cell for each column. Each is read in the one way that it can be, or refused. */

import { counted, type Problem, quote } from '../../errors.js';
import type { Alignment } from './alignment.js';
import { readNotation, type Setting } from './notation.js';
import type { Span } from './scanner.js';

export interface RowRules extends Setting {
  readonly separator: string;
  readonly width: number;
  /** Whether the cells that a short row lacks are empty. */
  readonly fill: boolean;
  /** For columns between blanks. */
  readonly alignment: Alignment | undefined;
}

export interface MendedRow {
  /** One for each column. */
  readonly cells: readonly Span[];
  /** How many of the last ones the row lacks. */
  readonly absent: number;
  /** Where the row ends without its remark and its surplus of empty cells. Absent if it has to be written anew. */
  readonly end?: number;
  readonly remark?: number;
}

export type RowProblem = Pick<Problem, 'message' | 'help'>;

/** `words` are what the scanner found between `line.start` and `line.end`. */
export function mendRow(
  bytes: Buffer,
  line: Span,
  words: readonly Span[],
  rules: RowRules,
): MendedRow | RowProblem {
  const { width, fill, alignment } = rules;
  const { cells, remark } = readNotation(bytes, words, line.end, rules);
  const isEmpty = ({ start, end }: Span) => start === end;
  const problem = (help: string) => ({
    message: `the row has ${counted(cells.length, 'cell')}, but the table has ${counted(width, 'column')}: ${quote(bytes.toString('utf8', line.start, line.end))}`,
    help,
  });

  const isAsWritten = cells.every((cell, at) => cell.start === words[at]?.start);
  const placed = isAsWritten ? alignment?.place(bytes, line.start, cells) : undefined;
  const gapCount = placed?.filter(isEmpty).length ?? 0;
  if (placed && gapCount > 0 && !fill) {
    const message = `the row leaves ${counted(gapCount, 'column')} empty: ${quote(bytes.toString('utf8', line.start, line.end))}`;
    return { message, help: 'add --fill to read each cell by its place, and the gaps as missing values' };
  }
  if (placed && (gapCount > 0 || cells.length > width)) return { cells: placed, absent: 0, remark };

  const absent = Math.max(width - cells.length, 0);
  const text = () => bytes.toString('utf8', line.start, remark ?? line.end);
  if (!cells.slice(width).every(isEmpty)) return problem(helpForSurplus(text(), cells.length, rules));
  if (absent > 0 && rules.byBlanks && runsTogether.test(text())) return problem(helpForRuns);
  if (absent > 0 && !fill) return problem(helpForShortage(rules));
  if (absent > 0 && isAsWritten && alignment?.mayHideCell(bytes, line.start, cells)) {
    return problem('its cells do not line up with the columns: write NA for the empty one, or give --format');
  }
  const kept = cells.slice(0, width);
  const end = remark === undefined && cells.length <= width ? line.end : kept[kept.length - 1].end;
  return { cells: [...kept, ...new Array<Span>(absent).fill({ start: end, end })], absent, end, remark };
}

/** Numbers that fill their fields leave no blank between them: `13.50-100`, `1.25100.50`, `1.5*****`. */
const runsTogether = /\.\d*[-+*]|\.\d+\.\d|\*[-\d]*\.\d*\*|[de][-+]\d+-|(^|\s)-?\d+-[\d.]+(\s|$)/i;

const helpForRuns = "its numbers seem to run together: give their widths, as in --format '(F8.2,I4)'";
const helpForLayout = '--separator and --skip-lines correct a layout that was misjudged';

function helpForShortage({ byBlanks }: RowRules): string {
  const mend = byBlanks ? 'write NA for an empty cell' : 'mend the row or put # before it';
  return `${mend}, or add --fill if cells are merely empty; ${helpForLayout}`;
}

function helpForSurplus(text: string, count: number, { separator, byBlanks, width }: RowRules): string {
  const rowNames = count === width + 1 ? 'add --row-names if the first cell is a label with no title; ' : '';
  if (separator === ',' && /\d,\d/.test(text)) {
    return width === 1
      ? 'if the comma is part of the number, add --decimal , (it is the decimal mark) or --decimal . (it groups thousands)'
      : `${rowNames}put a cell that holds a comma in quotes, and say what the comma means with --decimal`;
  }
  const mend = byBlanks ? 'put a text with blanks in quotes' : 'mend the row, or put # before it';
  return `${rowNames}${mend}; ${helpForLayout}`;
}

/** Tells cheaply whether a row holds any of some marks. Most files have none, and are searched once a chunk. */
export class MarkFinder {
  readonly #next: number[];
  #nearest = -1;

  constructor(
    private readonly bytes: Buffer,
    private readonly marks: readonly string[],
  ) {
    this.#next = marks.map(() => -1);
  }

  /** Rows are to be asked about in order. */
  isAnyIn(start: number, end: number): boolean {
    if (this.#nearest < start) {
      for (const [index, mark] of this.marks.entries()) {
        if (this.#next[index] >= start) continue;
        const at = this.bytes.indexOf(mark, start);
        this.#next[index] = at < 0 ? this.bytes.length : at;
      }
      this.#nearest = Math.min(this.bytes.length, ...this.#next);
    }
    return this.#nearest < end;
  }
}

/** Finds a table's separator and header from its first lines, and from the names that the formula wants. */

import { nameKey } from '../binding.js';
import { habitOf, looksComplex, looksNumeric, type NumberHabit } from '../cells.js';
import { afterBreak, endOfLine, type Lines } from '../text/lines.js';
import type { Comments } from './comments.js';
import { BLANKS, lineText, Scanner, UNFINISHED } from './scanner.js';

export interface Clues {
  /** The separators to try, the likeliest first. */
  readonly separators: readonly string[];
  /** The separator of a table with one column. */
  readonly fallback: string;
  /** The keys of the column names that the formula reads. */
  readonly wanted: ReadonlySet<string>;
  readonly comments: Comments;
  /** Whether the user has said what a comma in a number means, so that one column may hold such numbers. */
  readonly knowsCommas: boolean;
  /** Set where the user says that there is no header. */
  readonly headerless?: { readonly width?: number };
}

export interface SampleRow {
  readonly start: number;
  readonly next: number;
  readonly text: string;
  readonly cells: readonly string[];
  readonly isComment: boolean;
}

export interface Layout {
  readonly separator: string;
  readonly header: SampleRow | undefined;
  /** The first rows of data. */
  readonly rows: readonly SampleRow[];
  /** How many of the wanted names the header has. */
  readonly matches: number;
  readonly width: number;
}

/** Rows of a sample, comments aside. A title longer than half of this needs --skip-lines. */
export const SAMPLE_ROWS = 400;

export const MOST_COLUMNS = 100_000;

/** The best layout for the lines at hand, or undefined where they hold no row. */
export function findLayout(lines: Lines, clues: Clues): Layout | undefined {
  const layouts = clues.separators.flatMap((separator) => {
    const sample = sampleRows(lines, separator, clues.comments);
    return sample.length > 0 ? [layoutFor(separator, sample, clues)] : [];
  });
  const score = (layout: Layout) => {
    const { separator, header, rows, matches, width } = layout;
    const fits = width === usualWidth(rows) || rows.length === 0;
    const isAsNamed = width === clues.headerless?.width;
    // Each merit outweighs all those after it.
    const merits = [
      matches,
      isAsNamed,
      fits && isSplit(layout),
      header !== undefined && width > 1 && separator !== BLANKS,
      fits && clues.knowsCommas,
      width === 1 && separator === clues.fallback,
      width === 1 && separator === ';',
    ];
    return merits.reduce<number>((sum, merit) => 2 * sum + Number(merit), 0);
  };
  return layouts.sort((a, b) => score(b) - score(a))[0];
}

/** Blanks also lie between words, so they count as the separator only where they set numbers apart. */
function isSplit({ separator, rows, width }: Layout): boolean {
  if (separator !== BLANKS) return width > 1;
  const isIndented = rows[0]?.text.startsWith(' ');
  return (
    (width > 1 || isIndented) &&
    rows.some(({ cells }) => cells.some((cell) => looksNumeric(cell) || looksComplex(cell)))
  );
}

function sampleRows(lines: Lines, separator: string, comments: Comments): SampleRow[] {
  const { bytes, end } = lines;
  const scanner = new Scanner(separator);
  const sample: SampleRow[] = [];
  let count = 0;
  for (let start = lines.start, next = start; start < end && count < SAMPLE_ROWS; start = next) {
    const line = lineText(bytes, start);
    const mark = comments.markOf(line);
    const lineEnd = afterBreak(bytes, endOfLine(bytes, start));
    const from = mark === undefined ? start : bytes.indexOf(mark, start) + Buffer.byteLength(mark);
    next = scanner.scan(bytes, from, mark === undefined ? end : lineEnd, 0);
    const isWhole = next !== UNFINISHED;
    const cells = isWhole
      ? Array.from({ length: Math.min(scanner.count, MOST_COLUMNS + 1) }, (_, at) =>
          scanner.text(bytes, 2 * at),
        )
      : [line];
    const text = isWhole ? bytes.toString('utf8', start, scanner.rowEnd) : line;
    if (!isWhole) next = lineEnd;
    if (cells.every((cell) => cell === '') && !line.includes('"')) continue;
    sample.push({ start, next, text, cells, isComment: mark !== undefined });
    if (mark === undefined) count++;
  }
  return sample;
}

function layoutFor(separator: string, sample: readonly SampleRow[], clues: Clues): Layout {
  const rows = sample.filter(({ isComment }) => !isComment);
  const width = clues.headerless?.width ?? usualWidth(rows);
  const matches = ({ cells }: SampleRow) =>
    new Set(cells.map(nameKey).filter((key) => clues.wanted.has(key))).size;
  const isTableLike = (row: SampleRow) => fitsWidth(row, width) && !isTitle(row);
  const first = Math.max(
    0,
    rows.findIndex((row) => isTableLike(row) || isAllNumbers(row)),
  );

  // Once the table seems to have begun, only words that lie just above numbers can still be its header.
  const mayBeHeader = (row: SampleRow, at: number) =>
    at <= first || (!hasNumber(row) && rows.slice(at + 1, at + 4).some(hasNumber));
  const comment = sample.findLast(
    (row) => row.isComment && row.start < (rows[first]?.start ?? Infinity) && row.cells.length === width,
  );
  const candidates = rows.filter(mayBeHeader);
  if (comment && (rows.length === 0 || hasNumber(rows[first]))) candidates.push(comment);
  const merit = (row: SampleRow) => (matches(row) > 0 ? 2 * matches(row) + Number(isTableLike(row)) : 0);
  const named = bestCandidate(candidates, merit, rows);

  const unnamed = rows.length === 0 || isAllNumbers(rows[first]) ? comment : rows[first];
  const header = clues.headerless ? undefined : (named ?? unnamed);
  const body = header ? rows.filter(({ start }) => start > header.start) : rows.slice(first);
  if (!header) return { separator, header, rows: body, matches: 0, width };
  return {
    separator,
    header,
    rows: body,
    matches: matches(header),
    width: fitsWidth(header, width) ? width : header.cells.length,
  };
}

/** Of equals the first wins, unless no number lies between them: then the first is a title that uses the names. */
function bestCandidate(
  candidates: readonly SampleRow[],
  merit: (row: SampleRow) => number,
  rows: readonly SampleRow[],
): SampleRow | undefined {
  const most = Math.max(1, ...candidates.map(merit));
  const equals = candidates.filter((row) => merit(row) === most);
  const numbers = rows.find((row) => row.start > equals[0]?.start && hasNumber(row));
  return equals.findLast((row) => !row.isComment && row.start < (numbers?.start ?? 0)) ?? equals[0];
}

/** The commonest number of cells in the later half of the rows, where no title reaches. */
function usualWidth(rows: readonly SampleRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows.slice(rows.length >> 1))
    counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

/** Empty cells at the end do not count against a row. */
function fitsWidth({ cells }: SampleRow, width: number): boolean {
  return cells.length >= width && cells.slice(width).every((cell) => cell === '');
}

/** A spreadsheet pads a title with separators. */
function isTitle({ cells }: SampleRow): boolean {
  return cells.length > 1 && cells.slice(1).every((cell) => cell === '') && !looksNumeric(cells[0]);
}

function hasNumber({ cells }: SampleRow): boolean {
  return cells.some(looksNumeric);
}

function isAllNumbers({ cells }: SampleRow): boolean {
  return cells.every((cell) => cell === '' || cell === 'NA' || looksNumeric(cell));
}

/**
 * The columns that the formula reads have the first say. Where they are silent, a table with semicolons may
 * have either decimal mark, and any other has points.
 */
export function findHabit({ separator, rows }: Layout, isWanted: (column: number) => boolean): NumberHabit {
  const own = habitOf(rows.flatMap(({ cells }) => cells.filter((_, column) => isWanted(column))));
  if (own.mark) return own;
  const all = separator === ',' ? own : habitOf(rows.flatMap(({ cells }) => cells));
  if (separator === ';') return all;
  return { mark: all.mark === ',' ? undefined : '.', groups: false };
}

/** Between blanks, an empty cell shows only as a gap. Where columns line up, a cell's place tells its column. */

import { looksNumeric } from '../cells.js';
import type { Layout } from './layout.js';
import type { Span } from './scanner.js';

const TAB = 0x09;

/** The fewest blanks in which a cell could hide. */
const NARROWEST_GAP = 3;

export class Alignment {
  /** The stretch of a line that each column takes, in characters. Absent where they do not line up. */
  readonly #columns: readonly Span[] | undefined;
  /** The widest gap in a typical row that has all its cells. */
  readonly #usualGap: number;

  constructor({ header, rows, width, hasRowNames }: Layout, bytes: Buffer) {
    const fullRows = rows.filter(({ cells }) => cells.length === width);
    const full = fullRows.map(({ start, cells }) => placesOf(bytes, start, cells));
    const titles =
      header && !hasRowNames ? placesOf(bytes, header.line.start, header.titles.slice(0, width)) : [];
    const underTitles = full.filter(
      (row) => titles.length === width && row.every((cell, at) => overlap(cell, titles[at])),
    );
    const titled = titles.length === width ? stretches([titles, ...underTitles]) : undefined;
    const liningUp = fullRows.filter(({ start, cells }) => titled && placeUnder(titled, bytes, start, cells));
    this.#columns = (2 * liningUp.length >= full.length ? titled : undefined) ?? stretches(full);
    this.#usualGap = full.map(widestGap).sort((a, b) => a - b)[full.length >> 1] ?? 0;
  }

  /** A quick look at a row that the scanner has put into `bounds`: whether its cells are where they should be. */
  isInPlace(bounds: Int32Array, slot: number, rowStart: number): boolean {
    const isOff = ({ start, end }: Span, at: number) =>
      bounds[slot + 2 * at] - rowStart >= end || bounds[slot + 2 * at + 1] - rowStart <= start;
    return !this.#columns?.some(isOff);
  }

  /** A cell for each column, if the row is padded and lines up. */
  place(bytes: Buffer, rowStart: number, words: readonly Span[]): Span[] | undefined {
    const isPadded = widestGap(placesOf(bytes, rowStart, words)) > 1;
    return this.#columns && isPadded ? placeUnder(this.#columns, bytes, rowStart, words) : undefined;
  }

  /** Whether a short row that cannot be placed may lack a cell before its last one: in a gap, or run into another. */
  mayHideCell(bytes: Buffer, rowStart: number, words: readonly Span[]): boolean {
    const columns = this.#columns;
    const places = placesOf(bytes, rowStart, words);
    const straddles = (place: Span, at: number) =>
      columns !== undefined && overlap(place, columns[at]) && overlap(place, columns[at + 1]);
    if (this.#usualGap > 1 && places.some(straddles)) return true;
    return widestGap(places) > Math.max(NARROWEST_GAP - 1, columns ? 0 : this.#usualGap);
  }
}

/** Gives each word to the column that it lies in. Words of a text, with one blank between them, share a column. */
function placeUnder(
  columns: readonly Span[],
  bytes: Buffer,
  rowStart: number,
  words: readonly Span[],
): Span[] | undefined {
  if (bytes.subarray(rowStart, words.at(-1)?.end).includes(TAB)) return undefined;
  const cells = columns.map(() => ({ start: rowStart, end: rowStart }));
  const texts = wordsJoined(columns, bytes, words, placesOf(bytes, rowStart, words));
  let column = 0;
  for (const { span, place } of texts) {
    while (column < columns.length && columns[column].end <= place.start) column++;
    const [isIn, isInNext] = [column, column + 1].map(
      (at) => at < columns.length && overlap(place, columns[at]),
    );
    if (!isIn || isInNext) return undefined;
    cells[column++] = span;
  }
  return cells;
}

/** Joins `New` and `York`, unless that would reach into two columns. */
function wordsJoined(
  columns: readonly Span[],
  bytes: Buffer,
  words: readonly Span[],
  places: readonly Span[],
): { span: Span; place: Span }[] {
  const texts: { span: Span; place: Span }[] = [];
  let next = 0;
  for (const [at, span] of words.entries()) {
    const last = texts.at(-1);
    while (last && next < columns.length && columns[next].end <= last.place.start) next++;
    const goesOn =
      last !== undefined &&
      span.start - last.span.end === 1 &&
      places[at].end <= (columns[next + 1]?.start ?? Infinity) &&
      !looksNumeric(bytes.toString('utf8', last.span.start, last.span.end));
    if (goesOn) {
      texts[texts.length - 1] = {
        span: { ...last.span, end: span.end },
        place: { ...last.place, end: places[at].end },
      };
    } else {
      texts.push({ span, place: places[at] });
    }
  }
  return texts;
}

/** From offsets of bytes to places on the line. A tab takes two, so that one is padding and two are a gap. */
function placesOf(bytes: Buffer, rowStart: number, spans: readonly Span[]): Span[] {
  let [at, place] = [rowStart, 0];
  const advance = (to: number) => {
    for (; at < to; at++) place += bytes[at] === TAB ? 2 : Number((bytes[at] & 0xc0) !== 0x80);
    return place;
  };
  return spans.map(({ start, end }) => ({ start: advance(start), end: advance(end) }));
}

function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

function widestGap(places: readonly Span[]): number {
  return places.reduce((widest, { start }, at) => Math.max(widest, start - (places[at - 1]?.end ?? 0)), 0);
}

/** What each column covers over all the lines, unless two of them then touch. */
function stretches(lines: readonly (readonly Span[])[]): Span[] | undefined {
  const columns = lines[0]?.map((_, at) => ({
    start: Math.min(...lines.map((line) => line[at].start)),
    end: Math.max(...lines.map((line) => line[at].end)),
  }));
  return columns?.every(({ start }, at) => at === 0 || start > columns[at - 1].end) ? columns : undefined;
}

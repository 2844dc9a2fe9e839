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
  /** The widest gap that is mere padding, in a row that cannot be placed. */
  readonly #padding: number;

  constructor({ header, rows, width, hasRowNames }: Layout, bytes: Buffer) {
    const full = rows
      .filter(({ cells }) => cells.length === width)
      .map(({ start, cells }) => placesOf(bytes, start, cells));
    const titles =
      header && !hasRowNames ? placesOf(bytes, header.line.start, header.titles.slice(0, width)) : [];
    const underTitles = full.filter((row) =>
      row.every((cell, at) => at < titles.length && overlap(cell, titles[at])),
    );
    const isUnderTitles = titles.length === width && 2 * underTitles.length >= full.length;
    this.#columns = (isUnderTitles ? stretches([titles, ...underTitles]) : undefined) ?? stretches(full);
    const gaps = full.map(widestGap).sort((a, b) => a - b);
    this.#padding = Math.max(NARROWEST_GAP - 1, this.#columns ? 0 : (gaps[gaps.length >> 1] ?? 0));
  }

  /** A quick look at a row that the scanner has put into `bounds`: whether its cells are where they should be. */
  isInPlace(bounds: Int32Array, slot: number, rowStart: number): boolean {
    const isOff = ({ start, end }: Span, at: number) =>
      bounds[slot + 2 * at] - rowStart >= end || bounds[slot + 2 * at + 1] - rowStart <= start;
    return !this.#columns?.some(isOff);
  }

  /** A cell for each column, if the row lines up. Words with one blank between them may share a column. */
  place(bytes: Buffer, rowStart: number, words: readonly Span[]): Span[] | undefined {
    const columns = this.#columns;
    const places = placesOf(bytes, rowStart, words);
    if (!columns || widestGap(places) < 2 || bytes.subarray(rowStart, words.at(-1)?.end).includes(TAB))
      return undefined;
    const cells = columns.map(() => ({ start: rowStart, end: rowStart }));
    const isText = ({ start, end }: Span) => !looksNumeric(bytes.toString('utf8', start, end));
    let last = -1;
    for (const [at, word] of words.entries()) {
      let column = Math.max(last, 0);
      while (column < columns.length && columns[column].end <= places[at].start) column++;
      const [isIn, isInNext] = [column, column + 1].map(
        (each) => each < columns.length && overlap(places[at], columns[each]),
      );
      if (isInNext) return undefined;
      if (isIn && column > last) {
        cells[column] = word;
        last = column;
      } else if (last >= 0 && word.start - cells[last].end === 1 && isText(cells[last])) {
        cells[last] = { start: cells[last].start, end: word.end };
      } else {
        return undefined;
      }
    }
    return cells;
  }

  /** Whether a row that cannot be placed has room for an empty cell before its last one. */
  hasGap(bytes: Buffer, rowStart: number, words: readonly Span[]): boolean {
    return widestGap(placesOf(bytes, rowStart, words)) > this.#padding;
  }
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

/** What a row may hold besides one cell for each column: repeat counts, as in `2*-1`, and a remark at its end. */

import { looksNumeric } from '../cells.js';
import type { Comments } from './comments.js';
import { MOST_COLUMNS, type Span } from './scanner.js';

/** What is known of the table. While its layout is being sought, that is little. */
export interface Setting {
  readonly byBlanks: boolean;
  readonly comments: Comments;
  readonly width?: number;
  /** Whether the last column holds numbers. In text, `12 #5` is no remark. */
  readonly endsInNumber?: boolean;
}

export interface Row {
  readonly cells: readonly Span[];
  /** Where the remark starts. */
  readonly remark?: number;
}

/** The cells that the scanner's `words` stand for. `end` is that of the row. */
export function readNotation(bytes: Buffer, words: readonly Span[], end: number, setting: Setting): Row {
  const { width, byBlanks } = setting;
  const expanded = withRepeats(bytes, words, width ?? MOST_COLUMNS);
  const row = withoutRemark(bytes, expanded, end, setting);
  const mayRepeat = byBlanks ? row.cells.length <= (width ?? MOST_COLUMNS) : row.cells.length === width;
  return expanded === words || mayRepeat ? row : withoutRemark(bytes, words, end, setting);
}

/** X3.9-1978 13.6: `3*1.5` is three cells, and `3*` three empty ones. Gives `words` itself if it has none. */
function withRepeats(bytes: Buffer, words: readonly Span[], most: number): readonly Span[] {
  const cells: Span[] = [];
  let hasRepeats = false;
  for (const { start, end } of words) {
    let star = start;
    while (star < end && bytes[star] >= 0x30 && bytes[star] <= 0x39) star++;
    const count = star < end && bytes[star] === 0x2a ? Number(bytes.toString('latin1', start, star)) : 0;
    const isRepeat = count > 0 && cells.length + count <= most;
    for (let turn = isRepeat ? count : 1; turn > 0; turn--)
      cells.push({ start: isRepeat ? star + 1 : start, end });
    hasRepeats ||= isRepeat;
  }
  return hasRepeats ? cells : words;
}

function withoutRemark(bytes: Buffer, cells: readonly Span[], end: number, setting: Setting): Row {
  const { comments, width, byBlanks, endsInNumber } = setting;
  const startsRemark = (at: number) =>
    comments.firstBytes[bytes[at]] === 1 && comments.isRemark(bytes.toString('utf8', at, end));

  if (width !== undefined && cells.length >= width && endsInNumber) {
    const { start, end: cellEnd } = cells[width - 1];
    const text = bytes.toString('latin1', start, cellEnd);
    const [, number = '', blanks] = /^([^\s!]+)(\s+|(?=!))/.exec(text) ?? [];
    const remark = start + number.length + blanks?.length;
    if (number !== '' && startsRemark(remark) && looksNumeric(number)) {
      return { cells: [...cells.slice(0, width - 1), { start, end: start + number.length }], remark };
    }
  }
  // Among the columns, only a mark that stands alone starts a remark, and only where the row does not fit with it.
  const mayEndEarly = byBlanks && cells.length !== width;
  const first = cells.findIndex(
    (cell, at) =>
      at > 0 && (at === width || (mayEndEarly && cell.end - cell.start === 1)) && startsRemark(cell.start),
  );
  return first < 0 ? { cells } : { cells: cells.slice(0, first), remark: cells[first].start };
}

/** Finds the cells of a row in place, so that a cell which nothing reads is never copied or decoded. */

import { afterBreak, CR, countBreaks, endOfLine, LF } from '../text/lines.js';

const TAB = 0x09;
const SPACE = 0x20;
export const QUOTE = 0x22;
const OPEN = 0x28;

/** The separator that stands for any run of blanks and tabs. */
export const BLANKS = ' ';

/** What `scan` returns for a row whose quoted cell is still open at the end of the bytes. */
export const UNFINISHED = -1;

export const MOST_COLUMNS = 100_000;

export interface Span {
  readonly start: number;
  readonly end: number;
}

export class Scanner {
  /** Start and end of each cell, with its quotes but without its padding. */
  bounds = new Int32Array(1 << 12);
  /** Of the last row: how many cells it has, where it ends, and over how many lines it runs. */
  count = 0;
  rowEnd = 0;
  lineCount = 0;
  readonly #separator: number;
  readonly #byBlanks: boolean;
  /** A tab is padding, unless it separates. */
  readonly #paddingTab: number;

  constructor(separator: string) {
    this.#separator = separator.charCodeAt(0);
    this.#byBlanks = separator === BLANKS;
    this.#paddingTab = this.#separator === TAB ? SPACE : TAB;
  }

  /** Puts the cells of the row at `start` into `bounds` from `slot` on, and returns where the next row starts. */
  scan(bytes: Buffer, start: number, end: number, slot: number): number {
    const separator = this.#separator;
    const tab = this.#paddingTab;
    const otherSeparator = this.#byBlanks ? TAB : separator;
    let at = start;
    let next = slot;
    this.lineCount = 1;
    for (;;) {
      let byte = bytes[at];
      while (byte === SPACE || byte === tab) byte = bytes[++at];
      if (this.#byBlanks && (byte === LF || byte === CR)) break;
      const first = at;
      if (byte === QUOTE || byte === OPEN) {
        at = byte === QUOTE ? this.#afterQuoted(bytes, at, end) : afterComplex(bytes, at);
        if (at === UNFINISHED) return UNFINISHED;
        byte = bytes[at];
      }
      while (byte !== separator && (byte > CR || (byte !== LF && byte !== CR && byte !== otherSeparator))) {
        byte = bytes[++at];
      }
      let last = at;
      while (last > first && (bytes[last - 1] === SPACE || bytes[last - 1] === tab)) last--;
      if (next + 2 > this.bounds.length) this.#grow();
      this.bounds[next++] = first;
      this.bounds[next++] = last;
      if (byte === LF || byte === CR) break;
      at++;
    }
    this.count = (next - slot) / 2;
    this.rowEnd = at;
    return afterBreak(bytes, at);
  }

  /** Past the closing quote. A quote that no cell boundary follows, as in `"5" nail`, is mere text. */
  #afterQuoted(bytes: Buffer, open: number, end: number): number {
    let at = open + 1;
    let hasBreak = false;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE && bytes[++at] !== QUOTE) break;
      if (byte === LF || byte === CR) hasBreak = true;
    }
    if (at >= end) return UNFINISHED;
    let after = at;
    while (!this.#byBlanks && (bytes[after] === SPACE || bytes[after] === this.#paddingTab)) after++;
    const byte = bytes[after];
    if (byte !== this.#separator && byte !== LF && byte !== CR && byte !== TAB) return open;
    if (hasBreak) this.lineCount += countBreaks(bytes, open, at);
    return at;
  }

  /** The cells of the last row, which starts at `slot`. Past the limit of columns, one more is enough. */
  spans(slot: number): Span[] {
    const length = Math.min(this.count, MOST_COLUMNS + 1);
    return Array.from({ length }, (_, at) => ({
      start: this.bounds[slot + 2 * at],
      end: this.bounds[slot + 2 * at + 1],
    }));
  }

  setSpans(slot: number, cells: readonly Span[]): void {
    while (slot + 2 * cells.length > this.bounds.length) this.#grow();
    for (const [at, { start, end }] of cells.entries()) {
      this.bounds[slot + 2 * at] = start;
      this.bounds[slot + 2 * at + 1] = end;
    }
  }

  #grow(): void {
    const larger = new Int32Array(2 * this.bounds.length);
    larger.set(this.bounds);
    this.bounds = larger;
  }
}

/** The text of a cell, without its quotes. */
export function unquoted(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString('utf8', start, end);
  const isQuoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  return isQuoted ? text.slice(1, -1).replaceAll('""', '"') : text;
}

/** The longest that a complex number is printed, with room to spare. */
const LONGEST_PAIR = 120;

const complexNumber = /^\( *[-+.,\dde]+ *[,;] *[-+.,\dde]+ *\)/i;

/** Fortran prints a complex number with a comma and blanks inside its parentheses, and no quotes. */
function afterComplex(bytes: Buffer, open: number): number {
  const [pair = ''] = complexNumber.exec(bytes.toString('latin1', open, open + LONGEST_PAIR)) ?? [];
  return open + pair.length;
}

export function lineText(bytes: Buffer, start: number): string {
  return bytes.toString('utf8', start, endOfLine(bytes, start));
}

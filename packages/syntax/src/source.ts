/** Offsets into a text, in UTF-16 code units from 0. `end` is just past the last one. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A range, with the line and column of its start, both counted from 1. */
export interface Span extends Range {
  readonly line: number;
  readonly column: number;
  /** Present only where the span lies in the `declarations` option. */
  readonly source?: 'declarations';
}

export const BYTE_ORDER_MARK = '\uFEFF';

/** A text and its lines, which end at LF, CRLF or CR. */
export class Source {
  readonly text: string;
  readonly name: 'source' | 'declarations';
  #lines: Range[] | undefined;

  constructor(text: string, name: 'source' | 'declarations' = 'source') {
    this.text = text;
    this.name = name;
  }

  /** Each line without its line break. There is always at least one. */
  get lines(): readonly Range[] {
    this.#lines ??= splitLines(this.text);
    return this.#lines;
  }

  span(start: number, end: number): Span {
    const { lines } = this;
    let low = 0;
    let high = lines.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (lines[middle].start <= start) low = middle;
      else high = middle - 1;
    }
    const span = { start, end, line: low + 1, column: Math.max(start - lines[low].start, 0) + 1 };
    return this.name === 'declarations' ? { ...span, source: 'declarations' } : span;
  }
}

function splitLines(text: string): Range[] {
  const lines: Range[] = [];
  let start = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  for (let end = start; end < text.length; end++) {
    const character = text[end];
    if (character !== '\n' && character !== '\r') continue;
    lines.push({ start, end });
    if (character === '\r' && text[end + 1] === '\n') end++;
    start = end + 1;
  }
  lines.push({ start, end: text.length });
  return lines;
}

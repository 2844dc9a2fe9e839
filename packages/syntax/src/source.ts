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
  /** Present only where the text was given as a list of files. The offsets and the line are that file's. */
  readonly file?: string;
}

/** One of a list of files. */
export interface SourceFile {
  readonly name: string;
  readonly text: string;
}

/** A text and its lines, which end at LF, CRLF or CR. */
export class Source {
  readonly text: string;
  readonly name: 'source' | 'declarations';
  declare readonly file?: string;
  /** Found only as far as they have been asked for, so that refusing a huge text costs little. */
  readonly #lineStarts: number[];
  #lastLineEnd = -1;

  constructor(text: string, name: 'source' | 'declarations' = 'source', file?: string) {
    this.text = text;
    this.name = name;
    if (file !== undefined) this.file = file;
    this.#lineStarts = [firstLineStart(text)];
  }

  /** The line that holds an offset, without its line break. */
  lineAt(offset: number): Range {
    const start = this.#lineStarts[this.#lineIndex(offset)];
    return { start, end: lineEnd(this.text, start) };
  }

  span(start: number, end: number): Span {
    const index = this.#lineIndex(start);
    const column = Math.max(start - this.#lineStarts[index], 0) + 1;
    let span: Span = { start, end, line: index + 1, column };
    if (this.name === 'declarations') span = { ...span, source: 'declarations' };
    return this.file === undefined ? span : { ...span, file: this.file };
  }

  /** The text into which one of this source's spans points. That is another only after INCLUDE or macros. */
  originOf(_span: Span): Source {
    return this;
  }

  #lineIndex(offset: number): number {
    const starts = this.#lineStarts;
    if (this.#lastLineEnd < 0) this.#lastLineEnd = lineEnd(this.text, starts[0]);
    while (this.#lastLineEnd < Math.min(offset, this.text.length)) {
      const start = nextLineStart(this.text, this.#lastLineEnd);
      starts.push(start);
      this.#lastLineEnd = lineEnd(this.text, start);
    }
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** Each line without its line break. There is always at least one. */
export function* linesOf(text: string): Generator<Range> {
  for (let start = firstLineStart(text); start <= text.length; ) {
    const end = lineEnd(text, start);
    yield { start, end };
    start = nextLineStart(text, end);
  }
}

const BYTE_ORDER_MARK = '\uFEFF';
const LINE_BREAK = /[\n\r]/g;

export function firstLineStart(text: string): number {
  return text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
}

function lineEnd(text: string, start: number): number {
  LINE_BREAK.lastIndex = start;
  return LINE_BREAK.test(text) ? LINE_BREAK.lastIndex - 1 : text.length;
}

function nextLineStart(text: string, end: number): number {
  return text.startsWith('\r\n', end) ? end + 2 : end + 1;
}

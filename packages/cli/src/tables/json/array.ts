/** Takes the objects of a JSON array one at a time. The array may be of any length, even on one line. */

import { decodeText } from '../../encoding.js';
import { badInput, type CommandError, quote } from '../../errors.js';
import { type ByteSource, piecesOf } from '../source.js';
import { LF, MEGABYTE, tooLong } from '../text/lines.js';
import { parseRow, type Row, type RowSource } from './reader.js';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const OPENING = Buffer.of(OPEN_BRACE);

/** What may come next between the objects, after each mark. */
const followers: Readonly<Record<string, string>> = { '': '[', '[': '{]', '}': ',]', ',': '{', ']': '' };

export class JsonArray implements RowSource {
  readonly format = 'json';
  readonly #pieces: AsyncIterator<Buffer>;
  readonly #rows: Row[] = [];
  #line = 1;
  #lastMark = '';
  /** Of the object that is open: its first line, its bytes in earlier pieces, and where in it we are. */
  #firstLine = 1;
  #parts: Buffer[] = [];
  #depth = 0;
  #isInString = false;
  #isEscaped = false;

  constructor(
    readonly source: ByteSource,
    private readonly megabytes: number,
  ) {
    this.#pieces = piecesOf(source);
  }

  async take(mostRows: number): Promise<Row[]> {
    while (this.#rows.length === 0) {
      const { done, value } = await this.#pieces.next();
      if (done && this.#lastMark !== ']') throw this.#error('the array is cut short');
      if (done) break;
      for (let at = 0; at < value.length; ) {
        at = this.#depth === 0 ? this.#scanBetween(value, at) : this.#scanObject(value, at);
      }
    }
    return this.#rows.splice(0, mostRows);
  }

  /** Returns where it stopped: at the end of the piece, or just inside an object. */
  #scanBetween(piece: Buffer, from: number): number {
    for (let at = from; at < piece.length; at++) {
      if (piece[at] === LF) this.#line++;
      if (piece[at] <= 0x20) continue;
      const mark = String.fromCharCode(piece[at]);
      if (!followers[this.#lastMark].includes(mark)) {
        throw this.#error(`${quote(piece.toString('utf8', at, at + 20).trim())} is out of place`);
      }
      this.#lastMark = mark;
      if (mark !== '{') continue;
      this.#firstLine = this.#line;
      this.#depth = 1;
      return at + 1;
    }
    return piece.length;
  }

  /** Returns where it stopped: at the end of the piece, or just past the object. */
  #scanObject(piece: Buffer, from: number): number {
    let at = from;
    while (at < piece.length && this.#depth > 0) {
      const byte = piece[at++];
      if (byte === LF) this.#line++;
      if (this.#isEscaped) this.#isEscaped = false;
      else if (byte === QUOTE) this.#isInString = !this.#isInString;
      else if (this.#isInString) this.#isEscaped = byte === BACKSLASH;
      else if (byte === OPEN_BRACE) this.#depth++;
      else if (byte === CLOSE_BRACE) this.#depth--;
    }
    this.#parts.push(piece.subarray(from, at));
    const place = { file: this.source.name, line: this.#firstLine };
    const size = this.#parts.reduce((sum, part) => sum + part.length, 0);
    if (size > this.megabytes * MEGABYTE) throw tooLong('the object is', this.megabytes, place);
    if (this.#depth === 0) {
      // No string of JSON holds a line break, so the object can move onto one line.
      const lines = decodeText(Buffer.concat([OPENING, ...this.#parts.splice(0)])).split(/[\r\n]/);
      this.#rows.push(parseRow(lines.map((line) => line.trim()).join(' '), place));
      this.#lastMark = '}';
    }
    return at;
  }

  #error(message: string): CommandError {
    const help = 'a table in JSON is one array, with an object for each row';
    return badInput(message, help, { file: this.source.name, line: this.#line });
  }

  notes(): string[] {
    return [];
  }
}

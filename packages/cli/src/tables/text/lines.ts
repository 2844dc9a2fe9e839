/** Whole lines of UTF-8 from a file in any encoding. */

import { isUtf8 } from 'node:buffer';
import { markedEncoding } from '../../encoding.js';
import { badInput, CommandError, type Place, wrongCall } from '../../errors.js';
import type { ReadingFlags } from '../flags.js';
import { type ByteSource, PieceSource, piecesOf, readFully } from '../source.js';

export const LF = 0x0a;
export const CR = 0x0d;
const CONTROL_Z = 0x1a;

const READ_SIZE = 1 << 18;
export const MEGABYTE = 1 << 20;

/** Just past the line break at `at`. */
export function afterBreak(bytes: Uint8Array, at: number): number {
  return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
}

export function endOfLine(bytes: Uint8Array, from: number): number {
  let at = from;
  while (bytes[at] !== LF && bytes[at] !== CR) at++;
  return at;
}

export function countBreaks(bytes: Uint8Array, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to; at++)
    if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) count++;
  return count;
}

/** A source without its byte-order mark, and in UTF-8 if its encoding is known. */
export async function textOf(source: ByteSource, flags: ReadingFlags): Promise<ByteSource> {
  const marked = markedEncoding(await source.peek(4));
  await readFully(source, new Uint8Array(marked?.markLength ?? 0));
  const encoding = marked?.encoding ?? flags.encoding;
  return encoding === undefined || marked?.encoding === 'utf-8' ? source : transcoded(source, encoding);
}

export class Lines {
  /** The lines at hand lie from `start` to `end`. The last one always has its line break. */
  bytes = Buffer.allocUnsafe(2 * READ_SIZE);
  start = 0;
  end = 0;
  /** The number of the line at `start`. */
  line = 1;
  /** Whether the file ends at `end`. */
  done = false;
  readonly file: string;
  /** The most bytes in a row. */
  readonly limit: number;
  /** From `end` to here lies the beginning of a line. */
  #filled = 0;
  #firstLegacyLine: number | undefined;

  private constructor(
    readonly source: ByteSource,
    megabytes: number,
  ) {
    this.file = source.name;
    this.limit = megabytes * MEGABYTE;
  }

  /** `text` is what `textOf` gives. */
  static async open(text: ByteSource, flags: ReadingFlags): Promise<Lines> {
    const lines = new Lines(text, flags.lineLimit);
    for (let skipped = 0; skipped < (flags.skipLines ?? 0) && (await lines.ensure()); skipped++) {
      lines.skipLine();
    }
    return lines;
  }

  /** Whether there is another line, which is then at hand. */
  async ensure(): Promise<boolean> {
    if (this.start === this.end) await this.more();
    return this.start < this.end;
  }

  skipLine(): void {
    this.start = afterBreak(this.bytes, endOfLine(this.bytes, this.start));
    this.line++;
  }

  /** Adds at least one line, unless the file ends. Moves the bytes at hand. */
  async more(): Promise<void> {
    if (this.done) return;
    this.bytes.copyWithin(0, this.start, this.#filled);
    this.#filled -= this.start;
    this.end -= this.start;
    this.start = 0;
    const from = this.end;
    while (this.end === from && !this.done) await this.#readPiece();
    if (!isUtf8(this.bytes.subarray(from, this.end))) this.#convertLegacyLines(from);
  }

  async #readPiece(): Promise<void> {
    if (this.#filled - this.end > this.limit + 1) throw this.tooLong(this.#lineAt(this.end));
    const from = this.#filled;
    this.#reserve(from + READ_SIZE);
    this.#filled += await this.source.read(this.bytes.subarray(from, from + READ_SIZE));
    if (this.#filled === from) {
      // DOS programs end a file with Ctrl-Z.
      if (this.#filled > this.end && this.bytes[from - 1] === CONTROL_Z) this.#filled--;
      if (this.#filled > this.end) this.bytes[this.#filled++] = LF;
      this.end = this.#filled;
      this.done = true;
    } else {
      // A CR that comes last may be half of a CRLF.
      const first = Math.max(from - 1, this.end);
      const piece = this.bytes.subarray(first, this.#filled);
      const last = piece.lastIndexOf(LF) + 1 || piece.subarray(0, -1).lastIndexOf(CR) + 1;
      if (last > 0) this.end = first + last;
    }
  }

  /** Line by line, so that the outcome does not depend on where a pipe or a split run cuts the file. */
  #convertLegacyLines(from: number): void {
    const decoder = new TextDecoder('windows-1252');
    const parts: string[] = [];
    for (let at = from, next = at; at < this.end; at = next) {
      next = endOfLine(this.bytes, at) + 1;
      const line = this.bytes.subarray(at, next);
      const isLegacy = !isUtf8(line);
      if (isLegacy) this.#firstLegacyLine ??= this.#lineAt(at);
      parts.push(isLegacy ? decoder.decode(line, { stream: true }) : line.toString());
    }
    const converted = Buffer.from(parts.join(''));
    const growth = converted.length - (this.end - from);
    this.#reserve(this.#filled + growth);
    this.bytes.copyWithin(this.end + growth, this.end, this.#filled).set(converted, from);
    this.end += growth;
    this.#filled += growth;
  }

  #reserve(size: number): void {
    if (size > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * size);
  }

  #lineAt(offset: number): number {
    return this.line + countBreaks(this.bytes, this.start, offset);
  }

  tooLong(line: number, cause = 'the line is'): CommandError {
    return tooLong(cause, this.limit / MEGABYTE, { file: this.file, line });
  }

  /** Whether some line has been read as Windows-1252. */
  get hasLegacyLines(): boolean {
    return this.#firstLegacyLine !== undefined;
  }

  notes(): string[] {
    if (this.#firstLegacyLine === undefined) return [];
    const line = this.#firstLegacyLine;
    return [`line ${line} is not UTF-8, and was read as Windows-1252; --encoding names another code page`];
  }
}

export function tooLong(cause: string, megabytes: number, place: Place): CommandError {
  const help = 'if the table is sound, raise the limit with --line-limit MEGABYTES';
  return new CommandError({
    code: 'limit',
    message: `${cause} longer than the limit of ${megabytes} MB`,
    place,
    help,
  });
}

function transcoded(source: ByteSource, encoding: string): ByteSource {
  const decoder = decoderFor(encoding);
  const decode = (piece?: Uint8Array) => {
    try {
      return Buffer.from(decoder.decode(piece, { stream: piece !== undefined }));
    } catch {
      const help = 'check that the file is whole, or name its encoding with --encoding';
      throw badInput(`the text is not valid ${encoding}`, help, { file: source.name });
    }
  };
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for await (const piece of piecesOf(source)) yield decode(piece);
    yield decode();
  }
  return new PieceSource(pieces(), source.name);
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw wrongCall(
      `${encoding} is not an encoding`,
      'try utf-8, windows-1252, windows-1251, gbk, shift_jis or euc-kr',
    );
  }
}

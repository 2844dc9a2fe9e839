/** Output text, gathered as bytes. */

import { formatValue, shortestDigits } from '@formula77/math/decimal';
import type { Sink } from '../table.js';

const FLUSH_SIZE = 1 << 19;

const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const LETTER_E = 0x45;

/** Room for any number. */
const NUMBER_SIZE = 32;

export class TextBuffer {
  #bytes = Buffer.allocUnsafe(2 * FLUSH_SIZE);
  #view = new DataView(this.#bytes.buffer, this.#bytes.byteOffset);
  #length = 0;

  get isFull(): boolean {
    return this.#length >= FLUSH_SIZE;
  }

  async flush(sink: Sink): Promise<void> {
    if (this.#length > 0) await sink.write(this.#bytes.subarray(0, this.#length));
    this.#length = 0;
  }

  byte(byte: number): void {
    this.#reserve(1);
    this.#bytes[this.#length++] = byte;
  }

  text(text: string): void {
    this.#reserve(3 * text.length);
    const bytes = this.#bytes;
    let length = this.#length;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 0x7f) {
        length += bytes.write(text.slice(at), length);
        break;
      }
      bytes[length++] = code;
    }
    this.#length = length;
  }

  /** A row is too short to repay a call into the runtime, so it moves four bytes at a time. */
  copy(source: DataView, start: number, end: number): void {
    this.#reserve(end - start);
    const view = this.#view;
    let length = this.#length;
    let at = start;
    for (; at + 4 <= end; at += 4, length += 4) view.setInt32(length, source.getInt32(at, true), true);
    for (; at < end; at++) view.setUint8(length++, source.getUint8(at));
    this.#length = length;
  }

  integer(value: number): void {
    this.#reserve(NUMBER_SIZE);
    if (value < 0) this.#bytes[this.#length++] = MINUS;
    this.#digits(Math.abs(value), digitCount(Math.abs(value)));
  }

  /** The text that `formatValue` gives for a REAL, with `mark` for its point, and no string on the way. */
  real(value: number, mark: number): void {
    const magnitude = Math.abs(value);
    if (!(magnitude > 0 && magnitude < Infinity)) {
      this.text(formatValue(value, 'real').replace('.', String.fromCharCode(mark)));
      return;
    }
    this.#reserve(NUMBER_SIZE);
    const bytes = this.#bytes;
    if (value < 0) bytes[this.#length++] = MINUS;
    const { digits, exponent } = shortestDigits(magnitude);
    const count = digitCount(digits);
    const scale = count + exponent - 1;
    if (scale >= -4 && scale < 16) {
      this.#fixed(digits, count, exponent, mark);
    } else {
      this.#fixed(digits, count, 1 - count, mark);
      bytes[this.#length++] = LETTER_E;
      bytes[this.#length++] = scale < 0 ? MINUS : PLUS;
      this.#digits(Math.abs(scale), 2);
    }
  }

  /** digits * 10**exponent, with at least one digit on either side of the mark. */
  #fixed(digits: number, count: number, exponent: number, mark: number): void {
    const bytes = this.#bytes;
    if (exponent >= 0) {
      this.#digits(digits, count);
      this.#digits(0, exponent);
      bytes[this.#length++] = mark;
      bytes[this.#length++] = ZERO;
      return;
    }
    this.#digits(digits, Math.max(count, 1 - exponent));
    const markAt = this.#length + exponent;
    for (let at = this.#length++; at > markAt; at--) bytes[at] = bytes[at - 1];
    bytes[markAt] = mark;
  }

  /** Exactly `count` digits, with zeros in front. */
  #digits(value: number, count: number): void {
    const bytes = this.#bytes;
    const start = this.#length;
    let rest = value >>> 0;
    for (let at = start + count - 1; at >= start; at--) {
      const tens = (rest / 10) >>> 0;
      bytes[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.#length += count;
  }

  #reserve(size: number): void {
    if (this.#length + size <= this.#bytes.length) return;
    this.#bytes = Buffer.concat([this.#bytes], 2 * (this.#length + size));
    this.#view = new DataView(this.#bytes.buffer, this.#bytes.byteOffset);
  }
}

function digitCount(value: number): number {
  let count = 1;
  for (let bound = 10; bound <= value; bound *= 10) count++;
  return count;
}

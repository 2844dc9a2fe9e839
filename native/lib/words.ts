/** Writes the 32-bit words that src/engine/words.h reads. */
import type { Kind, Layout } from '@formula77/operations';

const kinds: readonly Kind[] = ['i32', 'f32', 'f64', 'bool'];

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** No list is this long, so the addon refuses it as an index. */
const REFUSED = -3;

export class WordWriter {
  #words: Int32Array;
  #length = 0;

  constructor(expectedWords: number) {
    this.#words = new Int32Array(expectedWords);
  }

  get words(): Int32Array {
    return this.#length === this.#words.length ? this.#words : this.#words.slice(0, this.#length);
  }

  /** What is no integer becomes one that the addon refuses, where the array would round it to a valid one. */
  word(value: number): void {
    if (this.#length === this.#words.length) {
      const longer = new Int32Array(2 * this.#length + 1);
      longer.set(this.#words);
      this.#words = longer;
    }
    this.#words[this.#length++] = value === (value | 0) ? value : REFUSED;
  }

  /** 0 for none, and else the index plus 1. */
  optional(index: number | undefined): void {
    if (index === undefined) this.word(0);
    else this.word(Number.isInteger(index) && index >= 0 ? index + 1 : REFUSED);
  }

  /** A string becomes NaN: only an instruction that the addon refuses could use it. */
  number(value: number | string): void {
    double[0] = typeof value === 'number' ? value : Number.NaN;
    this.word(halves[0]);
    this.word(halves[1]);
  }

  kind(kind: Kind): void {
    this.word(kinds.indexOf(kind));
  }

  port({ kind, width }: Layout): void {
    this.kind(kind);
    this.word(width);
  }

  section<T>(entries: readonly T[], write: (entry: T) => void): void {
    this.word(entries.length);
    for (const entry of entries) write(entry);
  }

  /** The number of words that `write` adds, then those words. */
  measured(write: () => void): void {
    const start = this.#length;
    this.word(0);
    write();
    this.#words[start] = this.#length - start - 1;
  }
}

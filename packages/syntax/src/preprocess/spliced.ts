/** A text made of parts of others, whose spans point into those. */
import { type Range, Source, type Span } from '../source.js';

/** From `start` up to the next part, the text comes from `range` of `origin`. */
interface Part {
  readonly start: number;
  readonly origin: Source;
  readonly range: Range;
  /** If not, the text stands for the range as a whole, as a macro's does for its name. */
  readonly isCopy: boolean;
}

class SplicedSource extends Source {
  readonly #parts: readonly Part[];
  readonly #origins: readonly Source[];

  constructor(text: string, main: Source, parts: readonly Part[]) {
    super(text, main.name, main.file);
    this.#parts = parts;
    this.#origins = [...new Set([main, ...parts.map(({ origin }) => origin)])];
  }

  override span(start: number, end: number): Span {
    const first = this.#partAt(start);
    const last = this.#partAt(Math.max(start, end - 1));
    const from = first.range.start + (first.isCopy ? start - first.start : 0);
    const to = last.isCopy ? last.range.start + end - last.start : last.range.end;
    return first.origin.span(from, last.origin === first.origin && to >= from ? to : first.range.end);
  }

  override originOf(span: Span): Source {
    return (this.#origins.find(({ file }) => file === span.file) ?? this.#origins[0]).originOf(span);
  }

  #partAt(offset: number): Part {
    let low = 0;
    let high = this.#parts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.#parts[middle].start <= offset) low = middle;
      else high = middle - 1;
    }
    return this.#parts[low];
  }
}

export class Splicer {
  readonly #parts: Part[] = [];
  #text = '';

  get length(): number {
    return this.#text.length;
  }

  copy(origin: Source, start: number, end: number): void {
    if (end > start) this.#add(origin.text.slice(start, end), origin, { start, end }, true);
  }

  /** Adds a text in place of a range. */
  replace(origin: Source, range: Range, text: string): void {
    if (text !== '') this.#add(text, origin, range, false);
  }

  /** `main` gives the result its name. */
  finish(main: Source): Source {
    if (this.#parts.length === 0) this.#add('', main, { start: 0, end: 0 }, true);
    return new SplicedSource(this.#text, main, this.#parts);
  }

  #add(text: string, origin: Source, range: Range, isCopy: boolean): void {
    this.#parts.push({ start: this.#text.length, origin, range, isCopy });
    this.#text += text;
  }
}

/** A caller's values for one variable, as the columns that engines read: in place, or else a piece at a time. */
import { type Layout, layouts } from '@formula77/operations';
import { type Column, newColumn } from '@formula77/tape';
import { badInput, classOf, counted, withArticle } from '../bad-input.js';
import { arrowChunks, isArrowColumn } from '../data/arrow.js';
import { bitAt, type Chunk, forEachClearBit, isArray } from '../data/chunk.js';
import { isArqueroColumn } from '../data/table.js';
import { copyOf, isColumnOf, partOf, put } from './columns.js';
import { alwaysFits, type Narrow, NumberConverter, type Numbers } from './numbers.js';
import { type Destination, fitNumber, fitValue, type Position, typeOfDestination, unfit } from './values.js';

/** A job for a shorter chunk would cost more than it does to copy it together with its neighbours. */
const SHORTEST_READ_IN_PLACE = 2 ** 12;

interface PlacedChunk extends Chunk {
  /** The place of its first value in the sequence. */
  readonly start: number;
  readonly elementsPerValue: number;
  /** Whether an engine can read it as it is. */
  readonly isDirect: boolean;
}

/** Some consecutive values of a sequence. If they were converted, the next read overwrites them. */
interface Values {
  readonly values: Column;
  /** The places in `values` of those that are missing, in order. */
  readonly nulls: readonly number[];
}

/** What one chunk gives to one read. */
interface ChunkPart {
  readonly chunk: PlacedChunk;
  /** The chunk's values `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  /** Where the first of them lies among the values that are read. */
  readonly place: number;
}

export function isSequence(value: unknown): boolean {
  return isArray(value) || isArrowColumn(value) || isArqueroColumn(value);
}

/** Outside a table, an array of numbers for a complex variable holds real and imaginary parts in turn. */
export function chunksOf(destination: Destination, sequence: unknown, isFromTable: boolean): Chunk[] {
  if (isArrowColumn(sequence)) return arrowChunks(sequence, destination);
  if (isArqueroColumn(sequence)) {
    return [{ elements: Array.from(sequence, (value) => value ?? null), count: sequence.length }];
  }
  const elements = sequence as ArrayLike<unknown>;
  const holdsParts = layouts[destination.type].width === 2 && !isFromTable && !holdsObjects(elements);
  if (!holdsParts) return [{ elements, count: elements.length }];
  if (elements.length % 2 === 0) return [{ elements, count: elements.length / 2 }];
  throw badInput(
    `${typeOfDestination(destination)}, but its array has ${counted(elements.length, 'number')}`,
    'give a real and an imaginary part in turn for each value',
  );
}

function holdsObjects(elements: ArrayLike<unknown>): boolean {
  if (!Array.isArray(elements)) return false;
  const first = elements.find((element) => element !== null);
  return first === undefined || typeof first === 'object';
}

export class Sequence {
  /** The number of values. */
  readonly count: number = 0;
  readonly #layout: Layout;
  readonly #chunks: PlacedChunk[] = [];
  #lastRead: PlacedChunk | undefined;
  #converted: Column | undefined;
  #converter: NumberConverter | undefined;

  constructor(
    private readonly destination: Destination,
    chunks: readonly Chunk[],
    private readonly noun: Position['noun'],
    private readonly narrow?: Narrow,
  ) {
    this.#layout = layouts[destination.type];
    const { kind, width } = this.#layout;
    for (const { elements, count, validity } of chunks) {
      const elementsPerValue = count === 0 ? width : elements.length / count;
      const isDirect = kind !== 'text' && elementsPerValue === width && isColumnOf(kind, elements);
      if (!isDirect && !Array.isArray(elements) && (kind === 'bool' || kind === 'text')) {
        throw badInput(
          `${typeOfDestination(destination)}, but was given ${withArticle(classOf(elements))}`,
          kind === 'bool' ? 'give a Uint8Array, or an array of booleans' : 'give an array of strings',
        );
      }
      if (count === 0) continue;
      this.#chunks.push({ elements, count, validity, start: this.count, elementsPerValue, isDirect });
      this.count += count;
    }
  }

  get arrays(): ArrayLike<unknown>[] {
    return this.#chunks.map(({ elements }) => elements);
  }

  /** Whether any of it takes memory of our own to read. */
  get isCopied(): boolean {
    return !this.#chunks.every((chunk) => this.#isReadInPlace(chunk));
  }

  /** Whether it might hold a value that does not fit. */
  get mayBeUnfit(): boolean {
    return this.#chunks.some((chunk) => !chunk.isDirect && !alwaysFits(this.#layout.kind, chunk.elements));
  }

  /** Whether what was last read, and the chunk at `next`, are still there: a buffer can be transferred or shrunk. */
  isIntact(next: number): boolean {
    return isWhole(this.#lastRead) && isWhole(this.#chunks[this.#indexAt(next)]);
  }

  copy(): Sequence {
    const chunks = this.#chunks.map((chunk) => ({ ...chunk, elements: copyOf(chunk.elements) }));
    return new Sequence(this.destination, chunks, this.noun, this.narrow);
  }

  /** Where a piece that starts at `from` should end, if no more than `mostCopied` values may be copied. */
  endOfPiece(from: number, mostCopied: number): number {
    const first = this.#indexAt(from);
    const chunk = this.#chunks[first];
    if (this.#isReadInPlace(chunk)) return chunk.start + chunk.count;
    for (let at = first + 1; this.#chunks[at]?.start < from + mostCopied; at++) {
      if (this.#isReadInPlace(this.#chunks[at])) return this.#chunks[at].start;
    }
    return from + mostCopied;
  }

  /** Values `from` up to `to`. */
  read(from: number, to: number): Values {
    const { kind, width } = this.#layout;
    const length = (to - from) * width;
    let values: Column | undefined;
    const nulls: number[] = [];
    for (let at = this.#indexAt(from); this.#chunks[at]?.start < to; at++) {
      const chunk = this.#chunks[at];
      if (!isWhole(chunk)) throw damaged(this.destination.name);
      this.#lastRead = chunk;
      const { elements, start, count, validity, isDirect } = chunk;
      const first = Math.max(from - start, 0);
      const end = Math.min(to - start, count);
      if (validity !== undefined)
        forEachClearBit(validity, first, end, (index) => nulls.push(start + index - from));
      if (isDirect && end - first === to - from) {
        return { values: partOf(elements as Column, first * width, end * width), nulls };
      }
      if (this.#converted?.length !== length) this.#converted = newColumn(kind, length);
      values = this.#converted;
      this.#convert({ chunk, first, end, place: start + first - from }, values, nulls);
    }
    return { values: values ?? newColumn(kind, 0), nulls };
  }

  #isReadInPlace({ isDirect, count, validity }: PlacedChunk): boolean {
    return isDirect && validity === undefined && (count >= SHORTEST_READ_IN_PLACE || count === this.count);
  }

  /** The last chunk that starts at or before a value. */
  #indexAt(place: number): number {
    let low = 0;
    let high = this.#chunks.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.#chunks[middle].start <= place) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Writes the part's values to their places in the column, and adds each null that it finds to `nulls`. */
  #convert({ chunk, first, end, place }: ChunkPart, column: Column, nulls: number[]): void {
    const { kind, width } = this.#layout;
    const { elements, elementsPerValue, validity, start } = chunk;
    const holdsNumbers = kind !== 'bool' && kind !== 'text' && elementsPerValue === width;
    if (holdsNumbers || (kind === 'bool' && isColumnOf(kind, elements))) {
      const target = partOf(column as Numbers, place * width, (place + end - first) * width);
      this.#converter ??= new NumberConverter(kind === 'bool' ? 'i32' : kind, this.narrow);
      if (this.#converter.fill(target, elements, first * width)) return;
    }
    const shift = place - first;
    for (let at = first * elementsPerValue; at < end * elementsPerValue; at++) {
      const given = elements[at];
      const index = elementsPerValue === 1 ? at : at >> 1;
      const fitted = holdsNumbers ? fitNumber(kind, given) : fitValue(this.destination.type, given);
      if (fitted !== undefined) {
        if (holdsNumbers) column[shift * width + at] = fitted as number;
        else put(column, shift + at, fitted);
      } else if (given === null) {
        // Both parts of a complex value may be null.
        if (nulls.at(-1) !== shift + index) nulls.push(shift + index);
      } else if (validity === undefined || bitAt(validity, index) === 1) {
        throw unfit(this.destination, given, { noun: this.noun, index: start + index });
      }
    }
  }
}

function isWhole(chunk: PlacedChunk | undefined): boolean {
  return chunk === undefined || chunk.elements.length === chunk.count * chunk.elementsPerValue;
}

export function damaged(name: string): Error {
  return badInput(
    `${name} was transferred or resized while the batch ran`,
    'leave the arrays alone until the batch has ended',
  );
}

/**
 * The quick way to convert a run of plain numbers. Each loop sees one kind of array, which V8 needs to make it
 * fast. It gives up on anything unusual, and leaves that to `fitNumber`, which also finds what is wrong.
 */
import type { Column } from '@formula77/tape';

function copyElements(array: readonly unknown[], start: number, doubles: Float64Array): boolean {
  for (let at = 0; at < doubles.length; at++) {
    const value = array[start + at];
    if (typeof value !== 'number') return false;
    doubles[at] = value;
  }
  return true;
}

function narrowToReals(doubles: Float64Array, reals: Float32Array): boolean {
  reals.set(doubles);
  return !reals.includes(Number.POSITIVE_INFINITY) && !reals.includes(Number.NEGATIVE_INFINITY);
}

function narrowToIntegers(doubles: Float64Array, integers: Int32Array): boolean {
  for (let at = 0; at < integers.length; at++) {
    integers[at] = doubles[at];
    if (integers[at] !== doubles[at]) return false;
  }
  return true;
}

export class NumberConverter {
  #doubles: Float64Array | undefined;

  constructor(private readonly array: ArrayLike<unknown>) {}

  /** Fills a column of numbers from `start` on, and says whether that worked. */
  fill(column: Column, start: number): boolean {
    if (column instanceof Float64Array) return this.#widen(start, column);
    const doubles = this.#asDoubles(start, column.length);
    if (doubles === undefined) return false;
    if (column instanceof Float32Array) return narrowToReals(doubles, column);
    return narrowToIntegers(doubles, column as Int32Array);
  }

  #asDoubles(start: number, length: number): Float64Array | undefined {
    if (this.array instanceof Float64Array) return this.array.subarray(start, start + length);
    if (this.#doubles?.length !== length) this.#doubles = new Float64Array(length);
    return this.#widen(start, this.#doubles) ? this.#doubles : undefined;
  }

  #widen(start: number, doubles: Float64Array): boolean {
    const { array } = this;
    if (Array.isArray(array)) return copyElements(array, start, doubles);
    if (typeof array[start] !== 'number') return false;
    doubles.set((array as Float32Array).subarray(start, start + doubles.length));
    return true;
  }
}

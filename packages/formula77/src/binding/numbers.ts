/**
 * The quick way to convert a run of plain numbers. Each loop sees one kind of array, which V8 needs to make it
 * fast. It gives up on anything unusual, and leaves that to `fitNumber`, which also finds what is wrong.
 */
import type { Kind } from '@formula77/operations';
import { partOf, typedArrayName } from './columns.js';

export type Numbers = Int32Array | Float32Array | Float64Array;

/** Fills `to` from a typed array of the same length, and says whether every value was plainly fit for it. */
export type Narrow = (from: ArrayLike<unknown>, to: Numbers) => boolean;

const SMALL_INTEGERS = ['Int8Array', 'Uint8Array', 'Uint8ClampedArray', 'Int16Array', 'Uint16Array'];
const WITHIN_REAL = [...SMALL_INTEGERS, 'Int32Array', 'Uint32Array', 'Float32Array'];

const ALWAYS_FIT: Readonly<Partial<Record<Kind, readonly string[]>>> = {
  i32: [...SMALL_INTEGERS, 'Int32Array'],
  f32: WITHIN_REAL,
  f64: [...WITHIN_REAL, 'Float64Array'],
};

/** Whether the array's type rules out a value that this kind cannot hold. */
export function alwaysFits(kind: Kind, array: unknown): boolean {
  return ALWAYS_FIT[kind]?.includes(typedArrayName(array) ?? '') ?? false;
}

function copyElements(array: readonly unknown[], first: number, doubles: Float64Array): boolean {
  for (let at = 0; at < doubles.length; at++) {
    const value = array[first + at];
    if (typeof value !== 'number') return false;
    doubles[at] = value;
  }
  return true;
}

/** Reads each as two halves, since making a bigint takes twenty times as long. */
function copyBigints(array: BigInt64Array, doubles: Float64Array): boolean {
  const halves = new Int32Array(array.buffer, array.byteOffset, 2 * array.length);
  for (let at = 0; at < doubles.length; at++) {
    const value = halves[2 * at + 1] * 2 ** 32 + (halves[2 * at] >>> 0);
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return false;
    doubles[at] = value;
  }
  return true;
}

function widen(array: ArrayLike<unknown>, doubles: Float64Array): boolean {
  if (typedArrayName(array) === 'BigInt64Array') return copyBigints(array as BigInt64Array, doubles);
  if (typeof array[0] !== 'number') return false;
  doubles.set(array as Numbers);
  return true;
}

/** The square of the largest REAL, rounded down. */
const LARGEST_SQUARE = 1e77;

/** One test of the sum of four squares takes half as long as four tests. Only a large sum needs a closer look. */
function narrowToReals(doubles: Float64Array, reals: Float32Array): boolean {
  let at = 0;
  for (; at + 4 <= reals.length; at += 4) {
    const a = doubles[at];
    const b = doubles[at + 1];
    const c = doubles[at + 2];
    const d = doubles[at + 3];
    reals[at] = a;
    reals[at + 1] = b;
    reals[at + 2] = c;
    reals[at + 3] = d;
    const isSmall = a * a + b * b + c * c + d * d <= LARGEST_SQUARE;
    if (!isSmall && hasInfinity(reals, at, at + 4)) return false;
  }
  reals.set(doubles.subarray(at), at);
  return !hasInfinity(reals, at, reals.length);
}

function hasInfinity(reals: Float32Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (Math.abs(reals[at]) === Number.POSITIVE_INFINITY) return true;
  return false;
}

function narrowToIntegers(doubles: Float64Array, integers: Int32Array): boolean {
  for (let at = 0; at < integers.length; at++) {
    const value = doubles[at];
    if ((value | 0) !== value) return false;
    integers[at] = value | 0;
  }
  return true;
}

export class NumberConverter {
  #doubles: Float64Array | undefined;

  /** `narrow` is the addon's, where that is in use. */
  constructor(
    private readonly kind: Kind,
    private readonly narrow: Narrow | undefined,
  ) {}

  /** Fills a column from an array, starting at its element `first`, and says whether that worked. */
  fill(column: Numbers, array: ArrayLike<unknown>, first: number): boolean {
    if (!Array.isArray(array))
      return this.#fillFromTyped(column, partOf(array, first, first + column.length));
    const doubles = this.#doublesFor(column);
    return copyElements(array, first, doubles) && this.#fillFromDoubles(column, doubles);
  }

  #fillFromTyped(column: Numbers, array: ArrayLike<unknown>): boolean {
    if (alwaysFits(this.kind, array)) {
      column.set(array as Numbers);
      return true;
    }
    if (this.narrow !== undefined) return this.narrow(array, column);
    if (array instanceof Float64Array) return this.#fillFromDoubles(column, array);
    const doubles = this.#doublesFor(column);
    return widen(array, doubles) && this.#fillFromDoubles(column, doubles);
  }

  /** Where to put a column's values as doubles: in the column itself, if it holds those. */
  #doublesFor(column: Numbers): Float64Array {
    if (column instanceof Float64Array) return column;
    if (this.#doubles?.length !== column.length) this.#doubles = new Float64Array(column.length);
    return this.#doubles;
  }

  #fillFromDoubles(column: Numbers, doubles: Float64Array): boolean {
    if (column === doubles) return true;
    if (this.narrow !== undefined) return this.narrow(doubles, column);
    return column instanceof Float32Array
      ? narrowToReals(doubles, column)
      : narrowToIntegers(doubles, column as Int32Array);
  }
}

/**
 * All modules share one memory, since a process may have only so many. None runs inside another, so each can lay
 * the whole of it out in its own way.
 */
import type { Kind } from '@formula77/operations';

export type NumericKind = Exclude<Kind, 'text'>;

/** The array for a column of each kind. */
export const COLUMNS = { i32: Int32Array, f32: Float32Array, f64: Float64Array, bool: Uint8Array };

/** The array for a kind's values in lanes, in tables and in a row's arrays, where a bool takes four bytes. */
export const ELEMENTS = { ...COLUMNS, bool: Int32Array };

export const sizeOf = (kind: NumericKind): number => ELEMENTS[kind].BYTES_PER_ELEMENT;

export const VECTOR_BYTES = 16;

/** Where a module puts a primitive's operands for JavaScript to compute, and finds the results. */
export const EXCHANGE = { start: 0, bytesPerValue: 128, values: 4 };

/** Where a module tells how many entries it has put in its list of doubts. */
export const DOUBT_COUNT = EXCHANGE.bytesPerValue * EXCHANGE.values;

export const aligned = (bytes: number): number => Math.ceil(bytes / VECTOR_BYTES) * VECTOR_BYTES;

/** Hands out one module's addresses. All room is reserved before the first constant, so that those lie together. */
export class MemoryPlan {
  readonly constants: number[] = [];
  #reserved = DOUBT_COUNT + VECTOR_BYTES;
  readonly #addresses = new Map<unknown, number>();

  get constantsStart(): number {
    return this.#reserved;
  }

  get end(): number {
    return this.#reserved + this.constants.length;
  }

  reserve(bytes: number): number {
    const address = this.#reserved;
    this.#reserved += aligned(bytes);
    return address;
  }

  /** The address of some whole vectors of data. Data with one key are stored once. */
  place(key: unknown, bytes: Iterable<number>): number {
    let address = this.#addresses.get(key);
    if (address === undefined) {
      address = this.end;
      this.#addresses.set(key, address);
      for (const byte of bytes) this.constants.push(byte);
    }
    return address;
  }
}

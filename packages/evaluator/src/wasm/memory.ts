/**
 * All modules share one memory, since a process may have only so many. None runs inside another, so each can lay
 * the whole of it out in its own way.
 */
import type { Kind } from '@formula77/operations';

export type NumericKind = Exclude<Kind, 'text'>;

/** The array for a kind's values in a column, a table or a row's array. */
export const COLUMNS = { i32: Int32Array, f32: Float32Array, f64: Float64Array, bool: Uint8Array };

/** The array for a kind's values in lanes, where a bool takes four bytes. */
export const LANES = { ...COLUMNS, bool: Int32Array };

export const elementBytes = (kind: NumericKind): number => COLUMNS[kind].BYTES_PER_ELEMENT;
export const laneBytes = (kind: NumericKind): number => LANES[kind].BYTES_PER_ELEMENT;

export const VECTOR_BYTES = 16;

/** The rows that run side by side. With fewer, the processor mostly waits for results. With more, they do not fit in its registers. */
export const STRIP_ROWS = 8;

/** The places where a module puts a primitive's operands for JavaScript to compute, and finds the results. */
export const EXCHANGE = { operands: [0, 1, 2, 3], results: [4, 5] };

export const addressInExchange = (place: number): number => place * 8 * STRIP_ROWS;

/** The addresses of two binary64 numbers that JavaScript sets: the piece's first row, and the work that is allowed. */
export const FIRST_ROW = addressInExchange(EXCHANGE.operands.length + EXCHANGE.results.length);
export const FUEL = FIRST_ROW + 8;

export const aligned = (bytes: number): number => Math.ceil(bytes / VECTOR_BYTES) * VECTOR_BYTES;

/** Hands out one module's addresses. All room is reserved before the first constant, so that those lie together. */
export class MemoryPlan {
  readonly constants: number[] = [];
  #reserved = FUEL + 8;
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

  /** A spare cache line keeps columns of one length from all falling into the same sets of the cache. */
  reserveColumn(bytes: number): number {
    return this.reserve(bytes + 64);
  }

  /** The address of some whole vectors of data. Data with one key are stored once. */
  place(key: unknown, makeData: () => { readonly buffer: ArrayBufferLike }): number {
    let address = this.#addresses.get(key);
    if (address === undefined) {
      address = this.end;
      this.#addresses.set(key, address);
      for (const byte of new Uint8Array(makeData().buffer)) this.constants.push(byte);
    }
    return address;
  }
}

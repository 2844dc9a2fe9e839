/** The rows that a node is running side by side, which may be any of the piece's, and their cells. */
import type { Code, Local } from './body.js';
import { integer, offset } from './encoder.js';
import { laneBytes, type NumericKind, STRIP_ROWS } from './memory.js';
import { I32, i32 } from './opcodes.js';
import { ENTRY_BYTES, type Queue } from './queue.js';
import type { Addresses, Vector, Vectors } from './vectors.js';

/** A cell of every row of a piece, as a column of lanes. */
export interface CellColumn {
  readonly kind: NumericKind;
  readonly address: number;
}

export class Strip {
  readonly entries: Vector;
  readonly #scalars: readonly Local[];

  /** Takes the entries that start `at` bytes into the queue. */
  constructor(
    readonly v: Vectors,
    queue: Queue,
    at: Code,
  ) {
    this.entries = v.load('i32', at, queue.entries);
    this.#scalars = Array.from({ length: STRIP_ROWS }, (_, lane) =>
      v.body.keep(I32, [at, i32.load, offset(queue.entries + lane * ENTRY_BYTES)]),
    );
  }

  /** Each row's number times a multiple of 4. */
  times(stride: number): Addresses {
    const scale = stride === ENTRY_BYTES ? [] : [integer(stride / ENTRY_BYTES), i32.mul];
    return (lane) => [this.#scalars[lane], scale];
  }

  read({ kind, address }: CellColumn): Vector {
    return this.v.gather(laneBytes(kind), this.times(laneBytes(kind)), address);
  }

  write({ kind, address }: CellColumn, value: Vector): void {
    this.v.scatter(laneBytes(kind), value, this.times(laneBytes(kind)), address);
  }
}

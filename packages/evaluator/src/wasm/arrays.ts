/**
 * One array of every row of a piece. The rows' copies follow one another, after a header of two elements: a blank,
 * which a read outside the array is sent to, and a place for the stores that are not wanted.
 */
import { blanks } from '@formula77/operations';
import type { RowArray } from '@formula77/tape/internal';
import type { Code } from './body.js';
import { integer, offset } from './encoder.js';
import { aligned, elementBytes, type NumericKind, STRIP_ROWS, VECTOR_BYTES } from './memory.js';
import type { PieceLayout } from './module.js';
import { I32, i32, i32x4, plain, V128, v128 } from './opcodes.js';
import { ENTRY_BYTES } from './queue.js';
import type { Strip } from './strip.js';
import { type Addresses, lanesOf, shuffle, type Vector, type Vectors } from './vectors.js';

const HEADER = { blank: 0, unwanted: 8, bytes: VECTOR_BYTES };

export const bytesOfArray = ({ kind, size }: RowArray): number =>
  aligned(size * elementBytes(kind as NumericKind));

export class PieceArray {
  readonly #kind: NumericKind;
  readonly #bytes: number;
  /** From one row's copy to the next. */
  readonly #stride: number;
  readonly #header: number;
  readonly #start: number;

  constructor(
    private readonly array: RowArray,
    private readonly layout: PieceLayout,
  ) {
    this.#kind = array.kind as NumericKind;
    this.#bytes = elementBytes(this.#kind);
    this.#stride = bytesOfArray(array);
    this.#header = layout.plan.reserveColumn(HEADER.bytes + layout.pieceRows * this.#stride);
    this.#start = this.#header + HEADER.bytes;
  }

  /** Once for each piece, of so many rows. */
  prepare(v: Vectors, rows: Code): void {
    const { body } = v;
    const { table, size } = this.array;
    v.store(this.#blank(v).slice(0, 1), integer(0), this.#header);
    if (table === undefined) return;
    const source = [integer(0), i32.load, offset(this.layout.tables[table].address)];
    const row = body.keep(I32, rows);
    body.loop((again) => {
      body.set(row, [row, integer(1), i32.sub]);
      const target = [row, integer(this.#stride), i32.mul, integer(this.#start), i32.add];
      body.emit(target, source, integer(size * this.#bytes), plain.copyMemory);
      body.branchIf(row, again);
    });
  }

  fetch(strip: Strip, index: Vector, known: number | undefined): Vector {
    const { v } = strip;
    if (this.#isInside(known))
      return v.gather(this.#bytes, strip.times(this.#stride), this.#addressOf(known));
    return v.gather(this.#bytes, this.#elementsOr(HEADER.blank, strip, index), this.#header + HEADER.blank);
  }

  store(
    strip: Strip,
    index: Vector,
    known: number | undefined,
    value: Vector,
    guard: Vector | undefined,
  ): void {
    const { v } = strip;
    if (this.#isInside(known) && guard === undefined) {
      v.scatter(this.#bytes, value, strip.times(this.#stride), this.#addressOf(known));
    } else {
      const elements = this.#elementsOr(HEADER.unwanted, strip, index, guard);
      v.scatter(this.#bytes, value, elements, this.#header + HEADER.unwanted);
    }
  }

  fill(strip: Strip, value: Vector, guard: Vector | undefined): void {
    const { body } = strip.v;
    if (this.#stride === 0) return;
    for (let lane = 0; lane < STRIP_ROWS; lane++) {
      body.when(guard === undefined ? integer(1) : lanesOf(guard)(lane), () => {
        const repeated = body.keep(V128, this.#repeatLane(value, lane));
        const at = body.keep(I32, strip.times(this.#stride)(lane));
        const end = body.keep(I32, [at, integer(this.#stride), i32.add]);
        body.loop((again) => {
          body.emit(at, repeated, v128.store, offset(this.#start));
          body.set(at, [at, integer(VECTOR_BYTES), i32.add]);
          body.branchIf([at, end, i32.lt], again);
        });
      });
    }
  }

  #repeatLane(value: Vector, lane: number): Code {
    if (this.#kind !== 'f64') return shuffle(value[lane >> 2], value[lane >> 2], new Array(4).fill(lane % 4));
    return shuffle(value[lane >> 1], value[lane >> 1], lane % 2 ? [2, 3, 2, 3] : [0, 1, 0, 1]);
  }

  #blank(v: Vectors): Vector {
    return v.constant(this.#kind, blanks[this.#kind] as number);
  }

  #isInside(known: number | undefined): known is number {
    return known !== undefined && known >= 0 && known < this.array.size;
  }

  #addressOf(element: number): number {
    return this.#start + element * this.#bytes;
  }

  /** How far each row's element lies from the header's `field`, or 0 if it is outside the array or the guard. */
  #elementsOr(field: number, { v, entries }: Strip, index: Vector, guard?: Vector): Addresses {
    const isInside = v.op(
      i32x4.eq,
      index,
      v.op(i32x4.minUnsigned, index, v.constant('i32', this.array.size - 1)),
    );
    const isWanted = guard === undefined ? isInside : v.op(v128.and, isInside, guard);
    const copies = v.op(i32x4.mul, entries, v.constant('i32', this.#stride / ENTRY_BYTES));
    const starts = v.op(i32x4.add, copies, v.constant('i32', HEADER.bytes - field));
    const distances = v.op(i32x4.add, starts, v.shift(i32x4.shl, index, Math.log2(this.#bytes)));
    return lanesOf(this.array.size === 0 ? v.constant('i32', 0) : v.op(v128.and, distances, isWanted));
  }
}

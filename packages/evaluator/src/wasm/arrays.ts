/**
 * The arrays of a strip's rows. Element 0 of every row comes first, then element 1, so that a constant subscript is
 * one load. Two more follow the last: a blank for reads outside the array, and one that takes unwanted stores.
 */
import { blanks } from '@formula77/operations';
import type { RowArray } from '@formula77/tape/internal';
import { integer } from './encoder.js';
import { type NumericKind, sizeOf } from './memory.js';
import type { ModuleWriter } from './module.js';
import { I32, i32, i32x4, v128 } from './opcodes.js';
import { lanesOf, type Vector, type Vectors } from './vectors.js';

export class StripArray {
  readonly #v: Vectors;
  readonly #kind: NumericKind;
  /** The bytes of one element of all the rows. */
  readonly #stride: number;
  readonly #address: number;

  constructor(
    private readonly array: RowArray,
    private readonly module: ModuleWriter,
  ) {
    this.#v = module.v;
    this.#kind = array.kind as NumericKind;
    this.#stride = module.v.rows * sizeOf(this.#kind);
    this.#address = module.v.plan.reserve((array.size + 2) * this.#stride);
  }

  /** Once for each piece. */
  prepare(): void {
    const blank = this.#v.constant(this.#kind, blanks[this.#kind] as number);
    this.#v.store(blank, integer(0), this.#addressOf(this.array.size));
  }

  /** Once for each strip. */
  start(): void {
    const { table } = this.array;
    if (table !== undefined) this.#setEach((index) => this.module.load(table, index));
  }

  fetch(offset: Vector, known: number | undefined): Vector {
    const v = this.#v;
    if (known !== undefined) return v.load(this.#kind, integer(0), this.#addressOf(known));
    const element = v.op(i32x4.minUnsigned, offset, v.constant('i32', this.array.size));
    return v.gather(this.#kind, lanesOf(this.#bytesTo(element)), this.#address);
  }

  store(offset: Vector, known: number | undefined, value: Vector, mask: Vector): void {
    const v = this.#v;
    const { size } = this.array;
    if (known === undefined) {
      const isWanted = v.op(v128.and, mask, v.op(i32x4.ltUnsigned, offset, v.constant('i32', size)));
      const element = v.select('i32', isWanted, offset, v.constant('i32', size + 1));
      v.scatter(this.#kind, value, lanesOf(this.#bytesTo(element)), this.#address);
    } else if (known >= 0 && known < size) {
      v.store(
        v.select(this.#kind, mask, value, this.fetch(offset, known)),
        integer(0),
        this.#addressOf(known),
      );
    }
  }

  fill(value: Vector, mask: Vector): void {
    this.#setEach((_, old) => this.#v.select(this.#kind, mask, value, old()));
  }

  #setEach(valueAt: (index: Vector, old: () => Vector) => Vector): void {
    const v = this.#v;
    const { body } = v;
    if (this.array.size === 0) return;
    const index = body.keep(I32, integer(0));
    body.enclose('loop', (again) => {
      const base = body.keep(I32, index, integer(this.#stride), i32.mul);
      const old = (): Vector => v.load(this.#kind, base, this.#address);
      v.store(valueAt(v.repeat('i32', [index, i32x4.splat]), old), base, this.#address);
      body.set(index, index, integer(1), i32.add);
      body.branchIf([index, integer(this.array.size), i32.lt], again);
    });
  }

  #addressOf(element: number): number {
    return this.#address + Math.min(element >>> 0, this.array.size) * this.#stride;
  }

  #bytesTo(element: Vector): Vector {
    const v = this.#v;
    return v.op(
      i32x4.add,
      v.shift(i32x4.shl, element, Math.log2(this.#stride)),
      v.laneNumbers(sizeOf(this.#kind)),
    );
  }
}

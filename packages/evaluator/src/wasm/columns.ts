/** Reads and writes a strip of a column, as JavaScript lays it out. `row` is the strip's first. */
import type { Layout } from '@formula77/operations';
import type { Code } from './body.js';
import { integer, offset } from './encoder.js';
import { elementBytes, type NumericKind, VECTOR_BYTES } from './memory.js';
import { i32, i32x4, v128 } from './opcodes.js';
import { shuffle, type Vector, type Vectors } from './vectors.js';

export interface Place extends Layout {
  readonly kind: NumericKind;
  readonly address: number;
}

export const bytesPerRow = ({ kind, width }: Layout): number => width * elementBytes(kind as NumericKind);

const baseOf = (column: Place, row: Code): Code => [row, integer(Math.log2(bytesPerRow(column))), i32.shl];

export function readColumn(v: Vectors, column: Place, row: Code, part: number): Vector {
  const { kind, width, address } = column;
  const base = baseOf(column, row);
  if (kind === 'bool') {
    const bytes = (at: number): Code => [base, v128.load32Zero, offset(address + 4 * at)];
    const words = v.each(kind, (at) => [bytes(at), v128.widen8To16, v128.widen16To32]);
    return v.op(i32x4.lt, v.constant('i32', 0), words);
  }
  if (width === 1) return v.load(kind, base, address);
  const words =
    kind === 'f64' ? [0, 1, 4, 5].map((word) => word + 2 * part) : [0, 2, 4, 6].map((word) => word + part);
  const read = (at: number): Code => [base, v128.load, offset(address + at * VECTOR_BYTES)];
  return v.each(kind, (at) => shuffle(read(2 * at), read(2 * at + 1), words));
}

export function writeColumn(v: Vectors, column: Place, row: Code, [first, second]: readonly Vector[]): void {
  const { kind, width, address } = column;
  const base = baseOf(column, row);
  if (kind === 'bool') {
    const bits = v.shift(i32x4.shrUnsigned, first, 31);
    for (let at = 0; at < bits.length; at += 2) {
      const halves = [bits[at], bits[at + 1], v128.narrow32To16];
      v.body.emit(base, halves, halves, v128.narrow16To8, v128.store64Lane, offset(address + 4 * at), 0);
    }
    return;
  }
  const low = kind === 'f64' ? [0, 1, 4, 5] : [0, 4, 1, 5];
  const interleaved = (re: Code, at: number): Code[] =>
    [low, low.map((word) => word + 2)].map((words) => shuffle(re, second[at], words));
  v.store(width === 1 ? first : first.flatMap(interleaved), base, address);
}

/** Finds a row's value in an Arrow column. */

import {
  type Batch,
  batchType,
  Type,
  type TypedArray,
  UnionMode,
} from '@uwdata/flechette/dist/flechette.mjs';
import { type ArrowColumn, integerAt, isSet, isView, layoutOf } from './layout.js';

/** A row of a column that holds its values itself. */
export interface Slot {
  readonly column: ArrowColumn;
  readonly row: number;
}

/** Looks through dictionaries, unions and runs. Undefined for a null. */
export function slotOf(column: ArrowColumn | undefined, row: number): Slot | undefined {
  if (!column || !(row >= 0 && row < column.length)) throw new Error('a value lies outside its column');
  const { type, buffers, children, nullCount } = column;
  if (type.typeId === Type.Union) {
    const child = children[type.typeMap[buffers[0][row]]];
    return slotOf(child, type.mode === UnionMode.Dense ? integerAt(buffers[1], row, 4) : row);
  }
  if (type.typeId === Type.RunEndEncoded) return slotOf(children[1], runOf(children[0], row));
  if (type.typeId === Type.Null || (nullCount > 0 && !isSet(buffers[0], row))) return undefined;
  if (type.typeId !== Type.Dictionary) return { column, row };
  let index = integerAt(buffers[1], row, type.indices.bitWidth / 8);
  for (const part of column.dictionary ?? []) {
    if (index < part.length) return slotOf(part, index);
    index -= part.length;
  }
  throw new Error('a value lies outside its dictionary');
}

function runOf(ends: ArrowColumn, row: number): number {
  const { width } = layoutOf(ends.type)[1];
  let [low, high] = [0, ends.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (integerAt(ends.buffers[1], middle, width) <= row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The rows of its child that a list or a map takes. */
export function itemsOf({ column, row }: Slot): { first: number; count: number } {
  const { type, buffers, children } = column;
  if (type.typeId === Type.FixedSizeList) return { first: row * type.stride, count: type.stride };
  const { role, width } = layoutOf(type)[1];
  const first = integerAt(buffers[1], row, width);
  const count =
    role === 'offsets' ? integerAt(buffers[1], row + 1, width) - first : integerAt(buffers[2], row, width);
  if (count < 0 || first + count > children[0].length) throw new Error('a list lies outside its column');
  return { first, count };
}

/** Nothing is rounded on its way out of the buffers. */
const EXACT = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };

const decoders = new WeakMap<ArrowColumn, Batch<unknown>>();

/** flechette's view of a column that has no children. A decimal comes without its scale. */
export function decoderOf(column: ArrowColumn): Batch<unknown> {
  const known = decoders.get(column);
  if (known) return known;
  const { length, buffers } = column;
  const type = column.type.typeId === Type.Decimal ? { ...column.type, scale: 0 } : column.type;
  const [validity, first, ...others] = buffers;
  const parts =
    'offsets' in type
      ? { offsets: viewOf(first, type.offsets), values: others[0] }
      : {
          values: 'values' in type && type.values ? viewOf(first, type.values) : first,
          data: isView(type) && others,
        };
  const Decoder = batchType(type, EXACT) as new (parts: object) => Batch<unknown>;
  const decoder = new Decoder({ type, length, nullCount: 0, validity, ...parts });
  decoders.set(column, decoder);
  return decoder;
}

interface ViewKind {
  new (buffer: ArrayBuffer, offset: number, length: number): TypedArray;
  readonly BYTES_PER_ELEMENT: number;
}

function viewOf(bytes: Uint8Array, View: ViewKind): TypedArray {
  const width = View.BYTES_PER_ELEMENT;
  const { buffer, byteOffset, length } = bytes.byteOffset % width === 0 ? bytes : new Uint8Array(bytes);
  return new View(buffer as ArrayBuffer, byteOffset, Math.floor(length / width));
}

/** Some rows of an Arrow column, so that a record batch of any size can pass through in chunks. */

import { type DataType, Type } from '@uwdata/flechette/dist/flechette.mjs';
import { type ArrowColumn, bitmapLength, childTypes, integerAt, isSet, isView, layoutOf } from './layout.js';

/** Gives some bytes of one of a column's buffers, from memory or from the file. */
export type Fetch = (buffer: Uint8Array, start: number, end: number) => Promise<Uint8Array>;

/** Slices start at a multiple of this, on a whole byte of each bitmap. */
export const ROWS_PER_BYTE = 8;

export function canSlice(type: DataType): boolean {
  if (type.typeId === Type.Struct || type.typeId === Type.FixedSizeList)
    return childTypes(type).every(canSlice);
  return !('children' in type) && !isView(type);
}

export async function slice(
  column: ArrowColumn,
  start: number,
  end: number,
  fetch: Fetch,
): Promise<ArrowColumn> {
  const { type } = column;
  const length = end - start;
  if (end > column.length) throw new Error('a column is shorter than its record batch');
  const buffers: Uint8Array[] = [];
  for (const [index, { role, width }] of layoutOf(type).entries()) {
    const buffer = column.buffers[index];
    if (role === 'validity' && column.nullCount === 0) buffers.push(new Uint8Array(0));
    else if (role === 'offsets') buffers.push(...(await sliceStrings(column, width, start, end, fetch)));
    else if (role !== 'data') buffers.push(await fetch(buffer, start * width, Math.ceil(end * width)));
  }
  const stride = type.typeId === Type.FixedSizeList ? type.stride : 1;
  const children: ArrowColumn[] = [];
  for (const child of column.children) children.push(await slice(child, start * stride, end * stride, fetch));
  const nullCount = type.typeId === Type.Null ? length : countNulls(buffers[0], length);
  return { ...column, length, nullCount, buffers, children };
}

/** The offsets, counted from 0 again, and the bytes that they point to. */
async function sliceStrings(
  column: ArrowColumn,
  width: number,
  start: number,
  end: number,
  fetch: Fetch,
): Promise<Uint8Array[]> {
  const [, allOffsets, data] = column.buffers;
  const bytes = new Uint8Array(await fetch(allOffsets, start * width, (end + 1) * width));
  const [first, last] = [integerAt(bytes, 0, width), integerAt(bytes, end - start, width)];
  if (first > last || last > data.length) throw new Error('a text lies outside its buffer');
  // A record batch is under 4 GB, so the high half of a wide offset is zero.
  const words = new Uint32Array(bytes.buffer);
  for (let at = 0; at < words.length; at += width / 4) words[at] -= first;
  return [bytes, await fetch(data, first, last)];
}

function countNulls(validity: Uint8Array, length: number): number {
  let count = 0;
  if (validity.length < bitmapLength(length)) return 0;
  for (let row = 0; row < length; row++) if (!isSet(validity, row)) count++;
  return count;
}

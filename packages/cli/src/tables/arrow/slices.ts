/** Some rows of an Arrow column, so that a record batch of any size can pass through in chunks. */

import {
  type Batch,
  type Column,
  type DataType,
  Type,
  type TypedArray,
} from '@uwdata/flechette/dist/flechette.mjs';

export type ArrowBatch = Batch<unknown> & { readonly dictionary?: Column<unknown> };

/** Gives the elements of one of a batch's buffers from `start` to `end`, from memory or from the file. */
export type Fetch = <View extends TypedArray>(view: View, start: number, end: number) => Promise<View>;

/** Slices start at a multiple of this, on a whole byte of each bitmap. */
export const ROWS_PER_BYTE = 8;

const fixedWidthTypes: readonly number[] = [
  Type.Int,
  Type.Float,
  Type.Decimal,
  Type.Date,
  Type.Time,
  Type.Timestamp,
  Type.Duration,
  Type.Dictionary,
];
const stringTypes: readonly number[] = [Type.Utf8, Type.LargeUtf8, Type.Binary, Type.LargeBinary];

export function canSlice(type: DataType): boolean {
  if (type.typeId === Type.Struct || type.typeId === Type.FixedSizeList) {
    return type.children.every((child) => canSlice(child.type));
  }
  return [Type.Null, Type.Bool, ...fixedWidthTypes, ...stringTypes].includes(type.typeId);
}

/** Throws where the buffers of a column are too short for its rows. */
export function checkLength(batch: ArrowBatch, length: number): void {
  const { type, values, offsets, validity, nullCount } = batch;
  const isShort =
    batch.length !== length ||
    (nullCount > 0 && type.typeId !== Type.Null && validity?.length < bitmapLength(length)) ||
    (type.typeId === Type.Bool && values.length < bitmapLength(length)) ||
    (fixedWidthTypes.includes(type.typeId) && values.length < length * elementsPerRow(batch)) ||
    (stringTypes.includes(type.typeId) && length > 0 && offsets.length <= length);
  if (isShort) throw new Error('a column is shorter than its record batch');
}

export async function slice(
  batch: ArrowBatch,
  start: number,
  end: number,
  fetch: Fetch,
): Promise<ArrowBatch> {
  const { type } = batch;
  const length = end - start;
  const bits = (bitmap: Uint8Array) => fetch(bitmap, start / ROWS_PER_BYTE, bitmapLength(end));
  const hasNulls = batch.nullCount > 0 && type.typeId !== Type.Null;
  const validity = hasNulls ? await bits(batch.validity) : new Uint8Array(0);
  const nullCount = type.typeId === Type.Null ? length : hasNulls ? countNulls(validity, length) : 0;
  const buffers =
    type.typeId === Type.Bool
      ? { values: await bits(batch.values as Uint8Array) }
      : await sliceBuffers(batch, start, end, fetch);

  const Kind = batch.constructor as new (
    parts: object,
  ) => ArrowBatch & { setDictionary(column: unknown): ArrowBatch };
  const sliced = new Kind({ type, length, nullCount, validity, ...buffers });
  return batch.dictionary ? sliced.setDictionary(batch.dictionary) : sliced;
}

async function sliceBuffers(batch: ArrowBatch, start: number, end: number, fetch: Fetch): Promise<object> {
  const { type } = batch;
  if (fixedWidthTypes.includes(type.typeId)) {
    return { values: await fetch(batch.values, start * elementsPerRow(batch), end * elementsPerRow(batch)) };
  }
  if (stringTypes.includes(type.typeId)) {
    // Those of the large types are BigInts, which subtract just as well.
    const offsets = (await fetch(batch.offsets, start, end + 1)) as Int32Array;
    const first = offsets[0];
    const values = await fetch(batch.values, Number(first), Number(offsets[end - start]));
    return { values, offsets: offsets.map((offset) => offset - first) };
  }
  const stride = type.typeId === Type.FixedSizeList ? type.stride : 1;
  const children: ArrowBatch[] = [];
  for (const child of batch.children ?? [])
    children.push(await slice(child, start * stride, end * stride, fetch));
  return { children };
}

/** A wide decimal takes several elements of its array. */
function elementsPerRow({ type, values }: ArrowBatch): number {
  return type.typeId === Type.Decimal ? type.bitWidth / 8 / values.BYTES_PER_ELEMENT : 1;
}

export function bitmapLength(rows: number): number {
  return Math.ceil(rows / ROWS_PER_BYTE);
}

function countNulls(validity: Uint8Array, length: number): number {
  let valid = 0;
  for (let row = 0; row < length; row++) valid += (validity[row >> 3] >> (row & 7)) & 1;
  return length - valid;
}

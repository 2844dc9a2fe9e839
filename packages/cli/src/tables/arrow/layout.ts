/** How a column of each type lies in memory, by Arrow's columnar format. */

import { type DataType, IntervalUnit, Type, UnionMode } from '@uwdata/flechette/dist/flechette.mjs';

/** A column of one record batch, as its buffers. */
export interface ArrowColumn {
  readonly type: DataType;
  readonly length: number;
  readonly nullCount: number;
  /** Those of `layoutOf`, and for a view type its data buffers after them. */
  readonly buffers: readonly Uint8Array[];
  readonly children: readonly ArrowColumn[];
  /** For a dictionary type: its entries, in the parts that they came in. */
  readonly dictionary?: readonly ArrowColumn[];
}

export interface BufferLayout {
  /** `offsets` has one entry more than there are rows, and `data` as many bytes as they point to. */
  readonly role: 'validity' | 'bits' | 'values' | 'offsets' | 'data';
  /** The bytes of an entry. */
  readonly width: number;
}

const validity: BufferLayout = { role: 'validity', width: 1 / 8 };
const data: BufferLayout = { role: 'data', width: 1 };
const values = (width: number): BufferLayout => ({ role: 'values', width });
const offsets = (width: number): BufferLayout => ({ role: 'offsets', width });

export function layoutOf(type: DataType): BufferLayout[] {
  switch (type.typeId) {
    case Type.Null:
    case Type.RunEndEncoded:
      return [];
    case Type.Struct:
    case Type.FixedSizeList:
      return [validity];
    case Type.Bool:
      return [validity, { role: 'bits', width: 1 / 8 }];
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Binary:
    case Type.LargeBinary:
      return [validity, offsets(type.offsets.BYTES_PER_ELEMENT), data];
    case Type.List:
    case Type.LargeList:
    case Type.Map:
      return [validity, offsets(type.offsets.BYTES_PER_ELEMENT)];
    case Type.ListView:
    case Type.LargeListView:
      return [validity, values(type.offsets.BYTES_PER_ELEMENT), values(type.offsets.BYTES_PER_ELEMENT)];
    case Type.Union:
      return type.mode === UnionMode.Dense ? [values(1), values(4)] : [values(1)];
    default:
      return [validity, values(widthOf(type))];
  }
}

function widthOf(type: DataType): number {
  switch (type.typeId) {
    case Type.Dictionary:
      return widthOf(type.indices);
    case Type.Decimal:
      return type.bitWidth / 8;
    case Type.FixedSizeBinary:
      return type.stride;
    case Type.Interval:
      return type.unit === IntervalUnit.YEAR_MONTH ? 4 : type.unit === IntervalUnit.DAY_TIME ? 8 : 16;
    default:
      if (isView(type)) return 16;
      if (!('values' in type && type.values)) throw new Error('a column has an unknown type');
      return type.values.BYTES_PER_ELEMENT;
  }
}

export function isView({ typeId }: DataType): boolean {
  return typeId === Type.Utf8View || typeId === Type.BinaryView;
}

export function childTypes(type: DataType): DataType[] {
  return 'children' in type ? type.children.map((child) => child.type) : [];
}

export function bitmapLength(rows: number): number {
  return Math.ceil(rows / 8);
}

export function isSet(bitmap: Uint8Array, row: number): boolean {
  return ((bitmap[row >>> 3] >> (row & 7)) & 1) === 1;
}

/** An offset, a size or an index, from a buffer of such. */
export function integerAt(buffer: Uint8Array, index: number, width: number): number {
  const bytes = Buffer.from(buffer.buffer, buffer.byteOffset, buffer.length);
  return width === 8 ? Number(bytes.readBigUInt64LE(8 * index)) : bytes.readUIntLE(width * index, width);
}

/** Turns the numbers in a big-endian column's buffers round. */
export function swapBytes({ type, buffers }: ArrowColumn): void {
  if (isView(type)) throw new Error('its text views are big-endian');
  if (type.typeId === Type.FixedSizeBinary) return;
  for (const [index, { width }] of layoutOf(type).entries()) {
    const bytes = buffers[index];
    // An interval is several numbers: of 4 bytes, but for its nanoseconds.
    const partAt = (at: number) => (type.typeId !== Type.Interval ? width : at % width === 8 ? 8 : 4);
    for (let at = 0; width > 1 && at < bytes.length; at += partAt(at))
      bytes.subarray(at, at + partAt(at)).reverse();
  }
}

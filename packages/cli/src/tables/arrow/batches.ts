/** Between the body of a record batch and its columns. Buffers pass through as they are, but for compression. */

import { type DataType, Type } from '@uwdata/flechette/dist/flechette.mjs';
import { decompress as decompressZstd } from 'fzstd';
import { aligned, type Flat, type FlatTable } from './flatbuffers.js';
import { type ArrowColumn, childTypes, isView, layoutOf, swapBytes } from './layout.js';
import { decompressLz4 } from './lz4.js';
import { VERSION_5 } from './messages.js';

const batchFields = { length: 0, nodes: 1, buffers: 2, compression: 3, variadicCounts: 4 };
const ZSTD = 1;
/** In place of a buffer's length: it is stored as it is. */
const UNCOMPRESSED = -1;

export interface RecordBatch {
  readonly length: number;
  readonly columns: readonly ArrowColumn[];
}

export interface Context {
  readonly version: number;
  readonly isBigEndian: boolean;
  readonly dictionaries: ReadonlyMap<number, readonly ArrowColumn[]>;
}

export function isCompressed(header: FlatTable): boolean {
  return header.field(batchFields.compression) !== 0;
}

export function decodeBatch(
  header: FlatTable,
  body: Uint8Array,
  types: readonly DataType[],
  context: Context,
): RecordBatch {
  const codec = header.child(batchFields.compression)?.byte(0);
  const nodes = header.structs(batchFields.nodes, 2).reverse();
  const regions = header.structs(batchFields.buffers, 2).reverse();
  const variadicCounts = header.structs(batchFields.variadicCounts, 1).reverse();

  const nextBuffer = (): Uint8Array => {
    const [offset, length] = regions.pop() ?? [-1, 0];
    if (offset < 0 || length < 0 || offset + length > body.length)
      throw new Error('a buffer lies outside its record batch');
    const bytes = body.subarray(offset, offset + length);
    return codec === undefined || length === 0 ? bytes : decompressed(bytes, codec);
  };
  const nextColumn = (type: DataType): ArrowColumn => {
    const [length, nullCount] = nodes.pop() ?? [-1, 0];
    // Before version 5 a union had a validity bitmap of its own.
    if (type.typeId === Type.Union && context.version < VERSION_5) {
      if (nullCount > 0) throw new Error('a union has nulls of its own, which Arrow gave up in 2020');
      nextBuffer();
    }
    const buffers = layoutOf(type).map(nextBuffer);
    const [dataCount = 0] = (isView(type) && variadicCounts.pop()) || [];
    for (let count = 0; count < dataCount; count++) buffers.push(nextBuffer());
    const dictionary = type.typeId === Type.Dictionary ? context.dictionaries.get(type.id) : undefined;
    const column = {
      type,
      length,
      nullCount,
      buffers,
      dictionary,
      children: childTypes(type).map(nextColumn),
    };
    checkLengths(column);
    if (context.isBigEndian) swapBytes(column);
    return column;
  };

  const length = header.long(batchFields.length);
  const columns = types.map(nextColumn);
  if (length < 0 || columns.some((column) => column.length !== length)) throw tooShort();
  return { length, columns };
}

function decompressed(buffer: Uint8Array, codec: number): Uint8Array {
  const size = Number(new DataView(buffer.buffer, buffer.byteOffset, buffer.length).getBigInt64(0, true));
  const packed = buffer.subarray(8);
  if (size === UNCOMPRESSED) return packed;
  return codec === ZSTD ? decompressZstd(packed, new Uint8Array(size)) : decompressLz4(packed, size);
}

function checkLengths({ type, length, nullCount, buffers }: ArrowColumn): void {
  if (!(nullCount >= 0 && nullCount <= length)) throw tooShort();
  for (const [index, { role, width }] of layoutOf(type).entries()) {
    const isNeeded = length > 0 && role !== 'data' && (role !== 'validity' || nullCount > 0);
    if (isNeeded && buffers[index].length < width * (role === 'offsets' ? length + 1 : length))
      throw tooShort();
  }
}

function tooShort(): Error {
  return new Error('a column is shorter than its record batch');
}

export interface EncodedBatch {
  readonly header: Flat;
  /** The body is these, each padded to the alignment. */
  readonly buffers: readonly Uint8Array[];
  readonly bodyLength: number;
}

export function encodeBatch({ length, columns }: RecordBatch): EncodedBatch {
  const withDescendants = (column: ArrowColumn): ArrowColumn[] => [
    column,
    ...column.children.flatMap(withDescendants),
  ];
  const all = columns.flatMap(withDescendants);
  const buffers = all.flatMap((column) => column.buffers);
  let bodyLength = 0;
  const regions = buffers.map((buffer) => {
    const offset = bodyLength;
    bodyLength += aligned(buffer.length);
    return [offset, buffer.length];
  });
  const nodes = all.map((column) => [column.length, column.nullCount]);
  const counts = all.filter(({ type }) => isView(type)).map((view) => [view.buffers.length - 2]);
  const variadicCounts = counts.length > 0 ? { structs: counts } : undefined;
  return {
    header: { fields: [length, { structs: nodes }, { structs: regions }, undefined, variadicCounts] },
    buffers,
    bodyLength,
  };
}

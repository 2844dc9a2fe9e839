/** Columns of apache-arrow and flechette, known by their shape. The two lay out what we read alike. */
import { layouts } from '@formula77/operations';
import { badInput } from '../bad-input.js';
import { type Destination, typeOfDestination } from '../binding/values.js';
import { type Bitmap, bitAt, type Chunk } from './chunk.js';

/** The numbers that the Arrow format gives its types. */
const DICTIONARY = -1;
const NULL = 1;
const INT = 2;
const FLOAT = 3;
const UTF8 = 5;
const BOOL = 6;
const DECIMAL = 7;
const STRUCT = 13;
const FIXED_SIZE_LIST = 16;
const LARGE_UTF8 = 20;
const RUN_END_ENCODED = 22;
const UTF8_VIEW = 24;
const HALF_PRECISION = 0;

/** The types whose values the libraries give as we take them. A date is no number, though they give one. */
const GIVEN_AS_VALUES = [NULL, FLOAT, UTF8, BOOL, STRUCT, LARGE_UTF8, RUN_END_ENCODED, UTF8_VIEW];

interface ArrowType {
  readonly typeId: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly bitWidth?: number;
}

/** apache-arrow's `Data`, or flechette's `Batch`. In a slice, `offset` applies to the bitmaps alone. */
interface ArrowChunk {
  readonly type: ArrowType;
  readonly length: number;
  readonly offset?: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array;
  readonly validity?: Uint8Array;
  readonly values: Uint8Array;
  readonly dictionary?: ArrowColumn;
}

export interface ArrowColumn {
  readonly type: ArrowType;
  readonly length: number;
  readonly data: readonly ArrowChunk[];
  get(row: number): unknown;
}

export function isArrowColumn(value: unknown): value is ArrowColumn {
  if (typeof value !== 'object' || value === null) return false;
  const { type, data, get } = value as Partial<ArrowColumn>;
  return Array.isArray(data) && typeof get === 'function' && typeof type?.typeId === 'number';
}

/** Numbers stay where they are. Any other type is decoded. */
export function arrowChunks(column: ArrowColumn, destination: Destination): Chunk[] {
  const { type, data } = column;
  const { kind, width } = layouts[destination.type];
  if (holdsPlainNumbers(type)) {
    return data.map((chunk) => chunkOf(chunk, chunk.values.subarray(0, chunk.length)));
  }
  if (type.typeId === BOOL && kind === 'bool') return data.map((chunk) => chunkOf(chunk, truthsOf(chunk)));
  const isPairs = type.typeId === FIXED_SIZE_LIST && width === 2;
  const elements = isPairs ? listsOf(column).map(asComplex) : decode(column, destination);
  return [{ elements, count: column.length }];
}

/** Each row's list as an array, or null. Any other value is left as it is. */
export function listsOf(column: ArrowColumn): unknown[] {
  return valuesOf(column).map((list) => (isIterableObject(list) ? [...list] : list));
}

function isIterableObject(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

function asComplex(list: unknown): unknown {
  if (!Array.isArray(list) || list.length !== 2) return list;
  return list.includes(null) ? null : { re: list[0], im: list[1] };
}

function holdsPlainNumbers({ typeId, precision }: ArrowType): boolean {
  return typeId === INT || (typeId === FLOAT && precision !== HALF_PRECISION);
}

function validityOf({ nullCount, nullBitmap, validity, offset = 0 }: ArrowChunk): Bitmap | undefined {
  const bytes = nullBitmap ?? validity;
  return nullCount > 0 && bytes?.length ? { bytes, offset } : undefined;
}

function chunkOf(chunk: ArrowChunk, elements: ArrayLike<unknown>): Chunk {
  return { elements, count: chunk.length, validity: validityOf(chunk) };
}

function truthsOf({ values, offset = 0, length }: ArrowChunk): Uint8Array {
  const bits = { bytes: values, offset };
  const truths = new Uint8Array(length);
  for (let row = 0; row < length; row++) truths[row] = bitAt(bits, row);
  return truths;
}

function valuesOf(column: ArrowColumn): unknown[] {
  return Array.from({ length: column.length }, (_, row) => column.get(row) ?? null);
}

function decode(column: ArrowColumn, destination: Destination): unknown[] {
  const { type, data } = column;
  if (type.typeId === DECIMAL) return data.flatMap((chunk) => decodeRows(chunk, decimalsOf(chunk)));
  if (type.typeId === DICTIONARY) return decodeDictionary(column, destination);
  if (type.typeId === INT || GIVEN_AS_VALUES.includes(type.typeId)) return valuesOf(column);
  throw badInput(
    `${typeOfDestination(destination)}, but its Arrow column holds no numbers, booleans or strings`,
    'convert the column first: a date, say, to a number of days',
  );
}

function decodeRows(chunk: ArrowChunk, valueAt: (row: number) => unknown): unknown[] {
  const validity = validityOf(chunk);
  const isNull = (row: number): boolean => validity !== undefined && bitAt(validity, row) === 0;
  return Array.from({ length: chunk.length }, (_, row) => (isNull(row) ? null : valueAt(row)));
}

function decodeDictionary({ data }: ArrowColumn, destination: Destination): unknown[] {
  const decoded = new Map<ArrowColumn, unknown[]>();
  return data.flatMap((chunk) => {
    const { dictionary, values: keys } = chunk;
    if (dictionary === undefined) return decodeRows(chunk, () => null);
    const entries = decoded.get(dictionary) ?? decode(dictionary, destination);
    decoded.set(dictionary, entries);
    return decodeRows(chunk, (row) => entries[Number(keys[row])]);
  });
}

/** From the stored integers: what the libraries give for a decimal may be scaled or not, by their options. */
function decimalsOf({ type, values }: ArrowChunk): (row: number) => number {
  const { bitWidth = 128, scale = 0 } = type;
  const words = new Uint32Array(values.buffer, values.byteOffset, values.byteLength / 4);
  const wordsEach = bitWidth / 32;
  return (row) => {
    let digits = 0n;
    for (let word = wordsEach - 1; word >= 0; word--) {
      digits = (digits << 32n) | BigInt(words[row * wordsEach + word]);
    }
    return Number(`${BigInt.asIntN(bitWidth, digits)}e${-scale}`);
  };
}

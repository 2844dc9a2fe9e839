/** The kinds of array that engines read and write. */
import { type Kind, layouts, type Type, type Value } from '@formula77/operations';
import { type Column, newColumn } from '@formula77/tape';

export const arrayNames: Readonly<Record<Kind, string>> = {
  i32: 'Int32Array',
  f32: 'Float32Array',
  f64: 'Float64Array',
  bool: 'Uint8Array',
  text: 'Array',
};

/** `Float32Array` and so on. Not by `instanceof`, which fails for an array of another realm. */
export function typedArrayName(value: unknown): string | undefined {
  return ArrayBuffer.isView(value) ? (value as Uint8Array)[Symbol.toStringTag] : undefined;
}

export function isColumnOf(kind: Kind, value: unknown): value is Column {
  return kind === 'text' ? Array.isArray(value) : typedArrayName(value) === arrayNames[kind];
}

/** Not the array's own `slice`, which for a Buffer gives a view. */
export function copyOf<Values extends ArrayLike<unknown>>(array: Values): Values {
  const { slice } = Array.isArray(array) ? Array.prototype : Uint8Array.prototype;
  return Reflect.apply(slice, array, []);
}

/** A copy on a SharedArrayBuffer, where there are such. */
export function sharedCopyOf(column: Column): Column {
  if (Array.isArray(column) || typeof SharedArrayBuffer !== 'function') return copyOf(column);
  const kinds = [Int32Array, Float32Array, Float64Array, Uint8Array];
  const Kind = kinds.find(({ name }) => name === typedArrayName(column)) as Float64ArrayConstructor;
  const copy = new Kind(new SharedArrayBuffer(column.byteLength));
  copy.set(column);
  return copy;
}

/** Elements `from` up to `to`: a view of a typed array, a copy of any other. */
export function partOf<Values extends ArrayLike<unknown>>(array: Values, from: number, to: number): Values {
  if (from === 0 && to === array.length) return array;
  const part = Array.isArray(array)
    ? array.slice(from, to)
    : (array as unknown as Uint8Array).subarray(from, to);
  return part as unknown as Values;
}

export function put(column: Column, index: number, value: Value): void {
  if (typeof value === 'object') [column[2 * index], column[2 * index + 1]] = [value.re, value.im];
  else column[index] = typeof value === 'boolean' ? Number(value) : value;
}

/** A column of one value, which stands for every row. */
export function singleColumn(type: Type, value?: Value): Column {
  const { kind, width } = layouts[type];
  const column = newColumn(kind, width);
  if (value !== undefined) put(column, 0, value);
  return column;
}

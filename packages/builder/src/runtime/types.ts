/** How the values of each type lie in a column. */
import type { Complex } from '@formula77/operations';

export type Cells = { [at: number]: unknown; readonly length: number };

export interface ValueType {
  readonly name: string;
  readonly array: new (length: number) => Cells;
  /** The elements that one value takes. */
  readonly width: number;
  /** Gives false if the type cannot hold the value. */
  put(column: Cells, at: number, value: unknown): boolean;
  /** Absent where an element is the value. */
  get?(column: Cells): unknown;
}

/** A number may be rounded, but not to infinity. */
function putFloat(column: Cells, at: number, value: unknown): boolean {
  if (typeof value !== 'number') return false;
  column[at] = value;
  return Number.isFinite(column[at]) === Number.isFinite(value);
}

function putComplex(column: Cells, at: number, value: unknown): boolean {
  const { re, im } = typeof value === 'number' ? { re: value, im: 0 } : (Object(value) as Complex);
  return putFloat(column, 2 * at, re) && putFloat(column, 2 * at + 1, im);
}

const getComplex = (column: Cells): unknown => ({ re: column[0], im: column[1] });

export const realType: ValueType = { name: 'REAL', array: Float32Array, width: 1, put: putFloat };

export const doubleType: ValueType = {
  name: 'DOUBLE PRECISION',
  array: Float64Array,
  width: 1,
  put: putFloat,
};

export const complexType: ValueType = {
  name: 'COMPLEX',
  array: Float32Array,
  width: 2,
  put: putComplex,
  get: getComplex,
};

export const doubleComplexType: ValueType = {
  name: 'double complex',
  array: Float64Array,
  width: 2,
  put: putComplex,
  get: getComplex,
};

export const integerType: ValueType = {
  name: 'INTEGER',
  array: Int32Array,
  width: 1,
  put: (column, at, value) => putFloat(column, at, value) && column[at] === value,
};

export const logicalType: ValueType = {
  name: 'LOGICAL',
  array: Uint8Array,
  width: 1,
  put: (column, at, value) => typeof value === 'boolean' && putFloat(column, at, Number(value)),
  get: (column) => column[0] !== 0,
};

export const characterType: ValueType = {
  name: 'CHARACTER',
  array: Array,
  width: 1,
  put(column, at, value) {
    column[at] = value;
    return typeof value === 'string';
  },
};

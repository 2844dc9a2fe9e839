/** The two floating-point formats, and tables of numbers in them. */

export type Table = Float32Array | Float64Array;

export interface Format {
  readonly kind: 'f32' | 'f64';
  /** What C adds to a function's name. */
  readonly suffix: 'f' | '';
  readonly cType: 'float' | 'double';
  readonly Table: Float32ArrayConstructor | Float64ArrayConstructor;
  readonly digits: number;
  /** The least number above zero is 2 to this power. */
  readonly leastExponent: number;
  /** Every finite number is below 2 to this power. */
  readonly overflowExponent: number;
  round(value: number): number;
}

export const binary32: Format = {
  kind: 'f32',
  suffix: 'f',
  cType: 'float',
  Table: Float32Array,
  digits: 24,
  leastExponent: -149,
  overflowExponent: 128,
  round: Math.fround,
};

export const binary64: Format = {
  kind: 'f64',
  suffix: '',
  cType: 'double',
  Table: Float64Array,
  digits: 53,
  leastExponent: -1074,
  overflowExponent: 1024,
  round: (value) => value,
};

/** A table holds its columns one after another. */
export function rowOf(table: Table, rows: number, row: number): number[] {
  const values: number[] = [];
  for (let at = row; at < table.length; at += rows) values.push(table[at]);
  return values;
}

export function showNumbers(values: readonly number[]): string {
  return `(${values.map((value) => (Object.is(value, -0) ? '-0' : value)).join(', ')})`;
}

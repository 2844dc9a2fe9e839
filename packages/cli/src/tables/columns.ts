/** Columns as the library takes and gives them. */

import type { Complex, Type, Value } from '@formula77/operations';
import { isComplex } from '@formula77/types';
import type { Values } from '../formula.js';

export function newValues(type: Type, length: number): Values {
  const entries = isComplex(type) ? 2 * length : length;
  if (type === 'character') return new Array<string>(length).fill('');
  if (type === 'logical') return new Uint8Array(length);
  if (type === 'integer') return new Int32Array(length);
  return type === 'real' || type === 'complex' ? new Float32Array(entries) : new Float64Array(entries);
}

/** Gives columns that share their memory: each is good until the next is taken. */
export class Room {
  #values: Values = [];

  constructor(private readonly type: Type) {}

  take(length: number): Values {
    const entries = isComplex(this.type) ? 2 * length : length;
    if (Array.isArray(this.#values) || this.#values.length < entries)
      this.#values = newValues(this.type, length);
    return Array.isArray(this.#values) ? this.#values : this.#values.subarray(0, entries);
  }
}

export function valueAt(values: Values, type: Type, row: number): Value {
  if (isComplex(type)) return { re: values[2 * row], im: values[2 * row + 1] } as Complex;
  return type === 'logical' ? values[row] !== 0 : values[row];
}

/** Sets a row's value, or marks the row where it has none. */
export function setValue(values: Values, missing: Uint8Array, row: number, value: Value | undefined): void {
  if (value === undefined) {
    missing[row] = 1;
  } else if (typeof value === 'object') {
    values[2 * row] = value.re;
    values[2 * row + 1] = value.im;
  } else {
    values[row] = typeof value === 'boolean' ? Number(value) : value;
  }
}

/** A new column with only the given rows. */
export function gather(values: Values, type: Type, rows: Int32Array): Values {
  const gathered = newValues(type, rows.length);
  const width = isComplex(type) ? 2 : 1;
  for (let part = 0; part < width; part++) {
    for (let at = 0; at < rows.length; at++) gathered[width * at + part] = values[width * rows[at] + part];
  }
  return gathered;
}

/** Puts gathered values back into their rows. */
export function scatter(gathered: Values, type: Type, rows: Int32Array, values: Values): void {
  const width = isComplex(type) ? 2 : 1;
  for (let part = 0; part < width; part++) {
    for (let at = 0; at < rows.length; at++) values[width * rows[at] + part] = gathered[width * at + part];
  }
}

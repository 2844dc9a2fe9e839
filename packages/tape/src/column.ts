import type { Kind } from '@formula77/operations';
import type { Column } from './job.js';

const arrays = { i32: Int32Array, f32: Float32Array, f64: Float64Array, bool: Uint8Array };

export function newColumn(kind: Kind, length: number): Column {
  return kind === 'text' ? new Array<string>(length).fill('') : new arrays[kind](length);
}

/** Rows `from` up to `to` of an input: a view of numbers, a copy of strings. A single value stands for them all. */
export function rowsOf(column: Column, width: number, from: number, to: number): Column {
  if (column.length === width) return column;
  return Array.isArray(column) ? column.slice(from, to) : column.subarray(from * width, to * width);
}

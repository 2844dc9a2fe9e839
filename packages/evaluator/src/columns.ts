/** Reads a job's columns. */
import { blanks, type Kind, type Scalar } from '@formula77/operations';
import type { Column } from '@formula77/tape';

/** Outside the column, the kind's blank. */
export function element(column: Column, at: number, kind: Kind): Scalar {
  const value = column[at] ?? blanks[kind];
  return kind === 'bool' && value !== 0 ? 1 : value;
}

/** Where a part of a row's value lies in an input, which may be one value for every row. */
export function placeInInput(column: Column, width: number, row: number, part: number): number {
  return column.length === width ? part : row * width + part;
}

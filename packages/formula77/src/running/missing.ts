/** Rows with a missing value are not evaluated: the others are taken out, and their results put back. */
import type { Layout, Scalar } from '@formula77/operations';
import { type Column, newColumn } from '@formula77/tape';

/** Consecutive rows that lack no value: `start` up to `end`. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** What is left of `count` rows without the listed ones. Of 6 rows, [1, 4] and [0, 1] leave 2 to 4, and 5 to 6. */
export function stretchesBetween(nullLists: readonly (readonly number[])[], count: number): Stretch[] {
  const missing = nullLists.length === 1 ? nullLists[0] : Int32Array.from(nullLists.flat()).sort();
  const stretches: Stretch[] = [];
  let start = 0;
  for (const row of missing) {
    if (row > start) stretches.push({ start, end: row });
    start = row + 1;
  }
  if (start < count) stretches.push({ start, end: count });
  return stretches;
}

export function rowsIn(stretches: readonly Stretch[]): number {
  return stretches.reduce((rows, { start, end }) => rows + end - start, 0);
}

/** The row that `gather` puts at `place`. */
export function rowAt(stretches: readonly Stretch[], place: number): number {
  let rest = place;
  for (const { start, end } of stretches) {
    if (rest < end - start) return start + rest;
    rest -= end - start;
  }
  throw new RangeError(`the stretches have no row ${place}`);
}

export function gather(column: Column, { kind, width }: Layout, stretches: readonly Stretch[]): Column {
  const gathered = newColumn(kind, rowsIn(stretches) * width);
  let at = 0;
  for (const { start, end } of stretches) {
    const length = (end - start) * width;
    copyElements(column, start * width, gathered, at, length);
    at += length;
  }
  return gathered;
}

/** The reverse of `gather`. The stretches count from row `first` of the column. */
export function scatter(
  gathered: Column,
  width: number,
  stretches: readonly Stretch[],
  column: Column,
  first: number,
): void {
  let at = 0;
  for (const { start, end } of stretches) {
    const length = (end - start) * width;
    copyElements(gathered, at, column, (first + start) * width, length);
    at += length;
  }
}

/** Making a view takes about as long as copying this many elements one by one. */
const FEWEST_WORTH_A_VIEW = 16;

function copyElements(source: Column, from: number, target: Column, to: number, length: number): void {
  if (length < FEWEST_WORTH_A_VIEW || Array.isArray(source) || Array.isArray(target)) {
    for (let at = 0; at < length; at++) target[to + at] = source[from + at];
  } else {
    target.set(source.subarray(from, from + length), to);
  }
}

export function fillRows(column: Column, width: number, from: number, to: number, value: Scalar): void {
  (column as Scalar[]).fill(value, from * width, to * width);
}

/** Rows with a missing value are not evaluated: the others are taken out, and their results put back. */
import type { Layout, Scalar } from '@formula77/operations';
import { type Column, newColumn } from '@formula77/tape';

/** The rows that none of the lists marks. */
export function completeRows(nullLists: readonly Uint8Array[], count: number): Int32Array {
  const missing = nullLists.length === 1 ? nullLists[0] : new Uint8Array(count);
  if (nullLists.length > 1) {
    for (const nulls of nullLists) for (let row = 0; row < count; row++) missing[row] |= nulls[row];
  }
  const rows = new Int32Array(count);
  let found = 0;
  for (let row = 0; row < count; row++) {
    rows[found] = row;
    found += 1 - missing[row];
  }
  return rows.subarray(0, found);
}

/** [2, 3, 4, 7, 9, 10] gives [2, 3, 4], [7] and [9, 10]. */
export function stretchesOf(rows: Int32Array): Int32Array[] {
  const stretches: Int32Array[] = [];
  let start = 0;
  for (let at = 1; at <= rows.length; at++) {
    if (rows[at] === rows[at - 1] + 1) continue;
    stretches.push(rows.subarray(start, at));
    start = at;
  }
  return stretches;
}

export function gather(column: Column, { kind, width }: Layout, rows: Int32Array): Column {
  const gathered = newColumn(kind, rows.length * width);
  for (let part = 0; part < width; part++) {
    for (let at = 0; at < rows.length; at++) gathered[at * width + part] = column[rows[at] * width + part];
  }
  return gathered;
}

/** `rows` count from row `first` of the column. */
export function scatter(
  values: Column,
  width: number,
  rows: Int32Array,
  column: Column,
  first: number,
): void {
  for (let part = 0; part < width; part++) {
    for (let at = 0; at < rows.length; at++) {
      column[(first + rows[at]) * width + part] = values[at * width + part];
    }
  }
}

export function fillRows(column: Column, width: number, from: number, to: number, value: Scalar): void {
  (column as Scalar[]).fill(value, from * width, to * width);
}

/** The columns and tables that the lowered code reads. */
import type { Kind, Layout, Scalar } from '@formula77/operations';
import type { Variable } from '@formula77/types';
import type { Bank } from '../memory/bank.js';

/** Where a job must put one of the program's inputs. */
export interface Binding {
  /** The input port of a scalar, or the table of an array. Complex elements are interleaved. */
  readonly index: number;
  /** For an optional input: a `bool` port that is true if no value was given. */
  readonly missing?: number;
  /** For an array of adjustable or assumed size: an `i32` port for its number of elements. */
  readonly size?: number;
}

/** A table that DATA fills. */
export interface FixedTable {
  readonly index: number;
  readonly values: readonly Scalar[];
}

/** The number of elements, if the bounds are constants. */
export function elementCount({ dimensions, shape }: Variable): number | undefined {
  let count = 1;
  for (const { lower, upper } of shape ?? dimensions) {
    if (lower.kind !== 'constant' || upper?.kind !== 'constant') return undefined;
    count *= Math.max((upper.value as number) - (lower.value as number) + 1, 0);
  }
  return count;
}

export class Ports {
  readonly inputs: Layout[] = [];
  readonly tables: Kind[] = [];
  readonly fixedTables: FixedTable[] = [];

  addInput(layout: Layout): number {
    return this.inputs.push(layout) - 1;
  }

  addTable(kind: Kind): number {
    return this.tables.push(kind) - 1;
  }

  addFixedTable(kind: Kind, values: readonly Scalar[]): number {
    const index = this.addTable(kind);
    this.fixedTables.push({ index, values });
    return index;
  }

  /** The table of a bank's starting values. */
  tableOf(bank: Bank): number {
    bank.table ??= this.addFixedTable(bank.kind, startingValues(bank));
    return bank.table;
  }
}

export function startingValues({ size, fill, data }: Bank): Scalar[] {
  const values = new Array<Scalar>(size).fill(fill);
  for (const [offset, value] of data ?? []) values[offset] = value;
  return values;
}

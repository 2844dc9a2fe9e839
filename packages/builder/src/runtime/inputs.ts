/** Checks and converts a caller's inputs. */
import type { Cells, ValueType } from './types.js';

export interface Job {
  /** The caller's inputs, under their names in upper case. */
  readonly given: Map<string, unknown>;
  readonly isBatch: boolean;
  /** Set by the first column. */
  rows?: number;
  readonly inputs: Cells[];
  readonly tables: Cells[];
  readonly outputs: Cells[];
  firstRow: number;
  /** Present where the tables differ from row to row. */
  prepareRow?(row: number): void;
}

/** Reads one input. What it gives is called once the number of rows is known. */
export type Binder = (job: Job) => (rows: number) => void;

export function raise(code: string, message: string, fields?: object): never {
  throw Object.assign(new Error(message), fields, { name: 'FormulaError', code, message });
}

export function isList(value: unknown): value is Cells {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** `valueAt` gives each of so many values. */
function convert(name: string, type: ValueType, count: number, valueAt: (at: number) => unknown): Cells {
  const column = new type.array(count * type.width);
  for (let at = 0; at < count; at++) {
    const value = valueAt(at);
    if (type.put(column, at, value)) continue;
    raise('bad-input', `${name} is ${type.name}, but was given the ${typeof value} ${String(value)}`);
  }
  return column;
}

/** A typed array of the type's own is read in place. */
export function columnOf(name: string, type: ValueType, list: Cells): Cells {
  return list instanceof type.array && !Array.isArray(list)
    ? list
    : convert(name, type, list.length, (at) => list[at]);
}

export function requireRows(job: Job, name: string, rows: number): void {
  job.rows ??= rows;
  if (rows !== job.rows) raise('bad-input', `${name} has ${rows} rows, but the batch has ${job.rows}`);
}

/** Gives a function that makes the column, once the rows are known. One value stands for every row. */
export function readColumn(job: Job, name: string, type: ValueType): (rows: number) => Cells {
  const value = job.given.get(name);
  if (value === undefined) raise('undefined', `no value was given for ${name}`);
  if (!job.isBatch || !isList(value)) return (rows) => convert(name, type, rows, () => value);
  const column = columnOf(name, type, value);
  requireRows(job, name, Math.floor(column.length / type.width));
  return () => column;
}

export function scalarInput(name: string, type: ValueType, port: number): Binder {
  return (job) => {
    const make = readColumn(job, name, type);
    return (rows) => {
      job.inputs[port] = make(rows);
    };
  };
}

/** `missing` is the port that tells whether it was left out. */
export function optionalInput(name: string, type: ValueType, port: number, missing: number): Binder {
  return (job) => {
    const isGiven = job.given.get(name) !== undefined;
    const bind = isGiven ? scalarInput(name, type, port)(job) : undefined;
    return (rows) => {
      job.inputs[missing] = new Uint8Array(rows).fill(Number(!isGiven));
      if (bind !== undefined) bind(rows);
      else job.inputs[port] = blankColumn(type, rows);
    };
  };
}

export function blankColumn(type: ValueType, count: number): Cells {
  const column = new type.array(count * type.width);
  return Array.isArray(column) ? column.fill('') : column;
}

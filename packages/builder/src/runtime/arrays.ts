/** An input that is an array. It is given flat, the same for every row, or as one input for each element. */
import { type Binder, blankColumn, columnOf, isList, type Job, raise, readColumn } from './inputs.js';
import type { Cells, ValueType } from './types.js';

export interface ArrayInput {
  readonly name: string;
  readonly type: ValueType;
  readonly table: number;
  /** Each dimension's first subscript and extent, as far as they are constants. */
  readonly bounds: readonly (readonly [lower?: number, extent?: number])[];
  readonly count?: number;
  /** The ports that tell whether it was left out, and how many elements it has. */
  readonly missing?: number;
  readonly size?: number;
  /** Where it is left out. Otherwise its numbers are NaN. */
  readonly startsAtZero: boolean;
}

const SUBSCRIPTS = /\(([-\d,]+)\)/g;

/** `CELL(3)%SIDE(2)` is the element (2,3) of CELL%SIDE. */
function plainKey(key: string): string {
  const name = key.replaceAll(' ', '');
  const lists = [...name.matchAll(SUBSCRIPTS)].map(([, list]) => list);
  return `${name.replace(SUBSCRIPTS, '')}(${lists.reverse()})`;
}

function elementName({ name, bounds }: ArrayInput, offset: number): string {
  let rest = offset;
  const subscripts = bounds.map(([lower = 1, extent = Number.POSITIVE_INFINITY]) => {
    const subscript = lower + (rest % extent);
    rest = Math.floor(rest / extent);
    return subscript;
  });
  return `${name}(${subscripts})`;
}

/** Empty if none is given. Otherwise all are needed. */
function readElements(job: Job, array: ArrayInput): ((rows: number) => Cells)[] {
  const keys = new Map<string, string>();
  for (const key of job.given.keys()) {
    if (key.includes('(') && plainKey(key).startsWith(`${array.name}(`)) keys.set(plainKey(key), key);
  }
  if (keys.size === 0) return [];
  if (array.count === undefined && (array.bounds.length > 1 || array.bounds[0][0] === undefined)) {
    raise(
      'bad-input',
      `${array.name} is given by its elements, but its bounds are not constants: build it with shapes`,
    );
  }
  return Array.from({ length: array.count ?? keys.size }, (_, offset) => {
    const name = elementName(array, offset);
    return readColumn(job, keys.get(name) ?? name, array.type);
  });
}

function readFlat({ name, type, count }: ArrayInput, value: unknown): Cells {
  if (!isList(value)) raise('bad-input', `${name} is an array: give all its elements in one flat array`);
  const table = columnOf(name, type, value);
  const given = table.length / type.width;
  if (given !== (count ?? Math.floor(given)))
    raise('bad-input', `${name} has ${count} elements, but was given ${given}`);
  return table;
}

function fillForEachRow(job: Job, table: Cells, columns: readonly Cells[], width: number): void {
  const { prepareRow } = job;
  job.prepareRow = (row) => {
    prepareRow?.(row);
    for (let at = 0; at < table.length; at++)
      table[at] = columns[Math.floor(at / width)][row * width + (at % width)];
  };
}

export function arrayInput(array: ArrayInput): Binder {
  const { name, type, missing, size } = array;
  return (job) => {
    const value = job.given.get(name);
    const elements = value === undefined ? readElements(job, array) : [];
    const isGiven = value !== undefined || elements.length > 0;
    if (!isGiven && missing === undefined) raise('undefined', `no value was given for ${name}`);
    const table =
      value === undefined ? blankColumn(type, array.count ?? elements.length) : readFlat(array, value);
    if (!isGiven && !array.startsAtZero && !Array.isArray(table)) (table as Float64Array).fill(Number.NaN);
    job.tables[array.table] = table;
    return (rows) => {
      if (missing !== undefined) job.inputs[missing] = new Uint8Array(rows).fill(Number(!isGiven));
      if (size !== undefined) job.inputs[size] = new Int32Array(rows).fill(table.length / type.width);
      if (elements.length > 0)
        fillForEachRow(
          job,
          table,
          elements.map((make) => make(rows)),
          type.width,
        );
    };
  };
}

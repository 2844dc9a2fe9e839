/** Sorts what a caller gives by the input that it is for. Nothing is converted yet. */
import type { Input } from '@formula77/types';
import { badInput, counted, requireRecord, shown } from '../bad-input.js';
import { isArrowColumn, listsOf } from '../data/arrow.js';
import { isArray } from '../data/chunk.js';
import { isTable, readTable, type Table } from '../data/table.js';
import { type Bounds, boundsOf, offsetOf, parseElementName, sizeOf } from './elements.js';
import { givenTwice, Names } from './names.js';

export interface GivenElement {
  /** As a message should call it. */
  readonly name: string;
  readonly offset: number;
  readonly value: unknown;
}

export interface Given {
  /** For each input a value, a column, a flat array, or undefined. */
  readonly values: unknown[];
  /** For the arrays that are given by their elements: those, in order of offset, at the input's place. */
  readonly elements: (readonly GivenElement[] | undefined)[];
  /** Set where it is a table. */
  readonly rows?: number;
}

export function nameOf({ name, variable }: Input): string {
  return name ?? variable.name;
}

export class InputReader {
  readonly names: Names;
  /** Empty for a scalar. */
  readonly #bounds: readonly (readonly Bounds[])[];
  readonly #hasArrays: boolean;

  constructor(private readonly inputs: readonly Input[]) {
    this.names = new Names(inputs.map(nameOf));
    this.#bounds = inputs.map(({ variable }) => boundsOf(variable));
    this.#hasArrays = this.#bounds.some((bounds) => bounds.length > 0);
  }

  /** Values, columns and flat arrays, each under its name. */
  readRecord(given: unknown): Given {
    if (isTable(given)) {
      const what = Array.isArray(given) ? 'an array' : 'a table';
      throw badInput(`the inputs must be one row's object, not ${what}`, 'use batch for many rows');
    }
    const values = this.names.match('the inputs', given);
    if (!this.#hasArrays || given === undefined) return { values, elements: [] };
    const record = requireRecord('the inputs', given);
    const keys = Object.keys(record);
    return { values, elements: this.#findElements(values, keys, (at) => record[keys[at]]) };
  }

  readBatch(given: unknown): Given {
    if (!isTable(given)) return this.readRecord(given);
    const table = readTable(given, (titles) => this.#areAllAmong(titles));
    const values = this.#findColumns(table);
    const elements = this.#findElements(values, table.titles, table.columnAt);
    for (const [place, bounds] of this.#bounds.entries()) {
      if (bounds.length === 0 || values[place] === undefined) continue;
      elements[place] = splitLists(nameOf(this.inputs[place]), values[place], sizeOf(bounds));
      values[place] = undefined;
    }
    return { values, elements, rows: table.rows };
  }

  #areAllAmong(titles: readonly string[]): boolean {
    const places = new Set(titles.flatMap((title) => this.names.placeOf(title) ?? []));
    return places.size === this.inputs.length;
  }

  #findColumns({ titles, columnAt }: Table): unknown[] {
    const values = this.inputs.map((): unknown => undefined);
    for (const [at, title] of titles.entries()) {
      const place = this.names.placeOf(title);
      if (place === undefined) continue;
      if (values[place] !== undefined) throw givenTwice('the inputs', title);
      values[place] = columnAt(at);
    }
    return values;
  }

  /** An element is ignored, as any other unused name is, where it is out of bounds or its array is given whole. */
  #findElements(
    values: readonly unknown[],
    keys: readonly string[],
    valueAt: (at: number) => unknown,
  ): Given['elements'] {
    const found: Map<number, GivenElement>[] = [];
    for (const [at, key] of keys.entries()) {
      const element = parseElementName(key);
      const place = element && this.names.placeOf(element.array);
      if (element === undefined || place === undefined || values[place] !== undefined) continue;
      const offset = offsetOf(element, this.#bounds[place]);
      const value = offset === undefined ? undefined : valueAt(at);
      if (offset === undefined || value === undefined) continue;
      found[place] ??= new Map();
      if (found[place].has(offset)) throw givenTwice('the inputs', key);
      found[place].set(offset, { name: key.toUpperCase(), offset, value });
    }
    return found.map((elements) => [...elements.values()].sort((a, b) => a.offset - b.offset));
  }
}

/** In a table, an array's column holds a flat array in each row. This makes a column of each element. */
function splitLists(name: string, column: unknown, declaredSize: number | undefined): GivenElement[] {
  const lists = isArrowColumn(column) ? listsOf(column) : Array.from(column as ArrayLike<unknown>);
  // A null row is missing through its elements, so there must be at least one.
  const size = declaredSize ?? lists.find(isArray)?.length ?? 1;
  for (const [row, list] of lists.entries()) {
    if (list === null ? size > 0 : isArray(list) && list.length === size) continue;
    const held = isArray(list) ? counted(list.length, 'element') : shown(list);
    const help = `give each row a flat array of one length, or give each element a column, such as ${name}(1)`;
    throw badInput(
      `${name} is an array of ${counted(size, 'element')}, but row ${row} has ${held}`,
      help,
      row,
    );
  }
  return Array.from({ length: size }, (_, offset) => ({
    name: `element ${offset} of ${name}`,
    offset,
    value: lists.map((list) => (isArray(list) ? list[offset] : null)),
  }));
}

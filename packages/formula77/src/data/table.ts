/** What `batch` takes in place of an object of columns: records, and other libraries' tables, known by shape. */
import { badInput, isRecord, shown } from '../bad-input.js';
import { isArrowColumn } from './arrow.js';
import { isArray } from './chunk.js';

export interface Table {
  readonly rows: number;
  readonly titles: readonly string[];
  /** An Arrow column, or an array with one element for each row, in which a missing value is null. */
  columnAt(place: number): unknown;
}

/** A Table or RecordBatch of apache-arrow, or a Table of flechette. */
interface ArrowTable {
  readonly numRows: number;
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  getChildAt(place: number): unknown;
}

interface ArqueroTable {
  numRows(): number;
  columnNames(): string[];
  isFiltered(): boolean;
  isOrdered(): boolean;
  column(name: string): unknown;
  /** Gives the rows that the filter keeps, in the table's order. */
  array(name: string): unknown[];
}

function isArrowTable(value: object): value is ArrowTable {
  const { getChildAt, schema } = value as Partial<ArrowTable>;
  return typeof getChildAt === 'function' && Array.isArray(schema?.fields);
}

function isArqueroTable(value: object): value is ArqueroTable {
  const { columnNames, isFiltered } = value as Partial<ArqueroTable>;
  return typeof columnNames === 'function' && typeof isFiltered === 'function';
}

/** A column that arquero keeps neither as an array nor as Arrow's, such as a dictionary of strings. */
export function isArqueroColumn(value: unknown): value is Iterable<unknown> & { readonly length: number } {
  if (typeof value !== 'object' || value === null || isArray(value)) return false;
  const { at, length } = value as Partial<unknown[]>;
  return typeof at === 'function' && typeof length === 'number' && Symbol.iterator in value;
}

export function isTable(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) || isArrowTable(value) || isArqueroTable(value);
}

/** `suffice` tells whether some titles name all that is wanted, so that later records need not be searched. */
export function readTable(table: object, suffice: (titles: readonly string[]) => boolean): Table {
  if (isArqueroTable(table)) return fromArquero(table);
  if (!isArrowTable(table)) return fromRecords(table as readonly unknown[], suffice);
  return {
    rows: table.numRows,
    titles: table.schema.fields.map(({ name }) => name),
    columnAt: (place) => table.getChildAt(place),
  };
}

function fromArquero(table: ArqueroTable): Table {
  const titles = table.columnNames();
  const isAsStored = !table.isFiltered() && !table.isOrdered();
  return {
    rows: table.numRows(),
    titles,
    columnAt(place) {
      const stored = table.column(titles[place]);
      const canStay = isAsStored && (isArray(stored) || isArrowColumn(stored));
      const column = canStay ? stored : table.array(titles[place]);
      const hasHoles = Array.isArray(column) && column.includes(undefined);
      return hasHoles ? Array.from(column, (value) => value ?? null) : column;
    },
  };
}

type Row = Readonly<Record<string, unknown>>;

function fromRecords(records: readonly unknown[], suffice: (titles: readonly string[]) => boolean): Table {
  let titles = records.length === 0 ? [] : keysOf(records, 0);
  if (!suffice(titles)) titles = allTitles(records, titles);
  return { rows: records.length, titles, columnAt: (place) => pluck(records, titles[place]) };
}

function recordAt(records: readonly unknown[], row: number): Row {
  const record = records[row];
  if (typeof record === 'object' && record !== null && !Array.isArray(record)) return record as Row;
  throw noRecord(record, row);
}

function noRecord(value: unknown, row: number): Error {
  const help = 'give an object for each row, or each column under its name: { X: [1, 2, 3] }';
  return badInput(`row ${row} of the inputs must be an object, not ${shown(value)}`, help, row);
}

function keysOf(records: readonly unknown[], row: number): string[] {
  const record = records[row];
  if (!isRecord(record)) throw noRecord(record, row);
  const keys = Object.keys(record);
  // Under flechette's option `useProxy`, a row's fields are getters of its prototype.
  return keys.length === 0 && typeof record.toJSON === 'function' ? Object.keys(record.toJSON() ?? {}) : keys;
}

function allTitles(records: readonly unknown[], first: readonly string[]): string[] {
  const titles = [...first];
  const spellings = new Set(first);
  const names = new Set(first.map((title) => title.toUpperCase()));
  for (let row = 1; row < records.length; row++) {
    for (const key of keysOf(records, row)) {
      if (spellings.has(key)) continue;
      spellings.add(key);
      if (!names.has(key.toUpperCase())) titles.push(key);
      names.add(key.toUpperCase());
    }
  }
  return titles;
}

/** The title is a key that one of the records has, never a name from the source. */
function pluck(records: readonly unknown[], title: string): unknown[] {
  const isInherited = title in Object.prototype;
  const column = new Array<unknown>(records.length);
  for (let row = 0; row < records.length; row++) {
    const record = recordAt(records, row);
    const value = isInherited ? undefined : record[title];
    column[row] = value === undefined ? inAnyCase(record, title) : value;
  }
  return column;
}

function inAnyCase(record: Row, title: string): unknown {
  const name = title.toUpperCase();
  const key = Object.keys(record).find((each) => each.toUpperCase() === name && record[each] !== undefined);
  return key === undefined ? null : record[key];
}

/** JSON Lines, with an object on each line, and JSON arrays of objects. */

import { isRealMidpoint } from '@formula77/math/decimal';
import type { Type, Value } from '@formula77/operations';
import { badInput, quote } from '../../errors.js';
import type { Values } from '../../formula.js';
import { CellReader } from '../cells.js';
import { newValues, setValue } from '../columns.js';
import type { ReadingFlags } from '../flags.js';
import type { ByteSource } from '../source.js';
import { type Cell, type Chunk, emptyTable, type Table } from '../table.js';
import { afterBreak, endOfLine, type Lines } from '../text/lines.js';
import { nameKey, wantedKey } from '../titles.js';
import { quoteBareWords, rawMembers } from './members.js';

export interface Row {
  readonly line: number;
  /** As it was written. */
  readonly text: string;
  readonly json: string;
  readonly object: Record<string, unknown>;
}

/** Where the objects come from. */
export interface RowSource {
  readonly format: 'jsonl' | 'json';
  readonly source: ByteSource;
  /** Some more rows, or none at the end. */
  take(mostRows: number): Promise<Row[]>;
  notes(): string[];
}

/** The columns are the keys of this many rows, or of fewer where a pipe is slow or the rows are long. */
const SAMPLE_ROWS = 1000;
const SAMPLE_BYTES = 1 << 22;
const PATIENCE_MILLISECONDS = 400;

/** Parsed rows take much more room than their text. */
const MOST_ROWS = 1024;

export async function openJson(
  rows: RowSource,
  wanted: ReadonlySet<string>,
  flags: ReadingFlags,
): Promise<Table> {
  const file = rows.source.name;
  const { sample, columns } = await takeSample(rows, wanted);
  if (sample.length === 0) throw emptyTable(file);
  const cells = new CellReader(flags, columns);

  async function* chunks(mostRows: number): AsyncGenerator<Chunk> {
    const count = Math.min(mostRows, MOST_ROWS);
    const next = async () => (sample.length > 0 ? sample.splice(0, count) : rows.take(count));
    for (let taken = await next(); taken.length > 0; taken = await next()) {
      yield new JsonChunk(taken, columns, cells, file);
    }
  }
  const notes = () => [...rows.notes(), ...cells.notes()];
  return { file, style: { format: rows.format }, columns, hasHeader: true, chunks, notes };
}

async function takeSample(
  rows: RowSource,
  wanted: ReadonlySet<string>,
): Promise<{ sample: Row[]; columns: string[] }> {
  const sample: Row[] = [];
  const keys = new Set<string>();
  for (let size = 0; sample.length < SAMPLE_ROWS && size < SAMPLE_BYTES; ) {
    const taken = await rows.take(SAMPLE_ROWS - sample.length);
    if (taken.length === 0) break;
    for (const row of taken) {
      sample.push(row);
      size += row.text.length;
      for (const key of rawMembers(row.json).keys()) keys.add(key);
    }
    const found = new Set([...keys].flatMap((key) => wantedKey(key, wanted) ?? []));
    if (found.size === wanted.size && (await rows.source.isIdle(PATIENCE_MILLISECONDS))) break;
  }
  return { sample, columns: [...keys] };
}

export function jsonLines(lines: Lines): RowSource {
  async function take(mostRows: number): Promise<Row[]> {
    let rows: Row[] = [];
    while (rows.length === 0 && (await lines.ensure())) rows = takeRows(lines, mostRows);
    return rows;
  }
  return { format: 'jsonl', source: lines.source, take, notes: () => lines.notes() };
}

function takeRows(lines: Lines, mostRows: number): Row[] {
  const rows: Row[] = [];
  for (; lines.start < lines.end && rows.length < mostRows; lines.line++) {
    const end = endOfLine(lines.bytes, lines.start);
    if (end - lines.start > lines.limit) throw lines.tooLong(lines.line);
    const text = lines.bytes.toString('utf8', lines.start, end).trim();
    if (text.startsWith('{') || !/^($|#|\/\/|```)/.test(text)) rows.push(parseRow(text, lines));
    lines.start = afterBreak(lines.bytes, end);
  }
  return rows;
}

export function parseRow(text: string, { file, line }: { file: string; line: number }): Row {
  const json = /NaN|Infinity/.test(text) ? quoteBareWords(text) : text;
  let reason = 'it does not start with {';
  try {
    if (text.startsWith('{')) return { line, text, json, object: JSON.parse(json) };
  } catch (error) {
    reason = (error as Error).message;
  }
  const help = 'a table is an array of objects, or has one whole object on each line, as jq -c writes them';
  throw badInput(`${quote(text)} is not a JSON object: ${reason}`, help, { file, line });
}

export class JsonChunk implements Chunk {
  readonly length: number;
  #members: { row: number; texts: ReadonlyMap<string, string> } | undefined;

  constructor(
    readonly rows: readonly Row[],
    private readonly columns: readonly string[],
    private readonly cells: CellReader,
    private readonly file: string,
  ) {
    this.length = rows.length;
  }

  read(column: number, type: Type, missing: Uint8Array): Values {
    const values = newValues(type, this.length);
    for (let row = 0; row < this.length; row++) {
      setValue(values, missing, row, this.#value(row, column, type));
    }
    return values;
  }

  /** A row may spell a key in another letter case than the first rows did. */
  #keyIn(row: number, key: string): string | undefined {
    const { object } = this.rows[row];
    if (Object.hasOwn(object, key)) return key;
    return Object.keys(object).find(
      (other) => nameKey(other) === nameKey(key) && !this.columns.includes(other),
    );
  }

  #value(row: number, column: number, type: Type): Value | undefined {
    const key = this.#keyIn(row, this.columns[column]);
    const missing = this.cells.missing[column];
    const value = key === undefined ? null : this.rows[row].object[key];
    if (key === undefined || value === null) return undefined;
    if (typeof value === 'string' && type === 'character') return missing.hasText(value) ? undefined : value;
    if (typeof value === 'string') return this.cells.read(value, type, row, column);
    if (typeof value === 'boolean' && type === 'logical') return value;
    if (typeof value === 'number' && fits(value, type) && missing.numbers.length === 0) return value;
    const text = this.#texts(row).get(key) ?? '';
    return this.cells.read(text, type, row, column);
  }

  #texts(row: number): ReadonlyMap<string, string> {
    if (this.#members?.row !== row) this.#members = { row, texts: rawMembers(this.rows[row].json) };
    return this.#members.texts;
  }

  cell(row: number, column: number): Cell {
    const texts = this.#texts(row);
    if (column === 0) this.#refuseNewKeys(row, texts);
    const json = texts.get(this.columns[column]) ?? 'null';
    if (json === 'null' || json.startsWith('"')) return JSON.parse(json);
    return this.cells.keepsText ? json : { json };
  }

  #refuseNewKeys(row: number, texts: ReadonlyMap<string, string>): void {
    if (this.columns.filter((key) => texts.has(key)).length === texts.size) return;
    const key = [...texts.keys()].find((key) => !this.columns.includes(key)) ?? '';
    throw badInput(
      `the key ${quote(key)} is in none of the first rows, so the output has no column for it`,
      'give the first row that key, with null; or keep the rows as they are with --to jsonl',
      { file: this.file, line: this.lineOf(row) },
    );
  }

  lineOf(row: number): number {
    return this.rows[row].line;
  }
}

/** Whether binary64 has lost nothing that the type needs. */
function fits(value: number, type: Type): boolean {
  if (type === 'real') return Number.isFinite(Math.fround(value)) && !isRealMidpoint(value);
  return type === 'integer' ? value === (value | 0) : type === 'double' && Number.isFinite(value);
}

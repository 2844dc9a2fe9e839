/** JSON Lines: an object on each line. */

import { isRealMidpoint } from '@formula77/math/decimal';
import type { Type, Value } from '@formula77/operations';
import { badInput, quote } from '../../errors.js';
import type { Values } from '../../formula.js';
import { nameKey } from '../binding.js';
import { CellReader } from '../cells.js';
import { newValues, setValue } from '../columns.js';
import type { ReadingFlags } from '../flags.js';
import { type Cell, type Chunk, emptyTable, type Table } from '../table.js';
import { afterBreak, endOfLine, type Lines } from '../text/lines.js';
import { quoteBareWords, rawMembers } from './members.js';

interface Row {
  readonly line: number;
  /** As it was written. */
  readonly text: string;
  readonly json: string;
  readonly object: Record<string, unknown>;
}

/** The columns are the keys of this many rows, or of fewer where a pipe is slow or the rows are long. */
const SAMPLE_ROWS = 1000;
const SAMPLE_BYTES = 1 << 22;
const PATIENCE_MILLISECONDS = 400;

/** Parsed rows take much more room than their text. */
const MOST_ROWS = 1024;

export async function openJsonLines(
  lines: Lines,
  wanted: ReadonlySet<string>,
  flags: ReadingFlags,
): Promise<Table> {
  const sample: Row[] = [];
  const keys = new Set<string>();
  for (let size = 0; sample.length < SAMPLE_ROWS && size < SAMPLE_BYTES && (await lines.ensure()); ) {
    for (const row of takeRows(lines, SAMPLE_ROWS - sample.length)) {
      sample.push(row);
      size += row.text.length;
      for (const key of rawMembers(row.json).keys()) keys.add(key);
    }
    const found = new Set([...keys].map(nameKey));
    if ([...wanted].every((key) => found.has(key)) && (await lines.source.isIdle(PATIENCE_MILLISECONDS)))
      break;
  }
  if (sample.length === 0) throw emptyTable(lines.file);
  const columns = [...keys];
  const cells = new CellReader(flags);

  async function* chunks(mostRows: number): AsyncGenerator<Chunk> {
    const count = Math.min(mostRows, MOST_ROWS);
    while (sample.length > 0 || (await lines.ensure())) {
      const rows = sample.length > 0 ? sample.splice(0, count) : takeRows(lines, count);
      yield new JsonChunk(rows, columns, cells, lines.file);
    }
  }
  return {
    file: lines.file,
    style: { format: 'jsonl' },
    columns,
    hasHeader: true,
    chunks,
    notes: () => lines.notes(),
  };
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

function parseRow(text: string, { file, line }: Lines): Row {
  const json = /NaN|Infinity/.test(text) ? quoteBareWords(text) : text;
  let reason = 'it does not start with {';
  try {
    if (text.startsWith('{')) return { line, text, json, object: JSON.parse(json) };
  } catch (error) {
    reason = (error as Error).message;
  }
  const help =
    "JSON Lines has one whole object on each line; jq -c '.[]' makes it from an array, and jq -c . from indented objects";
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
      setValue(values, missing, row, this.#value(row, this.#keyIn(row, this.columns[column]), type));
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

  #value(row: number, key: string | undefined, type: Type): Value | undefined {
    const value = key === undefined ? null : this.rows[row].object[key];
    if (key === undefined || value === null) return undefined;
    if (typeof value === 'string') return type === 'character' ? value : this.cells.read(value, type, row);
    if (typeof value === 'boolean' && type === 'logical') return value;
    if (typeof value === 'number' && fits(value, type) && this.cells.missingNumbers.length === 0)
      return value;
    const text = this.#texts(row).get(key) ?? '';
    return this.cells.read(text, type, row);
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

/** Runs a sheet's program over a CSV file, as `formula77 run --faults continue --status` does. */
import { arrayOf, byName, inputNamed, parseValue, Refusal, TitleIndex } from '@formula77/cli/internal';
import { faultCodes, type InputDescription, type Value } from 'formula77';
import Papa from 'papaparse';
import type { Sheet } from '../sheet.js';
import { textOf } from '../sources.js';
import { isError, type Program, programOf, runnerOf } from '../study/program.js';
import { lackingAmong, readField, remedyFor, textOfValue, valueAt, valuesOf } from '../study/values.js';
import { inPieces } from '../work/progress.js';

export interface TableRequest {
  readonly sheet: Sheet;
  readonly file: File;
  /** The titles that the user chose for inputs. An empty one stands for the input's field. */
  readonly binds: ReadonlyMap<string, string>;
}

export interface Evaluated {
  readonly rows: number;
  /** The header and the first rows. */
  readonly preview: readonly (readonly string[])[];
  /** How many rows had each fault. */
  readonly faults: ReadonlyMap<string, number>;
  readonly text: Blob;
}

export interface TableResult {
  readonly titles: readonly string[];
  /** The title from which each input is read. */
  readonly sources: ReadonlyMap<string, string>;
  readonly outcome: Evaluated | string;
}

interface Binding {
  readonly input: InputDescription;
  readonly column: number;
}

/** The text and its results are all held in memory. */
const LARGEST_TABLE = 200 << 20;
const CHARACTERS_AT_ONCE = 1 << 18;
const NO_TEXT = /^(|NA)$/;
const NO_NUMBER = /^(|#?n\/?a|<na>|null| +)$/i;
const PREVIEW_ROWS = 8;
const USE_THE_COMMAND = 'The command `formula77 run` reads more kinds of table.';

/** Something in the table that keeps it from being run. */
class Unreadable extends Error {}

export async function runOverTable(
  request: TableRequest,
  report: (share: number) => void,
): Promise<TableResult | string> {
  const { sheet, file } = request;
  if (file.size > LARGEST_TABLE)
    return `${file.name} is over 200 MB. The command \`formula77 run\` takes any size.`;
  const program = programOf(sheet);
  if (program.diagnostics.some(isError)) return 'Waiting for a formula without errors.';
  const text = await textOf(file);
  const sample = Papa.parse<string[]>(text.slice(0, CHARACTERS_AT_ONCE), {
    preview: 10,
    skipEmptyLines: true,
  });
  const { delimiter } = sample.meta;
  const [titles] = sample.data;
  if (titles === undefined) return `${file.name} is empty.`;

  const bindings = bind(program.inputs, titles, request.binds);
  const sources = new Map(bindings.map(({ input, column }) => [input.name, titles[column]]));
  try {
    const run = new TableRun(program, sheet, titles, bindings, delimiter);
    return { titles, sources, outcome: run.over(text, report) };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return { titles, sources, outcome: error.message };
  }
}

/** A name that several titles match is left for the user to settle. */
function bind(
  inputs: readonly InputDescription[],
  titles: readonly string[],
  binds: TableRequest['binds'],
): Binding[] {
  const index = new TitleIndex(titles);
  const known = byName(inputs);
  const elements = [...new Set(index.keys)].flatMap((key) =>
    known.has(key) ? [] : (inputNamed(key, known) ?? []),
  );
  return [...inputs.filter(({ dimensions }) => !dimensions), ...elements].flatMap((input) => {
    const title = binds.get(input.name);
    const columns = title === '' ? [] : index.find(input.name, title);
    return columns.length === 1 ? [{ input, column: columns[0] }] : [];
  });
}

class TableRun {
  readonly #fixed: Record<string, Value | Value[]>;
  readonly #preview: string[][] = [];
  readonly #parts: string[] = [];
  readonly #faults = new Map<string, number>();
  #rows = 0;

  constructor(
    private readonly program: Program,
    sheet: Sheet,
    private readonly titles: readonly string[],
    private readonly bindings: readonly Binding[],
    private readonly delimiter: string,
  ) {
    const bound = new Set(bindings.map(({ input }) => arrayOf(input.name)));
    const others = program.inputs.filter(({ name }) => !bound.has(name));
    const fields = others.map((input) => readField(input, sheet.inputs.get(input.name)));
    const lacking = lackingAmong(fields);
    if (lacking.length > 0)
      throw new Unreadable(`Choose a column, or give a value, for ${lacking.join(', ')}.`);
    this.#fixed = valuesOf(fields);
  }

  over(text: string, report: (share: number) => void): Evaluated {
    const taken = new Set(this.titles.map((title) => title.toUpperCase()));
    const added = [...this.program.outputs.map(({ name }) => name), 'STATUS'];
    this.#write([[...this.titles, ...added.map((name) => (taken.has(name) ? `${name}_2` : name))]]);
    let start = 0;
    let hasMetHeader = false;
    const chunk = ({ data, errors, meta }: Papa.ParseResult<string[]>): void => {
      const misquoted = errors.find(({ row = 0 }) => row < data.length);
      if (misquoted)
        throw new Unreadable(`${misquoted.message}, after row ${this.#rows}. ${USE_THE_COMMAND}`);
      const lines = data.filter((line) => line.length > 1 || line[0] !== '');
      const rows = hasMetHeader ? lines : lines.slice(1);
      hasMetHeader ||= lines.length > 0;
      const reportWithin = (share: number): void =>
        report((start + share * (meta.cursor - start)) / text.length);
      for (const [from, to] of inPieces(rows.length, reportWithin)) this.#evaluate(rows.slice(from, to));
      reportWithin(1);
      start = meta.cursor;
    };
    // Its declarations allow `chunk` only for files, but it takes a string in pieces too.
    Papa.parse(text, { delimiter: this.delimiter, chunkSize: CHARACTERS_AT_ONCE, chunk } as Papa.ParseConfig);
    const csv = new Blob(this.#parts, { type: 'text/csv' });
    return { rows: this.#rows, preview: this.#preview, faults: this.#faults, text: csv };
  }

  #evaluate(rows: readonly string[][]): void {
    const { outputs, dialect } = this.program;
    const ragged = rows.findIndex(({ length }) => length !== this.titles.length);
    if (ragged >= 0) {
      const counts = `${rows[ragged].length} cells, but the first line has ${this.titles.length}`;
      throw new Unreadable(`Row ${this.#rows + ragged + 1} has ${counts}. ${USE_THE_COMMAND}`);
    }
    const columns = this.bindings.map((binding) => [binding.input.name, this.#read(rows, binding)]);
    const status = new Uint8Array(rows.length);
    const inputs = { ...this.#fixed, ...Object.fromEntries(columns) };
    const results = runnerOf(this.program).batch(inputs, {
      status,
      length: rows.length,
      firstRow: this.#rows,
    });
    const written = rows.map((row, at) => {
      const code = faultCodes[status[at]];
      if (code !== 'none') this.#faults.set(code, (this.#faults.get(code) ?? 0) + 1);
      const cells = outputs.map(({ type }, port) => {
        if (code === 'missing') return '';
        const cell = textOfValue(valueAt(results[port], type, at), type, dialect);
        // A spreadsheet would run such a text as a formula.
        return type === 'character' && /^[-+=@\t\r]/.test(cell) ? `'${cell}` : cell;
      });
      return [...row, ...cells, code === 'none' ? 'ok' : code];
    });
    this.#write(written);
    this.#rows += rows.length;
  }

  #read(rows: readonly string[][], { input: { type }, column }: Binding): unknown[] {
    return rows.map((row, at) => {
      const cell = row[column];
      if ((type === 'character' ? NO_TEXT : NO_NUMBER).test(cell)) return null;
      const value = parseValue(cell, type);
      if (!(value instanceof Refusal)) return value;
      const place = `Row ${this.#rows + at + 1} of ${this.titles[column]}`;
      throw new Unreadable(
        `${place} holds "${cell.slice(0, 40)}". ${remedyFor(value, type)} ${USE_THE_COMMAND}`,
      );
    });
  }

  #write(rows: string[][]): void {
    this.#preview.push(...rows.slice(0, PREVIEW_ROWS + 1 - this.#preview.length));
    this.#parts.push(Papa.unparse(rows, { delimiter: this.delimiter, newline: '\n' }), '\n');
  }
}

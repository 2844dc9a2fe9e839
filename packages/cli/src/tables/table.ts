/** What every format gives and takes. A table streams through as chunks of rows. */

import type { Type } from '@formula77/operations';
import { badInput, CommandError } from '../errors.js';
import type { Output, Values } from '../formula.js';
import type { NumberStyle, Refusal } from '../values.js';
import type { DecimalMark, Format, WritingFlags } from './flags.js';

/** A format, with what varies between files of delimited text. */
export interface Style {
  readonly format: Format;
  readonly separator?: string;
  readonly decimal?: DecimalMark;
  /** Whether the columns are padded, for a person to read. */
  readonly isAligned?: boolean;
}

export interface Table {
  /** The name that messages give it. */
  readonly file: string;
  readonly style: Style;
  readonly columns: readonly string[];
  /** False where the file has no line of names. */
  readonly hasHeader: boolean;
  /** Present where the format has types. */
  typeOf?(column: number): Type | undefined;
  /** Each chunk is good until the next one is asked for. Some formats cannot keep to `mostRows`. */
  chunks(mostRows: number): AsyncIterable<Chunk>;
  /** What the user should know of how the file was read, once it has been. */
  notes(): readonly string[];
}

export interface Chunk {
  readonly length: number;
  /** A column as the engine takes it. Sets `missing` to 1 in each row that has no value. */
  read(column: number, type: Type, missing: Uint8Array): Values;
  /** A cell on its way to another format. */
  cell(row: number, column: number): Cell;
  lineOf(row: number): number | undefined;
}

/** Missing, text, or a number, logical value or nested value in the spelling of JSON. */
export type Cell = null | string | { readonly json: string };

/** A missing cell is empty. */
export function cellText(cell: Cell): string {
  return typeof cell === 'string' ? cell : (cell?.json ?? '');
}

export function cellAsJson(cell: Cell): string {
  return cell === null || typeof cell === 'string' ? JSON.stringify(cell) : cell.json;
}

/** The computed columns of a chunk, good as long as it is. Their values mean nothing in the rows that are missing. */
export interface Results {
  readonly columns: readonly Values[];
  readonly missing: Uint8Array;
  readonly missingCount: number;
}

export interface Writer {
  write(chunk: Chunk, results: Results): Promise<void>;
  finish(): Promise<void>;
}

export interface Sink {
  /** The bytes may be used again once this has resolved. */
  write(bytes: Uint8Array): Promise<void>;
}

export interface WriterPlan {
  readonly table: Table;
  readonly style: Style;
  readonly outputs: readonly Output[];
  readonly numbers: NumberStyle;
  readonly flags: WritingFlags;
  readonly sink: Sink;
}

export function emptyTable(file: string): CommandError {
  return badInput(
    'the table is empty',
    'it has no names and no rows; a shell empties a file that follows >, so use -o to replace the input',
    { file },
  );
}

/** A cell that is no value of the type asked for. Its catcher knows the name and the place. */
export class CellError extends Error {
  constructor(
    readonly row: number,
    readonly text: string,
    readonly reason: Refusal | CommandError,
  ) {
    super(reason instanceof CommandError ? reason.message : reason.reason);
  }
}

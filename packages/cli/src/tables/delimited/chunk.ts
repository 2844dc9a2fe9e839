import type { Type } from '@formula77/operations';
import type { Values } from '../../formula.js';
import type { CellReader } from '../cells.js';
import { Room, setValue } from '../columns.js';
import type { Cell, Chunk } from '../table.js';
import { readFloating, readInteger } from './numbers.js';
import { QUOTE, type Scanner, unquoted } from './scanner.js';

export const REWRITTEN = -1;

/** Rows of delimited text, as offsets into the bytes that they came in. One object serves a whole table. */
export class DelimitedChunk implements Chunk {
  length = 0;
  bytes: Buffer = Buffer.alloc(0);
  readonly rowStarts: Int32Array;
  /** REWRITTEN for a row that cannot be copied as it stands. */
  readonly rowEnds: Int32Array;
  /** How many cells each row is short of. */
  readonly absentCells: Int32Array;
  readonly lines: Float64Array;
  /** Where comments are kept: those above each row. The entry for `length` follows the last row. */
  readonly comments = new Map<number, string>();
  readonly #rooms = new Map<string, Room>();

  constructor(
    capacity: number,
    private readonly width: number,
    private readonly scanner: Scanner,
    private readonly cells: CellReader,
  ) {
    this.rowStarts = new Int32Array(capacity);
    this.rowEnds = new Int32Array(capacity);
    this.absentCells = new Int32Array(capacity);
    this.lines = new Float64Array(capacity);
  }

  read(column: number, type: Type, missing: Uint8Array): Values {
    const key = `${column} ${type}`;
    const room = this.#rooms.get(key) ?? new Room(type);
    this.#rooms.set(key, room);
    const values = room.take(this.length);
    const isNumeric = type === 'real' || type === 'double' || type === 'integer';
    for (let row = 0; row < this.length; row++) {
      if (isNumeric) row = this.#readPlainNumbers(column, type, row, values as Float64Array);
      if (row === this.length) break;
      setValue(
        values,
        missing,
        row,
        this.cells.read(this.text(row, column), type, row, column, this.isQuoted(row, column)),
      );
    }
    return values;
  }

  /** Reads from row `from` on, and returns the first row whose cell needs more thought. */
  #readPlainNumbers(column: number, type: Type, from: number, values: Float64Array): number {
    const { bytes, length, width } = this;
    const { bounds } = this.scanner;
    const missingNumbers = this.cells.missing[column].numbers;
    const mark = this.cells.mark?.charCodeAt(0) ?? -1;
    const isReal = type === 'real';
    const isInteger = type === 'integer';
    const hasMissingNumbers = missingNumbers.length > 0;
    const nearMissing = missingNumbers.map(Math.fround);
    for (let row = from; row < length; row++) {
      let start = bounds[2 * (row * width + column)];
      let end = bounds[2 * (row * width + column) + 1];
      if (bytes[start] === QUOTE && bytes[end - 1] === QUOTE) {
        start++;
        end--;
      }
      const value = isInteger
        ? readInteger(bytes, start, end)
        : readFloating(bytes, start, end, mark, isReal);
      if (!Number.isFinite(isReal ? Math.fround(value) : value)) return row;
      if (hasMissingNumbers && nearMissing.includes(Math.fround(value))) return row;
      values[row] = value;
    }
    return length;
  }

  text(row: number, column: number): string {
    const slot = 2 * (row * this.width + column);
    return unquoted(this.bytes, this.scanner.bounds[slot], this.scanner.bounds[slot + 1]);
  }

  isQuoted(row: number, column: number): boolean {
    return this.bytes[this.scanner.bounds[2 * (row * this.width + column)]] === QUOTE;
  }

  cell(row: number, column: number): Cell {
    return this.cells.convert(this.text(row, column), column, this.isQuoted(row, column));
  }

  lineOf(row: number): number {
    return this.lines[row];
  }
}

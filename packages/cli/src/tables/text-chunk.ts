import type { Type } from '@formula77/operations';
import type { Values } from '../formula.js';
import type { CellReader } from './cells.js';
import { newValues, setValue } from './columns.js';
import type { Cell, Chunk } from './table.js';

/** Rows whose cells are strings already. Only those of `textColumns` are taken as they stand. */
export class TextChunk implements Chunk {
  readonly rows: string[][] = [];
  readonly lines: number[] = [];

  constructor(
    private readonly cells: CellReader,
    private readonly textColumns: readonly boolean[] = [],
  ) {}

  get length(): number {
    return this.rows.length;
  }

  read(column: number, type: Type, missing: Uint8Array): Values {
    const values = newValues(type, this.length);
    for (const [row, cells] of this.rows.entries()) {
      setValue(values, missing, row, this.cells.read(cells[column], type, row, column));
    }
    return values;
  }

  cell(row: number, column: number): Cell {
    const text = this.rows[row][column];
    const cell = this.cells.convert(text, column);
    return cell !== null && this.textColumns[column] ? text : cell;
  }

  lineOf(row: number): number | undefined {
    return this.lines[row];
  }
}

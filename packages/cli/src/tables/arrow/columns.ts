/** Arrow columns made from results, and from the cells of a text format. */

import type { Type } from '@formula77/operations';
import { isComplex } from '@formula77/types';
import { Batch, columnFromArray } from '@uwdata/flechette/dist/flechette.mjs';
import type { Values } from '../../formula.js';
import type { Cell, Results } from '../table.js';
import { type ArrowBatch, bitmapLength } from './slices.js';
import { arrowTypes } from './types.js';

const NO_NULLS = new Uint8Array(0);

export function resultBatch(values: Values, type: Type, { missing, missingCount }: Results): ArrowBatch {
  if (Array.isArray(values))
    return built(
      values.map((text, row) => (missing[row] ? null : text)),
      type,
    );
  const { length } = missing;
  const validity = missingCount > 0 ? bitmap(missing, 0) : NO_NULLS;
  const common = { length, nullCount: missingCount, validity, type: arrowTypes[type] };
  if (!isComplex(type))
    return new Batch({ ...common, values: type === 'logical' ? bitmap(values, 1) : values });
  const part = arrowTypes[type === 'complex' ? 'real' : 'double'];
  const parts = new Batch({ length: 2 * length, nullCount: 0, validity: NO_NULLS, type: part, values });
  return new Batch({ ...common, children: [parts] });
}

/** A bit for each flag, set where the flag is `set`. */
function bitmap(flags: ArrayLike<number>, set: number): Uint8Array {
  const bits = new Uint8Array(bitmapLength(flags.length));
  for (let row = 0; row < flags.length; row++) if (flags[row] === set) bits[row >> 3] |= 1 << (row & 7);
  return bits;
}

/** Every number is binary64, since a column of whole numbers may yet turn out to have a fraction. */
export function typeOfCells(cells: readonly Cell[]): Type {
  if (cells.every((cell) => cell === null)) return 'character';
  return (
    (['double', 'logical'] as const).find((type) =>
      cells.every((cell) => asType(cell, type) !== undefined),
    ) ?? 'character'
  );
}

/** The column, or else the first row whose cell does not have the type. */
export function cellBatch(cells: readonly Cell[], type: Type): ArrowBatch | number {
  const values = cells.map((cell) => asType(cell, type));
  return values.includes(undefined) ? values.indexOf(undefined) : built(values, type);
}

/** Undefined where the cell is not of the type. A long whole number is an identifier, and must not be rounded. */
function asType(cell: Cell, type: Type): string | number | boolean | null | undefined {
  if (cell === null) return null;
  const text = typeof cell === 'string' ? cell : cell.json;
  if (type === 'character') return text;
  if (typeof cell === 'string')
    return type === 'double' && /^(NaN|-?Infinity)$/.test(text) ? Number(text) : undefined;
  if (type === 'logical') return text === 'true' || text === 'false' ? text === 'true' : undefined;
  const number = Number(text);
  return Number.isFinite(number) && (Number.isSafeInteger(number) || /[.e]/i.test(text)) ? number : undefined;
}

function built(values: readonly unknown[], type: Type): ArrowBatch {
  return columnFromArray(values as unknown[], arrowTypes[type]).data[0];
}

/** Arrow columns made from results, and from the cells of a text format. */

import type { Type } from '@formula77/operations';
import { isComplex } from '@formula77/types';
import { Type as ArrowType } from '@uwdata/flechette/dist/flechette.mjs';
import type { Values } from '../../formula.js';
import { newValues, setValue } from '../columns.js';
import { type Cell, cellText, type Results } from '../table.js';
import { type ArrowColumn, bitmapLength } from './layout.js';
import { arrowTypes } from './types.js';

const NO_NULLS = new Uint8Array(0);

export function buildColumn(
  values: Values,
  type: Type,
  rows: Omit<Results, 'columns'>,
  types = arrowTypes,
): ArrowColumn {
  const { missing, missingCount } = rows;
  const validity = missingCount > 0 ? bitmap(missing, 0) : NO_NULLS;
  const column = { type: types[type], length: missing.length, nullCount: missingCount, children: [] };
  if (Array.isArray(values)) return { ...column, buffers: [validity, ...textBuffers(values)] };
  const bytes = type === 'logical' ? bitmap(values, 1) : bytesOf(values);
  if (!isComplex(type)) return { ...column, buffers: [validity, bytes] };
  const part = (numbers: typeof values): ArrowColumn => ({
    type: arrowTypes[type === 'complex' ? 'real' : 'double'],
    length: numbers.length,
    nullCount: 0,
    buffers: [NO_NULLS, bytesOf(numbers)],
    children: [],
  });
  const isStruct = column.type.typeId === ArrowType.Struct;
  const parts = isStruct ? [0, 1].map((odd) => values.filter((_, at) => at % 2 === odd)) : [values];
  return { ...column, buffers: [validity], children: parts.map(part) };
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

function textBuffers(texts: readonly string[]): Uint8Array[] {
  const offsets = new Int32Array(texts.length + 1);
  const data = Buffer.allocUnsafe(texts.reduce((size, text) => size + Buffer.byteLength(text), 0));
  for (const [row, text] of texts.entries()) offsets[row + 1] = offsets[row] + data.write(text, offsets[row]);
  return [bytesOf(offsets), data];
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
export function cellColumn(cells: readonly Cell[], type: Type): ArrowColumn | number {
  const values = newValues(type, cells.length);
  const missing = new Uint8Array(cells.length);
  for (const [row, cell] of cells.entries()) {
    const value = asType(cell, type);
    if (value === undefined) return row;
    setValue(values, missing, row, value ?? undefined);
  }
  return buildColumn(values, type, {
    missing,
    missingCount: missing.reduce((count, flag) => count + flag, 0),
  });
}

/** Undefined where the cell is not of the type. A long whole number is an identifier, and must not be rounded. */
function asType(cell: Cell, type: Type): string | number | boolean | null | undefined {
  if (cell === null) return null;
  const text = cellText(cell);
  if (type === 'character') return text;
  if (typeof cell === 'string')
    return type === 'double' && /^(NaN|-?Infinity)$/.test(text) ? Number(text) : undefined;
  if (type === 'logical') return text === 'true' || text === 'false' ? text === 'true' : undefined;
  const number = Number(text);
  return Number.isFinite(number) && (Number.isSafeInteger(number) || /[.e]/i.test(text)) ? number : undefined;
}

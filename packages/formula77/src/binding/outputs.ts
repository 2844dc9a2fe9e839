/** The columns that a batch writes: the caller's own, once they are checked, or new ones. */
import { layouts } from '@formula77/operations';
import { FormulaError } from '@formula77/syntax';
import { type Column, newColumn } from '@formula77/tape';
import { badInput, counted, shown, withArticle } from '../bad-input.js';
import type { OutputDescription } from '../interface.js';
import { arrayNames, isColumnOf } from './columns.js';

/** An output, and what the caller gave for it, under the name by which the caller knows it. */
export interface Target extends OutputDescription {
  readonly given: unknown;
}

export function requireLength(name: string, column: Column, rows: number, width: number): void {
  if (column.length === rows * width) return;
  throw badInput(
    `${name} has ${counted(column.length, 'element')}, but the batch needs ${rows * width}`,
    `give ${width === 1 ? 'one element' : 'a real and an imaginary part'} for each row; subarray() makes a view`,
  );
}

function allocate({ type }: Target, rows: number): Column {
  const { kind, width } = layouts[type];
  try {
    return newColumn(kind, rows * width);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message = `there is no room for the results of ${rows} rows`;
    throw new FormulaError({ code: 'limit', message, help: 'split the rows into several batches' });
  }
}

export function outputColumn(target: Target, rows: number): Column {
  const { name, type, given } = target;
  if (given === undefined) return allocate(target, rows);
  const { kind, width } = layouts[type];
  if (!isColumnOf(kind, given)) {
    const help = `the result's type is '${type}', so give ${withArticle(arrayNames[kind])}`;
    throw badInput(`${name} cannot be ${shown(given)}`, help);
  }
  requireLength(name, given, rows, width);
  return given;
}

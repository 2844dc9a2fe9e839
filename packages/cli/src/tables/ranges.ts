/** `T=200:300:50` in place of a table. Several ranges make a grid, in which the first varies fastest. */

import { quote, wrongCall } from '../errors.js';
import type { Input } from '../inputs.js';
import { byName, inputNamed, splitAssignment } from '../names.js';
import { CellReader } from './cells.js';
import { decimalText } from './decimals.js';
import type { ReadingFlags } from './flags.js';
import type { Table } from './table.js';
import { TextChunk } from './text-chunk.js';

/** Its numbers are whole multiples of 10**-places, so that steps of 0.1 add up exactly. */
export interface Range {
  readonly name: string;
  readonly first: bigint;
  readonly step: bigint;
  readonly places: number;
  readonly count: number;
}

const decimal = /^\s*([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:[de]([+-]?\d{1,3}))?\s*$/i;

/** Sorts NAME=TEXT operands into ranges and the rest. For a CHARACTER input, `12:30` is a value. */
export function takeRanges(
  operands: readonly string[],
  inputs: readonly Input[],
): { ranges: Range[]; rest: string[] } {
  const inputsByName = byName(inputs);
  const ranges: Range[] = [];
  const rest: string[] = [];
  for (const operand of operands) {
    const { name = '', text = '' } = splitAssignment(operand) ?? {};
    const input = inputNamed(name, inputsByName);
    const isRange = text.includes(':') && input && input.type !== 'character' && !input.dimensions?.length;
    if (isRange && ranges.some((range) => range.name === name)) {
      throw wrongCall(`${name} is given twice`, 'give one range for each name');
    }
    if (isRange) ranges.push(parseRange(name, text));
    else rest.push(operand);
  }
  return { ranges, rest };
}

function parseRange(name: string, text: string): Range {
  const refuse = (why: string, help: string) =>
    wrongCall(`the range ${quote(`${name}=${text}`)} ${why}`, help);
  const texts = text.split(':');
  const numbers = [texts[0], texts[1], texts[2] ?? '1'].map((part) => {
    const [, sign, whole, fraction, exponent = '0'] = decimal.exec(part) ?? [];
    if (sign === undefined || texts.length > 3) {
      throw refuse('is not two or three numbers', `write ${name}=FIRST:LAST or ${name}=FIRST:LAST:STEP`);
    }
    return { digits: BigInt(sign + whole + fraction), places: fraction.length - Number(exponent) };
  });
  const places = Math.max(0, ...numbers.map((number) => number.places));
  const [first, last, step] = numbers.map((number) => number.digits * 10n ** BigInt(places - number.places));
  if (step === 0n || (last - first) * step < 0n) {
    throw refuse('never reaches its end', 'the step comes last, and is negative for a range that falls');
  }
  const count = Number((last - first) / step) + 1;
  if (!Number.isSafeInteger(count)) throw refuse('has too many values to count', 'take a longer step');
  return { name, first, step, places, count };
}

/** Strings take much room, so chunks stay short. */
const MOST_ROWS = 4096;

export function gridTable(ranges: readonly Range[], flags: ReadingFlags): Table {
  const columns = ranges.map(({ name }) => name);
  const cells = new CellReader({ ...flags, decimal: '.' }, columns);

  async function* chunks(mostRows: number): AsyncGenerator<TextChunk> {
    let chunk = new TextChunk(cells);
    for (const row of gridRows(ranges)) {
      if (chunk.rows.push(row) < Math.min(mostRows, MOST_ROWS)) continue;
      yield chunk;
      chunk = new TextChunk(cells);
    }
    if (chunk.length > 0) yield chunk;
  }
  const file = ranges.length === 1 ? 'the range' : 'the grid';
  const style = { format: 'csv', separator: ',', decimal: '.' } as const;
  return { file, style, columns, hasHeader: true, chunks, notes: () => cells.notes() };
}

function* gridRows(ranges: readonly Range[]): Generator<string[]> {
  const { first, step, places, count } = ranges[ranges.length - 1];
  const faster = ranges.slice(0, -1);
  for (let index = 0, value = first; index < count; index++, value += step) {
    const text = decimalText(value, places);
    if (faster.length === 0) yield [text];
    else for (const row of gridRows(faster)) yield [...row, text];
  }
}

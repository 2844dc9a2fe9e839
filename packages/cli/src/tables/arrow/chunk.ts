import type { Type, Value } from '@formula77/operations';
import { isComplex } from '@formula77/types';
import { Type as ArrowType, Precision } from '@uwdata/flechette/dist/flechette.mjs';
import type { Values } from '../../formula.js';
import { Refusal } from '../../values.js';
import type { CellReader } from '../cells.js';
import { newValues, setValue } from '../columns.js';
import { type Cell, CellError, type Chunk, cellText } from '../table.js';
import type { RecordBatch } from './batches.js';
import { cellAt } from './cells.js';
import type { FlatTable } from './flatbuffers.js';
import { type ArrowColumn, isSet } from './layout.js';
import { fortranTypeOf } from './types.js';
import { decoderOf, itemsOf, type Slot, slotOf } from './values.js';

/** Entries for the dictionary `id`: all of them, or where `isDelta`, some more. */
export interface DictionaryBatch {
  readonly id: number;
  readonly isDelta: boolean;
  readonly entries: ArrowColumn;
}

/** A record batch or some of its rows, with what came before it in its stream. */
export interface Parcel extends RecordBatch {
  readonly dictionaries: readonly DictionaryBatch[];
  readonly metadata?: FlatTable;
}

export class ArrowChunk implements Chunk {
  readonly length: number;

  /** Values are decoded only when asked for, so `explain` has to say what is wrong with them. */
  constructor(
    readonly parcel: Parcel,
    private readonly cells: CellReader,
    private readonly explain: (error: unknown) => Error,
  ) {
    this.length = parcel.length;
  }

  read(index: number, type: Type, missing: Uint8Array): Values {
    const column = this.parcel.columns[index];
    const values = this.cells.missing[index].numbers.length === 0 ? wholeColumn(column, type) : undefined;
    if (!values) return this.#readEach(index, type, missing);
    if (column.nullCount > 0) {
      for (let row = 0; row < this.length; row++) if (!isSet(column.buffers[0], row)) missing[row] = 1;
    }
    return values;
  }

  #readEach(index: number, type: Type, missing: Uint8Array): Values {
    const values = newValues(type, this.length);
    try {
      for (let row = 0; row < this.length; row++)
        setValue(values, missing, row, this.#value(row, index, type));
    } catch (error) {
      throw error instanceof CellError ? error : this.explain(error);
    }
    return values;
  }

  #value(row: number, index: number, type: Type): Value | undefined {
    const slot = slotOf(this.parcel.columns[index], row);
    if (!slot) return undefined;
    const missing = this.cells.missing[index];
    const own = fortranTypeOf(slot.column.type);
    if (own && isComplex(own) && isComplex(type)) return fromPair(partsOf(slot), type, row);
    // The digits of a binary32 number are not its value in binary64, so numbers do not go through text.
    const number = type === 'logical' || type === 'character' ? undefined : numberIn(slot);
    if (number !== undefined) {
      if (missing.hasNumber(number)) return undefined;
      return isComplex(type) ? fromPair([number, 0], type, row) : fitted(number, type, row);
    }
    const text = cellText(cellAt(slot.column, slot.row));
    if (own === 'character' && type === 'character') return missing.hasText(text) ? undefined : text;
    return this.cells.read(text, type, row, index);
  }

  cell(row: number, index: number): Cell {
    try {
      return cellAt(this.parcel.columns[index], row);
    } catch (error) {
      throw this.explain(error);
    }
  }

  lineOf(): undefined {
    return undefined;
  }
}

/** A float, or an integer that binary64 holds exactly. */
function numberIn(slot: Slot | undefined): number | undefined {
  const typeId = slot?.column.type.typeId;
  if (!slot || (typeId !== ArrowType.Float && typeId !== ArrowType.Int)) return undefined;
  const number = Number(decoderOf(slot.column).value(slot.row));
  return typeId === ArrowType.Float || Number.isSafeInteger(number) ? number : undefined;
}

function partsOf(slot: Slot): (number | undefined)[] {
  const { type, children } = slot.column;
  if (type.typeId === ArrowType.Struct) return children.map((part) => numberIn(slotOf(part, slot.row)));
  return [0, 1].map((part) => numberIn(slotOf(children[0], itemsOf(slot).first + part)));
}

/** The column's own array where it has the type, or one converted at a stroke where no value is at risk. */
function wholeColumn(column: ArrowColumn, type: Type): Values | undefined {
  if (column.type.typeId === ArrowType.FixedSizeList && fortranTypeOf(column.type) === type) {
    const [parts] = column.children;
    const isPlain = parts.nullCount === 0 && parts.length === 2 * column.length;
    return isPlain ? wholeColumn(parts, type === 'complex' ? 'real' : 'double') : undefined;
  }
  const values = numbersOf(column);
  if (!values) return undefined;
  if (type === 'double') return values instanceof Float64Array ? values : new Float64Array(values);
  if (type === 'integer') {
    if (values instanceof Int32Array) return values;
    return values.every((value) => value === (value | 0)) ? new Int32Array(values) : undefined;
  }
  if (type !== 'real') return undefined;
  if (values instanceof Float32Array) return values;
  const rounded = new Float32Array(values);
  return rounded.includes(Infinity) || rounded.includes(-Infinity) ? undefined : rounded;
}

function numbersOf(column: ArrowColumn): Float32Array | Float64Array | Int32Array | undefined {
  const { type } = column;
  const isFloat = type.typeId === ArrowType.Float && type.precision !== Precision.HALF;
  if (!isFloat && type.typeId !== ArrowType.Int) return undefined;
  const { values } = decoderOf(column);
  if (!(values instanceof BigInt64Array || values instanceof BigUint64Array)) return values as Float64Array;
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) numbers[row] = Number(values[row]);
  return numbers.every(Number.isSafeInteger) ? numbers : undefined;
}

function fromPair([re, im]: readonly (number | undefined)[], type: Type, row: number): Value | undefined {
  if (re === undefined || im === undefined) return undefined;
  const part = type === 'complex' ? 'real' : 'double';
  return { re: fitted(re, part, row), im: fitted(im, part, row) };
}

function fitted(number: number, type: Type, row: number): number {
  const fits =
    type === 'integer'
      ? number === (number | 0)
      : type === 'double' || Number.isFinite(Math.fround(number)) || !Number.isFinite(number);
  if (fits) return number;
  const reason = Number.isNaN(number) ? 'form' : Math.abs(number) < 2 ** 31 ? 'fraction' : 'range';
  throw new CellError(row, String(number), new Refusal(reason));
}

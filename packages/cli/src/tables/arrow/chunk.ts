import type { Type, Value } from '@formula77/operations';
import { isComplex } from '@formula77/types';
import { Type as ArrowType, type Field, Precision } from '@uwdata/flechette/dist/flechette.mjs';
import type { Values } from '../../formula.js';
import { Refusal } from '../../values.js';
import type { CellReader } from '../cells.js';
import { newValues, setValue } from '../columns.js';
import { type Cell, CellError, type Chunk, cellText } from '../table.js';
import { toCell } from './cells.js';
import type { ArrowBatch } from './slices.js';
import { fortranTypeOf } from './types.js';

/** A record batch, or some of its rows. */
export class ArrowChunk implements Chunk {
  readonly length: number;

  constructor(
    readonly fields: readonly Field[],
    readonly batches: readonly ArrowBatch[],
    private readonly cells: CellReader,
  ) {
    this.length = batches[0].length;
  }

  read(column: number, type: Type, missing: Uint8Array): Values {
    const batch = this.batches[column];
    const values = this.cells.missing[column].numbers.length === 0 ? wholeColumn(batch, type) : undefined;
    if (!values) return this.#readEach(column, type, missing);
    if (batch.nullCount > 0) {
      for (let row = 0; row < this.length; row++) if (!batch.isValid(row)) missing[row] = 1;
    }
    return values;
  }

  #readEach(column: number, type: Type, missing: Uint8Array): Values {
    const values = newValues(type, this.length);
    for (let row = 0; row < this.length; row++)
      setValue(values, missing, row, this.#value(row, column, type));
    return values;
  }

  #value(row: number, column: number, type: Type): Value | undefined {
    const batch = this.batches[column];
    const value = batch.at(row);
    const own = fortranTypeOf(batch.type);
    if (value === null || value === undefined) return undefined;
    if (typeof value === 'boolean' && type === 'logical') return value;
    if (typeof value === 'string' && type === 'character')
      return this.cells.missing[column].hasText(value) ? undefined : value;
    // The digits of a binary32 number are not its value in binary64, so numbers do not go through text.
    const number = typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
    const isNumber =
      typeof number === 'number' && own !== undefined && batch.type.typeId !== ArrowType.Decimal;
    if (isNumber && type !== 'logical' && type !== 'character')
      return this.cells.missing[column].hasNumber(number) ? undefined : fromNumber(number, type, row);
    if (own && isComplex(own) && isComplex(type)) return fromPair(value, type, row);
    return this.cells.read(cellText(this.cell(row, column)), type, row, column);
  }

  cell(row: number, column: number): Cell {
    const batch = this.batches[column];
    return toCell(batch.at(row), batch.type);
  }

  lineOf(): undefined {
    return undefined;
  }
}

/** The column's own array where it has the type, or one converted at a stroke where no value is at risk. */
function wholeColumn(batch: ArrowBatch, type: Type): Values | undefined {
  const own = batch.type;
  if (own.typeId === ArrowType.FixedSizeList && fortranTypeOf(own) === type) {
    const [parts] = batch.children;
    const isPlain = parts.nullCount === 0 && parts.values instanceof newValues(type, 0).constructor;
    return isPlain ? (parts.values.subarray(0, 2 * batch.length) as Values) : undefined;
  }
  const isFloat = own.typeId === ArrowType.Float && own.precision !== Precision.HALF;
  const isInteger = own.typeId === ArrowType.Int && own.bitWidth <= 32;
  if (!isFloat && !isInteger) return undefined;
  const { values } = batch as { values: Float32Array | Float64Array | Int32Array | Uint32Array };
  if (type === 'double') return values instanceof Float64Array ? values : new Float64Array(values);
  if (type === 'integer') return values instanceof Int32Array ? values : undefined;
  if (type !== 'real') return undefined;
  if (values instanceof Float32Array) return values;
  const rounded = new Float32Array(values);
  return rounded.includes(Infinity) || rounded.includes(-Infinity) ? undefined : rounded;
}

function fromNumber(number: number, type: Type, row: number): Value | undefined {
  return isComplex(type) ? fromPair([number, 0], type, row) : fitted(number, type, row);
}

function fromPair(pair: unknown, type: Type, row: number): Value | undefined {
  const [re, im] = Object.values(pair as object);
  if (re === null || im === null) return undefined;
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

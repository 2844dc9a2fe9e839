/** A caller's arrays as the columns that engines read. */
import { type Kind, layouts, type Value } from '@formula77/operations';
import { type Column, newColumn } from '@formula77/tape';
import { badInput, classOf, counted, withArticle } from '../bad-input.js';
import { NumberConverter } from './numbers.js';
import { type Destination, fitNumber, fitValue, type Position, typeOfDestination, unfit } from './values.js';

export const arrayNames: Readonly<Record<Kind, string>> = {
  i32: 'Int32Array',
  f32: 'Float32Array',
  f64: 'Float64Array',
  bool: 'Uint8Array',
  text: 'Array',
};

export function isArray(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** Not by `instanceof`, which fails for an array of another realm. */
export function isColumnOf(kind: Kind, value: unknown): value is Column {
  if (kind === 'text') return Array.isArray(value);
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === arrayNames[kind];
}

/** Not the array's own `slice`, which for a Buffer gives a view. */
export function copyOf<Values extends ArrayLike<unknown>>(array: Values): Values {
  const { slice } = Array.isArray(array) ? Array.prototype : Uint8Array.prototype;
  return Reflect.apply(slice, array, []);
}

function put(column: Column, index: number, value: Value): void {
  if (typeof value === 'object') [column[2 * index], column[2 * index + 1]] = [value.re, value.im];
  else column[index] = typeof value === 'boolean' ? Number(value) : value;
}

/** A column of one value, which stands for every row. */
export function singleColumn({ type }: Pick<Destination, 'type'>, value?: Value): Column {
  const { kind, width } = layouts[type];
  const column = newColumn(kind, width);
  if (value !== undefined) put(column, 0, value);
  return column;
}

/** An array of values for one variable, which is converted a range at a time if it has to be. */
export class Sequence {
  /** The number of values. A complex one takes two numbers, or one object. */
  readonly count: number;
  /** Set where the array can be read in place. */
  readonly direct: Column | undefined;
  readonly #numbersPerValue: number;
  #converted: Column | undefined;
  #converter: NumberConverter | undefined;

  constructor(
    private readonly destination: Destination,
    readonly array: ArrayLike<unknown>,
    private readonly noun: Position['noun'],
  ) {
    const { kind, width } = layouts[destination.type];
    this.direct = kind !== 'text' && isColumnOf(kind, array) ? array : undefined;
    this.#numbersPerValue = typeof array[0] === 'object' ? 1 : width;
    this.count = array.length / this.#numbersPerValue;
    if (!Number.isInteger(this.count)) {
      throw badInput(
        `${typeOfDestination(destination)}, but its array has ${counted(array.length, 'number')}`,
        'give a real and an imaginary part in turn for each value',
      );
    }
    if (this.direct === undefined && !Array.isArray(array) && (kind === 'bool' || kind === 'text')) {
      throw badInput(
        `${typeOfDestination(destination)}, but was given ${withArticle(classOf(array))}`,
        kind === 'bool' ? 'give a Uint8Array, or an array of booleans' : 'give an array of strings',
      );
    }
  }

  /** Whether the array still has its values: a buffer can be transferred or shrunk. */
  get isIntact(): boolean {
    return this.array.length === this.count * this.#numbersPerValue;
  }

  copy(): Sequence {
    return new Sequence(this.destination, copyOf(this.array), this.noun);
  }

  /** Values `from` up to `to`. A converted range lasts until the next is asked for. */
  range(from: number, to: number): Column {
    const { kind, width } = layouts[this.destination.type];
    const direct = this.direct as Exclude<Column, string[]> | undefined;
    if (direct) return to - from === this.count ? direct : direct.subarray(from * width, to * width);
    const length = (to - from) * width;
    if (this.#converted?.length !== length) this.#converted = newColumn(kind, length);
    const isNumeric = kind !== 'bool' && kind !== 'text' && this.#numbersPerValue === width;
    if (isNumeric) this.#convertNumbers(this.#converted, from * width);
    else this.#convertValues(this.#converted, from, to);
    return this.#converted;
  }

  #convertNumbers(column: Column, start: number): void {
    const { array, destination } = this;
    this.#converter ??= new NumberConverter(array);
    if (this.#converter.fill(column, start)) return;
    const { kind, width } = layouts[destination.type];
    for (let at = 0; at < column.length; at++) {
      const given = array[start + at];
      const fitted = fitNumber(kind, given);
      if (fitted === undefined) throw this.#unfit(given, Math.floor((start + at) / width));
      column[at] = fitted;
    }
  }

  #convertValues(column: Column, from: number, to: number): void {
    for (let index = from; index < to; index++) {
      const given = this.array[index];
      const fitted = fitValue(this.destination.type, given);
      if (fitted === undefined) throw this.#unfit(given, index);
      put(column, index - from, fitted);
    }
  }

  #unfit(value: unknown, index: number): Error {
    return unfit(this.destination, value, { noun: this.noun, index });
  }
}

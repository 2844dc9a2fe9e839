/**
 * The quick way to one row's values, for a formula that is evaluated again and again with inputs of one shape.
 * It gives up on anything unusual, a fault included, and leaves that to the general way.
 */
import type { RowFunction } from '@formula77/evaluator';
import type { Complex, Type } from '@formula77/math/operations';
import type { Lowered } from '@formula77/tape';
import type { Input } from '@formula77/types';
import { isRecord } from './bad-input.js';
import type { Names } from './binding/names.js';

/** One of the input object's properties. Without a type, the formula does not use it. */
interface Field {
  readonly key: string;
  readonly type: Type | undefined;
  readonly slot: number;
}

const { hasOwnProperty: hasOwn } = Object.prototype;

/** Gives false for a value that is not plainly one of the type. */
function put(slots: Float64Array, slot: number, type: Type, value: unknown): boolean {
  if (typeof value === 'number') {
    const rounded = type === 'real' ? Math.fround(value) : value;
    slots[slot] = type === 'integer' ? value | 0 : rounded;
    if (type === 'real') return rounded - rounded === 0;
    return type === 'double' || (type === 'integer' && (value | 0) === value);
  }
  if (typeof value === 'boolean') {
    slots[slot] = value ? 1 : 0;
    return type === 'logical';
  }
  if ((type !== 'complex' && type !== 'double-complex') || typeof value !== 'object' || value === null)
    return false;
  const part = type === 'complex' ? 'real' : 'double';
  const { re, im } = value as Complex;
  return put(slots, slot, part, re) && put(slots, slot + 1, part, im);
}

export class Shortcut {
  readonly results: Float64Array;
  readonly #slots: Float64Array;
  readonly #compute: RowFunction['run'];
  #fields: readonly Field[] | undefined;
  /** Changes with every use, which shows when a getter among the inputs has used the slots meanwhile. */
  #turn = 0;

  constructor(
    row: RowFunction,
    private readonly inputs: readonly Input[],
    private readonly bindings: Lowered['bindings'],
    private readonly names: Names,
  ) {
    this.results = row.outputs;
    this.#slots = row.inputs;
    this.#compute = row.run;
  }

  /** Takes the shape of inputs that the general way has accepted. */
  learn(given: unknown): void {
    const record = isRecord(given) ? given : {};
    const isGiven = this.inputs.map(() => false);
    this.#fields = Object.keys(record).map((key) => {
      const place = this.names.placeOf(key);
      if (place === undefined) return { key, type: undefined, slot: 0 };
      isGiven[place] = true;
      return { key, type: this.inputs[place].variable.type, slot: 2 * this.bindings[place].index };
    });
    const usedKeys = this.#fields.filter(({ type }) => type !== undefined).length;
    if (usedKeys !== isGiven.filter(Boolean).length) this.#fields = undefined;
    this.bindings.forEach(({ missing }, place) => {
      if (missing !== undefined) this.#slots[2 * missing] = isGiven[place] ? 0 : 1;
    });
  }

  /** Gives whether `results` now holds the row's values. */
  run(given: unknown, rowNumber: number): boolean {
    const fields = this.#fields;
    if (fields === undefined) return false;
    const turn = (this.#turn + 1) & 0xffff;
    this.#turn = turn;
    let count = 0;
    // V8 makes a `for in` with this test as cheap as reading fields by name.
    for (const key in given as object) {
      if (!hasOwn.call(given, key)) continue;
      if (count === fields.length) return false;
      const field = fields[count++];
      if (field.key !== key) return false;
      if (field.type === undefined) continue;
      if (!put(this.#slots, field.slot, field.type, (given as Record<string, unknown>)[key])) return false;
    }
    return count === fields.length && turn === this.#turn && this.#compute(rowNumber);
  }
}

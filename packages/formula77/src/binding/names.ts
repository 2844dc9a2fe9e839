/** Finds a caller's values by name, in any letter case. A formula's names are never looked up as properties. */
import { badInput, quoted, requireRecord } from '../bad-input.js';

export function givenTwice(what: string, key: string): Error {
  return badInput(`${what} have ${quoted(key)} twice, in different letter cases`, 'keep one of them');
}

export class Names {
  readonly #places = new Map<string, number>();

  /** The names are in upper case. */
  constructor(names: readonly string[]) {
    for (const name of names) this.#places.set(name, this.#places.size);
  }

  placeOf(key: string): number | undefined {
    return this.#places.get(key) ?? this.#places.get(key.toUpperCase());
  }

  /** The value for each name, in order, or undefined. Other entries are ignored. */
  match(what: string, given: unknown): unknown[] {
    const values = new Array<unknown>(this.#places.size).fill(undefined);
    if (given === undefined) return values;
    const record = requireRecord(what, given);
    for (const key of Object.keys(record)) {
      const place = this.placeOf(key);
      const value = place === undefined ? undefined : record[key];
      if (place === undefined || value === undefined) continue;
      if (values[place] !== undefined) throw givenTwice(what, key);
      values[place] = value;
    }
    return values;
  }
}

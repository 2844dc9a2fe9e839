/** Which names a column's title answers to. */

import { arrayOf, withPlainSubscripts } from '../names.js';

/** Names that differ only in letter case, padding or the encoding of accents have the same key. */
export function nameKey(name: string): string {
  return withPlainSubscripts(name.normalize('NFKC').replace(/\s+/g, ' ').trim()).toUpperCase();
}

/** The key of `T` for `T (K)`, `T(K)` or `T [K]`. `T(4)` has none: it is an element, as is `T(4) (K)`. */
function keyWithoutUnits(title: string): string | undefined {
  const text = title.normalize('NFKC').trim();
  // A bracket opens units, unless it touches the name and holds only whole numbers.
  const open = text.search(/(?<= )[([]|[([](?![-+\d ,]+[)\]])/);
  return open < 1 || !/[)\]]$/.test(text) ? undefined : nameKey(text.slice(0, open));
}

/** The one of the `wanted` keys that a title answers to: as it is, as an element, or without its units. */
export function wantedKey(title: string, wanted: ReadonlySet<string>): string | undefined {
  const keys = [nameKey(title), keyWithoutUnits(title) ?? []].flat();
  return keys.flatMap((key) => [key, arrayOf(key)]).find((key) => wanted.has(key));
}

/** A quick test of whether a line could hold a title that answers to a wanted key, which few rows do. */
export function titleFilter(wanted: ReadonlySet<string>): (line: string) => boolean {
  const wordsOf = (text: string) =>
    text
      .normalize('NFKC')
      .toUpperCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const firstWords = new Set([...wanted].map((key) => wordsOf(key).at(0)));
  return (line) => firstWords.has(undefined) || wordsOf(line).some((word) => firstWords.has(word));
}

/** Finds columns by their titles. */
export class TitleIndex {
  readonly #byKey = new Map<string, number[]>();
  readonly #byKeyWithoutUnits = new Map<string, number[]>();

  constructor(private readonly titles: readonly string[]) {
    for (const [column, title] of titles.entries()) {
      append(this.#byKey, nameKey(title), column);
      append(this.#byKeyWithoutUnits, keyWithoutUnits(title), column);
    }
  }

  get keys(): string[] {
    return [...this.#byKey.keys(), ...this.#byKeyWithoutUnits.keys()];
  }

  /** The columns that a name may mean, or else the column that `bound` gives by title or number. */
  find(name: string, bound?: string): number[] {
    const key = nameKey(bound ?? name);
    const alike = this.#byKey.get(key) ?? [];
    const exact = alike.filter((column) => this.titles[column] === bound);
    if (alike.length > 0) return exact.length > 0 ? exact : alike;
    const number = /^\d+$/.test(key) ? Number(key) : 0;
    if (number >= 1 && number <= this.titles.length) return [number - 1];
    return this.#byKeyWithoutUnits.get(key) ?? [];
  }
}

function append(lists: Map<string, number[]>, key: string | undefined, column: number): void {
  if (key === undefined) return;
  const list = lists.get(key);
  if (list) list.push(column);
  else lists.set(key, [column]);
}

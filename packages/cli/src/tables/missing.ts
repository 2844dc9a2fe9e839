/** Which cells of a column mean that there is no value. */

import { CommandError, quote } from '../errors.js';
import { splitAssignment } from '../names.js';
import { parseValue } from '../values.js';
import { readBindFlags } from './binding.js';
import type { DecimalMark, ReadingFlags } from './flags.js';
import { TitleIndex } from './titles.js';

/** The usual words. Text may well be the word "null", but a number cannot. */
export function isMissingWord(word: string, isText: boolean): boolean {
  return isText ? word === 'NA' : /^(#?n\/?a|<na>|null)$/i.test(word);
}

/** What --missing says of one column. */
export class MissingValues {
  /** Fill values, such as -999, which count however a cell spells them. */
  readonly numbers: readonly number[];
  readonly #texts: ReadonlySet<string>;

  constructor(texts: readonly string[], mark: DecimalMark | undefined) {
    this.#texts = new Set(texts);
    this.numbers = texts
      .map((text) => parseValue(mark === ',' ? text.replace(',', '.') : text, 'double'))
      .filter((value) => typeof value === 'number');
  }

  hasText(text: string): boolean {
    return this.#texts.has(text);
  }

  /** A fill value that was once a REAL has kept that rounding. */
  hasNumber(value: number): boolean {
    const isFill = (fill: number) => Object.is(value, fill) || value === fill || value === Math.fround(fill);
    return this.numbers.some(isFill);
  }

  /** Whether a number is a fill value, or what a REAL that holds one prints: -999.900024 for -999.9. */
  hasPrintedNumber(text: string): boolean {
    const value = parseValue(text, 'double');
    if (typeof value !== 'number') return false;
    if (this.numbers.includes(value)) return true;
    const [, fraction, exponent = '0'] = /\.(\d*)(?:[de]?([+-]?\d+))?$/i.exec(text) ?? [];
    if (fraction === undefined) return false;
    const halfOfLastDigit = 0.500001 * 10 ** (Number(exponent) - fraction.length);
    const real = Math.fround(value);
    return (
      Math.abs(value - real) <= halfOfLastDigit && this.numbers.some((fill) => Math.fround(fill) === real)
    );
  }
}

/** Every spelling that the flags may give, whatever its column. For use before the columns are known. */
export function allSpellings({ missing = [] }: ReadingFlags): MissingValues {
  const texts = missing.flatMap((flag) => [flag, ...flag.split(/[,=]/)]).map((text) => text.trim());
  return new MissingValues(texts, '.');
}

/** What --missing says of each column, and the names in it that are no column's. */
export function missingByColumn(
  flags: ReadingFlags,
  titles: readonly string[],
  mark: DecimalMark | undefined,
): { columns: MissingValues[]; strayNames: string[] } {
  const everywhere: string[] = [];
  const own = new Map<number, string[]>();
  const strayNames: string[] = [];
  const entries = (flags.missing ?? []).flatMap((flag) => flag.split(/,(?= *[a-z]\w*=)/i));
  const index = new TitleIndex(entries.length > 0 ? titles : []);
  const binds = readBindFlags(flags.bind);
  for (const entry of entries) {
    const equals = entry.indexOf('=');
    const title = entry.slice(0, Math.max(equals, 0));
    const name = splitAssignment(entry)?.name ?? title;
    const columns = title === '' ? [] : index.find(name, binds.get(name));
    const texts = spellings(columns.length > 0 ? entry.slice(equals + 1) : entry, mark);
    for (const column of columns) own.set(column, [...(own.get(column) ?? []), ...texts]);
    if (columns.length === 0) everywhere.push(...texts);
    if (columns.length === 0 && title !== '') strayNames.push(title);
  }
  const usual = new MissingValues(everywhere, mark);
  const columns = titles.map((_, column) => {
    const texts = own.get(column);
    return texts ? new MissingValues([...everywhere, ...texts], mark) : usual;
  });
  return { columns, strayNames };
}

/** A text stands for itself and, where it is a list, for each of its items. */
function spellings(list: string, mark: DecimalMark | undefined): string[] {
  const text = list.trim();
  const mayBeOneNumber = /^[+-]?\d+,\d+([de][+-]?\d+)?$/i.test(text);
  if (mayBeOneNumber && mark === undefined) {
    throw new CommandError({
      code: 'ambiguous',
      message: `--missing ${quote(text)} is ambiguous: it may be one number or two`,
      help: 'add --decimal , for one number, or give --missing once for each',
    });
  }
  const isListOfNumbers = /^[-+.,;\dde\s]+$/i.test(text) && /;|\s-/.test(text);
  if (isListOfNumbers) return text.split(/[;\s]+/).flatMap((item) => spellings(item, mark));
  const items = text.split(mark === ',' ? /(?<!\d),|,(?!\d)/ : ',');
  return items.length === 1 ? [text] : [text, ...items.map((item) => item.trim()).filter(Boolean)];
}

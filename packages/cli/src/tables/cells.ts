/** From the text of a cell to a value: what is missing, and what a comma or a point means. */

import type { Type, Value } from '@formula77/operations';
import { badInput, CommandError, quote } from '../errors.js';
import { parseValue, Refusal, withExponentLetter } from '../values.js';
import type { DecimalMark, ReadingFlags } from './flags.js';
import { isMissingWord, type MissingValues, missingByColumn } from './missing.js';
import { type Cell, CellError } from './table.js';

/** What a file's cells show of how it writes numbers. */
export interface NumberHabit {
  /** Unknown until a flag or a cell settles it. */
  readonly mark?: DecimalMark;
  /** Whether the other mark is known to separate thousands. */
  readonly groups: boolean;
}

const otherMark = { '.': ',', ',': '.' } as const;
const markNames = { '.': 'point', ',': 'comma' } as const;

const plain = {
  '.': /^[+\u2212-]?(\d+\.\d*|\.\d+)([de][+\u2212-]?\d+)?$/i,
  ',': /^[+\u2212-]?(\d+,\d*|,\d+)([de][+\u2212-]?\d+)?$/i,
};
const grouped = {
  '.': /^[+\u2212-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
  ',': /^[+\u2212-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};
const groupedByBlanks = /^[+\u2212-]?[1-9]\d{0,2}([ '\u00a0\u2009\u202f\u2019]\d{3})+([.,]\d*)?$/;

function withoutGroupBlanks(text: string): string {
  return groupedByBlanks.test(text) ? text.replace(/[\s'\u2019]/g, '') : text;
}

/** The habits under which a text is a number with a point or a comma in it. `1,234` has two. */
function readingsOf(text: string): Required<NumberHabit>[] {
  return (['.', ','] as const).flatMap((mark) => {
    const groups = grouped[mark].test(text);
    return groups || plain[mark].test(text) ? [{ mark, groups }] : [];
  });
}

/** The habit that some cells prove. Where they disagree the first wins, and the others are refused later. */
export function habitOf(cells: readonly string[]): NumberHabit {
  const proofs = cells
    .map((cell) => readingsOf(withoutGroupBlanks(cell)))
    .filter(({ length }) => length === 1);
  const mark = proofs[0]?.[0].mark;
  return { mark, groups: proofs.some(([proof]) => proof.mark === mark && proof.groups) };
}

export function looksNumeric(text: string): boolean {
  const digits = withoutGroupBlanks(text);
  return readingsOf(digits).length > 0 || !(parseValue(digits, 'double') instanceof Refusal);
}

export function looksComplex(text: string): boolean {
  return !(parseValue(text, 'double-complex') instanceof Refusal);
}

const mayBeNumber = /^[+\u2212-]?[\d.,][\d.,\s'\u2019]*([de+-][+\u2212-]?\d+)?$/i;
const jsonNumber = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;

/** Mends what Fortran allows in a number and JSON does not: `+.5`, `5.`, `0.5D+01`, `0.5+100`. */
function inJsonSpelling(text: string): string {
  return withExponentLetter(text)
    .replace(/^\+/, '')
    .replace(/(?<=^-?)\.(?=\d)/, '0.')
    .replace(/\.(?!\d)/, '.0')
    .replace(/d/i, 'E');
}

export class CellReader {
  #mark: DecimalMark | undefined;
  readonly #groups: boolean;
  readonly #na: boolean;
  readonly #strayNames: readonly string[];
  /** What --missing says of each column. */
  readonly missing: readonly MissingValues[];
  /** Whether cells go to another format as text, whatever they hold. */
  readonly keepsText: boolean;

  constructor(
    flags: ReadingFlags,
    titles: readonly string[],
    habit: NumberHabit = { mark: '.', groups: false },
  ) {
    this.#mark = flags.decimal ?? habit.mark;
    this.#groups = flags.decimal !== undefined || habit.groups;
    this.#na = flags.na;
    this.keepsText = flags.keepText === true;
    const { columns, strayNames } = missingByColumn(flags, titles, this.#mark);
    this.missing = columns;
    this.#strayNames = strayNames;
  }

  get mark(): DecimalMark | undefined {
    return this.#mark;
  }

  notes(): string[] {
    return this.#strayNames.map((name) => `--missing names ${quote(name)}, but there is no such column`);
  }

  /** Quotes make `"NA"` text, wherever text is wanted. */
  isMissing(text: string, column: number, isText: boolean, isQuoted = false): boolean {
    const word = text.trim();
    if (word === '' || this.missing[column].hasText(word)) return true;
    return this.#na && !(isText && isQuoted) && isMissingWord(word, isText);
  }

  /** The value of a cell, or undefined where it is missing. */
  read(text: string, type: Type, row: number, column: number, isQuoted = false): Value | undefined {
    if (this.isMissing(text, column, type === 'character', isQuoted)) return undefined;
    if (type === 'character') return text;
    const spelt = type === 'logical' ? text : this.#withPoint(text.trim());
    if (spelt instanceof CommandError) throw new CellError(row, text, spelt);
    if (this.#isFillValue(spelt, column)) return undefined;
    const value = parseValue(spelt, type);
    if (value instanceof Refusal) throw new CellError(row, text, value);
    return value;
  }

  #isFillValue(spelt: string, column: number): boolean {
    const missing = this.missing[column];
    return missing.numbers.length > 0 && missing.hasPrintedNumber(spelt);
  }

  /** A cell for another format: a number keeps its digits, and `007` or `2D3` stays text. */
  convert(text: string, column: number, isQuoted = false): Cell {
    if (this.isMissing(text, column, true, isQuoted && this.keepsText)) return null;
    if (this.keepsText) return text;
    if (this.#mark === '.' && jsonNumber.test(text))
      return this.#isFillValue(text, column) ? null : { json: text };
    if (!mayBeNumber.test(text)) return /^(true|false)$/i.test(text) ? { json: text.toLowerCase() } : text;
    const spelt = this.#withPoint(text);
    if (spelt instanceof CommandError) return text;
    if (this.#isFillValue(spelt, column)) return null;
    const json = spelt.includes('.') ? inJsonSpelling(spelt) : spelt;
    return jsonNumber.test(json) ? { json } : text;
  }

  /** The number with a decimal point and no thousands separators, or why that cannot be told. */
  #withPoint(cell: string): string | CommandError {
    if (this.#mark === ',' && /^\([^;]*;.*\)$|[ij]\)?$/.test(cell)) return cell.replaceAll(',', '.');
    const text = withoutGroupBlanks(cell);
    const readings = readingsOf(text);
    if (readings.length === 0) return text;
    if (readings.length === 1) this.#mark ??= readings[0].mark;
    const reading = readings.find(({ mark }) => mark === this.#mark);
    if (readings.length > 1 && (!reading || (reading.groups && !this.#groups))) return ambiguous(text);
    if (!reading) return otherHabit(cell, readings[0].mark);
    return text.replaceAll(otherMark[reading.mark], '').replace(',', '.');
  }
}

function ambiguous(text: string): CommandError {
  const mark = text.includes(',') ? ',' : '.';
  return new CommandError({
    code: 'ambiguous',
    message: `${quote(text)} is ambiguous: its ${markNames[mark]} may be a decimal mark or a thousands separator`,
    help: `--decimal ${mark} reads it as ${text.replace(',', '.')}, and --decimal ${otherMark[mark]} as ${text.replace(mark, '')}`,
  });
}

function otherHabit(text: string, mark: DecimalMark): CommandError {
  return badInput(
    `${quote(text)} has a decimal ${markNames[mark]}, but the table is read with decimal ${markNames[otherMark[mark]]}s`,
    `add --decimal ${mark} if the table has decimal ${markNames[mark]}s throughout; if not, mend the cell`,
  );
}

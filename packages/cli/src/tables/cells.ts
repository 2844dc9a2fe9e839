/** From the text of a cell to a value: what is missing, and what a comma or a point means. */

import type { Type, Value } from '@formula77/operations';
import { badInput, CommandError, quote } from '../errors.js';
import { parseValue, Refusal } from '../values.js';
import type { DecimalMark, ReadingFlags } from './flags.js';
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
  return text
    .replace(/^\+/, '')
    .replace(/(?<=^-?)\.(?=\d)/, '0.')
    .replace(/\.(?!\d)/, '.0')
    .replace(/d|(?<=\d)(?=[+-]\d{3}$)/i, 'E');
}

export class CellReader {
  #mark: DecimalMark | undefined;
  readonly #groups: boolean;
  readonly #missing: ReadonlySet<string>;
  readonly #na: boolean;
  /** Whether cells go to another format as text, whatever they hold. */
  readonly keepsText: boolean;
  /** The numbers that stand for a missing value, such as -999, however a cell spells them. */
  readonly missingNumbers: readonly number[];

  constructor(flags: ReadingFlags, habit: NumberHabit = { mark: '.', groups: false }) {
    this.#mark = flags.decimal ?? habit.mark;
    this.#groups = flags.decimal !== undefined || habit.groups;
    this.#missing = new Set(flags.missing?.map((text) => text.trim()));
    this.#na = flags.na;
    this.keepsText = flags.keepText === true;
    this.missingNumbers = [...this.#missing]
      .map((text) => parseValue(text.replace(',', '.'), 'double'))
      .filter((value) => typeof value === 'number');
  }

  get mark(): DecimalMark | undefined {
    return this.#mark;
  }

  /** Text may well be the word "null", but a number cannot. */
  isMissing(text: string, type: Type): boolean {
    const word = text.trim();
    if (word === '' || (this.#missing.size > 0 && this.#missing.has(word))) return true;
    return this.#na && (type === 'character' ? word === 'NA' : /^(#?n\/?a|<na>|null)$/i.test(word));
  }

  /** The value of a cell, or undefined where it is missing. */
  read(text: string, type: Type, row: number): Value | undefined {
    if (this.isMissing(text, type)) return undefined;
    if (type === 'character') return text;
    const spelt = type === 'logical' ? text : this.#withPoint(text.trim());
    if (spelt instanceof CommandError) throw new CellError(row, text, spelt);
    if (this.missingNumbers.length > 0 && this.missingNumbers.includes(parseValue(spelt, 'double') as number))
      return undefined;
    const value = parseValue(spelt, type);
    if (value instanceof Refusal) throw new CellError(row, text, value);
    return value;
  }

  /** A cell for another format: a number keeps its digits, and `007` or `2D3` stays text. */
  convert(text: string): Cell {
    if (this.isMissing(text, 'character')) return null;
    if (this.keepsText) return text;
    if (this.#mark === '.' && jsonNumber.test(text)) return { json: text };
    if (!mayBeNumber.test(text)) return /^(true|false)$/i.test(text) ? { json: text.toLowerCase() } : text;
    const spelt = this.#withPoint(text);
    if (spelt instanceof CommandError) return text;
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

import { type Code, newOffsets } from '../code.js';
import type { Range } from '../source.js';
import type { Label } from '../tree.js';

const BLANK = 0x20;
const TAB = 0x09;
const FORM_FEED = 0x0c;
const LINE_FEED = 0x0a;
const APOSTROPHE = 0x27;
const QUOTATION_MARK = 0x22;
const EXCLAMATION_MARK = 0x21;
const AMPERSAND = 0x26;
const SEMICOLON = 0x3b;
const UPPER_H = 0x48;
const LOWER_A = 0x61;
const LOWER_Z = 0x7a;
const CASE_DIFFERENCE = 0x20;
/** How many arguments one call of `String.fromCharCode` may safely take. */
const CHUNK = 8192;

/** The statements that may hold Hollerith constants: FORMAT, DATA, CALL, and one that gives initial values. */
const MAY_HOLD_HOLLERITH =
  /^(?:FORMAT\(|DATA|(?:IF\(.*\))?CALL|(?:INTEGER|REAL|DOUBLE|COMPLEX|LOGICAL)[^=]*\/)/;
/** What comes before the count of one. In FORMAT, `1X5HHELLO` needs no comma. */
const BEFORE_COUNT = /[(,/*:'X]/;

function isDigit(unit: number | undefined): boolean {
  return unit !== undefined && unit >= 0x30 && unit <= 0x39;
}

function isBlank(unit: number): boolean {
  return unit === BLANK || unit === TAB || unit === FORM_FEED;
}

/** The offset of the first character from `start` that is not a blank, or `end`. */
export function skipBlanks(text: string, start: number, end: number): number {
  let offset = start;
  while (offset < end && isBlank(text.charCodeAt(offset))) offset++;
  return offset;
}

/** Whether there are only blanks, and perhaps a `!` comment, from `start` to `end`. */
export function holdsNoCode(text: string, start: number, end: number): boolean {
  const first = skipBlanks(text, start, end);
  return first === end || text[first] === '!';
}

/** Gathers Fortran code from pieces of lines, without blanks or lower case outside strings (3.1.6). */
export class CodeBuilder {
  readonly #text: string;
  /** The text of the code in hand: the whole chunks, and the code units since. */
  #chunks = '';
  #units: number[] = [];
  /** Those of all the code so far, that in hand from `#first` up to `#next`. */
  #offsets: Int32Array;
  #first = 0;
  #next = 0;
  /** The delimiter of the open string, or 0. */
  #delimiter = 0;
  /** How many characters the open Hollerith constant still takes. */
  #hollerith = 0;
  /** How the statement in hand starts, as far as Hollerith constants go, once that has been asked. */
  #statementKind: 'format' | 'hollerith' | 'other' | undefined;

  constructor(text: string) {
    this.#text = text;
    this.#offsets = newOffsets(text.length + 2);
  }

  get isEmpty(): boolean {
    return this.#next === this.#first;
  }

  get inString(): boolean {
    return this.#delimiter !== 0 || this.#hollerith > 0;
  }

  /**
   * Adds the text from `start`, and gives the offset at which it stopped: `end`, or that of a character which
   * the source form must deal with. Those are `&`, and outside strings `!` and `;`.
   */
  add(start: number, end: number): number {
    for (let offset = start; offset < end; offset++) {
      let unit = this.#text.charCodeAt(offset);
      if (unit === AMPERSAND) return offset;
      if (this.inString) {
        this.#pushQuoted(unit, offset);
        continue;
      }
      if (unit >= LOWER_A && unit <= LOWER_Z) unit -= CASE_DIFFERENCE;
      else if (isBlank(unit)) continue;
      else if (unit === EXCLAMATION_MARK || unit === SEMICOLON) return offset;
      else if (unit === APOSTROPHE || unit === QUOTATION_MARK) this.#delimiter = unit;
      this.#push(unit, offset);
      if (unit === UPPER_H) this.#openHollerith(offset);
    }
    return end;
  }

  /** Adds the character at which `add` stopped, as it turned out to mean nothing to the source form. */
  addCharacter(offset: number): void {
    this.#pushQuoted(this.#text.charCodeAt(offset), offset);
  }

  /** Adds blanks to the open string, in place of those that a short line leaves out. */
  pad(count: number, line: Range): void {
    for (let added = 0; added < count && this.inString; added++) this.#pushQuoted(BLANK, line.end - 1);
  }

  /** Keeps the tokens of two lines apart. */
  breakLine(offset: number): void {
    this.#delimiter = 0;
    if (!this.isEmpty && this.#units.at(-1) !== LINE_FEED) this.#push(LINE_FEED, offset);
  }

  /** Gives what has been gathered, and starts afresh. */
  take(): Code {
    if (this.#units.at(-1) === LINE_FEED) this.#units.pop();
    const text = this.#chunks + String.fromCharCode(...this.#units);
    const offsets = this.#offsets.subarray(this.#first, this.#first + text.length + 1);
    offsets[text.length] = text === '' ? 0 : offsets[text.length - 1] + 1;
    this.#first += offsets.length;
    this.clear();
    return { text, offsets };
  }

  clear(): void {
    this.#chunks = '';
    this.#units = [];
    this.#next = this.#first;
    this.#delimiter = 0;
    this.#hollerith = 0;
    this.#statementKind = undefined;
  }

  /** Writes `4HIT'S` as `4H'IT''S'`, so that whatever passes over strings passes over it too. */
  #openHollerith(offset: number): void {
    const units = this.#units;
    let first = units.length - 1;
    while (isDigit(units[first - 1])) first--;
    if (first === units.length - 1 || first === 0) return;
    const before = String.fromCharCode(units[first - 1]);
    if (!BEFORE_COUNT.test(before)) return;
    this.#statementKind ??= statementKind(this.#chunks + String.fromCharCode(...units));
    if (this.#statementKind === 'other' || (before === 'X' && this.#statementKind !== 'format')) return;
    this.#hollerith = Number(String.fromCharCode(...units.slice(first, -1)));
    if (this.#hollerith > 0) this.#push(APOSTROPHE, offset);
  }

  #pushQuoted(unit: number, offset: number): void {
    this.#push(unit, offset);
    if (unit === this.#delimiter) this.#delimiter = 0;
    if (this.#hollerith === 0) return;
    if (unit === APOSTROPHE) this.#push(unit, offset);
    if (--this.#hollerith === 0) this.#push(APOSTROPHE, offset);
  }

  #push(unit: number, offset: number): void {
    // Only padding and Hollerith constants make the code longer than the text.
    if (this.#next + 1 >= this.#offsets.length) {
      const larger = new Int32Array(2 * this.#offsets.length);
      larger.set(this.#offsets);
      this.#offsets = larger;
    }
    this.#offsets[this.#next++] = offset;
    if (this.#units.length === CHUNK) this.#chunks += String.fromCharCode(...this.#units.splice(0));
    this.#units.push(unit);
  }
}

function statementKind(text: string): 'format' | 'hollerith' | 'other' {
  if (text.startsWith('FORMAT(')) return 'format';
  return MAY_HOLD_HOLLERITH.test(text) ? 'hollerith' : 'other';
}

/** The label that the text from `start` to `end` holds, if it holds more than blanks. */
export function labelIn(text: string, start: number, end: number): Label | undefined {
  const first = skipBlanks(text, start, end);
  if (first >= end) return undefined;
  const written = text.slice(first, end).trimEnd();
  return { value: Number(written.replaceAll(' ', '')), start: first, end: first + written.length };
}

export function characterAt(offset: number): Range {
  return { start: offset, end: offset + 1 };
}

/** One statement or lone expression as a lexer reads it, with the way back to the original text. */
import { MAX_OPERATIONS } from './limits.js';
import type { Range } from './source.js';
import type { Label } from './tree.js';

export interface Code {
  /** Fortran's has no comments or continuation marks and, outside strings, no blanks or lower case. */
  readonly text: string;
  /** Where each character lies in the original, and last of all where the code ends. */
  readonly offsets: Int32Array;
}

/** What a source form gives for each statement. */
export interface LabelledCode {
  readonly code: Code;
  readonly label: Label | undefined;
}

const POOL_LENGTH = 4096;
let pool = new Int32Array(POOL_LENGTH);
let poolUsed = 0;

/** Allocating a typed array takes as long as parsing a few tokens, so short texts share one. */
export function newOffsets(length: number): Int32Array {
  if (length > POOL_LENGTH / 8) return new Int32Array(length);
  if (poolUsed + length > POOL_LENGTH) [pool, poolUsed] = [new Int32Array(POOL_LENGTH), 0];
  poolUsed += length;
  return pool.subarray(poolUsed - length, poolUsed);
}

/** The place in the original of the characters from `from` up to `to`. */
export function placeOf({ text, offsets }: Code, from = 0, to = text.length): Range {
  return { start: offsets[from], end: to > from ? offsets[to - 1] + 1 : offsets[from] };
}

/** Whether something was left out between the character at `index` and the one before it. */
export function hasBlankBefore({ offsets }: Code, index: number): boolean {
  return offsets[index] > offsets[index - 1] + 1;
}

export function sliceCode({ text, offsets }: Code, from: number, to = text.length): Code {
  return { text: text.slice(from, to), offsets: offsets.subarray(from, to + 1) };
}

/** A part of a text as it stands. */
export function verbatim(text: string, { start, end }: Range): Code {
  const offsets = newOffsets(end - start + 1);
  for (let index = 0; index < offsets.length; index++) offsets[index] = start + index;
  return { text: text.slice(start, end), offsets };
}

/** What a sticky pattern matches at `index`, or the empty string. */
export function matchAt(pattern: RegExp, text: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.test(text) ? text.slice(index, pattern.lastIndex) : '';
}

/** What to pass over, which is strings and signed exponents, and then an arithmetic operator. */
const UP_TO_OPERATOR = /'[^']*'?|"[^"]*"?|[\d.][DE][-+]|([-+*/^]+)/gi;

/** A quick count of the operators written, which spares building a tree that the checker would refuse. */
export function hasTooManyOperators({ text }: Code): boolean {
  if (text.length <= 2 * MAX_OPERATIONS) return false;
  let count = 0;
  for (const [, operator] of text.matchAll(UP_TO_OPERATOR)) if (operator) count++;
  return count > MAX_OPERATIONS;
}

/** CHARACTER primitives. Positions count from 1, and both ends of a range are included. */

const BLANK = 0x20;

/** Beyond this a concatenation overflows, so that no short formula can exhaust memory. */
export const LONGEST_TEXT = 2 ** 24;

export function concatenate(left: string, right: string): string {
  const room = LONGEST_TEXT - left.length;
  return right.length <= room ? left + right : left + right.slice(0, Math.max(room, 0));
}

/** Pads with blanks or cuts on the right (10.4). */
export function fit(value: string, length: number): string {
  return value.length < length ? value.padEnd(Math.min(length, LONGEST_TEXT)) : value.slice(0, length);
}

function isInside(value: string, from: number, to: number): boolean {
  return from >= 1 && from <= to && to <= value.length;
}

/** Out of bounds it gives blanks: as many as asked for, but no more than the parent's length. */
export function slice(value: string, from: number, to: number): string {
  if (isInside(value, from, to)) return value.slice(from - 1, to);
  return ' '.repeat(Math.max(Math.min(to - from + 1, value.length), 1));
}

/** Replaces a range. Out of bounds it changes nothing. */
export function splice(value: string, from: number, to: number, part: string): string {
  if (!isInside(value, from, to)) return value;
  return value.slice(0, from - 1) + fit(part, to - from + 1) + value.slice(to);
}

/** -1, 0 or 1, the shorter string being padded with blanks (6.3.5). */
export function compare(left: string, right: string): number {
  const length = Math.max(left.length, right.length);
  const [a, b] = [left.padEnd(length), right.padEnd(length)];
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

export function trimmedLength(value: string): number {
  let length = value.length;
  while (length > 0 && value.charCodeAt(length - 1) === BLANK) length--;
  return length;
}

/** The most characters that REPEAT makes, so that a short formula with many of them stays quick. */
export const LONGEST_REPEAT = 2 ** 16;

export function repeat(value: string, count: number): string {
  return value.repeat(Math.max(Math.min(count, Math.floor(LONGEST_REPEAT / value.length)), 0));
}

/** The first or last position of a character that is in the set, or that is not. 0 if there is none. */
export function scan(value: string, set: string, isMember: number, isBackward: number): number {
  const members = new Set<string>();
  for (let at = 0; at < set.length; at++) members.add(set[at]);
  const step = isBackward ? -1 : 1;
  for (let at = isBackward ? value.length - 1 : 0; at >= 0 && at < value.length; at += step) {
    if (members.has(value[at]) === Boolean(isMember)) return at + 1;
  }
  return 0;
}

export const length = (value: string): number => value.length;

/** Up to this length, JavaScript's own search is quick even at its worst. */
const SHORT_PART = 32;

/** A long part is found by Knuth, Morris and Pratt's method, whose time is linear. */
export function index(value: string, part: string): number {
  if (part.length <= SHORT_PART || part.length > value.length) return value.indexOf(part) + 1;
  // For each length of a match so far: the longest start of the part that also ends that match.
  const fallback = new Int32Array(part.length + 1);
  const extend = (length: number, next: number): number => {
    let matched = length;
    while (matched > 0 && part.charCodeAt(matched) !== next) matched = fallback[matched];
    return part.charCodeAt(matched) === next ? matched + 1 : 0;
  };
  for (let at = 1; at < part.length; at++) fallback[at + 1] = extend(fallback[at], part.charCodeAt(at));
  for (let at = 0, matched = 0; at < value.length; at++) {
    matched = extend(matched, value.charCodeAt(at));
    if (matched === part.length) return at - matched + 2;
  }
  return 0;
}

export const code = (value: string): number => value.charCodeAt(0) | 0;

export const character = (number: number): string => String.fromCharCode(number);

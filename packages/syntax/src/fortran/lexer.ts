/** Fortran's tokens, in code that a source form has already rid of blanks and lower case. */
import { matchAt } from '../code.js';
import type { Cursor, ParenthesisKinds } from '../cursor.js';
import * as errors from '../errors.js';
import type { Dialect } from '../options.js';
import { strayToken, type Token, token } from '../token.js';

export const NAME = /[A-Z]\w*/y;
/** A point that starts a dotted word is no part of a number: `1.EQ.2` against `1.E2`. */
const NUMBER = /(?:\d+(?:\.(?![A-Z]+\.)\d*)?|\.\d+)(?:[EDQ][+-]?\d+)?(?:_[A-Z\d]\w*)?/y;
/** A source form has put the characters of a Hollerith constant in apostrophes. */
const HOLLERITH_COUNT = /\d+H(?=')/y;
const BOZ = /B(['"])[01]+\1|O(['"])[0-7]+\2|[ZX](['"])[\dA-Fa-f]+\3/y;
const KIND_SUFFIX = /_[A-Z\d]\w*/y;
const DOTTED_WORD = /\.[A-Z]+\./y;
const SYMBOL = /\*\*|\/\/|[=/<>!]=|<>|&&|\|\||[-+*/<>^]/y;

const DOTTED_OPERATORS = new Set(
  ['LT', 'LE', 'EQ', 'NE', 'GT', 'GE', 'NOT', 'AND', 'OR', 'EQV', 'NEQV'].map((word) => `.${word}.`),
);

/** The spellings of `f77-extended`, and the standard's for each. */
export const EXTENDED_OPERATORS = new Map([
  ['<', '.LT.'],
  ['<=', '.LE.'],
  ['==', '.EQ.'],
  ['/=', '.NE.'],
  ['>', '.GT.'],
  ['>=', '.GE.'],
  ['.XOR.', '.NEQV.'],
]);

/** The spellings of other languages, which are errors with a plain meaning. */
const FOREIGN_OPERATORS = new Map([
  ['^', '**'],
  ['!=', '.NE.'],
  ['<>', '.NE.'],
  ['&&', '.AND.'],
  ['||', '.OR.'],
]);

const SUFFIXED = errors.extension('kind suffixes', 'drop the suffix, with a D exponent for DOUBLE PRECISION');

const REMEDIES = new Map([
  ['%', 'write MOD(A, B) for a remainder'],
  ['&', 'to continue a line in free form, make "&" its last character'],
  ['_', 'start a name with a letter'],
  ['.', 'a number has at most one point, and an operator such as .AND. has one at each end'],
  [';', 'a lone expression has no statements: compile a block'],
]);

export function fortranToken(text: string, index: number, dialect: Dialect): Token {
  let from = index;
  while (text[from] === '\n') from++;
  if (from >= text.length) return token('end', text.length, 0, '');

  const first = text[from];
  if (first >= 'A' && first <= 'Z') {
    const name = matchAt(NAME, text, from);
    return (name.length === 1 && boz(text, from)) || token('name', from, name.length, name);
  }
  if (first === '(' || first === ')' || first === ',' || first === ':' || first === ']')
    return token(first, from, 1, first);
  if (first === '/' && text[from + 1] === ')') return token('/)', from, 2, '/)');
  if (first === "'" || first === '"') return string(text, from);
  if (first === '.' || (first >= '0' && first <= '9'))
    return number(text, from) ?? dottedWord(text, from, dialect);

  const symbol = matchAt(SYMBOL, text, from);
  if (symbol) return operator(symbol, from, dialect);
  return first === '=' ? token('=', from, 1, first) : strayToken(text, from, REMEDIES);
}

function boz(text: string, from: number): Token | undefined {
  const written = matchAt(BOZ, text, from).toUpperCase();
  if (written === '') return undefined;
  return token(
    'boz',
    from,
    written.length,
    written,
    errors.extension('BOZ constants', 'write it in decimal'),
  );
}

function hollerith(text: string, from: number): Token | undefined {
  const count = matchAt(HOLLERITH_COUNT, text, from);
  if (count === '') return undefined;
  const { kind, to, value } = string(text, from + count.length);
  if (kind === 'invalid') return token(kind, from, to - from, count, errors.shortHollerith(count));
  return token(
    'hollerith',
    from,
    to - from,
    value,
    errors.extension('Hollerith constants', 'use CHARACTER data'),
  );
}

function number(text: string, from: number): Token | undefined {
  const written = matchAt(NUMBER, text, from);
  if (written === '') return undefined;
  const counted = text[from + written.length] === 'H' && hollerith(text, from);
  if (counted) return counted;
  if (/^[\d.]*Q/.test(written))
    return token('invalid', from, written.length, written, errors.quadruplePrecision());
  if (!written.includes('_')) return token('number', from, written.length, written);
  if (/^[\d.]*D/.test(written)) return token('invalid', from, written.length, written, errors.suffixAfterD());
  return token('number', from, written.length, written, SUFFIXED);
}

function dottedWord(text: string, from: number, dialect: Dialect): Token {
  const word = matchAt(DOTTED_WORD, text, from);
  if (word === '') return strayToken(text, from, REMEDIES);
  if (word === '.TRUE.' || word === '.FALSE.') {
    const suffix = matchAt(KIND_SUFFIX, text, from + word.length);
    return token('logical', from, word.length + suffix.length, word, suffix === '' ? undefined : SUFFIXED);
  }
  if (DOTTED_OPERATORS.has(word) || EXTENDED_OPERATORS.has(word)) return operator(word, from, dialect);
  const problem = dialect === 'f77-extended' ? errors.definedOperator(word) : errors.unknownDottedWord(word);
  return token('invalid', from, word.length, word, problem);
}

function operator(written: string, from: number, dialect: Dialect): Token {
  const standard = EXTENDED_OPERATORS.get(written);
  if (standard) {
    const problem = errors.extension(`the operator "${written}"`, `write ${standard}`);
    return token('operator', from, written.length, standard, problem);
  }
  const own = FOREIGN_OPERATORS.get(written);
  const problem = own === undefined ? undefined : errors.foreignOperator(written, own, dialect);
  return token('operator', from, written.length, own ?? written, problem);
}

/** Two delimiters in a row stand for one (4.8.1). */
function string(text: string, from: number): Token {
  const delimiter = text[from];
  let last = from + 1;
  for (; text[last] !== delimiter || text[last + 1] === delimiter; last += text[last] === delimiter ? 2 : 1) {
    if (last >= text.length || text[last] === '\n') {
      return token('invalid', from, last - from, delimiter, errors.unclosedString(delimiter));
    }
  }
  const value = text.slice(from + 1, last).replaceAll(delimiter + delimiter, delimiter);
  let problem: errors.Message | undefined;
  if (value === '') problem = errors.extension('empty strings', "write ' ', which compares equal");
  else if (delimiter === '"') problem = errors.extension('strings in double quotes', 'write apostrophes');
  return token('string', from, last + 1 - from, value, problem);
}

/** The index of the first of the `wanted` characters outside strings and parentheses, or -1. */
export function findOutermost(text: string, from: number, wanted: string): number {
  let depth = 0;
  for (let index = from; index < text.length; index++) {
    const character = text[index];
    if (depth === 0 && wanted.includes(character)) return index;
    if (character === '(' || character === '[') depth++;
    else if (character === ')' || character === ']') depth--;
    else if (character === "'" || character === '"') index = text.indexOf(character, index + 1);
    if (index < 0) break;
  }
  return -1;
}

/** The index just past the ")" that closes the "(" at `from`, or the text's length if none does. */
export function pastParentheses(text: string, from: number): number {
  const closing = findOutermost(text, from + 1, text[from] === '[' ? ']' : ')');
  return closing < 0 ? text.length : closing + 1;
}

const STRUCTURE = /[()[\]:,]|[=<>/]=|=>?|'[^'\n]*'?|"[^"\n]*"?/g;
const NO_PARENTHESES: ParenthesisKinds = { ranges: new Set(), lists: new Set() };

/** Looks at all of a statement's parentheses at once. Looking ahead from each in turn would be quadratic. */
export function parenthesesOf(cursor: Cursor): ParenthesisKinds {
  const { text } = cursor.code;
  cursor.parentheses ??= text.includes(':') || /,[A-Z]\w*=/.test(text) ? classify(text) : NO_PARENTHESES;
  return cursor.parentheses;
}

function classify(text: string): ParenthesisKinds {
  const ranges = new Set<number>();
  const lists = new Set<number>();
  const openings: { readonly index: number; separators: number }[] = [];
  for (const { 0: found, index } of text.matchAll(STRUCTURE)) {
    const innermost = openings.at(-1);
    if (found === '(' || found === '[') openings.push({ index, separators: 0 });
    else if (found === ')' || found === ']') openings.pop();
    else if (innermost && found === '=' && text[innermost.index + 1] !== '/') lists.add(innermost.index);
    else if (innermost && (found === ':' || found === ',')) {
      if (innermost.separators++ === 0 && found === ':') ranges.add(innermost.index);
      else ranges.delete(innermost.index);
    }
  }
  return { ranges, lists };
}

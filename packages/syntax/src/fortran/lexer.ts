/** Fortran's tokens, in code that a source form has already rid of blanks and lower case. */
import { matchAt } from '../code.js';
import * as errors from '../errors.js';
import type { Dialect } from '../options.js';
import { strayToken, type Token, token } from '../token.js';

export const NAME = /[A-Z]\w*/y;
/** A point that starts a dotted word is no part of a number: `1.EQ.2` against `1.E2`. */
const NUMBER = /(?:\d+(?:\.(?![A-Z]+\.)\d*)?|\.\d+)(?:[EDQ][+-]?\d+)?(?:_[A-Z\d]\w*)?/y;
const DOTTED_WORD = /\.[A-Z]+\./y;
const SYMBOL = /\*\*|\/\/|[=/<>!]=|<>|&&|\|\||[-+*/<>^]/y;

const DOTTED_OPERATORS = new Set(
  ['LT', 'LE', 'EQ', 'NE', 'GT', 'GE', 'NOT', 'AND', 'OR', 'EQV', 'NEQV'].map((word) => `.${word}.`),
);

/** The spellings of `f77-extended`, and the standard's for each. */
const EXTENDED_OPERATORS = new Map([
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
    return token('name', from, name.length, name);
  }
  if (first === '(' || first === ')' || first === ',' || first === ':') return token(first, from, 1, first);
  if (first === "'" || first === '"') return string(text, from);
  if (first === '.' || (first >= '0' && first <= '9'))
    return number(text, from) ?? dottedWord(text, from, dialect);

  const symbol = matchAt(SYMBOL, text, from);
  if (symbol) return operator(symbol, from, dialect);
  return first === '=' ? token('=', from, 1, first) : strayToken(text, from, REMEDIES);
}

function number(text: string, from: number): Token | undefined {
  const written = matchAt(NUMBER, text, from);
  if (written === '') return undefined;
  if (/^[\d.]*Q/.test(written))
    return token('invalid', from, written.length, written, errors.quadruplePrecision());
  if (!written.includes('_')) return token('number', from, written.length, written);
  if (/^[\d.]*D/.test(written)) return token('invalid', from, written.length, written, errors.suffixAfterD());
  const problem = errors.extension(
    'kind suffixes',
    'drop the suffix, with a D exponent for DOUBLE PRECISION',
  );
  return token('number', from, written.length, written, problem);
}

function dottedWord(text: string, from: number, dialect: Dialect): Token {
  const word = matchAt(DOTTED_WORD, text, from);
  if (word === '') return strayToken(text, from, REMEDIES);
  if (word === '.TRUE.' || word === '.FALSE.') return token('logical', from, word.length, word);
  if (DOTTED_OPERATORS.has(word) || EXTENDED_OPERATORS.has(word)) return operator(word, from, dialect);
  return token('invalid', from, word.length, word, errors.unknownDottedWord(word));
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
    if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (character === "'" || character === '"') index = text.indexOf(character, index + 1);
    if (index < 0) break;
  }
  return -1;
}

/** The index just past the ")" that closes the "(" at `from`, or the text's length if none does. */
export function pastParentheses(text: string, from: number): number {
  const closing = findOutermost(text, from + 1, ')');
  return closing < 0 ? text.length : closing + 1;
}

const STRUCTURE = /[():]|'[^'\n]*'?|"[^"\n]*"?/g;

/** The index of each "(" that has a colon of its own. Looking ahead from each in turn would be quadratic. */
export function rangeOpenings(text: string): ReadonlySet<number> {
  const ranges = new Set<number>();
  if (!text.includes(':')) return ranges;
  const openings: number[] = [];
  for (const { 0: found, index } of text.matchAll(STRUCTURE)) {
    if (found === '(') openings.push(index);
    else if (found === ')') openings.pop();
    else if (found === ':' && openings.length > 0) ranges.add(openings[openings.length - 1]);
  }
  return ranges;
}

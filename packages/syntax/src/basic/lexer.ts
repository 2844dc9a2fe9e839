/** Minimal BASIC's tokens (ECMA-55 4 to 7). Blanks separate them, and may stand inside none. */
import { matchAt } from '../code.js';
import * as errors from '../errors.js';
import { strayToken, type Token, token } from '../token.js';

const BLANKS = /[ \t\r\n]*/y;
/** Longer than any name of the standard's, so that `AB` is one error and not two operands. */
const WORD = /[A-Z]\w*\$?/iy;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?/iy;
const STRING = /"[^"\r\n]*"?/y;
const SYMBOL = /\*\*|<>|[<>=!]=|[-+*/^<>]/y;

const RELATIONS = new Map([
  ['<', '.LT.'],
  ['<=', '.LE.'],
  ['<>', '.NE.'],
  ['>', '.GT.'],
  ['>=', '.GE.'],
]);

const REMEDIES = new Map([
  ["'", 'put a string in double quotes, and a remark on a REM line'],
  [':', 'give each statement a line of its own'],
  ['.', 'a number has at most one point, and at least one digit'],
]);

export function basicToken(text: string, index: number): Token {
  const from = index + matchAt(BLANKS, text, index).length;
  if (from >= text.length) return token('end', index, 0, '');

  const word = matchAt(WORD, text, from);
  if (word) return token('name', from, word.length, word.toUpperCase());
  const number = matchAt(NUMBER, text, from);
  if (number) return token('number', from, number.length, number.toUpperCase());
  const symbol = matchAt(SYMBOL, text, from);
  if (symbol) return operator(symbol, from);

  const first = text[from];
  if (first === '(' || first === ')' || first === ',' || first === '=') return token(first, from, 1, first);
  // Later BASICs start a remark or another statement so: what follows is no part of this one.
  if (first === "'" || first === ':') return { ...strayToken(text, from, REMEDIES), to: text.length };
  return first === '"' ? string(matchAt(STRING, text, from), from) : strayToken(text, from, REMEDIES);
}

function operator(written: string, from: number): Token {
  const foreign = (own: string): errors.Message => errors.foreignOperator(written, own, 'basic');
  if (written === '^') return token('operator', from, 1, '**');
  if (written === '**') return token('operator', from, 2, '**', foreign('^'));
  if (written === '==') return token('relation', from, 2, '.EQ.', foreign('='));
  if (written === '!=') return token('relation', from, 2, '.NE.', foreign('<>'));
  const relation = RELATIONS.get(written);
  return token(relation ? 'relation' : 'operator', from, written.length, relation ?? written);
}

function string(written: string, from: number): Token {
  if (written.length > 1 && written.endsWith('"'))
    return token('string', from, written.length, written.slice(1, -1));
  return token('invalid', from, written.length, written, errors.unclosedString('"'));
}

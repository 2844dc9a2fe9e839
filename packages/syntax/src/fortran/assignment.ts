/** The assignment statement (X3.9-1978 10), and how to tell it from the others. */
import { matchAt } from '../code.js';
import type { Cursor } from '../cursor.js';
import type { Assignment } from '../tree.js';
import { expression, reference } from './expression.js';
import { findOutermost, NAME, pastParentheses } from './lexer.js';

/** No word is reserved, so only its shape tells `IF(X) = 1` or `DO 10 I = 1.5` for an assignment. */
export function assignmentSign(text: string): '=' | '=>' | undefined {
  let index = -1;
  do {
    const name = matchAt(NAME, text, index + 1);
    if (name === '') return undefined;
    index += name.length + 1;
    while (text[index] === '(' || text[index] === '[') index = pastParentheses(text, index);
  } while (text[index] === '%');
  if (text[index] !== '=' || text[index + 1] === '=') return undefined;
  if (text[index + 1] === '>') return '=>';
  return text.startsWith('DO') && findOutermost(text, index, ',') >= 0 ? undefined : '=';
}

/** assignment = reference "=" expression */
export function assignment(cursor: Cursor): Assignment {
  const example = 'Y = X + 1';
  if (!cursor.at('name')) cursor.fail('an assignment', example);
  const target = reference(cursor);
  cursor.expect('=', example);
  return { kind: 'assignment', target, value: expression(cursor, []), start: target.start, end: cursor.end };
}

/** Array constructors, and the implied DO lists that they share with WRITE and DATA. */
import { matchAt } from '../code.js';
import type { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import { close, open } from '../expression.js';
import type { TokenKind } from '../token.js';
import type { Expression, LoopControl, TypeSpecifier } from '../tree.js';
import { expression } from './expression.js';
import { parenthesesOf } from './lexer.js';
import * as messages from './messages.js';
import { typeSpecifier } from './type-specifier.js';

/** A type and two colons. Its parentheses may hold others, one deep. */
const TYPE_PREFIX = /[A-Z]\w*(?:\*\d+|\((?:[^()]|\([^()]*\)){0,200}\))?::/y;

export function atConstructor({ code, token }: Cursor): boolean {
  return code.text[token.from] === '[' || code.text.startsWith('(/', token.from);
}

/** constructor = "[" [ type "::" ] [ item { "," item } ] "]" | "(/" the same "/)" */
export function arrayConstructor(cursor: Cursor): Expression {
  const { start, reporter } = cursor;
  const closing = cursor.acceptText('(/') ? '/)' : ']';
  if (closing === ']') cursor.acceptText('[');
  const opening = { start, end: cursor.end };
  reporter.report(
    errors.extension('array constructors', 'group with "(" and ")", and fill arrays by DATA'),
    opening,
  );
  reporter.descend(opening);
  const type = constructorType(cursor);
  const items: Expression[] = [];
  for (let more = !type || !cursor.at(closing); more; more = cursor.accept(',')) {
    items.push(listItem(cursor, [',', closing]));
  }
  reporter.ascend();
  if (cursor.accept(closing)) return { kind: 'array', ...(type && { type }), items, start, end: cursor.end };
  cursor.complain(messages.unclosedConstructor(closing), opening);
  return cursor.invalidSince(start, []);
}

function constructorType(cursor: Cursor): TypeSpecifier | undefined {
  if (!matchAt(TYPE_PREFIX, cursor.code.text, cursor.token.from)) return undefined;
  // A lone expression has no statement to give up.
  const type = cursor.attempt(typeSpecifier);
  if (cursor.acceptText('::') || !cursor.at('name')) return type;
  const derived = cursor.takeName();
  cursor.acceptText('::');
  return { name: 'TYPE', derived, start: derived.start, end: derived.end };
}

/** item = expression | "(" item "," { item "," } loop-control ")" */
export function listItem(cursor: Cursor, followers: readonly TokenKind[]): Expression {
  if (!cursor.at('(') || !parenthesesOf(cursor).lists.has(cursor.token.from))
    return expression(cursor, followers);
  const opening = open(cursor);
  const items: Expression[] = [];
  do items.push(listItem(cursor, [',', ')']));
  while (cursor.accept(',') && !atLoopControl(cursor));
  const control = cursor.attempt(() => loopControl(cursor, ',', '(A(I), I = 1, N)'));
  close(cursor, opening);
  if (!control) return cursor.invalidSince(opening.start, []);
  return { kind: 'implied-list', items, ...control, start: opening.start, end: cursor.end };
}

export function atLoopControl(cursor: Cursor): boolean {
  return cursor.at('name') && cursor.peek().kind === '=';
}

/** loop-control = name "=" expression separator expression [ separator expression ] */
export function loopControl(cursor: Cursor, separator: ',' | ':', example: string): LoopControl {
  const followers: TokenKind[] = [separator, ',', ')'];
  const variable = cursor.expectName(example);
  cursor.expect('=', example);
  const from = expression(cursor, followers);
  cursor.expect(separator, example);
  const to = expression(cursor, followers);
  return { variable, from, to, ...(cursor.accept(separator) && { step: expression(cursor, followers) }) };
}

/** Minimal BASIC's primaries and relations (ECMA-55 8.2, 12.2). */
import { verbatim } from '../code.js';
import { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import { close, type ExpressionReader, expressionsOf, missingPrimary, open } from '../expression.js';
import type { Reporter } from '../reporter.js';
import { firstLineStart } from '../source.js';
import type { Application, BinaryOperator, Expression, Name, NumberLiteral } from '../tree.js';
import { basicToken } from './lexer.js';

/** What may stand without arguments: a variable, a defined function or RND. */
const BARE_NAME = /^(?:[A-Z][\d$]?|FN[A-Z]|RND)$/;

export const expression: ExpressionReader = expressionsOf(primary);

/** formula = expression [ relation expression ] */
export function basicExpression(reporter: Reporter): Expression {
  const { text } = reporter.source;
  const cursor = new Cursor(
    verbatim(text, { start: firstLineStart(text), end: text.length }),
    basicToken,
    reporter,
  );
  const left = expression(cursor, ['relation', '=']);
  if (cursor.at('end')) return left;

  const relation = cursor.advance();
  const operator = relation.kind === '=' ? '.EQ.' : (relation.value as BinaryOperator);
  const { start: operatorStart, end: operatorEnd } = cursor.placeOf(relation);
  const right = expression(cursor, []);
  return {
    kind: 'binary',
    operator,
    left,
    right,
    operatorStart,
    operatorEnd,
    start: left.start,
    end: right.end,
  };
}

/** primary = number | string | name [ arguments ] | "(" expression ")" */
function primary(cursor: Cursor): Expression {
  const { start } = cursor;
  switch (cursor.token.kind) {
    case 'name': {
      const name = cursor.takeName();
      if (cursor.at('(')) return application(cursor, name);
      if (BARE_NAME.test(name.name)) return name;
      cursor.reporter.report(errors.basicName(name.name), name);
      return cursor.invalidSince(start, []);
    }
    case 'number':
      return number(cursor);
    case 'string':
      return { kind: 'string', value: cursor.advance().value, start, end: cursor.end };
    case '(': {
      const opening = open(cursor);
      const operand = expression(cursor, [')']);
      close(cursor, opening);
      return { kind: 'parentheses', operand, start, end: cursor.end };
    }
    default:
      return missingPrimary(cursor);
  }
}

export function number(cursor: Cursor): NumberLiteral {
  const { start } = cursor;
  const text = cursor.advance().value;
  return { kind: 'number', type: /[.E]/.test(text) ? 'real' : 'integer', text, start, end: cursor.end };
}

/** arguments = "(" expression { "," expression } ")" */
export function application(cursor: Cursor, callee: Name): Application {
  const opening = open(cursor);
  const args: Expression[] = [];
  do args.push(expression(cursor, [')', ',']));
  while (cursor.accept(','));
  close(cursor, opening);
  return { kind: 'application', callee, args, start: callee.start, end: cursor.end };
}

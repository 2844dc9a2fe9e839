/**
 * What the expressions of all dialects share: their outline, parentheses, and reading on after an error.
 *
 * Each level of nesting costs a call of an `ExpressionReader` and of the functions between it and the next.
 * Keep those few and small.
 */
import type { Cursor } from './cursor.js';
import * as errors from './errors.js';
import { OperatorStack } from './operators.js';
import type { Range } from './source.js';
import type { TokenKind } from './token.js';
import type { Expression, Invalid } from './tree.js';

/**
 * Reads an expression that one of `followers`, or the end, must follow. Whatever else lies before that is
 * an error, and is read for errors of its own.
 */
export type ExpressionReader = (cursor: Cursor, followers: readonly TokenKind[]) => Expression;

/** expression = { unary-operator } primary { binary-operator { unary-operator } primary } */
export function expressionsOf(primary: (cursor: Cursor) => Expression): ExpressionReader {
  return (cursor, followers) => {
    const operators = new OperatorStack(cursor);
    let parts: Expression[] | undefined;
    for (;;) {
      operators.takeUnary();
      const finished = operators.takeBinary(primary(cursor));
      if (!finished) continue;
      if (!parts && atFollower(cursor, followers)) return finished;
      if (!parts) cursor.complain(misplaced(cursor));
      parts ??= [];
      parts.push(finished);
      if (!skipToOperand(cursor, followers)) return cursor.invalidSince(parts[0].start, parts);
    }
  };
}

function atFollower(cursor: Cursor, followers: readonly TokenKind[]): boolean {
  return cursor.at('end') || followers.includes(cursor.token.kind);
}

const OPERAND_STARTS: readonly TokenKind[] = [
  'name',
  'number',
  'string',
  'logical',
  'hollerith',
  'boz',
  '(',
  'operator',
];

/** Passes over what stands where an operator should. Gives whether an operand comes before any follower. */
function skipToOperand(cursor: Cursor, followers: readonly TokenKind[]): boolean {
  while (!OPERAND_STARTS.includes(cursor.token.kind)) {
    cursor.hush();
    if (atFollower(cursor, followers)) return false;
    cursor.advance();
    // An operator may well follow a ")" or a character that is too many.
    if (cursor.token.value !== '.NOT.') cursor.accept('operator');
  }
  return true;
}

function misplaced(cursor: Cursor): errors.Message {
  if (OPERAND_STARTS.includes(cursor.token.kind)) return errors.missingOperator(cursor.spelling());
  return cursor.at('=') || cursor.at('relation')
    ? errors.misplacedRelation(cursor.spelling(), cursor.reporter.dialect)
    : errors.misplacedPunctuation(cursor.spelling());
}

/** Stands in for a primary where the next token starts none. */
export function missingPrimary(cursor: Cursor): Invalid {
  const { start } = cursor;
  cursor.complain(errors.missingOperand(cursor.spelling()));
  return cursor.invalidSince(cursor.accept('invalid') ? start : cursor.end, []);
}

/** Consumes a "(", and gives its place. */
export function open(cursor: Cursor): Range {
  const place = cursor.placeOf(cursor.advance());
  cursor.reporter.descend(place);
  return place;
}

/** Consumes the ")" that matches it, if that is there. */
export function close(cursor: Cursor, opening: Range): void {
  cursor.reporter.ascend();
  if (!cursor.accept(')')) cursor.complain(errors.unclosedParenthesis(), opening);
}

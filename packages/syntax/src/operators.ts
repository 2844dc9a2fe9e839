/**
 * What the expressions of all dialects share: operators, parentheses, and reading on after an error.
 *
 * Operators wait on a stack of their own. With a function for each level of precedence, 1,000 parentheses
 * would overflow the call stack.
 */
import type { Cursor } from './cursor.js';
import * as errors from './errors.js';
import { groupsFromRight, NEGATION, precedenceOf, RELATION, SUM, signPrecedence } from './precedence.js';
import type { Range } from './source.js';
import type { Token, TokenKind } from './token.js';
import type { BinaryOperator, Expression, Invalid, UnaryOperator } from './tree.js';

/** Reads one of a language's primaries. */
export type Primary = (cursor: Cursor) => Expression;

/** An operator that waits for its right operand. */
interface Pending {
  readonly token: Token;
  readonly precedence: number;
  /** Absent for a unary operator. */
  readonly left: Expression | undefined;
  /** What it counts towards the nesting limit. */
  readonly levels: number;
  readonly below: Pending | undefined;
}

/** expression = { unary-operator } primary { binary-operator { unary-operator } primary } */
export function operatorExpression(cursor: Cursor, primary: Primary): Expression {
  let pending: Pending | undefined;
  for (;;) {
    while (cursor.at('operator')) pending = prefix(cursor, pending);
    let operand = primary(cursor);

    const isBinary = cursor.at('operator') && cursor.token.value !== '.NOT.';
    const precedence = isBinary ? precedenceOf(cursor.token.value as BinaryOperator) : 0;
    const fromRight = groupsFromRight(precedence, cursor.reporter.dialect);
    for (; pending && pending.precedence >= precedence && !fromRight; pending = pending.below) {
      operand = apply(cursor, pending, operand);
      if (precedence === RELATION && pending.precedence === RELATION) {
        cursor.complain(errors.chainedRelation());
        operand = invalid([operand], operand);
      }
    }
    if (!isBinary) return operand;
    pending = push(cursor, pending, precedence, operand, fromRight ? chainLevels(pending) : 0);
  }
}

/** One `**` is no nesting, but a chain of them is as deep as it is long. */
function chainLevels(below: Pending | undefined): number {
  const previous = below?.left ? below : below?.below;
  if (previous?.token.value !== '**') return below?.levels ? 1 : 0;
  return previous.levels === 0 ? 2 : 1;
}

function push(
  cursor: Cursor,
  below: Pending | undefined,
  precedence: number,
  left: Expression | undefined,
  levels: number,
): Pending {
  if (levels > 0) cursor.reporter.descend(cursor.placeOf(cursor.token), levels);
  return { token: cursor.advance(), precedence, left, levels, below };
}

/** Consumes an operator that stands where an operand should start. */
function prefix(cursor: Cursor, below: Pending | undefined): Pending | undefined {
  const { dialect } = cursor.reporter;
  const { value } = cursor.token;
  const preceding = below?.precedence ?? 0;
  const levels = below && !below.left ? 1 : 0;
  if (value === '+' || value === '-')
    return push(cursor, below, signPrecedence(preceding), undefined, levels);
  if (value === '.NOT.') {
    if (!below || preceding < NEGATION) return push(cursor, below, NEGATION, undefined, 0);
    cursor.complain(errors.notAfterOperator(cursor.spelling(below.token), dialect));
    return push(cursor, below, NEGATION, undefined, 1);
  }
  const found = cursor.spelling();
  cursor.complain(
    below
      ? errors.operatorAfterOperator(cursor.spelling(below.token), found, dialect)
      : errors.missingOperand(found),
  );
  cursor.advance();
  return below;
}

function apply(cursor: Cursor, pending: Pending, right: Expression): Expression {
  const { token, left, below } = pending;
  const { start, end } = cursor.placeOf(token);
  cursor.reporter.ascend(pending.levels);
  if (left) {
    const operator = token.value as BinaryOperator;
    return {
      kind: 'binary',
      operator,
      left,
      right,
      operatorStart: start,
      operatorEnd: end,
      start: left.start,
      end: right.end,
    };
  }
  const operator = token.value as UnaryOperator;
  if (operator !== '.NOT.' && below && below.precedence >= SUM) refuseSign(cursor, below, start, right.end);
  return { kind: 'unary', operator, operand: right, start, end: right.end };
}

/** X3.9-1978 6.1.2 and ECMA-55 8.2 let a sign only start an expression. */
function refuseSign(cursor: Cursor, preceding: Pending, start: number, end: number): void {
  const { dialect, source } = cursor.reporter;
  if (dialect === 'f77-extended') return;
  const before = source.text.slice(preceding.left?.start ?? cursor.placeOf(preceding.token).start, start);
  const signed = source.text.slice(start, Math.max(end, start + 1));
  const message = errors.signAfterOperator(cursor.spelling(preceding.token), before, signed, dialect);
  cursor.reporter.report(message, { start, end: start + 1 });
}

export function invalid(parts: readonly Expression[], { start, end }: Range): Invalid {
  return { kind: 'invalid', parts, start, end };
}

/** Stands in for a primary where the next token starts none. */
export function missingPrimary(cursor: Cursor): Invalid {
  const place = cursor.placeOf(cursor.token);
  cursor.complain(errors.missingOperand(cursor.spelling()));
  return invalid([], cursor.accept('invalid') ? place : { start: cursor.end, end: cursor.end });
}

const OPERAND_STARTS: readonly TokenKind[] = ['name', 'number', 'string', 'logical', '(', 'operator'];

/**
 * Gives `first` if one of `followers`, or the end, comes next. If not, that is an error, and what lies
 * before such a token is read for errors of its own.
 */
export function upTo(
  cursor: Cursor,
  followers: readonly TokenKind[],
  first: Expression,
  primary: Primary,
): Expression {
  if (cursor.at('end') || followers.includes(cursor.token.kind)) return first;
  const parts = [first];
  do {
    const startsOperand = OPERAND_STARTS.includes(cursor.token.kind);
    cursor.complain(startsOperand ? errors.missingOperator(cursor.spelling()) : misplaced(cursor));
    if (!startsOperand) cursor.advance();
    // An operator may well follow a ")" or a character that is too many.
    if (!startsOperand && cursor.token.value !== '.NOT.') cursor.accept('operator');
    if (OPERAND_STARTS.includes(cursor.token.kind)) parts.push(operatorExpression(cursor, primary));
  } while (!cursor.at('end') && !followers.includes(cursor.token.kind));
  return invalid(parts, { start: first.start, end: cursor.end });
}

function misplaced(cursor: Cursor): errors.Message {
  return cursor.at('=') || cursor.at('relation')
    ? errors.misplacedRelation(cursor.spelling(), cursor.reporter.dialect)
    : errors.misplacedPunctuation(cursor.spelling());
}

/** Consumes a "(", and gives its place. */
export function open(cursor: Cursor): Range {
  const place = cursor.placeOf(cursor.advance());
  cursor.reporter.descend(place);
  return place;
}

/** Consumes the ")" that `upTo` has found, if it has. */
export function close(cursor: Cursor, opening: Range): void {
  cursor.reporter.ascend();
  if (!cursor.accept(')')) cursor.complain(errors.unclosedParenthesis(), opening);
}

/** The statements that open and divide constructs. Each function starts after the keyword. */
import { placeOf } from '../code.js';
import type { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import type { Definition, DoLoop, Expression, ForallHeader, LoopControl, Statement } from '../tree.js';
import { assignment } from './assignment.js';
import { atLoopControl, loopControl } from './constructors.js';
import { label } from './control.js';
import { argument, expression } from './expression.js';
import { findOutermost, pastParentheses } from './lexer.js';
import { type Branch, opening, type Read } from './markers.js';

const DO = 'DO 10 I = 1, N';
const FORALL = 'FORALL (I = 1:N) A(I) = I';

/** The rest of a condition whose "(" has been consumed. */
export function condition(cursor: Cursor): Expression {
  const parenthesis = { start: cursor.end - 1, end: cursor.end };
  const { text } = cursor.code;
  // Without its ")" the condition would swallow THEN.
  const isOpen = text.endsWith(')THEN') && findOutermost(text, cursor.token.from, ')') < 0;
  if (isOpen) cursor.moveTo(text.length);
  const test = isOpen ? cursor.invalidSince(parenthesis.end, []) : expression(cursor, [')']);
  if (!cursor.accept(')')) cursor.complain(errors.unclosedParenthesis(), parenthesis);
  return test;
}

function parenthesized(cursor: Cursor): Expression {
  cursor.advance();
  return condition(cursor);
}

/** Reads the end of a branch, which may repeat its construct's name. An error there still gives the branch. */
function branch(
  cursor: Cursor,
  parts: Pick<Branch, 'keyword' | 'condition' | 'values'>,
  example: string,
): Branch {
  const named = cursor.at('name') && { construct: cursor.takeName() };
  cursor.attempt(() => cursor.expect('end', example));
  return { kind: 'branch', ...parts, ...named, ...placeOf(cursor.code) };
}

/** else-if = "ELSEIF(" expression ")" "THEN" [ name ] */
export function elseIf(cursor: Cursor): Read {
  const example = 'ELSE IF (X .GT. 0.) THEN';
  const test = parenthesized(cursor);
  if (!cursor.acceptText('THEN')) {
    cursor.attempt(() => cursor.fail('THEN', example));
    cursor.moveTo(cursor.code.text.length);
  }
  return branch(cursor, { keyword: 'ELSE IF', condition: test }, example);
}

/** else = "ELSE" [ name ] */
export function elseStatement(cursor: Cursor): Read {
  return branch(cursor, { keyword: 'ELSE' }, 'ELSE');
}

/** do = "DO" [ label ] [ "," ] [ loop-control | "WHILE(" expression ")" | "CONCURRENT" forall-header ] */
export function doStatement(cursor: Cursor, start: number): Read {
  const isLabelled = /\d/.test(cursor.code.text.charAt(cursor.token.from));
  const terminal = isLabelled && { terminal: label(cursor, DO).value };
  if (!isLabelled) cursor.reportSince(start, errors.extension('DO without a label', `write it as in ${DO}`));
  cursor.accept(',');
  // A loop whose control cannot be read still has its end.
  const control = cursor.attempt(doControl) ?? { condition: cursor.invalidSince(start, []) };
  return opening('DO', { kind: 'do', ...terminal, ...control, ...placeOf(cursor.code) });
}

function doControl(cursor: Cursor): Pick<DoLoop, 'control' | 'condition' | 'concurrent'> {
  const { start, reporter } = cursor;
  if (atLoopControl(cursor)) {
    const control = loopControl(cursor, ',', DO);
    cursor.expect('end', DO);
    return { control };
  }
  reporter.report(errors.extension('DO without a count', 'use IF and GO TO'), {
    start,
    end: placeOf(cursor.code).end,
  });
  if (cursor.acceptText('CONCURRENT')) {
    const concurrent = forallHeader(cursor);
    cursor.expect('end', 'DO CONCURRENT (I = 1:N)');
    return { concurrent };
  }
  const test = cursor.acceptText('WHILE(') && { condition: condition(cursor) };
  cursor.expect('end', DO);
  return { ...test };
}

/** select-case = "SELECTCASE(" expression ")" */
export function selectCase(cursor: Cursor): Read {
  const selector = parenthesized(cursor);
  cursor.attempt(() => cursor.expect('end', 'SELECT CASE (I)'));
  return opening('SELECT', { kind: 'select', selector, ...placeOf(cursor.code) });
}

/** case = "CASE" ( "DEFAULT" | "(" value-or-range { "," value-or-range } ")" ) [ name ] */
export function caseStatement(cursor: Cursor): Read {
  const example = 'CASE (1, 3:5)';
  if (cursor.acceptText('DEFAULT')) return branch(cursor, { keyword: 'CASE' }, 'CASE DEFAULT');
  cursor.advance();
  const values = cursor.list(argument);
  if (values.some((value) => value.kind === 'triplet' && value.step))
    cursor.fail('a range with no step', example);
  cursor.expect(')', example);
  return branch(cursor, { keyword: 'CASE', values }, example);
}

export function blockStatement(cursor: Cursor): Read {
  return opening('BLOCK', { kind: 'block-construct', ...placeOf(cursor.code) });
}

/** associate = "ASSOCIATE(" name "=>" expression { "," name "=>" expression } ")" */
export function associate(cursor: Cursor): Read {
  const example = 'ASSOCIATE (R => P%RADIUS)';
  cursor.advance();
  const associations = cursor.list((): Definition => {
    const name = cursor.expectName(example);
    if (!cursor.acceptText('=>')) cursor.fail('"=>"', example);
    return { name, value: expression(cursor, [',', ')']), start: name.start, end: cursor.end };
  });
  cursor.expect(')', example);
  cursor.expect('end', example);
  return opening('ASSOCIATE', { kind: 'associate', associations, ...placeOf(cursor.code) });
}

/** Whether the parentheses that come next end the statement, which then opens a construct. */
function opensConstruct({ code, token }: Cursor): boolean {
  return pastParentheses(code.text, token.from) === code.text.length;
}

/** where = "WHERE(" expression ")" assignment */
export function whereStatement(cursor: Cursor, start: number): Statement | undefined {
  if (opensConstruct(cursor)) return undefined;
  const mask = parenthesized(cursor);
  const { end } = cursor;
  const arms = [{ condition: mask, body: [assignment(cursor)], start, end }];
  return { kind: 'where', arms, otherwise: [], start, end: cursor.end };
}

export function whereConstruct(cursor: Cursor, start: number): Read {
  return opening('WHERE', { kind: 'where', condition: parenthesized(cursor), start, end: cursor.end });
}

/** else-where = "ELSEWHERE" [ "(" expression ")" ] [ name ] */
export function elseWhere(cursor: Cursor): Read {
  const mask = cursor.at('(') && { condition: parenthesized(cursor) };
  return branch(cursor, { keyword: 'ELSEWHERE', ...mask }, 'ELSEWHERE (A < 0)');
}

/** forall-header = "(" loop-control { "," loop-control } [ "," expression ] ")" */
function forallHeader(cursor: Cursor): ForallHeader {
  cursor.expect('(', FORALL);
  cursor.acceptText('INTEGER::');
  const controls: LoopControl[] = [];
  let hasMore: boolean;
  do {
    controls.push(loopControl(cursor, ':', FORALL));
    hasMore = cursor.accept(',');
  } while (hasMore && atLoopControl(cursor));
  const mask = hasMore && { mask: expression(cursor, [')']) };
  cursor.expect(')', FORALL);
  return { controls, ...mask };
}

/** forall = "FORALL" forall-header assignment */
export function forallStatement(cursor: Cursor, start: number): Statement | undefined {
  if (opensConstruct(cursor)) return undefined;
  return { kind: 'forall', ...forallHeader(cursor), body: [assignment(cursor)], start, end: cursor.end };
}

export function forallConstruct(cursor: Cursor, start: number): Read {
  return opening('FORALL', { kind: 'forall', ...forallHeader(cursor), start, end: cursor.end });
}

/** Jumps, calls and stops (X3.9-1978 11, 15). Each function starts after the keyword. */
import { matchAt } from '../code.js';
import type { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import { close, open } from '../expression.js';
import type { AlternateReturn, Definition, Expression, Label, Statement } from '../tree.js';
import { argument, expression, keyword } from './expression.js';
import type { Reader } from './keywords.js';
import { findOutermost } from './lexer.js';
import { boundCall } from './unsupported.js';

const LABEL = /\d{1,5}(?!\d)/y;

/** Digits alone, so that `DO 10 E1 = 1, 2` holds no number `10E1`. */
export function label(cursor: Cursor, example: string): Label {
  const { start } = cursor;
  const digits = matchAt(LABEL, cursor.code.text, cursor.token.from);
  if (digits === '') cursor.fail('a label of one to five digits', example);
  cursor.acceptText(digits);
  return { value: Number(digits), start, end: cursor.end };
}

/** labels = "(" label { "," label } ")" */
function labels(cursor: Cursor, example: string): Label[] {
  cursor.expect('(', example);
  const all = cursor.list(() => label(cursor, example));
  cursor.expect(')', example);
  return all;
}

/** go-to = "GOTO" ( label | labels [ "," ] expression | name [ [ "," ] labels ] ) */
export function goTo(cursor: Cursor, start: number): Statement {
  if (cursor.at('name')) return assignedGoTo(cursor, start);
  if (cursor.at('(')) {
    const targets = labels(cursor, 'GO TO (10, 20), I');
    cursor.accept(',');
    return { kind: 'computed-go-to', targets, index: expression(cursor, []), start, end: cursor.end };
  }
  const target = label(cursor, 'GO TO 10');
  cursor.expect('end', 'GO TO 10');
  return { kind: 'go-to', target, start, end: cursor.end };
}

function assignedGoTo(cursor: Cursor, start: number): Statement {
  const example = 'GO TO I, (10, 20)';
  const variable = cursor.takeName();
  const listed = (cursor.accept(',') || cursor.at('(')) && { targets: labels(cursor, example) };
  cursor.expect('end', example);
  return { kind: 'assigned-go-to', variable, ...listed, start, end: cursor.end };
}

/** assign = "ASSIGN" label "TO" name */
export function assignStatement(cursor: Cursor, start: number): Statement {
  const example = 'ASSIGN 10 TO I';
  const assigned = label(cursor, example);
  if (!cursor.acceptText('TO')) cursor.fail('TO', example);
  const variable = cursor.expectName(example);
  cursor.expect('end', example);
  return { kind: 'assign', label: assigned, variable, start, end: cursor.end };
}

/** The three labels that follow the parentheses of an arithmetic IF. */
export function arithmeticIf(cursor: Cursor, value: Expression, start: number): Statement {
  const example = 'IF (X) 10, 20, 30';
  const [negative, zero, positive] = cursor.list(() => label(cursor, example));
  if (!positive) cursor.fail('three labels', example);
  cursor.expect('end', example);
  return { kind: 'arithmetic-if', value, targets: [negative, zero, positive], start, end: cursor.end };
}

/** return = "RETURN" [ expression ] */
export function returnStatement(cursor: Cursor, start: number): Statement {
  const alternate = !cursor.at('end') && { alternate: expression(cursor, []) };
  return { kind: 'return', ...alternate, start, end: cursor.end };
}

/** stop = ( "STOP" | "ERRORSTOP" ) [ expression ] */
export function stopStatement(kind: 'stop' | 'error-stop'): Reader<Statement> {
  return (cursor, start) => {
    if (cursor.at('end')) return { kind, start, end: cursor.end };
    const code = expression(cursor, []);
    if (code.kind !== 'number' && code.kind !== 'string') {
      cursor.reporter.report(errors.extension('expressions after STOP', 'write digits or a string'), code);
    }
    return { kind, code, start, end: cursor.end };
  };
}

/** loop-exit = ( "EXIT" | "CYCLE" ) [ name ] */
export function loopExit(kind: 'exit' | 'cycle'): Reader<Statement> {
  return (cursor, start) => {
    const named = cursor.at('name') && { construct: cursor.takeName() };
    return { kind, ...named, start, end: cursor.end };
  };
}

/** call = "CALL" name [ "(" [ call-argument { "," call-argument } ] ")" ] */
export function callStatement(cursor: Cursor, start: number): Statement {
  if (findOutermost(cursor.code.text, 0, '%') >= 0) return boundCall(cursor);
  const callee = cursor.takeName();
  const args: (Expression | AlternateReturn)[] = [];
  const keywords: Definition[] = [];
  if (cursor.at('(')) {
    const opening = open(cursor);
    for (let more = !cursor.at(')'); more; more = cursor.accept(',')) {
      const name = keyword(cursor);
      const value = (!name && alternateReturn(cursor)) || argument(cursor);
      if (name && value.kind !== 'alternate-return')
        keywords.push({ name, value, start: name.start, end: value.end });
      else if (keywords.length > 0) cursor.reporter.report(errors.positionalAfterKeyword(), value);
      else args.push(value);
    }
    close(cursor, opening);
  }
  cursor.expect('end', 'CALL S(X, Y)');
  return { kind: 'call', callee, args, ...(keywords.length > 0 && { keywords }), start, end: cursor.end };
}

/** alternate-return = "*" label */
function alternateReturn(cursor: Cursor): AlternateReturn | undefined {
  const { start } = cursor;
  if (cursor.acceptText('&')) cursor.reportSince(start, errors.extension('"&" before a label', 'write "*"'));
  else if (!cursor.acceptText('*')) return undefined;
  return { kind: 'alternate-return', target: label(cursor, 'CALL S(X, *10)'), start, end: cursor.end };
}

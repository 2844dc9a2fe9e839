/** The DATA statement (X3.9-1978 9). */
import type { Cursor } from '../cursor.js';
import { open } from '../expression.js';
import type { DataSet, DataTarget, DataValue, Expression, ImpliedDo, Statement } from '../tree.js';
import { atLoopControl, loopControl } from './constructors.js';
import { primary, reference } from './expression.js';

const DATA = 'DATA X, A /1.5, 3*0./';
const IMPLIED_DO = 'DATA (A(I), I = 1, 3) /3*0./';

/** data-statement = "DATA" set { [ "," ] set } */
export function dataStatement(cursor: Cursor, start: number): Statement {
  const sets = [dataSet(cursor)];
  while (!cursor.at('end')) {
    cursor.accept(',');
    sets.push(dataSet(cursor));
  }
  return { kind: 'data', sets, start, end: cursor.end };
}

/** set = target { "," target } values */
function dataSet(cursor: Cursor): DataSet {
  const { start } = cursor;
  const targets = cursor.list(dataTarget);
  return { targets, values: dataValues(cursor), start, end: cursor.end };
}

/** values = "/" value { "," value } "/" */
export function dataValues(cursor: Cursor): DataValue[] {
  if (!cursor.acceptText('/')) cursor.fail('"/"', DATA);
  const values = cursor.list(dataValue);
  if (!cursor.acceptText('/')) cursor.fail('"," or "/"', DATA);
  return values;
}

/** target = reference | implied-do */
function dataTarget(cursor: Cursor): DataTarget {
  if (cursor.at('(')) return impliedDo(cursor);
  return cursor.at('name') ? reference(cursor) : cursor.fail('a name', DATA);
}

/** implied-do = "(" target "," { target "," } loop-control ")" */
function impliedDo(cursor: Cursor): ImpliedDo {
  const { start } = open(cursor);
  const targets: DataTarget[] = [];
  do {
    targets.push(dataTarget(cursor));
    cursor.expect(',', IMPLIED_DO);
  } while (!atLoopControl(cursor));
  const control = loopControl(cursor, ',', IMPLIED_DO);
  cursor.expect(')', IMPLIED_DO);
  cursor.reporter.ascend();
  return { kind: 'implied-do', targets, ...control, start, end: cursor.end };
}

/** value = [ ( number | name ) "*" ] signed-constant */
function dataValue(cursor: Cursor): DataValue {
  const { start } = cursor;
  const first = signedConstant(cursor);
  if ((first.kind !== 'number' && first.kind !== 'name') || !cursor.acceptText('*')) {
    return { value: first, start, end: cursor.end };
  }
  return { repeat: first, value: signedConstant(cursor), start, end: cursor.end };
}

/** signed-constant = [ sign ] constant */
function signedConstant(cursor: Cursor): Expression {
  const { start } = cursor;
  const operator = (['+', '-'] as const).find((sign) => cursor.acceptText(sign));
  const operand = constant(cursor);
  return operator ? { kind: 'unary', operator, operand, start, end: cursor.end } : operand;
}

/** constant = literal | name | structure */
function constant(cursor: Cursor): Expression {
  if (cursor.at('name')) return reference(cursor);
  const { from } = cursor.token;
  const literal = primary(cursor);
  if (literal.kind !== 'parentheses') return literal;
  cursor.moveTo(from);
  return cursor.fail('a constant', DATA);
}

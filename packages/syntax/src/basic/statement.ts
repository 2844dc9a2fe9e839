/** The statements of Minimal BASIC that a block may hold. Each function starts after the keyword. */
import type { Cursor } from '../cursor.js';
import type { Bounds, Entity, Name, Statement } from '../tree.js';
import { application, expression, number } from './expression.js';

const LET = 'LET Y = X + 1';
const DEF = 'DEF FNA(X) = X*X';
const DIM = 'DIM A(10), B(3, 4)';

function name(cursor: Cursor, shape: RegExp, what: string, example: string): Name {
  return cursor.at('name') && shape.test(cursor.token.value) ? cursor.takeName() : cursor.fail(what, example);
}

/** let-statement = "LET" ( variable | letter arguments ) "=" expression */
export function letStatement(cursor: Cursor, start: number): Statement {
  const variable = name(cursor, /^[A-Z][\d$]?$/, 'a variable such as A, A1 or A$', LET);
  const target = cursor.at('(') && variable.name.length === 1 ? application(cursor, variable) : variable;
  cursor.expect('=', LET);
  return { kind: 'assignment', target, value: expression(cursor, []), start, end: cursor.end };
}

/** def-statement = "DEF" "FN" letter [ "(" numeric-variable ")" ] "=" expression */
export function defStatement(cursor: Cursor, start: number): Statement {
  const defined = name(cursor, /^FN[A-Z]$/, 'FN and one letter', DEF);
  const parameter = cursor.accept('(') && {
    parameter: name(cursor, /^[A-Z]\d?$/, 'a numeric variable', DEF),
  };
  if (parameter) cursor.expect(')', DEF);
  cursor.expect('=', DEF);
  return { kind: 'def', name: defined, ...parameter, body: expression(cursor, []), start, end: cursor.end };
}

/** dim-statement = "DIM" array { "," array } */
export function dimStatement(cursor: Cursor, start: number): Statement {
  const entities = cursor.list(array);
  cursor.expect('end', DIM);
  return { kind: 'dimension', entities, start, end: cursor.end };
}

/** array = letter "(" integer [ "," integer ] ")" */
function array(cursor: Cursor): Entity {
  const letter = name(cursor, /^[A-Z]$/, 'one letter', DIM);
  cursor.expect('(', DIM);
  const dimensions = [upperBound(cursor)];
  if (cursor.accept(',')) dimensions.push(upperBound(cursor));
  cursor.expect(')', DIM);
  return { name: letter, dimensions, start: letter.start, end: cursor.end };
}

function upperBound(cursor: Cursor): Bounds {
  if (!cursor.at('number') || !/^\d+$/.test(cursor.token.value)) cursor.fail('an unsigned integer', DIM);
  const upper = number(cursor);
  return { upper, start: upper.start, end: upper.end };
}

/** option-statement = "OPTION" "BASE" ( "0" | "1" ) */
export function optionStatement(cursor: Cursor, start: number): Statement {
  const example = 'OPTION BASE 1';
  name(cursor, /^BASE$/, 'BASE', example);
  if (!cursor.at('number') || !/^[01]$/.test(cursor.token.value)) cursor.fail('0 or 1', example);
  const base = cursor.advance().value === '0' ? 0 : 1;
  cursor.expect('end', example);
  return { kind: 'option-base', base, start, end: cursor.end };
}

/** The specification statements other than type statements. Each function starts after the keyword. */
import { matchAt } from '../code.js';
import type { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import type {
  Definition,
  Entity,
  ImplicitRule,
  LetterRange,
  Name,
  PlainAttribute,
  Statement,
} from '../tree.js';
import { expression } from './expression.js';
import type { Reader } from './keywords.js';
import type { Read } from './markers.js';
import * as messages from './messages.js';
import { typeSpecifier } from './type-specifier.js';
import { declarator, dimensions, doubleColon, intent } from './type-statement.js';

const DIMENSION = 'DIMENSION A(10), B(0:5, 3)';
const IMPLICIT = 'IMPLICIT DOUBLE PRECISION (A-H, O-Z)';
const NONE_SCOPE = /\((?:TYPE|TYPE,EXTERNAL|EXTERNAL,TYPE)?\)/y;
const PARAMETER = 'PARAMETER (N = 10, G = 9.81)';

/** dimension-statement = "DIMENSION" name dimensions { "," name dimensions } */
export function dimensionStatement(cursor: Cursor, start: number): Statement {
  doubleColon(cursor);
  const entities = cursor.list(arrayDeclarator);
  cursor.expect('end', DIMENSION);
  return { kind: 'dimension', entities, start, end: cursor.end };
}

function arrayDeclarator(cursor: Cursor): Entity {
  const name = cursor.expectName(DIMENSION);
  return { name, dimensions: dimensions(cursor), start: name.start, end: cursor.end };
}

/** implicit-statement = "IMPLICIT" ( "NONE" | rule { "," rule } ) */
export function implicitStatement(cursor: Cursor, start: number): Read {
  if (cursor.acceptText('NONE')) {
    // That every procedure must be declared changes no value.
    const isOfTypes = !cursor.acceptText('(EXTERNAL)');
    if (isOfTypes) cursor.acceptText(matchAt(NONE_SCOPE, cursor.code.text, cursor.token.from));
    cursor.expect('end', 'IMPLICIT NONE');
    cursor.reportSince(start, errors.extension('IMPLICIT NONE', 'remove it'));
    return { kind: isOfTypes ? 'implicit-none' : 'ignored', start, end: cursor.end };
  }
  const rules = cursor.list(implicitRule);
  cursor.expect('end', IMPLICIT);
  return { kind: 'implicit', rules, start, end: cursor.end };
}

/** rule = type-specifier "(" letters { "," letters } ")" */
function implicitRule(cursor: Cursor): ImplicitRule {
  const type = typeSpecifier(cursor, true) ?? cursor.fail('a type', IMPLICIT);
  cursor.expect('(', IMPLICIT);
  const letters = cursor.list(letterRange);
  cursor.expect(')', IMPLICIT);
  return { type, letters };
}

/** letters = letter [ "-" letter ] */
function letterRange(cursor: Cursor): LetterRange {
  const { start } = cursor;
  const first = letter(cursor);
  const last = cursor.acceptText('-') ? letter(cursor) : first;
  if (first <= last) return { first, last, start, end: cursor.end };
  cursor.reportSince(start, messages.backwardLetters(first, last));
  return { first: last, last: first, start, end: cursor.end };
}

function letter(cursor: Cursor): string {
  const isLetter = cursor.at('name') && cursor.token.value.length === 1;
  return isLetter ? cursor.advance().value : cursor.fail('one letter', IMPLICIT);
}

/** parameter-statement = "PARAMETER" "(" definition { "," definition } ")" */
export function parameterStatement(cursor: Cursor, start: number): Statement {
  cursor.expect('(', PARAMETER);
  const definitions = cursor.list(definition);
  cursor.expect(')', PARAMETER);
  cursor.expect('end', PARAMETER);
  return { kind: 'parameter', definitions, start, end: cursor.end };
}

/** bare-parameter-statement = "PARAMETER" definition { "," definition } */
export function bareParameterStatement(cursor: Cursor): Statement {
  const { start } = cursor;
  cursor.acceptText('PARAMETER');
  cursor.reportSince(start, errors.extension('PARAMETER without parentheses', `write it as in ${PARAMETER}`));
  const definitions = cursor.list(definition);
  cursor.expect('end', PARAMETER);
  return { kind: 'parameter', definitions, start, end: cursor.end };
}

/** definition = name "=" expression */
function definition(cursor: Cursor): Definition {
  const name = cursor.expectName(PARAMETER);
  cursor.expect('=', PARAMETER);
  return { name, value: expression(cursor, [')', ',']), start: name.start, end: cursor.end };
}

/** external-statement = "EXTERNAL" names */
export function externalStatement(cursor: Cursor, start: number): Statement {
  return { kind: 'external', names: names(cursor, 'EXTERNAL F, G'), start, end: cursor.end };
}

/** intrinsic-statement = "INTRINSIC" names */
export function intrinsicStatement(cursor: Cursor, start: number): Statement {
  return { kind: 'intrinsic', names: names(cursor, 'INTRINSIC SIN, COS'), start, end: cursor.end };
}

/** intent-statement = "INTENT" intent names */
export function intentStatement(cursor: Cursor, start: number): Statement {
  const direction = intent(cursor);
  cursor.reportSince(start, errors.extension('INTENT', 'remove the statement'));
  return {
    kind: 'intent',
    intent: direction,
    names: names(cursor, 'INTENT(IN) X, Y'),
    start,
    end: cursor.end,
  };
}

/** attribute-statement = attribute [ "::" ] declarator { "," declarator } */
export function attributeStatement(name: PlainAttribute): Reader<Statement> {
  const example = `${name} :: X, Y`;
  return (cursor, start) => {
    cursor.acceptText('::');
    const entities = cursor.list(() => declarator(cursor, example));
    cursor.expect('end', example);
    return { kind: 'attribute', name, entities, start, end: cursor.end };
  };
}

/** names = [ "::" ] name { "," name } */
function names(cursor: Cursor, example: string): Name[] {
  doubleColon(cursor);
  const all = cursor.list(() => cursor.expectName(example));
  cursor.expect('end', example);
  return all;
}

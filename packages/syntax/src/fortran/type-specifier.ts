/** The type that starts a type statement (X3.9-1978 8.4), with the forms that Fortran 90 added. */
import { matchAt } from '../code.js';
import type { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import type { Expression, Length, NumberLiteral, TypeName, TypeSpecifier } from '../tree.js';
import { expression } from './expression.js';
import { pastParentheses } from './lexer.js';

const TYPE_NAMES: readonly TypeName[] = [
  'INTEGER',
  'REAL',
  'DOUBLE PRECISION',
  'COMPLEX',
  'DOUBLE COMPLEX',
  'LOGICAL',
  'CHARACTER',
];
const TYPE_KEYWORDS = TYPE_NAMES.map((name) => ({ name, keyword: name.replace(' ', '') }));
const BYTE = /BYTE[A-Z,:(]/y;
const DIGITS = /\d+/y;

/**
 * type-specifier = type-name [ "*" length | "(" selector ")" ]
 *
 * In IMPLICIT, the last parentheses hold letters and no selector.
 */
export function typeSpecifier(cursor: Cursor, lettersFollow = false): TypeSpecifier | undefined {
  const { start } = cursor;
  const name = TYPE_KEYWORDS.find(({ keyword }) => cursor.acceptText(keyword))?.name;
  if (!name) return addedType(cursor);
  if (name === 'DOUBLE COMPLEX') cursor.reportSince(start, errors.extension(name, 'write COMPLEX'));
  if (name.startsWith('DOUBLE')) return { name, start, end: cursor.end };

  if (cursor.acceptText('*')) {
    if (name === 'CHARACTER') return { name, length: starLength(cursor), start, end: cursor.end };
    const bytes = byteCount(cursor, `${name}*4`);
    cursor.reportSince(start, errors.extension(`a size in bytes after ${name}`, standardType(name, bytes)));
    return { name, bytes, start, end: cursor.end };
  }
  const { text } = cursor.code;
  const hasSelector =
    cursor.at('(') && (!lettersFollow || text[pastParentheses(text, cursor.token.from)] === '(');
  if (!hasSelector) return { name, start, end: cursor.end };

  const selected = name === 'CHARACTER' ? characterSelector(cursor) : kindSelector(cursor);
  const remedy = name === 'CHARACTER' ? 'write the length as in CHARACTER*8' : standardType(name);
  cursor.reportSince(start, errors.extension(`parentheses after ${name}`, remedy));
  return { name, ...selected, start, end: cursor.end };
}

/** "BYTE" | ( "TYPE" | "CLASS" ) "(" ( name | "*" ) ")" */
function addedType(cursor: Cursor): TypeSpecifier | undefined {
  const { start } = cursor;
  if (matchAt(BYTE, cursor.code.text, cursor.token.from) && cursor.acceptText('BYTE')) {
    cursor.reportSince(start, errors.extension('BYTE', 'write INTEGER'));
    return { name: 'INTEGER', bytes: 1, start, end: cursor.end };
  }
  const name = (['TYPE', 'CLASS'] as const).find((word) => cursor.acceptText(`${word}(`));
  if (!name) return undefined;
  const example = 'TYPE(POINT) P';
  const derived = !cursor.acceptText('*') && { derived: cursor.expectName(example) };
  cursor.expect(')', example);
  cursor.reportSince(start, errors.extension('derived types', 'use a variable for each component'));
  return { name, ...derived, start, end: cursor.end };
}

function standardType(name: TypeName, bytes?: number): string {
  if (name !== 'REAL' || bytes === 4) return `write ${name} alone`;
  return bytes === undefined ? 'write REAL or DOUBLE PRECISION' : 'write DOUBLE PRECISION';
}

function byteCount(cursor: Cursor, example: string): number {
  const { from } = cursor.token;
  const bytes = Number(digits(cursor, example).text);
  if (Number.isSafeInteger(bytes)) return bytes;
  cursor.moveTo(from);
  return cursor.fail('a size in bytes', example);
}

/** Digits alone, so that `REAL*8 D1` holds no number `8D1`. */
function digits(cursor: Cursor, example: string): NumberLiteral {
  const { start } = cursor;
  const text = matchAt(DIGITS, cursor.code.text, cursor.token.from);
  if (text === '') cursor.fail('digits', example);
  cursor.acceptText(text);
  return { kind: 'number', type: 'integer', text, start, end: cursor.end };
}

/** kind-selector = "(" [ "KIND=" ] expression ")" */
function kindSelector(cursor: Cursor): Pick<TypeSpecifier, 'kindParameter'> {
  cursor.advance();
  cursor.acceptText('KIND=');
  const kindParameter = expression(cursor, [')']);
  cursor.expect(')', 'REAL(KIND=8) X');
  return { kindParameter };
}

/** character-selector = "(" ( [ "LEN=" ] length-value | "KIND=" expression ) [ "," the other ] ")" */
function characterSelector(cursor: Cursor): Pick<TypeSpecifier, 'kindParameter' | 'length'> {
  let length: Length | undefined;
  let kindParameter: Expression | undefined;
  do {
    cursor.advance();
    if (!kindParameter && (cursor.acceptText('KIND=') || length))
      kindParameter = expression(cursor, [')', ',']);
    else {
      cursor.acceptText('LEN=');
      length = cursor.accept(':') ? '*' : starOrExpression(cursor);
    }
  } while (cursor.at(',') && !(length && kindParameter));
  cursor.expect(')', 'CHARACTER(LEN=8) S');
  return { ...(length && { length }), ...(kindParameter && { kindParameter }) };
}

/** length = digits | "(" length-value ")" */
export function starLength(cursor: Cursor): Length {
  const example = 'CHARACTER*8 S, T*(N + 1)';
  if (!cursor.accept('(')) return digits(cursor, example);
  const length = starOrExpression(cursor);
  cursor.expect(')', example);
  return length;
}

/** length-value = "*" | expression */
export function starOrExpression(cursor: Cursor): Expression | '*' {
  return cursor.acceptText('*') ? '*' : expression(cursor, [')', ',', ':']);
}

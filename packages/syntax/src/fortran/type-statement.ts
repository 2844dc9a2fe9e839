/** Type statements and their parts (X3.9-1978 8.4), with the forms that Fortran 90 added. */
import { matchAt, sliceCode } from '../code.js';
import { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import type {
  ArrayConstructor,
  Attribute,
  Bounds,
  Entity,
  Expression,
  Intent,
  Length,
  NumberLiteral,
  TypeName,
  TypeSpecifier,
  TypeStatement,
} from '../tree.js';
import { expression } from './expression.js';
import { findOutermost, fortranToken, pastParentheses } from './lexer.js';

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
const DIGITS = /\d+/y;
const DECLARATION = 'REAL X, A(10)';

/**
 * type-specifier = type-name [ "*" length | "(" selector ")" ]
 *
 * In IMPLICIT, the last parentheses hold letters and no selector.
 */
export function typeSpecifier(cursor: Cursor, lettersFollow = false): TypeSpecifier | undefined {
  const { start } = cursor;
  const name = TYPE_KEYWORDS.find(({ keyword }) => cursor.acceptText(keyword))?.name;
  if (!name) return undefined;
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
      length = starOrExpression(cursor);
    }
  } while (cursor.at(',') && !(length && kindParameter));
  cursor.expect(')', 'CHARACTER(LEN=8) S');
  return { ...(length && { length }), ...(kindParameter && { kindParameter }) };
}

/** length = digits | "(" length-value ")" */
function starLength(cursor: Cursor): Length {
  const example = 'CHARACTER*8 S, T*(N + 1)';
  if (!cursor.accept('(')) return digits(cursor, example);
  const length = starOrExpression(cursor);
  cursor.expect(')', example);
  return length;
}

/** length-value = "*" | expression */
function starOrExpression(cursor: Cursor): Expression | '*' {
  return cursor.acceptText('*') ? '*' : expression(cursor, [')', ',', ':']);
}

/** type-statement = type-specifier [ { "," attribute } "::" ] entity { "," entity } */
export function typeStatement(cursor: Cursor, type: TypeSpecifier): TypeStatement {
  const attributes: Attribute[] = [];
  if (findOutermost(cursor.code.text, cursor.token.from, ':') >= 0) {
    while (cursor.accept(',')) {
      const found = attribute(cursor);
      if (found) attributes.push(found);
    }
  } else if (type.length) cursor.accept(',');
  const mayInitialize = doubleColon(cursor);
  const entities = cursor.list(() => entity(cursor, mayInitialize));
  if (cursor.at('=')) cursor.fail('the end of the statement', 'REAL :: X = 1., with two colons');
  if (cursor.atOperator('/')) cursor.fail('the end of the statement', 'DATA X /1./, on a line of its own');
  cursor.expect('end', DECLARATION);
  return { kind: 'type', type, attributes, entities, start: type.start, end: cursor.end };
}

export function doubleColon(cursor: Cursor): boolean {
  const { start } = cursor;
  if (!cursor.acceptText('::')) return false;
  const remedy = 'drop it, with attributes and values in statements of their own';
  cursor.reportSince(start, errors.extension('"::" in declarations', remedy));
  return true;
}

/** attribute = "PARAMETER" | "EXTERNAL" | "INTRINSIC" | "INTENT" intent | "DIMENSION" dimensions */
function attribute(cursor: Cursor): Attribute | undefined {
  const { name, start, end } = cursor.expectName('REAL, PARAMETER :: G = 9.81');
  if (name === 'PARAMETER' || name === 'EXTERNAL' || name === 'INTRINSIC') return { name, start, end };
  if (name === 'INTENT') return { name, intent: intent(cursor), start, end: cursor.end };
  if (name === 'DIMENSION') return { name, dimensions: dimensions(cursor), start, end: cursor.end };
  const line = cursor.reporter.lineOf(start);
  cursor.reportSince(start, errors.unsupportedAttribute(name, line));
  return undefined;
}

/** intent = "(" ( "IN" | "OUT" | "INOUT" ) ")" */
export function intent(cursor: Cursor): Intent {
  const found = (['IN', 'OUT', 'INOUT'] as const).find((word) => cursor.acceptText(`(${word})`));
  return found ?? cursor.fail('(IN), (OUT) or (INOUT)', 'INTENT(IN)');
}

/** entity = name [ dimensions ] [ "*" length ] [ "=" initial-value ] */
function entity(cursor: Cursor, mayInitialize: boolean): Entity {
  const name = cursor.expectName(DECLARATION);
  return {
    name,
    ...(cursor.at('(') && { dimensions: dimensions(cursor) }),
    ...(cursor.acceptText('*') && { length: starLength(cursor) }),
    ...(mayInitialize && cursor.accept('=') && { initial: initialValue(cursor) }),
    start: name.start,
    end: cursor.end,
  };
}

/** dimensions = "(" bounds { "," bounds } ")" */
export function dimensions(cursor: Cursor): Bounds[] {
  const example = 'A(10, 0:5)';
  cursor.expect('(', example);
  const all = cursor.list(bounds);
  cursor.expect(')', example);
  return all;
}

/** bounds = [ expression ":" ] ( expression | "*" ) */
function bounds(cursor: Cursor): Bounds {
  const { start } = cursor;
  if (cursor.accept(':')) {
    cursor.reportSince(start, errors.assumedShape(cursor.reporter.lineOf(start)));
    return { upper: '*', start, end: cursor.end };
  }
  const first = starOrExpression(cursor);
  if (first === '*' || !cursor.accept(':')) return { upper: first, start, end: cursor.end };
  return { lower: first, upper: starOrExpression(cursor), start, end: cursor.end };
}

/** initial-value = expression | "(/" expression { "," expression } "/)" | "[" the same "]" */
function initialValue(cursor: Cursor): Expression | ArrayConstructor {
  const { text } = cursor.code;
  const { from } = cursor.token;
  if (text[from] === '[') return arrayConstructor(cursor, '[', ']', findOutermost(text, from, ']'));
  if (text.startsWith('(/', from))
    return arrayConstructor(cursor, '(/', '/)', pastParentheses(text, from) - 2);
  return expression(cursor, [',']);
}

/** The items get a cursor of their own, to which the "/" of "/)" cannot look like a division. */
function arrayConstructor(
  cursor: Cursor,
  opening: string,
  closing: string,
  closingIndex: number,
): ArrayConstructor {
  const { start, code } = cursor;
  const first = cursor.token.from + opening.length;
  if (closingIndex < first || !code.text.startsWith(closing, closingIndex)) {
    cursor.moveTo(code.text.length);
    cursor.fail(`"${closing}"`, `${opening} 1, 2, 3 ${closing}`);
  }
  const inner = new Cursor(sliceCode(code, first, closingIndex), fortranToken, cursor.reporter);
  const items = inner.list(() => expression(inner, [',']));
  cursor.moveTo(closingIndex + closing.length);
  return { kind: 'array', items, start, end: cursor.end };
}

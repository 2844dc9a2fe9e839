/** Type statements and their parts (X3.9-1978 8.4), with the forms that Fortran 90 added. */
import type { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import type {
  Attribute,
  Bounds,
  Entity,
  Intent,
  PlainAttribute,
  TypeSpecifier,
  TypeStatement,
} from '../tree.js';
import { dataValues } from './data.js';
import { expression } from './expression.js';
import { findOutermost, pastParentheses } from './lexer.js';
import { starLength, starOrExpression } from './type-specifier.js';

const DECLARATION = 'REAL X, A(10)';

export const PLAIN_ATTRIBUTES: readonly PlainAttribute[] = [
  'OPTIONAL',
  'VALUE',
  'PROTECTED',
  'TARGET',
  'VOLATILE',
  'CONTIGUOUS',
  'ASYNCHRONOUS',
  'POINTER',
  'ALLOCATABLE',
];
const BARE_ATTRIBUTES = [
  'PARAMETER',
  'EXTERNAL',
  'INTRINSIC',
  'SAVE',
  'PUBLIC',
  'PRIVATE',
  ...PLAIN_ATTRIBUTES,
] as const;
/** They change no value. */
const IGNORED_ATTRIBUTES = ['BIND', 'PASS', 'NOPASS'];

/** type-statement = type-specifier [ { "," attribute } "::" ] entity { "," entity } */
export function typeStatement(cursor: Cursor, type: TypeSpecifier): TypeStatement {
  const hasColons = findOutermost(cursor.code.text, cursor.token.from, ':') >= 0;
  const listed = hasColons ? attributes(cursor) : [];
  if (!hasColons && type.length) cursor.accept(',');
  const mayInitialize = doubleColon(cursor);
  const entities = cursor.list(() => entity(cursor, mayInitialize));
  if (cursor.at('=')) cursor.fail('the end of the statement', 'REAL :: X = 1., with two colons');
  cursor.expect('end', DECLARATION);
  return { kind: 'type', type, attributes: listed, entities, start: type.start, end: cursor.end };
}

export function doubleColon(cursor: Cursor): boolean {
  const { start } = cursor;
  if (!cursor.acceptText('::')) return false;
  const remedy = 'drop it, with attributes and values in statements of their own';
  cursor.reportSince(start, errors.extension('"::" in declarations', remedy));
  return true;
}

/** attributes = { "," attribute } */
export function attributes(cursor: Cursor): Attribute[] {
  const all: Attribute[] = [];
  while (cursor.accept(',')) {
    const found = attribute(cursor);
    if (found) all.push(found);
  }
  return all;
}

/** attribute = "INTENT" intent | "DIMENSION" dimensions | a word such as "PARAMETER" */
function attribute(cursor: Cursor): Attribute | undefined {
  const { start, token } = cursor;
  const name = BARE_ATTRIBUTES.find((word) => word === token.value && cursor.accept('name'));
  if (name) return { name, start, end: cursor.end };
  if (cursor.acceptText('INTENT')) return { name: 'INTENT', intent: intent(cursor), start, end: cursor.end };
  if (cursor.acceptText('DIMENSION'))
    return { name: 'DIMENSION', dimensions: dimensions(cursor), start, end: cursor.end };
  if (!IGNORED_ATTRIBUTES.includes(token.value)) cursor.fail('an attribute', 'REAL, PARAMETER :: G = 9.81');
  cursor.advance();
  if (cursor.at('(')) cursor.moveTo(pastParentheses(cursor.code.text, cursor.token.from));
  return undefined;
}

/** intent = "(" ( "IN" | "OUT" | "INOUT" ) ")" */
export function intent(cursor: Cursor): Intent {
  const found = (['IN', 'OUT', 'INOUT'] as const).find((word) => cursor.acceptText(`(${word})`));
  return found ?? cursor.fail('(IN), (OUT) or (INOUT)', 'INTENT(IN)');
}

/** declarator = name [ dimensions ] */
export function declarator(cursor: Cursor, example: string): Entity {
  const name = cursor.expectName(example);
  if (!cursor.at('(')) return { name, start: name.start, end: name.end };
  return { name, dimensions: dimensions(cursor), start: name.start, end: cursor.end };
}

/** entity = declarator [ "*" length ] [ "=" expression | "=>" expression | "/" values "/" ] */
function entity(cursor: Cursor, mayInitialize: boolean): Entity {
  const plain = declarator(cursor, DECLARATION);
  if (cursor.at(',') || cursor.at('end')) return plain;
  const length = cursor.acceptText('*') && { length: starLength(cursor) };
  return { ...plain, ...length, ...initialization(cursor, mayInitialize), end: cursor.end };
}

function initialization(cursor: Cursor, mayInitialize: boolean): Pick<Entity, 'initial' | 'values'> {
  const { start } = cursor;
  if (cursor.atOperator('/')) {
    const values = dataValues(cursor);
    cursor.reportSince(
      start,
      errors.extension('initial values in type statements', 'write a DATA statement'),
    );
    return { values };
  }
  if (!mayInitialize) return {};
  // A pointer is refused wherever it is used, so its target does not matter.
  if (cursor.acceptText('=>')) expression(cursor, [',']);
  return cursor.accept('=') ? { initial: expression(cursor, [',']) } : {};
}

/** dimensions = "(" bounds { "," bounds } ")" */
export function dimensions(cursor: Cursor): Bounds[] {
  const example = 'A(10, 0:5)';
  cursor.expect('(', example);
  const all = cursor.list(bounds);
  cursor.expect(')', example);
  return all;
}

/** bounds = [ expression ":" ] ( expression | "*" ) | [ expression ] ":" */
function bounds(cursor: Cursor): Bounds {
  const { start } = cursor;
  const first = cursor.at(':') ? undefined : starOrExpression(cursor);
  if (first === '*' || (first && !cursor.at(':'))) return { upper: first, start, end: cursor.end };
  cursor.advance();
  if (first && !cursor.at(',') && !cursor.at(')')) {
    return { lower: first, upper: starOrExpression(cursor), start, end: cursor.end };
  }
  cursor.reportSince(start, errors.extension('arrays without bounds', 'give its size, as in A(N) or A(*)'));
  return { ...(first && { lower: first }), upper: '*', isAssumedShape: true, start, end: cursor.end };
}

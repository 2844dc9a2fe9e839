/** USE, PUBLIC, INTERFACE, PROCEDURE, TYPE and ENUM. Each function starts after the keyword. */

import { matchAt, placeOf } from '../code.js';
import type { Cursor } from '../cursor.js';
import type { Access, Entity, Name, Statement, TypeDefinition, UsedName } from '../tree.js';
import { expression } from './expression.js';
import type { Reader } from './keywords.js';
import { EXTENDED_OPERATORS } from './lexer.js';
import { opening, type Read, type Surroundings } from './markers.js';
import { typeSpecifier } from './type-specifier.js';
import { attributes, doubleColon } from './type-statement.js';

const USE = 'USE CONSTANTS, ONLY: G, PI2 => TWO_PI';
const PROCEDURE = 'PROCEDURE(MODEL) :: F';
const TYPE = 'TYPE, PUBLIC :: POINT';
const GENERIC_SPECIFICATION = /(?:OPERATOR|ASSIGNMENT|READ|WRITE)\([^()]+\)/y;
const INTRINSIC_TYPE = /(?:INTEGER|REAL|DOUBLEPRECISION|COMPLEX|LOGICAL|CHARACTER|TYPE)[(*)]/y;

/** generic-name = name | "OPERATOR(" operator ")" | "ASSIGNMENT(=)" */
export function genericName(cursor: Cursor, example: string): Name {
  const { start } = cursor;
  const name = matchAt(GENERIC_SPECIFICATION, cursor.code.text, cursor.token.from);
  if (name === '') return cursor.expectName(example);
  cursor.acceptText(name);
  const standard = name.replace(
    /(?<=^OPERATOR\().*(?=\))/,
    (symbol) => EXTENDED_OPERATORS.get(symbol) ?? symbol,
  );
  return { kind: 'name', name: standard, start, end: cursor.end };
}

/** use = "USE" [ [ "," nature ] "::" ] name [ "," ( "ONLY:" [ used-names ] | used-names ) ] */
export function useStatement(cursor: Cursor, start: number): Statement {
  if (!cursor.acceptText(',INTRINSIC')) cursor.acceptText(',NON_INTRINSIC');
  cursor.acceptText('::');
  const module = cursor.expectName(USE);
  const isOnly = cursor.acceptText(',ONLY:');
  const hasNames = isOnly ? !cursor.at('end') : cursor.accept(',');
  const names = hasNames ? cursor.list(() => usedName(cursor, isOnly)) : [];
  cursor.expect('end', USE);
  return { kind: 'use', module, isOnly, names, start, end: cursor.end };
}

/** used-name = generic-name [ "=>" generic-name ] */
function usedName(cursor: Cursor, isOnly: boolean): UsedName {
  const local = genericName(cursor, USE);
  if (cursor.acceptText('=>')) return { local, name: genericName(cursor, USE) };
  return isOnly ? { local, name: local } : cursor.fail('"=>"', USE);
}

/** access = ( "PUBLIC" | "PRIVATE" ) [ [ "::" ] generic-name { "," generic-name } ] */
export function accessStatement(access: Access): Reader<Read> {
  const example = `${access} :: F, G`;
  return (cursor, start, { part }) => {
    if (part === 'type') return { kind: 'ignored', ...placeOf(cursor.code) };
    cursor.acceptText('::');
    const names = cursor.at('end') ? [] : cursor.list(() => genericName(cursor, example));
    cursor.expect('end', example);
    return { kind: 'access', access, names, start, end: cursor.end };
  };
}

/** interface = "INTERFACE" [ generic-name ] */
export function interfaceStatement(cursor: Cursor): Read {
  const example = 'INTERFACE AREA';
  const named = !cursor.at('end') && { name: genericName(cursor, example) };
  cursor.expect('end', example);
  const place = placeOf(cursor.code);
  return { kind: 'open-interface', head: { kind: 'interface', ...named, ...place }, ...place };
}

export function abstractInterface(cursor: Cursor): Read {
  const place = placeOf(cursor.code);
  return { kind: 'open-interface', head: { kind: 'interface', isAbstract: true, ...place }, ...place };
}

/** module-procedure = [ "MODULE" ] "PROCEDURE" [ "::" ] name { "," name } */
export function moduleProcedure(cursor: Cursor, start: number, { part }: Surroundings): Read | undefined {
  // After CONTAINS it opens a routine of a submodule. Anywhere else it is a MODULE with such a name.
  if (part === 'contains') return { kind: 'unit', keyword: 'PROCEDURE', ...placeOf(cursor.code) };
  if (part !== 'interface') return undefined;
  const example = 'MODULE PROCEDURE F, G';
  cursor.acceptText('::');
  const names = cursor.list(() => cursor.expectName(example));
  cursor.expect('end', example);
  return { kind: 'module-procedure', names, start, end: cursor.end };
}

/** procedure = "PROCEDURE" [ "(" [ name | type-specifier ] ")" ] { "," attribute } [ "::" ] name { "," name } */
export function procedureDeclaration(
  cursor: Cursor,
  start: number,
  surroundings: Surroundings,
): Read | undefined {
  if (surroundings.part === 'interface') return moduleProcedure(cursor, start, surroundings);
  cursor.expect('(', PROCEDURE);
  const type = matchAt(INTRINSIC_TYPE, cursor.code.text, cursor.token.from)
    ? typeSpecifier(cursor)
    : undefined;
  const model = cursor.at('name') && { model: cursor.takeName() };
  cursor.expect(')', PROCEDURE);
  const listed = attributes(cursor);
  cursor.acceptText('::');
  const names = cursor.list(() => {
    const name = cursor.expectName(PROCEDURE);
    if (cursor.acceptText('=>')) expression(cursor, [',']);
    return name;
  });
  cursor.expect('end', PROCEDURE);
  return {
    kind: 'procedure',
    ...model,
    ...(type && { type }),
    attributes: listed,
    names,
    start,
    end: cursor.end,
  };
}

/** type-definition = "TYPE" [ { "," type-attribute } "::" ] name */
export function typeDefinition(cursor: Cursor, start: number): Read {
  let parts: Pick<TypeDefinition, 'access' | 'parent'> = {};
  while (cursor.accept(',')) parts = { ...parts, ...typeAttribute(cursor) };
  cursor.acceptText('::');
  const name = cursor.expectName(TYPE);
  cursor.attempt(() => cursor.expect('end', TYPE));
  return opening('TYPE', { kind: 'type-definition', name, ...parts, start, end: cursor.end });
}

function typeAttribute(cursor: Cursor): Pick<TypeDefinition, 'access' | 'parent'> {
  if (cursor.acceptText('PUBLIC')) return { access: 'PUBLIC' };
  if (cursor.acceptText('PRIVATE')) return { access: 'PRIVATE' };
  if (cursor.acceptText('ABSTRACT') || cursor.acceptText('BIND(C)')) return {};
  if (!cursor.acceptText('EXTENDS(')) cursor.fail('PUBLIC, PRIVATE or EXTENDS', TYPE);
  const parent = cursor.expectName(TYPE);
  cursor.expect(')', TYPE);
  return { parent };
}

export function sequenceStatement(cursor: Cursor, _: number, { part }: Surroundings): Read | undefined {
  return part === 'type' ? { kind: 'ignored', ...placeOf(cursor.code) } : undefined;
}

export function enumStatement(cursor: Cursor): Read {
  return opening('ENUM', { kind: 'enumeration', ...placeOf(cursor.code) });
}

/** enumerator = "ENUMERATOR" [ "::" ] name [ "=" expression ] { "," the same } */
export function enumerator(cursor: Cursor, start: number): Statement {
  const example = 'ENUMERATOR :: RED = 1, GREEN';
  doubleColon(cursor);
  const entities = cursor.list((): Entity => {
    const name = cursor.expectName(example);
    const initial = cursor.accept('=') && { initial: expression(cursor, [',']) };
    return { name, ...initial, start: name.start, end: cursor.end };
  });
  cursor.expect('end', example);
  return { kind: 'enumeration', entities, start, end: cursor.end };
}

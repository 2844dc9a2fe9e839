/** COMMON, EQUIVALENCE and SAVE (X3.9-1978 8.2, 8.3, 8.9). Each function starts after the keyword. */
import type { Cursor } from '../cursor.js';
import type { CommonGroup, Entity, Name, Reference, Statement } from '../tree.js';
import { reference } from './expression.js';
import { declarator, doubleColon } from './type-statement.js';

const COMMON = 'COMMON /PHYS/ G, TABLE(10)';
const EQUIVALENCE = 'EQUIVALENCE (X, A(1)), (I, J)';
const SAVE = 'SAVE X, /PHYS/';

/** common = "COMMON" group { [ "," ] group } */
export function commonStatement(cursor: Cursor, start: number): Statement {
  const groups = [commonGroup(cursor)];
  while (atSlash(cursor)) groups.push(commonGroup(cursor));
  cursor.expect('end', COMMON);
  return { kind: 'common', groups, start, end: cursor.end };
}

function atSlash({ code, token }: Cursor): boolean {
  return code.text[token.from] === '/';
}

/** group = [ "/" [ name ] "/" ] declarator { "," declarator } */
function commonGroup(cursor: Cursor): CommonGroup {
  const { start } = cursor;
  const named = !cursor.acceptText('//') && atSlash(cursor) && { name: commonName(cursor, COMMON) };
  const entities: Entity[] = [];
  do entities.push(declarator(cursor, COMMON));
  while (cursor.accept(',') && !atSlash(cursor));
  return { ...named, entities, start, end: entities[entities.length - 1].end };
}

function commonName(cursor: Cursor, example: string): Name {
  cursor.acceptText('/');
  const name = cursor.expectName(example);
  if (!cursor.acceptText('/')) cursor.fail('"/"', example);
  return name;
}

/** equivalence = "EQUIVALENCE" set { "," set } */
export function equivalenceStatement(cursor: Cursor, start: number): Statement {
  const sets = cursor.list(equivalenceSet);
  cursor.expect('end', EQUIVALENCE);
  return { kind: 'equivalence', sets, start, end: cursor.end };
}

/** set = "(" reference "," reference { "," reference } ")" */
function equivalenceSet(cursor: Cursor): Reference[] {
  cursor.expect('(', EQUIVALENCE);
  const members = cursor.list(() =>
    cursor.at('name') ? reference(cursor) : cursor.fail('a name', EQUIVALENCE),
  );
  if (members.length < 2) cursor.fail('","', EQUIVALENCE);
  cursor.expect(')', EQUIVALENCE);
  return members;
}

/** save = "SAVE" [ item { "," item } ], where item = name | "/" name "/" */
export function saveStatement(cursor: Cursor, start: number): Statement {
  const names: Name[] = [];
  const commons: Name[] = [];
  doubleColon(cursor);
  for (let more = !cursor.at('end'); more; more = cursor.accept(',')) {
    if (atSlash(cursor)) commons.push(commonName(cursor, SAVE));
    else names.push(cursor.expectName(SAVE));
  }
  cursor.expect('end', SAVE);
  return { kind: 'save', names, commons, start, end: cursor.end };
}

/** The statements that we cannot run. Each becomes a node with its name, and matters only where it is reached. */
import { placeOf } from '../code.js';
import type { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import type { Label, Statement, UnsupportedDeclaration, UnsupportedStatement } from '../tree.js';
import type { Reader } from './keywords.js';
import { opening, type Read } from './markers.js';
import * as messages from './messages.js';

const TRANSFER = 'remove it: values come in as inputs and go out as outputs';
const ALLOCATION = 'declare variables of fixed size, and assign to them';
const CLASSES = 'use plain types, and call routines by their own names';
const COARRAYS = 'remove it: each row is one image';

/** Strings, numbers and dotted words are matched only to be passed over. */
const WORD = /'[^']*'|"[^"]*"|\.[A-Z]+\.|\d\w*|([A-Z]\w*)/g;
const JUMP_SPECIFIER = /'[^']*'|"[^"]*"|[(,](?:END|ERR|EOR)=(\d{1,5})(?=[,)])/g;

/** The names in what has not been consumed. */
function namesAhead({ code, token }: Cursor): string[] {
  const words = Array.from(code.text.slice(token.from).matchAll(WORD), ([, name]) => name);
  return [...new Set(words)].filter((name) => name !== undefined);
}

function refuse(cursor: Cursor, name: string, help: string): void {
  const { reporter } = cursor;
  const place = placeOf(cursor.code);
  reporter.refusals.push({ message: errors.unsupported(name, reporter.lineOf(place.start), help), ...place });
}

export function unsupportedStatement(cursor: Cursor, name: string, help: string): UnsupportedStatement {
  const { code } = cursor;
  refuse(cursor, name, help);
  const targets: Label[] = [];
  for (const { 0: whole, 1: digits, index } of code.text.matchAll(JUMP_SPECIFIER)) {
    const end = index + whole.length;
    if (digits) targets.push({ value: Number(digits), ...placeOf(code, end - digits.length, end) });
  }
  return { kind: 'unsupported', name, help, names: namesAhead(cursor), targets, ...placeOf(code) };
}

function declaration(
  cursor: Cursor,
  name: string,
  help: string,
  names: readonly string[],
): UnsupportedDeclaration {
  refuse(cursor, name, help);
  return { kind: 'unsupported-declaration', name, help, names, ...placeOf(cursor.code) };
}

/** A line after a type's CONTAINS matters only to calls, which are refused, unless it changes what `=` does. */
export function binding(cursor: Cursor): Read {
  if (!cursor.code.text.includes('ASSIGNMENT(=)')) return { kind: 'ignored', ...placeOf(cursor.code) };
  return declaration(cursor, 'a type-bound assignment', 'define it in an INTERFACE block', []);
}

/** The first group of each match. */
function captured({ code }: Cursor, pattern: RegExp): string[] {
  return Array.from(code.text.matchAll(pattern), ([, name]) => name);
}

/** The names that a list declares, without those in its bounds and values. */
function declaredNames(list: string): string[] {
  let depth = 0;
  const names: string[] = [];
  for (const { 0: found, index } of list.matchAll(/[([]|[)\]]|[A-Z]\w*/g)) {
    if ('(['.includes(found)) depth++;
    else if (')]'.includes(found)) depth--;
    else if (depth === 0 && (index === 0 || list[index - 1] === ',')) names.push(found);
  }
  return names;
}

export function transfer(name: string): Reader<Statement> {
  return (cursor) => unsupportedStatement(cursor, name, TRANSFER);
}

export function allocation(name: string): Reader<Statement> {
  return (cursor) => unsupportedStatement(cursor, name, ALLOCATION);
}

export function pointerAssignment(cursor: Cursor): Statement {
  return unsupportedStatement(cursor, 'pointer assignment', ALLOCATION);
}

export function boundCall(cursor: Cursor): Statement {
  return unsupportedStatement(cursor, 'a CALL of a type-bound procedure', CLASSES);
}

export function synchronization(cursor: Cursor): Statement {
  return unsupportedStatement(cursor, 'SYNC', COARRAYS);
}

/** `keyword` follows the END that closes it. */
export function construct(name: string, keyword: string): Reader<Read> {
  return (cursor) =>
    opening(keyword, unsupportedStatement(cursor, name, name === 'CRITICAL' ? COARRAYS : CLASSES));
}

export function submodule(cursor: Cursor): Read {
  refuse(cursor, 'SUBMODULE', 'move its routines into their module');
  return { kind: 'unit', keyword: 'SUBMODULE', ...placeOf(cursor.code) };
}

export function namelist(cursor: Cursor): Read {
  return declaration(cursor, 'NAMELIST', TRANSFER, captured(cursor, /\/(\w+)\//g));
}

export function crayPointer(cursor: Cursor): Read {
  const names = [
    ...captured(cursor, /(?:^POINTER|,)\((\w+),/g),
    ...captured(cursor, /(?:^POINTER|,)\(\w+,(\w+)/g),
  ];
  return declaration(cursor, 'POINTER', ALLOCATION, names);
}

export function structure(cursor: Cursor): Read {
  return opening('STRUCTURE', declaration(cursor, 'STRUCTURE', 'define a TYPE', []));
}

export function record(cursor: Cursor): Read {
  const { text } = cursor.code;
  return declaration(cursor, 'RECORD', 'define a TYPE', declaredNames(text.slice(text.lastIndexOf('/') + 1)));
}

/** The rest of a type statement, if it declares a coarray. */
export function coarrayDeclaration(cursor: Cursor): Read | undefined {
  const rest = cursor.code.text.slice(cursor.token.from);
  if (!/^[^'"]*[\w)]\[[^[\]]*[*:]\]/.test(rest)) return undefined;
  return declaration(cursor, 'a coarray', COARRAYS, declaredNames(rest.replace(/^.*?::/, '')));
}

/** An INCLUDE that is still there names a file that was not given. It might have declared anything. */
export function include(cursor: Cursor): Read {
  const place = placeOf(cursor.code);
  cursor.reporter.report(
    messages.absentInclude('INCLUDE', cursor.token.value, cursor.reporter.lineOf(place.start)),
    place,
  );
  return { kind: 'invalid', names: [], ...place };
}

export function directive(cursor: Cursor): Read {
  const place = placeOf(cursor.code);
  cursor.reporter.report(messages.strayDirective(cursor.reporter.lineOf(place.start)), place);
  return cursor.invalidStatement();
}

/** One Fortran statement, whatever its place among the others. */
import { hasBlankBefore, matchAt, placeOf, sliceCode } from '../code.js';
import { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import type { Statement } from '../tree.js';
import { assignment, assignmentSign } from './assignment.js';
import { condition } from './constructs.js';
import { arithmeticIf } from './control.js';
import { isHeader, routineHeader } from './header.js';
import { ACTIONS, OTHER_STATEMENTS } from './keywords.js';
import { findOutermost, fortranToken } from './lexer.js';
import { opening, type Read, type Surroundings } from './markers.js';
import * as messages from './messages.js';
import { bareParameterStatement } from './specification.js';
import { typeSpecifier } from './type-specifier.js';
import { typeStatement } from './type-statement.js';
import { binding, coarrayDeclaration, pointerAssignment } from './unsupported.js';

const CONSTRUCT_NAME = /[A-Z]\w*:(?=IF\(|DO|SELECT|BLOCK$|ASSOCIATE\(|WHERE\(|FORALL\(|CRITICAL)/y;
const THREE_LABELS = /^\d+,\d+,\d+$/;

export function statement(cursor: Cursor, surroundings: Surroundings): Read {
  return cursor.attempt(() => anyStatement(cursor, surroundings)) ?? cursor.invalidStatement();
}

function anyStatement(cursor: Cursor, surroundings: Surroundings): Read {
  const { code } = cursor;
  if (surroundings.part === 'bindings' && !code.text.startsWith('END')) return binding(cursor);
  const sign = assignmentSign(code.text);
  if (sign === '=>') return pointerAssignment(cursor);
  if (sign === '=')
    return isBareParameter(cursor, surroundings) ? bareParameterStatement(cursor) : assignment(cursor);
  if (matchAt(CONSTRUCT_NAME, code.text, 0)) return namedConstruct(cursor, surroundings);
  return keywordStatement(cursor, surroundings);
}

/** Only its blank and its place tell `PARAMETER G = 9.81` from an assignment to PARAMETERG. */
function isBareParameter(cursor: Cursor, { isDeclaring }: Surroundings): boolean {
  const { code } = cursor;
  if (!/^PARAMETER[A-Z]\w*=/.test(code.text) || !hasBlankBefore(code, 'PARAMETER'.length)) return false;
  if (!isDeclaring) cursor.reporter.report(messages.lateBareParameter(cursor.spelling()), placeOf(code));
  return isDeclaring;
}

/** named-construct = name ":" the first statement of a construct */
function namedConstruct(cursor: Cursor, surroundings: Surroundings): Read {
  const construct = cursor.takeName();
  cursor.advance();
  cursor.reportSince(construct.start, errors.extension('construct names', 'remove the name and its colon'));
  const rest = new Cursor(sliceCode(cursor.code, cursor.token.from), fortranToken, cursor.reporter);
  const read = keywordStatement(rest, surroundings);
  if (read.kind === 'open') return { ...read, construct, start: construct.start };
  cursor.reporter.report(messages.nameWithoutConstruct(), construct);
  return read;
}

function keywordStatement(cursor: Cursor, surroundings: Surroundings): Read {
  const { code, start } = cursor;
  if (cursor.acceptText('IF(')) return ifStatement(cursor, start);
  if (isHeader(code, surroundings)) return routineHeader(cursor);
  const read = ACTIONS.read(cursor, surroundings) ?? OTHER_STATEMENTS.read(cursor, surroundings);
  if (read) return read;
  const type = typeSpecifier(cursor);
  if (type) return coarrayDeclaration(cursor) ?? typeStatement(cursor, type);
  // Parentheses that do not match have hidden its shape.
  if (cursor.at('name') && cursor.peek().kind === '(' && code.text.includes('=')) return assignment(cursor);
  return { kind: 'unknown', ...placeOf(code) };
}

/** if-statement = "IF(" expression ")" ( "THEN" | label "," label "," label | action ) */
function ifStatement(cursor: Cursor, start: number): Read {
  const { code, reporter } = cursor;
  const { end } = placeOf(code);
  // Without its ")" the condition would swallow THEN.
  const isUnclosed = code.text.endsWith(')THEN') && findOutermost(code.text, cursor.token.from, ')') < 0;
  const test = condition(cursor);
  const rest = sliceCode(code, cursor.token.from);
  if (rest.text === 'THEN' || isUnclosed) return opening('IF', { kind: 'if', condition: test, start, end });
  if (THREE_LABELS.test(rest.text)) return arithmeticIf(cursor, test, start);

  const arm = { condition: test, start, end: cursor.end };
  const inner = new Cursor(rest, fortranToken, reporter);
  const body = inner.attempt(
    () => action(inner) ?? cursor.complain(messages.notAfterLogicalIf(), placeOf(rest)),
  );
  return {
    kind: 'if',
    arms: [{ ...arm, body: [body ?? inner.invalidStatement()] }],
    otherwise: [],
    start,
    end,
  };
}

const IN_LOGICAL_IF: Surroundings = { startsUnit: false, isDeclaring: false, part: 'body' };

/** What a logical IF runs, if that is what the code holds (11.5). */
function action(cursor: Cursor): Statement | undefined {
  const { code, start } = cursor;
  const sign = assignmentSign(code.text);
  if (sign) return sign === '=' ? assignment(cursor) : pointerAssignment(cursor);
  if (/^IF\(.*\)\d+,\d+,\d+$/.test(code.text) && cursor.acceptText('IF(')) {
    return arithmeticIf(cursor, condition(cursor), start);
  }
  return ACTIONS.read(cursor, IN_LOGICAL_IF);
}

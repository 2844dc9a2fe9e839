/** One Fortran statement, whatever its place among the others. */
import { matchAt, placeOf, sliceCode } from '../code.js';
import { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import type { Range } from '../source.js';
import type { Expression, Name, Statement } from '../tree.js';
import { dataStatement } from './data.js';
import { expression, reference } from './expression.js';
import { type Header, header, isHeader } from './header.js';
import { findOutermost, fortranToken, NAME, pastParentheses } from './lexer.js';
import * as specification from './specification.js';
import { typeSpecifier, typeStatement } from './type-statement.js';
import { ARITHMETIC_IF, UNSUPPORTED, UNSUPPORTED_ENDS, type Unsupported } from './unsupported.js';

/** A statement that opens, divides or closes a run of others, or that is refused. */
export type Marker = Range &
  (
    | { readonly kind: 'if-then' | 'else-if'; readonly condition: Expression }
    | { readonly kind: 'else' | 'end-if' | 'end' | 'unknown' }
    | { readonly kind: 'end-function'; readonly name: Name | undefined }
    | { readonly kind: 'function'; readonly header: Header | undefined }
    | { readonly kind: 'refused' | 'unsupported-end'; readonly statement: Unsupported }
  );

const SPECIFICATIONS: readonly (readonly [string, (cursor: Cursor, start: number) => Statement])[] = [
  ['DIMENSION', specification.dimensionStatement],
  ['IMPLICIT', specification.implicitStatement],
  ['PARAMETER', specification.parameterStatement],
  ['EXTERNAL', specification.externalStatement],
  ['INTRINSIC', specification.intrinsicStatement],
  ['INTENT', specification.intentStatement],
  ['DATA', dataStatement],
];

/** The statements that are a keyword and no more. */
const BARE = new Map<string, 'continue' | 'return' | 'else' | 'end-if' | 'end'>([
  ['CONTINUE', 'continue'],
  ['RETURN', 'return'],
  ['ELSE', 'else'],
  ['ENDIF', 'end-if'],
  ['END', 'end'],
]);

/** `startsUnit` says that no statement of this program unit has come before. */
export function statement(cursor: Cursor, startsUnit: boolean): Statement | Marker {
  const { text } = cursor.code;
  const read = isAssignment(text) ? assignment : () => keywordStatement(cursor, startsUnit);
  return cursor.attempt(read) ?? cursor.invalidStatement();
}

/** No word is reserved, so only its shape tells `IF(X) = 1` or `DO 10 I = 1.5` for an assignment. */
function isAssignment(text: string): boolean {
  let index = matchAt(NAME, text, 0).length;
  if (index === 0) return false;
  while (text[index] === '(') index = pastParentheses(text, index);
  if (text[index] !== '=' || text[index + 1] === '=') return false;
  return !text.startsWith('DO') || findOutermost(text, index, ',') < 0;
}

/** assignment = reference "=" expression */
function assignment(cursor: Cursor): Statement {
  const target = reference(cursor);
  cursor.expect('=', 'Y = X + 1');
  return { kind: 'assignment', target, value: expression(cursor, []), start: target.start, end: cursor.end };
}

function keywordStatement(cursor: Cursor, startsUnit: boolean): Statement | Marker {
  const { text } = cursor.code;
  const place = placeOf(cursor.code);
  const bare = BARE.get(text);
  if (bare) return { kind: bare, ...place };
  if (cursor.acceptText('IF(')) return ifStatement(cursor, place);
  if (cursor.acceptText('ELSEIF(')) return elseIf(cursor, place);
  if (cursor.acceptText('ENDFUNCTION')) return endFunction(cursor, place);
  if (isHeader(cursor, startsUnit)) return { kind: 'function', header: cursor.attempt(header), ...place };

  const type = typeSpecifier(cursor);
  if (type) return typeStatement(cursor, type);
  const read = SPECIFICATIONS.find(([keyword]) => cursor.acceptText(keyword))?.[1];
  if (read) return read(cursor, place.start);

  const refused = refusal(text, place);
  if (refused) return refused;
  // Parentheses that do not match have hidden its shape.
  if (cursor.at('name') && cursor.peek().kind === '(' && text.includes('=')) return assignment(cursor);
  return { kind: 'unknown', ...place };
}

function refusal(text: string, place: Range): Marker | undefined {
  const opening = UNSUPPORTED.find(({ pattern }) => pattern.test(text));
  if (opening) return { kind: 'refused', statement: opening, ...place };
  const closing = UNSUPPORTED_ENDS.find(({ pattern }) => pattern.test(text));
  return closing && { kind: 'unsupported-end', statement: closing, ...place };
}

/** if-statement = "IF(" expression ")" ( "THEN" | assignment | "CONTINUE" | "RETURN" ) */
function ifStatement(cursor: Cursor, place: Range): Statement | Marker {
  const { code, reporter } = cursor;
  const test = condition(cursor);
  const rest = sliceCode(code, cursor.token.from);
  if (rest.text === 'THEN' || (rest.text === '' && code.text.endsWith('THEN'))) {
    return { kind: 'if-then', condition: test, ...place };
  }
  if (ARITHMETIC_IF.pattern.test(rest.text)) return { kind: 'refused', statement: ARITHMETIC_IF, ...place };

  const arm = { condition: test, start: place.start, end: cursor.end };
  const inner = new Cursor(rest, fortranToken, reporter);
  const body = action(inner);
  if (body?.kind === 'refused') return body;
  if (!body) cursor.complain(errors.notAfterLogicalIf(), placeOf(rest));
  return {
    kind: 'if',
    arms: [{ ...arm, body: [body ?? inner.invalidStatement()] }],
    otherwise: [],
    ...place,
  };
}

/** What a logical IF runs, if that is what the code holds (11.5). */
function action(cursor: Cursor): Statement | (Marker & { kind: 'refused' }) | undefined {
  const { text } = cursor.code;
  const place = placeOf(cursor.code);
  if (isAssignment(text)) return cursor.attempt(assignment) ?? cursor.invalidStatement();
  const bare = BARE.get(text);
  if (bare === 'continue' || bare === 'return') return { kind: bare, ...place };
  const refused = UNSUPPORTED.find(({ pattern }) => pattern.test(text));
  return refused && { kind: 'refused', statement: refused, ...place };
}

/** else-if = "ELSEIF(" expression ")" "THEN" */
function elseIf(cursor: Cursor, place: Range): Marker {
  const test = condition(cursor);
  cursor.attempt(() => {
    const example = 'ELSE IF (X .GT. 0.) THEN';
    if (!cursor.acceptText('THEN')) cursor.fail('THEN', example);
    cursor.expect('end', example);
  });
  return { kind: 'else-if', condition: test, ...place };
}

/** The rest of a condition whose "(" has been consumed. */
function condition(cursor: Cursor): Expression {
  const opening = { start: cursor.end - 1, end: cursor.end };
  const { text } = cursor.code;
  // Without its ")" the condition would swallow THEN.
  const isOpen = text.endsWith(')THEN') && findOutermost(text, cursor.token.from, ')') < 0;
  if (isOpen) cursor.moveTo(text.length);
  const test = isOpen ? cursor.invalidSince(opening.end, []) : expression(cursor, [')']);
  if (!cursor.accept(')')) cursor.complain(errors.unclosedParenthesis(), opening);
  return test;
}

/** end-function = "ENDFUNCTION" [ name ] */
function endFunction(cursor: Cursor, place: Range): Marker {
  cursor.reportSince(place.start, errors.extension('END FUNCTION', 'write END'));
  const name = cursor.at('name') ? cursor.takeName() : undefined;
  cursor.attempt(() => cursor.expect('end', 'END FUNCTION F'));
  return { kind: 'end-function', name, ...place };
}

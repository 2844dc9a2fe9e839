/** Fortran's primaries (X3.9-1978 6.1.2.1, 6.2.2.1, 6.4.2.1). */
import type { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import { close, type ExpressionReader, expressionsOf, missingPrimary, open } from '../expression.js';
import type {
  Application,
  Definition,
  Expression,
  Name,
  NumberLiteral,
  Reference,
  Substring,
} from '../tree.js';
import { rangeOpenings } from './lexer.js';

export const expression: ExpressionReader = expressionsOf(primary);

/** primary = constant | reference | parenthesized */
export function primary(cursor: Cursor): Expression {
  let operand: Expression;
  if (cursor.at('name')) operand = reference(cursor);
  else operand = cursor.at('(') ? parenthesized(cursor) : constant(cursor);
  return atRange(cursor) ? refuseRange(cursor, operand) : operand;
}

/** constant = number | logical | string */
function constant(cursor: Cursor): Expression {
  const { start } = cursor;
  switch (cursor.token.kind) {
    case 'number':
      return number(cursor);
    case 'logical':
      return { kind: 'logical', value: cursor.advance().value === '.TRUE.', start, end: cursor.end };
    case 'string':
      return { kind: 'string', value: cursor.advance().value, start, end: cursor.end };
    default:
      return missingPrimary(cursor);
  }
}

function number(cursor: Cursor): NumberLiteral {
  const { start } = cursor;
  const written = cursor.advance().value;
  const underscore = written.indexOf('_');
  const text = underscore < 0 ? written : written.slice(0, underscore);
  const literal: NumberLiteral = { kind: 'number', type: typeByForm(text), text, start, end: cursor.end };
  return underscore < 0 ? literal : { ...literal, suffix: written.slice(underscore + 1) };
}

function typeByForm(text: string): NumberLiteral['type'] {
  if (text.includes('D')) return 'double';
  return text.includes('.') || text.includes('E') ? 'real' : 'integer';
}

/** parenthesized = "(" expression ")" | "(" part "," part ")" */
function parenthesized(cursor: Cursor): Expression {
  const opening = open(cursor);
  const first = expression(cursor, [')', ',']);
  const second = cursor.accept(',') ? expression(cursor, [')']) : undefined;
  close(cursor, opening);
  if (second) return complex(cursor, opening.start, first, second);
  return { kind: 'parentheses', operand: first, start: opening.start, end: cursor.end };
}

function complex(cursor: Cursor, start: number, re: Expression, im: Expression): Expression {
  if (!isComplexPart(cursor, re) || !isComplexPart(cursor, im)) return cursor.invalidSince(start, [re, im]);
  return { kind: 'complex', re, im, start, end: cursor.end };
}

/** part = [ sign ] ( number | name ), where a name or a D exponent is an extension (4.6.1) */
function isComplexPart({ reporter }: Cursor, part: Expression): boolean {
  const unsigned = part.kind === 'unary' && part.operator !== '.NOT.' ? part.operand : part;
  if (unsigned.kind === 'number' && unsigned.type === 'double') {
    reporter.report(errors.extension('complex constants with DOUBLE PRECISION parts', 'write E for D'), part);
  }
  if (unsigned.kind === 'number' || (unsigned.kind === 'name' && reporter.dialect === 'f77-extended'))
    return true;
  if (unsigned.kind !== 'invalid') reporter.report(errors.complexPart(), part);
  return false;
}

/** reference = name [ "(" [ argument { "," argument } ] ")" ] [ range ] */
export function reference(cursor: Cursor): Reference {
  const name = cursor.takeName();
  if (!cursor.at('(')) return name;
  if (atRange(cursor)) return substring(name, range(cursor));

  const opening = open(cursor);
  const args: Argument[] = [];
  for (let more = !cursor.at(')'); more; more = cursor.accept(',')) {
    args.push({ keyword: keyword(cursor), value: expression(cursor, [')', ',']) });
  }
  close(cursor, opening);
  const applied = application(cursor, name, args);
  return atRange(cursor) ? substring(applied, range(cursor)) : applied;
}

/** argument = [ name "=" ] expression */
interface Argument {
  readonly keyword: Name | undefined;
  readonly value: Expression;
}

function keyword(cursor: Cursor): Name | undefined {
  if (!cursor.at('name') || cursor.peek().kind !== '=') return undefined;
  const name = cursor.takeName();
  cursor.advance();
  cursor.reportSince(name.start, errors.extension('keyword arguments', 'drop the keyword'));
  return name;
}

function application(cursor: Cursor, callee: Name, all: readonly Argument[]): Application {
  const args: Expression[] = [];
  const keywords: Definition[] = [];
  for (const { keyword: name, value } of all) {
    if (name) keywords.push({ name, value, start: name.start, end: value.end });
    else if (keywords.length > 0) cursor.reporter.report(errors.positionalAfterKeyword(), value);
    if (!name) args.push(value);
  }
  const plain: Application = { kind: 'application', callee, args, start: callee.start, end: cursor.end };
  return keywords.length > 0 ? { ...plain, keywords } : plain;
}

interface Positions {
  readonly from: Expression | undefined;
  readonly to: Expression | undefined;
  readonly end: number;
}

function atRange(cursor: Cursor): boolean {
  if (!cursor.at('(')) return false;
  cursor.rangeOpenings ??= rangeOpenings(cursor.code.text);
  return cursor.rangeOpenings.has(cursor.token.from);
}

/** range = "(" [ expression ] ":" [ expression ] ")" */
function range(cursor: Cursor): Positions {
  const opening = open(cursor);
  const from = cursor.at(':') ? undefined : expression(cursor, [':', ')']);
  cursor.accept(':');
  const to = cursor.at(')') ? undefined : expression(cursor, [')']);
  close(cursor, opening);
  return { from, to, end: cursor.end };
}

function substring(parent: Name | Application, { from, to, end }: Positions): Substring {
  return { kind: 'substring', parent, ...(from && { from }), ...(to && { to }), start: parent.start, end };
}

/** Only a variable or an array element has substrings (5.7.1). */
function refuseRange(cursor: Cursor, operand: Expression): Expression {
  cursor.complain(errors.substringParent(), operand);
  const { from, to } = range(cursor);
  return cursor.invalidSince(
    operand.start,
    [operand, from, to].filter((part) => part !== undefined),
  );
}

/** Fortran's primaries (X3.9-1978 6.1.2.1, 6.2.2.1, 6.4.2.1). */
import { hasBlankBefore } from '../code.js';
import type { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import { close, type ExpressionReader, expressionsOf, missingPrimary, open } from '../expression.js';
import type { TokenKind } from '../token.js';
import type {
  Application,
  BozLiteral,
  Component,
  Definition,
  Expression,
  Name,
  NumberLiteral,
  Reference,
  Substring,
} from '../tree.js';
import { arrayConstructor, atConstructor } from './constructors.js';
import { parenthesesOf, pastParentheses } from './lexer.js';
import * as messages from './messages.js';

export const expression: ExpressionReader = expressionsOf(primary);

/** primary = constant | reference | constructor | parenthesized */
export function primary(cursor: Cursor): Expression {
  let operand: Expression;
  if (cursor.at('name')) operand = reference(cursor);
  else if (atConstructor(cursor)) operand = arrayConstructor(cursor);
  else operand = cursor.at('(') ? parenthesized(cursor) : constant(cursor);
  return atRange(cursor) ? refuseRange(cursor, operand) : operand;
}

/** constant = number | logical | string | hollerith | boz */
function constant(cursor: Cursor): Expression {
  const { start } = cursor;
  switch (cursor.token.kind) {
    case 'number':
      return number(cursor);
    case 'logical':
      return { kind: 'logical', value: cursor.advance().value === '.TRUE.', start, end: cursor.end };
    case 'string':
      return { kind: 'string', value: cursor.advance().value, start, end: cursor.end };
    case 'hollerith':
      return { kind: 'string', value: cursor.advance().value, isHollerith: true, start, end: cursor.end };
    case 'boz':
      return boz(cursor);
    default:
      return missingPrimary(cursor);
  }
}

function boz(cursor: Cursor): BozLiteral {
  const { start } = cursor;
  const written = cursor.advance().value;
  const radix = ({ B: 2, O: 8 } as const)[written[0]] ?? 16;
  return { kind: 'boz', radix, digits: written.slice(2, -1), start, end: cursor.end };
}

function number(cursor: Cursor): NumberLiteral {
  const { start, reporter } = cursor;
  const written = cursor.advance().value;
  const hasGaps = reporter.form === 'free' && cursor.end - start > written.length;
  if (hasGaps && !reporter.source.text.slice(start, cursor.end).includes('&')) {
    cursor.reportSince(start, errors.blanksInNumber(written));
  }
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
  if (unsigned.kind === 'name') reporter.reportUnlessExtended(errors.complexPart(), part);
  else if (unsigned.kind !== 'number' && unsigned.kind !== 'invalid')
    reporter.report(errors.complexPart(), part);
  return unsigned.kind === 'number' || (unsigned.kind === 'name' && reporter.dialect === 'f77-extended');
}

/** reference = name [ arguments ] [ range ] { "%" name [ arguments ] [ range ] } */
export function reference(cursor: Cursor): Reference {
  let node: Reference = cursor.takeName();
  for (;;) {
    if (cursor.at('(') && !atRange(cursor)) {
      const opening = open(cursor);
      const args: Argument[] = [];
      for (let more = !cursor.at(')'); more; more = cursor.accept(',')) {
        args.push({ keyword: keyword(cursor), value: argument(cursor) });
      }
      close(cursor, opening);
      node = application(cursor, node as Name | Component, args);
    }
    if (atRange(cursor)) node = substring(node as Substring['parent'], range(cursor));
    if (atRange(cursor) && node.kind === 'substring' && cursor.reporter.dialect === 'f77-extended') {
      node = substring(asSection(cursor, node), range(cursor));
    }
    const selected: Component | undefined = cursor.at('invalid') ? component(cursor, node) : undefined;
    if (!selected) return node;
    node = selected;
  }
}

/** In `S(1:2)(3:4)` the first range can only be a section. */
function asSection(cursor: Cursor, { parent, from, to, start, end }: Substring): Substring['parent'] {
  const section = { kind: 'triplet', ...(from && { from }), ...(to && { to }), start, end } as const;
  cursor.reporter.report(errors.extension('array sections', 'write a DO loop over the elements'), section);
  if (parent.kind === 'name') return { kind: 'application', callee: parent, args: [section], start, end };
  if (parent.kind === 'component' && parent.args === undefined) return { ...parent, args: [section], end };
  cursor.complain(errors.substringParent(), section);
  return parent;
}

/** The component that follows a reference, if any. In FORTRAN 77, `A % B` is likelier meant as a remainder. */
function component(cursor: Cursor, parent: Reference): Component | undefined {
  const { code, reporter, start, token } = cursor;
  const isExtended = reporter.dialect === 'f77-extended';
  if (token.value === '[' && isExtended && reporter.form) skipCoindex(cursor);
  if (token.value !== '%' || cursor.peek().kind !== 'name') return undefined;
  if (!isExtended && hasBlankBefore(code, token.from)) return undefined;
  cursor.acceptText('%');
  cursor.reportSince(start, errors.extension('components', 'write MOD(A, B) for a remainder'));
  reporter.descend(parent, depthOf(parent));
  reporter.ascend(depthOf(parent));
  return { kind: 'component', parent, name: cursor.takeName(), start: parent.start, end: cursor.end };
}

/** A chain of components is as deep as it is long. */
function depthOf(node: Reference): number {
  let depth = 1;
  for (let inner = node; 'parent' in inner; inner = inner.parent) depth++;
  return depth;
}

function skipCoindex(cursor: Cursor): void {
  const { start, code, token } = cursor;
  cursor.moveTo(pastParentheses(code.text, token.from));
  cursor.reportSince(start, messages.coindex(cursor.reporter.lineOf(start)));
}

/** keyword-argument = [ name "=" ] argument */
interface Argument {
  readonly keyword: Name | undefined;
  readonly value: Expression;
}

const AFTER_ARGUMENT: readonly TokenKind[] = [')', ',', ':'];

/** argument = expression | [ expression ] ":" [ expression ] [ ":" expression ] */
export function argument(cursor: Cursor): Expression {
  const { start } = cursor;
  const from = cursor.at(':') ? undefined : expression(cursor, AFTER_ARGUMENT);
  return from && !cursor.at(':') ? from : triplet(cursor, from, start);
}

function triplet(cursor: Cursor, from: Expression | undefined, start: number): Expression {
  cursor.advance();
  const to = !AFTER_ARGUMENT.includes(cursor.token.kind) && { to: expression(cursor, AFTER_ARGUMENT) };
  const step = cursor.accept(':') && { step: expression(cursor, [')', ',']) };
  cursor.reportSince(start, errors.extension('array sections', 'write a DO loop over the elements'));
  return { kind: 'triplet', ...(from && { from }), ...to, ...step, start, end: cursor.end };
}

export function keyword(cursor: Cursor): Name | undefined {
  if (!cursor.at('name') || cursor.peek().kind !== '=') return undefined;
  const name = cursor.takeName();
  cursor.advance();
  cursor.reportSince(name.start, errors.extension('keyword arguments', 'drop the keyword'));
  return name;
}

function application(
  cursor: Cursor,
  callee: Name | Component,
  all: readonly Argument[],
): Application | Component {
  const args: Expression[] = [];
  const keywords: Definition[] = [];
  for (const { keyword: name, value } of all) {
    if (name) keywords.push({ name, value, start: name.start, end: value.end });
    else if (keywords.length > 0) cursor.reporter.report(errors.positionalAfterKeyword(), value);
    if (!name) args.push(value);
  }
  if (callee.kind === 'component') {
    return { ...callee, args: all.map(({ value }) => value), end: cursor.end };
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
  return cursor.at('(') && parenthesesOf(cursor).ranges.has(cursor.token.from);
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

function substring(parent: Substring['parent'], { from, to, end }: Positions): Substring {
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

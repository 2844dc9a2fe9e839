/** Fortran's primaries (X3.9-1978 6.1.2.1, 6.2.2.1, 6.4.2.1). */
import type { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import { close, invalid, missingPrimary, open, operatorExpression, upTo } from '../operators.js';
import type { Range } from '../source.js';
import type { TokenKind } from '../token.js';
import type {
  Application,
  Definition,
  Expression,
  Name,
  NumberLiteral,
  Reference,
  Substring,
} from '../tree.js';
import { rangesIn } from './lexer.js';

/** An expression that runs up to one of `followers`, or to the end. */
export function expression(cursor: Cursor, followers: readonly TokenKind[] = []): Expression {
  return upTo(cursor, followers, operatorExpression(cursor, primary), primary);
}

/** primary = constant | reference | "(" expression ")" */
export function primary(cursor: Cursor): Expression {
  const { start } = cursor;
  switch (cursor.token.kind) {
    case 'name':
      return noSubstring(cursor, reference(cursor));
    case 'number':
      return number(cursor);
    case 'logical':
      return { kind: 'logical', value: cursor.advance().value === '.TRUE.', start, end: cursor.end };
    case 'string':
      return noSubstring(cursor, { kind: 'string', value: cursor.advance().value, start, end: cursor.end });
    case '(':
      return noSubstring(cursor, parenthesized(cursor));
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
  const { start } = opening;
  const first = expression(cursor, [')', ',']);
  const second = cursor.accept(',') ? expression(cursor, [')']) : undefined;
  close(cursor, opening);
  const { end } = cursor;
  if (!second) return { kind: 'parentheses', operand: first, start, end };
  if (!isComplexPart(cursor, first) || !isComplexPart(cursor, second))
    return invalid([first, second], { start, end });
  return { kind: 'complex', re: first, im: second, start, end };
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

  const opening = open(cursor);
  const args: Expression[] = [];
  const keywords: Definition[] = [];
  if (cursor.at(':')) return substring(name, restOfRange(cursor, opening, undefined));
  for (let more = !cursor.at(')'); more; more = cursor.accept(',')) {
    if (cursor.at('name') && cursor.peek().kind === '=') {
      keywords.push(keywordArgument(cursor));
      continue;
    }
    const isFirst = args.length + keywords.length === 0;
    const argument = expression(cursor, isFirst ? [')', ',', ':'] : [')', ',']);
    if (cursor.at(':')) return substring(name, restOfRange(cursor, opening, argument));
    if (keywords.length > 0) cursor.reporter.report(errors.positionalAfterKeyword(), argument);
    args.push(argument);
  }
  close(cursor, opening);

  const plain: Application = { kind: 'application', callee: name, args, start: name.start, end: cursor.end };
  const application = keywords.length > 0 ? { ...plain, keywords } : plain;
  return cursor.at('(') && holdsRange(cursor) ? substring(application, range(cursor)) : application;
}

/** keyword-argument = name "=" expression */
function keywordArgument(cursor: Cursor): Definition {
  const name = cursor.takeName();
  cursor.advance();
  cursor.reportSince(name.start, errors.extension('keyword arguments', 'drop the keyword'));
  const value = expression(cursor, [')', ',']);
  return { name, value, start: name.start, end: value.end };
}

type Positions = Pick<Substring, 'from' | 'to' | 'end'>;

/** Whether the "(" that comes next has a colon of its own. */
function holdsRange({ code, token }: Cursor): boolean {
  return rangesIn(code).has(token.from);
}

/** range = "(" [ expression ] ":" [ expression ] ")" */
function range(cursor: Cursor): Positions {
  const opening = open(cursor);
  return restOfRange(cursor, opening, cursor.at(':') ? undefined : expression(cursor, [':', ')']));
}

function restOfRange(cursor: Cursor, opening: Range, from: Expression | undefined): Positions {
  cursor.accept(':');
  const to = cursor.at(')') ? undefined : expression(cursor, [')']);
  close(cursor, opening);
  return { ...(from && { from }), ...(to && { to }), end: cursor.end };
}

function substring(parent: Name | Application, positions: Positions): Substring {
  return { kind: 'substring', parent, start: parent.start, ...positions };
}

/** Refuses a range after what cannot have one (5.7.1). */
function noSubstring(cursor: Cursor, operand: Expression): Expression {
  if (!cursor.at('(') || !holdsRange(cursor)) return operand;
  cursor.complain(errors.substringParent(), operand);
  const { from, to, end } = range(cursor);
  const parts = [operand, from, to].filter((part) => part !== undefined);
  return invalid(parts, { start: operand.start, end });
}

/** How types, operators and pieces of source read in a message. */
import { formatValue } from '@formula77/math/decimal';
import type { Operation, Type, Value } from '@formula77/operations';
import type { Dialect, Range, Source } from '@formula77/syntax';
import { type Constant, isComplex } from '@formula77/types';

export const isSingle = (type: Type): boolean => type === 'real' || type === 'complex';
export const isInexact = (type: Type): boolean => type === 'real' || type === 'double' || isComplex(type);

const relations = ['less', 'lessOrEqual', 'equal', 'notEqual', 'greater', 'greaterOrEqual'] as const;

export type Relation = (typeof relations)[number];

export const isRelation = (operation: Operation): operation is Relation =>
  relations.includes(operation as Relation);

/** Each operator in Fortran, then in BASIC where that differs. */
const operators: Partial<Record<Operation, readonly string[]>> = {
  plus: ['+'],
  negate: ['-'],
  add: ['+'],
  subtract: ['-'],
  multiply: ['*'],
  divide: ['/'],
  power: ['**', '^'],
  concatenate: ['//'],
  less: ['.LT.', '<'],
  lessOrEqual: ['.LE.', '<='],
  equal: ['.EQ.', '='],
  notEqual: ['.NE.', '<>'],
  greater: ['.GT.', '>'],
  greaterOrEqual: ['.GE.', '>='],
  not: ['.NOT.'],
  and: ['.AND.'],
  or: ['.OR.'],
  equivalent: ['.EQV.'],
  notEquivalent: ['.NEQV.'],
};

export function operatorSymbol(operation: Operation, dialect: Dialect): string {
  return operators[operation]?.at(dialect === 'basic' ? -1 : 0) ?? operation;
}

export function display(value: Value, type: Type, dialect: Dialect): string {
  if (dialect !== 'basic') return formatValue(value, type);
  if (typeof value === 'string') return `"${value}"`;
  return typeof value === 'boolean' ? String(value) : formatValue(value, type).replace(/\.0(?=E|$)/, '');
}

const LONGEST_EXCERPT = 60;

/** A line break with the marks that continue a statement: `&` on either side, or anything in column 6. */
const LINE_BREAK = /(?:&[ \t]*)?[\r\n]+(?: {5}[^\s0](?=\s)|[ \t]*&)?/g;

const onOneLine = (text: string): string => text.replace(LINE_BREAK, '\n').replace(/\s*\n\s*/g, ' ');

/** A range of the source on one line, with `...` for the middle of a long one. */
export function excerpt({ text }: Source, { start, end }: Range): string {
  if (end - start <= LONGEST_EXCERPT) return onOneLine(text.slice(start, end));
  const half = LONGEST_EXCERPT / 2 - 3;
  const [first, last] = [text.slice(start, start + half), text.slice(end - half, end)].map(onOneLine);
  return `${first.trimEnd()} ... ${last.trimStart()}`;
}

/**
 * The decimal digits of a numeric literal, or of both parts of a complex one. There are none for a named
 * constant or an inquiry, or for a literal that a continuation line interrupts.
 */
export function literalDigits(node: Constant, source: Source): string[] | undefined {
  if (node.name !== undefined || node.type === 'character') return undefined;
  const text = source.text.slice(node.start, node.end).replace(/[ \t]/g, '');
  const parts = (isComplex(node.type) ? text.slice(1, -1).split(',') : [text]).map(
    (part) => part.split('_')[0],
  );
  return parts.every((part) => /^[+-]?(\d+(\.\d*)?|\.\d+)([de][+-]?\d+)?$/i.test(part)) ? parts : undefined;
}

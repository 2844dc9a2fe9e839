/** The operation behind each operator, in every dialect. */
import type { Operation } from '@formula77/operations';
import type { Binary, BinaryOperator, Range, UnaryOperator } from '@formula77/syntax';

export type OperatorClass = 'arithmetic' | 'character' | 'equality' | 'ordering' | 'logical';

export const BINARY: Readonly<Record<BinaryOperator, readonly [Operation, OperatorClass]>> = {
  '+': ['add', 'arithmetic'],
  '-': ['subtract', 'arithmetic'],
  '*': ['multiply', 'arithmetic'],
  '/': ['divide', 'arithmetic'],
  '**': ['power', 'arithmetic'],
  '//': ['concatenate', 'character'],
  '.EQ.': ['equal', 'equality'],
  '.NE.': ['notEqual', 'equality'],
  '.LT.': ['less', 'ordering'],
  '.LE.': ['lessOrEqual', 'ordering'],
  '.GT.': ['greater', 'ordering'],
  '.GE.': ['greaterOrEqual', 'ordering'],
  '.AND.': ['and', 'logical'],
  '.OR.': ['or', 'logical'],
  '.EQV.': ['equivalent', 'logical'],
  '.NEQV.': ['notEquivalent', 'logical'],
};

export const UNARY: Readonly<Record<UnaryOperator, Operation>> = {
  '+': 'plus',
  '-': 'negate',
  '.NOT.': 'not',
};

export function operatorRange({ operatorStart, operatorEnd }: Binary): Range {
  return { start: operatorStart, end: operatorEnd };
}

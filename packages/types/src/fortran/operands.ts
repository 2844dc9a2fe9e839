/** What a part of an expression can be before its place says what it must be. Only scalars reach the tree. */
import type * as syntax from '@formula77/syntax/internal';
import { hasFailed, isUnknown, isWholeArray } from '../nodes.js';
import { findNode } from '../traverse.js';
import type { Expression } from '../tree.js';
import { type ArrayValue, shapeOf } from './arrays/values.js';
import type { Structure } from './derived/structures.js';
import type { Procedure, Unknown } from './entities.js';

/** A value that is an array or a structure. A whole array is a `VariableReference` instead. */
export type Aggregate = ArrayValue | Structure;

export type Quantity = Expression | Aggregate;

/** The name of a procedure without an argument list, which only a routine can be passed. It may be unknown. */
export interface ProcedureName extends syntax.Range {
  readonly kind: 'procedure';
  readonly name: string;
  readonly procedure: Procedure | Unknown;
}

/** A BOZ constant, or an INTEGER literal of kind 8. It takes the type that its place asks for. */
export interface Untyped extends syntax.Range {
  readonly kind: 'untyped';
  readonly literal: syntax.BozLiteral | syntax.NumberLiteral;
  readonly isNegated?: boolean;
}

/** `1:N:2`, which only a subscript can be. */
export interface Triplet extends syntax.Range {
  readonly kind: 'triplet';
  readonly from?: Expression;
  readonly to?: Expression;
  readonly step?: Expression;
}

export type Operand = Quantity | ProcedureName | Untyped | Triplet;

const NO_EXPRESSIONS: ReadonlySet<Operand['kind']> = new Set([
  'aggregate',
  'procedure',
  'untyped',
  'triplet',
]);

export function isExpression(operand: Operand): operand is Expression {
  return !NO_EXPRESSIONS.has(operand.kind);
}

/** Whether it stands for an error that has been told, so that nothing more is to be said of it. */
export function isFailure(operand: Operand | syntax.AlternateReturn | undefined): boolean {
  if (operand?.kind === 'procedure')
    return operand.procedure.kind === 'unknown' && !operand.procedure.isAbsent;
  return (
    operand !== undefined &&
    operand.kind !== 'alternate-return' &&
    isExpression(operand) &&
    isUnknown(operand)
  );
}

/** Whether an error within it has been told, which may hide that it is an array. */
export function holdsFailure(operand: Operand): boolean {
  return isExpression(operand) ? findNode(operand, hasFailed) !== undefined : isFailure(operand);
}

export function isAggregate(value: Quantity): boolean {
  return value.kind === 'aggregate' || isWholeArray(value);
}

export function isStructure(value: Operand): value is Structure {
  return value.kind === 'aggregate' && value.derived !== undefined;
}

export function rankOf(value: Quantity): number {
  if (value.kind === 'aggregate') return (isStructure(value) ? shapeOf(value) : value.shape).length;
  return value.kind === 'variable' ? value.variable.dimensions.length : 0;
}

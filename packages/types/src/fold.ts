/** Evaluates constant expressions, with the very definitions that the evaluators use. */

import {
  type Complex,
  evaluateOperation,
  type FaultCode,
  splitValue,
  type Value,
} from '@formula77/operations';
import { roundedPower } from '@formula77/operations/internal';
import { hasFailed } from './nodes.js';
import type { Context } from './session.js';
import { childrenOf, findNode, reduceTree } from './traverse.js';
import type { Expression, OperationNode } from './tree.js';

export type Folded =
  | { readonly kind: 'value'; readonly value: Value }
  | { readonly kind: 'fault'; readonly code: FaultCode; readonly at: Expression }
  | { readonly kind: 'varies'; readonly at: Expression };

/** A power whose value is known already. One that overflowed is evaluated again, for its fault. */
function isFolded({ folded }: OperationNode): boolean {
  return folded !== undefined && splitValue(folded).every(Number.isFinite);
}

/** The value of a constant, of a folded power, or of an element of a named constant. */
function leafValue(node: Expression): Value | undefined {
  if (node.kind === 'constant') return node.value;
  if (node.kind === 'operation') return node.folded;
  if (node.kind !== 'element' || node.variable.fixedBy !== 'PARAMETER') return undefined;
  return node.offset === undefined ? undefined : node.variable.data?.get(node.offset);
}

/** The operand whose value is the result, where the others are skipped along with their faults. */
function decidingOperand({ operation }: OperationNode, [first, second, third]: Folded[]): Folded | undefined {
  if (operation === 'merge') return third.kind === 'value' ? (third.value ? first : second) : third;
  if (operation !== 'and' && operation !== 'or') return undefined;
  return first.kind === 'value' && first.value === (operation === 'or') ? first : undefined;
}

/** Once the allowance is spent the source has been refused, and one blank stands for each string. */
function affordable(node: OperationNode, values: Value[], { session, source }: Context): Value[] {
  const strings = values.filter((value) => typeof value === 'string');
  // JavaScript copies a concatenation only when something reads it.
  if (strings.length === 0 || node.operation === 'concatenate') return values;
  const characters = strings.reduce((sum, { length }) => sum + length, 0);
  if (session.spend('textWork', characters, source, node)) return values;
  return values.map((value) => (typeof value === 'string' ? ' ' : value));
}

function foldNode(node: Expression, operands: Folded[], context: Context): Folded {
  if (node.kind !== 'operation' || hasFailed(node) || isFolded(node)) {
    const value = leafValue(node);
    return value === undefined ? { kind: 'varies', at: node } : { kind: 'value', value };
  }
  const settled = operands.find(({ kind }) => kind === 'varies') ?? decidingOperand(node, operands);
  if (settled !== undefined) return settled;
  const values: Value[] = [];
  for (const operand of operands) {
    if (operand.kind !== 'value') return operand;
    values.push(operand.value);
  }
  const { value, faults } = evaluateOperation(node, affordable(node, values, context), context.session.rules);
  const fault = faults.find(({ fatal }) => fatal);
  return fault ? { kind: 'fault', code: fault.code, at: node } : { kind: 'value', value };
}

/** `otherwise` may know the value of a leaf that is not constant by itself. */
export function fold(root: Expression, context: Context, otherwise?: (leaf: Expression) => Folded): Folded {
  return reduceTree<Expression, Folded>(
    root,
    (node) => (node.kind === 'operation' && !isFolded(node) ? childrenOf(node) : []),
    (node, operands) => {
      const folded = foldNode(node, operands, context);
      return otherwise && folded.kind === 'varies' && node.kind !== 'operation' ? otherwise(node) : folded;
    },
  );
}

/** The value, if it is constant and raises no fault. */
export function foldedValue(node: Expression, context: Context): Value | undefined {
  if (node.kind === 'constant') return node.value;
  const folded = fold(node, context);
  return folded.kind === 'value' ? folded.value : undefined;
}

/** 6.1.3: a constant to a constant INTEGER power is rounded once, as a compiler folds it. */
export function foldedPower(
  [base, exponent]: readonly Expression[],
  context: Context,
): OperationNode['folded'] {
  const varies = (node: Expression): boolean => node.kind !== 'operation' && leafValue(node) === undefined;
  if (base.type === 'integer' || findNode(exponent, varies) || findNode(base, varies)) return undefined;
  const [value, count] = [foldedValue(base, context), foldedValue(exponent, context)];
  if (value === undefined || count === undefined) return undefined;
  return roundedPower(base.type, value as number | Complex, count as number);
}

/** The first part that 6.1.3 bars from a constant expression: a call, or a power that is not an INTEGER. */
export function findUnstandardConstant(root: Expression): Expression | undefined {
  return findNode(root, (node) => {
    if (node.kind !== 'operation') return false;
    return (
      node.intrinsic !== undefined || (node.operation === 'power' && node.operands[1].type !== 'integer')
    );
  });
}

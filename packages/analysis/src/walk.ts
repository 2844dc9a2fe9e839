/** Ways through the typed tree. None uses the call stack: a sum of 100,000 terms is a tree as deep. */
import type { Operation } from '@formula77/operations';
import {
  childrenOf,
  type Expression,
  isReference,
  type OperationNode,
  reduceTree,
  type SubstringReference,
} from '@formula77/types';

/** Computes a result for each node from those of its children, and gives the root's. */
export function fold<T>(
  root: Expression,
  combine: (node: Expression, children: T[], parent: Expression | undefined) => T,
): T {
  return reduceTree(root, childrenOf, combine);
}

/** What the text shows inside a node. An array function, such as SUM, has become statements that it does not show. */
export function writtenChildren(node: Expression): readonly Expression[] {
  return node.kind === 'compound' ? [] : childrenOf(node);
}

/** As `fold`, over what the text shows. */
export const foldWritten: typeof fold = (root, combine) => reduceTree(root, writtenChildren, combine);

/** Whether a node is one of these operators, as opposed to an intrinsic function that does the same. */
export function isOperator(
  node: Expression,
  ...operations: Operation[]
): node is OperationNode & { readonly intrinsic: undefined } {
  return node.kind === 'operation' && node.intrinsic === undefined && operations.includes(node.operation);
}

/** Whether a node is an operator that the text shows: not parentheses, a function or an implied conversion. */
export function isWrittenOperator(
  node: Expression,
): node is OperationNode & { readonly intrinsic: undefined } {
  return (
    node.kind === 'operation' && node.intrinsic === undefined && !node.implied && node.operation !== 'group'
  );
}

/** The node as the text shows it: without the conversions that the standard implies around it. */
export function written(node: Expression): Expression {
  let inner = node;
  while (inner.kind === 'operation' && inner.implied) [inner] = inner.operands;
  return inner;
}

/** Whether the parent needs a node's place in memory, and not its value. */
export function isPlace(node: Expression, parent: Expression | undefined): boolean {
  if (parent === undefined || !isReference(node)) return false;
  if (parent.kind === 'substring') return node === parent.parent;
  if (parent.kind === 'call') return parent.callee.kind === 'subprogram';
  return parent.kind === 'operation' && parent.operation === 'length';
}

export function withChildren(node: Expression, children: readonly Expression[]): Expression {
  switch (node.kind) {
    case 'operation':
      return { ...node, operands: children };
    case 'call':
      return { ...node, args: children };
    case 'element':
      return { ...node, subscripts: children };
    case 'substring': {
      const parent = children[0] as SubstringReference['parent'];
      return { ...node, parent, from: node.from && children[1], to: node.to && children.at(-1) };
    }
    case 'compound':
      return { ...node, value: children[0] ?? node.value };
    default:
      return node;
  }
}

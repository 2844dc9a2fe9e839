/** The parts of an expression that need not be evaluated (6.6.1, 6.6.5). */
import { declaredLength, type Mutable } from '../nodes.js';
import type { Assignment, ElementReference, Expression, OperationNode, VariableReference } from '../tree.js';

/** An operation after which whatever its skipped operand would define is undefined. */
interface Undefiner {
  readonly node: Mutable<OperationNode>;
  readonly outer: Undefiner | undefined;
}

export interface Skipping {
  /** The standard lets a compiler skip this part. */
  readonly isPermitted: boolean;
  /** Our own evaluation may skip it, or leave what it defines undefined as if it had. */
  readonly isPossible: boolean;
  /** It is never needed, in any row. */
  readonly isNeedless: boolean;
  readonly undefiner: Undefiner | undefined;
}

export const CERTAIN: Skipping = {
  isPermitted: false,
  isPossible: false,
  isNeedless: false,
  undefiner: undefined,
};

/** The value of a literal, through signs, parentheses and conversions. */
function literalOf(node: Expression): unknown {
  let inner = node;
  while (inner.kind === 'operation' && inner.operands.length === 1 && inner.intrinsic === undefined)
    [inner] = inner.operands;
  return inner.kind === 'constant' ? inner.value : undefined;
}

/** How an operand may be skipped, given how its operation may be. */
export function skippingOf(
  node: OperationNode,
  index: number,
  outer: Skipping,
  cutOff: ReadonlySet<OperationNode> | undefined,
): Skipping {
  if (outer.isNeedless) return outer;
  const { operation, operands } = node;
  const isLogical = operation === 'and' || operation === 'or';
  const factor = operation === 'multiply' ? literalOf(operands[1 - index]) : 1;
  const isNeedless = factor === 0 || (index === 1 && cutOff?.has(node) === true);
  if (isNeedless || (isLogical && index === 1)) {
    return { isPermitted: true, isPossible: true, isNeedless, undefiner: { node, outer: outer.undefiner } };
  }
  if (operation === 'merge' && index < 2) return { ...outer, isPermitted: true, isPossible: true };
  // We evaluate the left of .AND. and both factors of X*Y. A compiler need not, if the other operand decides.
  return isLogical || factor === undefined ? { ...outer, isPermitted: true } : outer;
}

/** The concatenations whose right operand lies wholly beyond the length of the target. */
export function cutOffJoins({ target, value }: Assignment): ReadonlySet<OperationNode> | undefined {
  const room = target.type === 'character' ? declaredLength(target) : undefined;
  if (room === undefined) return undefined;
  const joins: OperationNode[] = [];
  let first = value;
  for (; first.kind === 'operation' && first.operation === 'concatenate'; [first] = first.operands) {
    joins.push(first);
  }
  const cutOff = new Set<OperationNode>();
  let filled = declaredLength(first) ?? 0;
  for (const join of joins.reverse()) {
    if (filled >= room) cutOff.add(join);
    filled += declaredLength(join.operands[1]) ?? 0;
  }
  return cutOff;
}

export function markUndefined(
  { undefiner }: Skipping,
  reference: VariableReference | ElementReference,
): void {
  for (let each = undefiner; each !== undefined; each = each.outer) {
    each.node.undefines ??= [];
    const marked = each.node.undefines as (typeof reference)[];
    // A statement function's body is met again at each call.
    if (!marked.includes(reference)) marked.push(reference);
  }
}

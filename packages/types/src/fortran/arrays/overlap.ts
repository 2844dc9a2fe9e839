/** Finds an order in which an array assignment reads each element before it stores into it. */
import { forEachNode, type TreeNode } from '../../traverse.js';
import type { ElementReference, Expression, Variable } from '../../tree.js';
import { homeOf } from '../association.js';
import { variableUnder } from '../derived/complex-parts.js';
import type { Scope } from '../scope.js';
import { knownInteger } from './integers.js';
import { distance } from './sameness.js';
import type { Section } from './values.js';

/** `none` means that the values must wait in a temporary. */
export type Order = 'any' | 'forward' | 'backward' | 'none';

function both(a: Order, b: Order): Order {
  if (a === 'any' || b === 'any') return a === 'any' ? b : a;
  return a === b ? a : 'none';
}

/** `A(I) = A(I + 1)` can run forward, and `A(I, 1) = A(J, 2)` in any order. */
function orderFor(written: ElementReference, read: ElementReference, section: Section | undefined): Order {
  let order: Order = 'any';
  for (const [axis, subscript] of written.subscripts.entries()) {
    const ahead = distance(subscript, read.subscripts[axis]);
    const taken = section?.subscripts[axis];
    if (taken?.kind === 'fixed') {
      if (ahead !== undefined && ahead !== 0) return 'any';
      if (ahead === undefined) order = 'none';
    } else if (ahead !== 0 || taken?.kind === 'vector') {
      const direction = (ahead ?? 0) * ((taken?.kind === 'run' && knownInteger(taken.step)) || 0);
      order = both(order, direction === 0 ? 'none' : direction > 0 ? 'forward' : 'backward');
    }
  }
  return order;
}

const baseNameOf = ({ name }: Variable): string => name.split('%')[0];

/** Whether no routine can reach it but through an argument. */
function isPrivate({ owner }: Scope, variable: Variable): boolean {
  if (variable.isHidden) return true;
  const name = baseNameOf(variable);
  const isOwn = owner.variables.get(name)?.includes(variable) === true;
  return isOwn && owner.contained === undefined && !owner.declarations.get(name)?.isInCommon;
}

function mayBeEquivalenced(scope: Scope, variable: Variable): boolean {
  return !variable.isHidden && homeOf(scope, baseNameOf(variable)).scope.equivalences.length > 0;
}

/** `target` and `reads` are those of one element, at indices that stand for any. */
export function safeOrder(
  scope: Scope,
  target: Expression,
  section: Section | undefined,
  reads: readonly Expression[],
): Order {
  const written = variableUnder(target);
  if (written?.kind !== 'element') return 'any';
  const { variable } = written;
  const isShared = mayBeEquivalenced(scope, variable);
  const orderOf = (node: TreeNode): Order => {
    if (node.kind === 'call' || node.kind === 'subroutine-call') {
      const isApart = node.callee.kind !== 'statement-function' && !isShared && isPrivate(scope, variable);
      return isApart ? 'any' : 'none';
    }
    if (node.kind !== 'element' && node.kind !== 'variable') return 'any';
    if (node.variable !== variable)
      return isShared && mayBeEquivalenced(scope, node.variable) ? 'none' : 'any';
    return node.kind === 'element' && node.section === undefined ? orderFor(written, node, section) : 'none';
  };
  let order: Order = 'any';
  forEachNode(reads, (node) => {
    order = both(order, orderOf(node));
  });
  return order;
}

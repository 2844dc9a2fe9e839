/** Tells when two subscripts or extents of one statement are plainly equal, or a constant apart. */
import { childrenOf } from '../../traverse.js';
import type { Expression, Variable } from '../../tree.js';
import { asSum } from './integers.js';

/** The expression whose value each held temporary has. */
const ORIGINS = new WeakMap<Variable, Expression>();

/** Deeper expressions are taken to differ. */
const DEEPEST = 8;

export function noteOrigin(held: Variable, value: Expression): void {
  ORIGINS.set(held, value);
}

function originOf(node: Expression): Expression {
  const origin = node.kind === 'variable' ? ORIGINS.get(node.variable) : undefined;
  return origin === undefined ? node : originOf(origin);
}

/** Whether two nodes are alike, leaving aside their operands. */
function areAlike(a: Expression, b: Expression): boolean {
  switch (a.kind) {
    case 'constant':
      return b.kind === a.kind && a.value === b.value;
    case 'operation':
      return b.kind === a.kind && a.operation === b.operation;
    case 'bound':
      return b.kind === a.kind && a.variable === b.variable && a.axis === b.axis && a.asks === b.asks;
    case 'variable':
    case 'element':
      return b.kind === a.kind && a.variable === b.variable;
    default:
      return false;
  }
}

export function isSameValue(first: Expression, second: Expression, depth = 0): boolean {
  if (first === second) return true;
  const [a, b] = [originOf(first), originOf(second)];
  if (depth > DEEPEST || a.type !== b.type || !areAlike(a, b)) return false;
  const [ours, theirs] = [childrenOf(a), childrenOf(b)];
  return ours.length === theirs.length && ours.every((each, at) => isSameValue(each, theirs[at], depth + 1));
}

/** How far the second INTEGER lies past the first, if that is a constant. */
export function distance(from: Expression, to: Expression): number | undefined {
  const [[base, first], [otherBase, second]] = [asSum(originOf(from)), asSum(originOf(to))];
  const isSameBase = base && otherBase ? isSameValue(base, otherBase) : base === otherBase;
  return isSameBase ? second - first : undefined;
}

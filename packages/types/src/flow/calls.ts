/** The call graph, which may have circles. */
import type { Routine, SubroutineCall } from '../routine-tree.js';
import { boundsOf, type TreeNode } from '../traverse.js';
import type { Call, StatementFunction } from '../tree.js';

/** Whatever can be called and has its body in the typed tree. */
export type Callee = Routine | StatementFunction;

export type CallSite = SubroutineCall | (Call & { readonly callee: Callee });

export function isCallSite(node: TreeNode): node is CallSite {
  return node.kind === 'subroutine-call' || (node.kind === 'call' && node.callee.kind !== 'external');
}

/** All that a call of it runs: the bounds of its dummy arrays, and then its body. */
export function nodesOf(callee: Callee): readonly TreeNode[] {
  if (callee.kind === 'statement-function') return [callee.body];
  return [...callee.parameters.flatMap(({ dimensions }) => boundsOf(dimensions)), ...callee.body];
}

export interface CallOrder {
  /** Each comes after all that it calls, but for the calls that close a circle. */
  readonly callees: readonly Callee[];
  /** The calls that close a circle. */
  readonly circular: ReadonlySet<CallSite>;
}

/** A depth-first search from the roots, with a stack of its own. `callsIn` is called once for each callee. */
export function calleesFirst(
  roots: Iterable<Callee>,
  callsIn: (callee: Callee) => readonly CallSite[],
): CallOrder {
  const callees: Callee[] = [];
  const circular = new Set<CallSite>();
  const states = new Map<Callee, 'open' | 'done'>();
  const path: { readonly callee: Callee; readonly calls: Iterator<CallSite, undefined> }[] = [];
  const open = (callee: Callee): void => {
    states.set(callee, 'open');
    path.push({ callee, calls: callsIn(callee).values() });
  };

  for (const root of roots) {
    if (!states.has(root)) open(root);
    for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
      const call = top.calls.next().value;
      if (call === undefined) {
        states.set(top.callee, 'done');
        callees.push(top.callee);
        path.pop();
      } else if (!states.has(call.callee)) open(call.callee);
      else if (states.get(call.callee) === 'open') circular.add(call);
    }
  }
  return { callees, circular };
}

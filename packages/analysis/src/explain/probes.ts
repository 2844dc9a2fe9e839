/**
 * Lists an expression's nodes, and wraps each in a call of a probe: a function that returns its argument. The result
 * is lowered like any formula, so the probes see the very values, faults and skips of an evaluation.
 */
import type { Source } from '@formula77/syntax';
import type { Call, Expression, ExternalFunction, Variable } from '@formula77/types';
import { foldWritten, isPlace, withChildren } from '../walk.js';

export interface Listed {
  readonly node: Expression;
  readonly parent: Expression | undefined;
  readonly source: Source;
  /** Indices in the list. */
  readonly operands: readonly number[];
  readonly body?: number;
  /** For a dummy argument of a statement function, the actual one. */
  readonly argument?: number;
}

interface Probed {
  /** Each node after its operands. */
  readonly list: readonly Listed[];
  readonly root: Expression;
  /** The place in the list that each probe watches. */
  readonly probes: ReadonlyMap<ExternalFunction, number>;
}

/** Calls can multiply a short text a millionfold. Past this many nodes in bodies, a call shows only its value. */
const MOST_EXPANDED = 20_000;

export function withProbes(root: Expression, rootSource: Source): Probed {
  const list: Listed[] = [];
  const probes = new Map<ExternalFunction, number>();
  let expanded = 0;

  function watched(node: Expression, index: number): Call {
    const { start, end, type } = node;
    const callee: ExternalFunction = { kind: 'external', name: '', args: [type], returns: type };
    probes.set(callee, index);
    return { kind: 'call', start, end, type, callee, args: [node] };
  }

  function visit(
    top: Expression,
    source: Source,
    actuals?: ReadonlyMap<Variable, number>,
  ): [Expression, number] {
    return foldWritten<[Expression, number]>(top, (node, children, parent) => {
      const operands = children.map(([, index]) => index);
      let copy = withChildren(
        node,
        children.map(([child]) => child),
      );
      let body: number | undefined;
      if (actuals !== undefined) expanded++;
      if (copy.kind === 'call' && copy.callee.kind === 'statement-function' && expanded < MOST_EXPANDED) {
        const { callee } = copy;
        const dummies = new Map(callee.parameters.map((parameter, at) => [parameter, operands[at]]));
        const [probedBody, index] = visit(callee.body, callee.source, dummies);
        copy = { ...copy, callee: { ...callee, body: probedBody } };
        body = index;
      }
      const argument = node.kind === 'variable' ? actuals?.get(node.variable) : undefined;
      const index = list.push({ node, parent, source, operands, body, argument }) - 1;
      return [node.kind === 'absent' || isPlace(node, parent) ? copy : watched(copy, index), index];
    });
  }

  return { root: visit(root, rootSource)[0], list, probes };
}

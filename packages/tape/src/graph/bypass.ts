/** Removes the nodes that only lead somewhere else, such as one where two arms of an IF meet at a loop's end. */
import type { Edge, GraphNode } from './graph.js';

function isEmpty({ tape, writes, stores, edges }: GraphNode): boolean {
  const acts = tape.instructions.some(({ op }) => op.acts);
  return !acts && writes.length === 0 && stores.length === 0 && edges.length === 1;
}

export function bypassEmptyNodes(nodes: readonly GraphNode[]): GraphNode[] {
  // A row starts at the first node, and a loop needs its head even if that does nothing.
  const heads = new Set([0]);
  nodes.forEach(({ edges }, index) => {
    for (const { to } of edges) if (to >= 0 && to <= index) heads.add(to);
  });

  /** For each node that goes: the edge that stands for it. Later nodes are settled first. */
  const onward = new Map<number, Edge>();
  const through = (edge: Edge): Edge => {
    const next = onward.get(edge.to);
    if (next === undefined) return edge;
    return { to: next.to, steps: edge.steps + next.steps, check: next.check ?? edge.check, when: edge.when };
  };
  for (let index = nodes.length - 1; index > 0; index--) {
    if (!heads.has(index) && isEmpty(nodes[index])) onward.set(index, through(nodes[index].edges[0]));
  }

  const numbers: number[] = [];
  const kept = nodes.filter((_, index) => !onward.has(index));
  for (let index = 0, next = 0; index < nodes.length; index++) numbers.push(onward.has(index) ? -1 : next++);
  const renumbered = (edge: Edge): Edge => (edge.to < 0 ? edge : { ...edge, to: numbers[edge.to] });
  return kept.map((node) => ({ ...node, edges: node.edges.map((edge) => renumbered(through(edge))) }));
}

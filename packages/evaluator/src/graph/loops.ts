/** Finds the loops among a graph's nodes, from their order alone. Any flow will do, irreducible or not. */
import type { Graph } from '@formula77/tape/internal';

/** The nodes from one that an edge leads back to, as far as the last such edge. Loops nest, and never overlap. */
export interface Loop {
  readonly head: number;
  readonly last: number;
  /** In order. The first is the head. */
  readonly items: Item[];
}

export type Item = number | Loop;

export const firstOf = (item: Item): number => (typeof item === 'number' ? item : item.head);
export const lastOf = (item: Item): number => (typeof item === 'number' ? item : item.last);

/** `members` are the nodes to arrange, in their order. Edges to any others are ignored. */
export function nestLoops(graph: Graph, members: readonly number[]): Item[] {
  const lastSource = new Map<number, number>();
  for (const node of members) {
    for (const { to } of graph.nodes[node].edges) if (to <= node) lastSource.set(to, node);
  }
  // Backwards, so that a loop swallows the whole of any later one that starts inside it.
  const later: Item[] = [];
  for (const node of members.toReversed()) {
    const reach = lastSource.get(node);
    if (reach === undefined) {
      later.push(node);
      continue;
    }
    const items: Item[] = [node];
    while (later.length > 0 && firstOf(later[later.length - 1]) <= reach) items.push(later.pop() as Item);
    later.push({ head: node, last: lastOf(items[items.length - 1]), items });
  }
  return later.reverse();
}

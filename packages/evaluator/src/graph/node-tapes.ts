/** The tapes that generated code runs for a graph's nodes, and their sizes. */
import { findLive, screen, type Tape } from '@formula77/tape';
import type { Graph } from '@formula77/tape/internal';

/** The tape to run for each node. */
export type NodeTapes = (node: number) => Tape;

export function exactTapes(graph: Graph): NodeTapes {
  return (node) => graph.nodes[node].tape;
}

/** Screens each node when it is first asked for. One with a call stays exact, since it cannot run twice. */
export function screeningTapes(graph: Graph): NodeTapes {
  const tapes: Tape[] = [];
  return (node) => {
    const { tape } = graph.nodes[node];
    const hasCall = (): boolean => tape.instructions.some(({ op }) => op.reads === 'caller');
    tapes[node] ??= hasCall() ? tape : screen({ ...tape, calls: [] });
    return tapes[node];
  };
}

/** About how many statements a node takes. */
export function sizeOfNode(graph: Graph, tapes: NodeTapes, node: number): number {
  const tape = tapes(node);
  const live = findLive(tape);
  const computed = tape.instructions.filter(({ op }, at) => live[at] && op.family !== 'constant');
  return computed.length + tape.outputs.length + 2 * graph.nodes[node].edges.length;
}

/** Whether all the nodes together take at most so many statements. It screens no more of them than it must. */
export function fitsIn(graph: Graph, tapes: NodeTapes, statements: number): boolean {
  let size = graph.cells.length;
  for (let node = 0; node < graph.nodes.length && size <= statements; node++) {
    size += sizeOfNode(graph, tapes, node);
  }
  return size <= statements;
}

/**
 * Carries rows through a graph of any size. A node is interpreted until rows have come to it often. It then
 * starts a generated region, made of the nodes near it that rows have visited, and short enough for V8 to optimise.
 */
import type { Graph } from '@formula77/tape/internal';
import { generateRegion, type Region } from '../generate/region.js';
import { refusalOfEval } from '../generate/scope.js';
import { LONGEST_GENERATED } from '../generate/writer.js';
import { exactTapes, type NodeTapes, sizeOfNode } from './node-tapes.js';
import type { Row } from './row.js';

/** Regions may overlap. Once they hold this many copies of the graph, each new one is a single node. */
const MOST_COPIES = 6;

/** V8 would not optimise a region that held such a node, and may run out of stack on its variables. */
const LONGEST_NODE = 8 * LONGEST_GENERATED;

export class Regions {
  readonly #visits: Float64Array;
  readonly #doubts: Float64Array;
  /** By the node that they start at. */
  readonly #screening: (Region | undefined)[];
  readonly #exact: (Region | undefined)[];
  #nodesLeft: number;

  /** `visitsThatPay` is infinite if nothing is to be generated. */
  constructor(
    private readonly graph: Graph,
    private readonly tapes: NodeTapes,
    private readonly visitsThatPay: number,
  ) {
    const { length } = graph.nodes;
    this.#visits = new Float64Array(length);
    this.#doubts = new Float64Array(length);
    this.#screening = new Array(length).fill(undefined);
    this.#exact = new Array(length).fill(undefined);
    this.#nodesLeft = MOST_COPIES * length;
  }

  /** Moves the row on by one node at least, and by at most about `fuel` steps. */
  move(row: Row, fuel: number): void {
    const { node } = row;
    const before = row.steps + row.jumps;
    const region = this.#screening[node] ?? this.#screeningIfHot(node);
    if (region === undefined) row.interpretNode();
    else if (!region(row, fuel)) this.#settleDoubt(row, fuel);
    // A region's steps are taken for turns of its first node.
    const turns = region === undefined ? 1 : Math.max(row.steps + row.jumps - before, 1);
    row.work += turns * this.graph.nodes[node].tape.instructions.length;
  }

  #settleDoubt(row: Row, fuel: number): void {
    const { node } = row;
    if (this.#isHot(node, ++this.#doubts[node])) {
      this.#exact[node] = generateRegion(this.graph, exactTapes(this.graph), [node], node);
    }
    const exact = this.#exact[node];
    if (exact === undefined) row.interpretNode();
    else exact(row, fuel);
  }

  #screeningIfHot(node: number): Region | undefined {
    if (!this.#isHot(node, ++this.#visits[node])) return undefined;
    this.#screening[node] = generateRegion(this.graph, this.tapes, this.#nodesNear(node), node);
    return this.#screening[node];
  }

  #isHot(node: number, count: number): boolean {
    return count === this.visitsThatPay && this.#isShort(node) && refusalOfEval() === undefined;
  }

  #isShort(node: number): boolean {
    return this.graph.nodes[node].tape.instructions.length <= LONGEST_NODE;
  }

  /** Takes the earliest node first, which finishes a loop before it goes on to what follows. */
  #nodesNear(first: number): number[] {
    const { graph } = this;
    const members: number[] = [];
    const seen = new Set([first]);
    const waiting = [first];
    let size = 0;
    while (waiting.length > 0) {
      const node = waiting.sort((a, b) => b - a).pop() as number;
      size += sizeOfNode(graph, this.tapes, node);
      if (node !== first && (size > LONGEST_GENERATED || this.#nodesLeft <= 0)) break;
      members.push(node);
      for (const { to } of graph.nodes[node].edges) {
        if (to < 0 || seen.has(to) || !this.#isShort(to)) continue;
        seen.add(to);
        if (this.#visits[to] > 0 || this.visitsThatPay === 1) waiting.push(to);
      }
    }
    this.#nodesLeft -= members.length;
    return members.sort((a, b) => a - b);
  }
}

/**
 * Writes a graph's nodes as statements. The code round them declares the cells, `array0` and so on, and the counts
 * `steps` and `jumps`.
 */
import type { Tape } from '@formula77/tape';
import type { Edge, Graph, GraphNode, Store } from '@formula77/tape/internal';
import { structure } from './structure.js';
import { type Surroundings, Writer } from './writer.js';

export interface NodeSurroundings extends Omit<Surroundings, 'input' | 'giveUp'> {
  /** The node's own tape, or one that screens it. */
  tapeOf(node: number): Tape;
  /** The statement for a doubt, or for a failed check if there is no `fail`. The node has changed nothing yet. */
  giveUp(node: number): string;
  /** The statements for an edge to FINISH, to ABANDON, or to a node that is not a member. */
  leave(to: number): string;
  /** Expressions for the most that the counts may reach, and the statements for an edge that passes one. */
  readonly limits: { readonly steps: string; readonly jumps: string };
  pastLimit(edge: Edge): string;
  /** Where a cell is. By default, in the variable `cell0` and so on. */
  cell?(cell: number): string;
  /** Where else each write of a cell goes. */
  mirror?(cell: number): string;
}

/** Conditions of edges are mostly foreseeable, so branches cost less than computing all their parts. */
const BRANCHING_DEPTH = 2;

class NodeText {
  readonly #node: GraphNode;
  readonly #tape: Tape;
  readonly #writer: Writer;

  constructor(
    private readonly graph: Graph,
    private readonly index: number,
    private readonly surroundings: NodeSurroundings,
    private readonly go: (to: number) => string,
  ) {
    this.#node = graph.nodes[index];
    this.#tape = surroundings.tapeOf(index);
    const input = (port: number): string => this.#cell(this.#node.reads[port]);
    this.#writer = new Writer(this.#tape, { ...surroundings, input, giveUp: surroundings.giveUp(index) });
  }

  write(): string {
    const { writes, stores } = this.#node;
    const assignments = writes.map((cell, port) => {
      const mirror = this.surroundings.mirror?.(cell);
      return `${mirror === undefined ? '' : `${mirror} = `}${this.#cell(cell)} = ${this.#output(port)};`;
    });
    const effects = [...assignments, ...stores.map((store) => this.#store(store))];
    return [...this.#writer.statements(), ...effects, ...this.#edges()].join('\n');
  }

  #cell(cell: number): string {
    return this.surroundings.cell?.(cell) ?? `cell${cell}`;
  }

  #output(port: number): string {
    return this.#writer.operand(this.#tape.outputs[port].registers[0]);
  }

  #condition(port: number): string {
    return this.#writer.condition(this.#tape.outputs[port].registers[0], BRANCHING_DEPTH);
  }

  #store({ array, offset, value, guard }: Store): string {
    const guarded = guard === undefined ? '' : `if (${this.#condition(guard)}) `;
    if (offset === undefined) return `${guarded}array${array}.fill(${this.#output(value)});`;
    const { kind, size } = this.graph.arrays[array];
    const at = this.#output(offset);
    // A typed array ignores a store outside it, but a list of strings would grow.
    const bounded = kind === 'text' ? `if (${at} >>> 0 < ${size}) ` : '';
    return `${guarded}${bounded}array${array}[${at}] = ${this.#output(value)};`;
  }

  #edges(): string[] {
    const { edges, selector } = this.#node;
    const last = this.#take(edges[edges.length - 1]);
    const others = edges.slice(0, -1);
    if (selector === undefined) {
      const tests = others.map(
        (edge) => `if (${this.#condition(edge.when as number)}) { ${this.#take(edge)} }`,
      );
      return [...tests, last];
    }
    const cases = others.map((edge, place) => `case ${place}: ${this.#take(edge)}`);
    return [`switch (${this.#output(selector)}) {`, ...cases, '}', last];
  }

  #take(edge: Edge): string {
    const { surroundings } = this;
    const leadsBack = edge.to >= 0 && edge.to <= this.index;
    if (edge.steps === 0 && !leadsBack) return this.go(edge.to);
    const { steps, jumps } = surroundings.limits;
    const isPast = edge.steps > 0 ? `(steps += ${edge.steps}) > ${steps}` : `++jumps > ${jumps}`;
    return `if (${isPast}) { ${surroundings.pastLimit(edge)} } ${this.go(edge.to)}`;
  }
}

/** Statements that run the nodes `members`, which are in their order, starting at `first`. */
export function writeNodes(
  graph: Graph,
  members: readonly number[],
  first: number,
  surroundings: NodeSurroundings,
): string {
  const isMember = new Set(members);
  return structure(graph, members, first, (node, jump) => {
    const go = (to: number): string => (isMember.has(to) ? jump(to) : surroundings.leave(to));
    return new NodeText(graph, node, surroundings, go).write();
  });
}

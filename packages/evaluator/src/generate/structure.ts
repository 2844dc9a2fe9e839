/**
 * Lays nodes out as JavaScript's own loops and blocks. An edge back to node 3 is `continue loop3`, and an edge
 * forward to it is `break to3`, out of a block that ends there. Only an edge into the middle of a loop needs
 * more: it sets `entry` and goes to the loop's head, where a switch sends it on.
 */
import type { Graph } from '@formula77/tape/internal';
import { firstOf, type Item, type Loop, lastOf, nestLoops } from '../graph/loops.js';

/** Writes a node, which must end by jumping or leaving. `jump` gives the statement for an edge to a member. */
export type NodeWriter = (node: number, jump: (to: number) => string) => string;

/** Stands for a place before every node of a list of items. */
const START = -1;

const holds = (item: Item, node: number): boolean => firstOf(item) <= node && node <= lastOf(item);

class Layout {
  /** For each node, the loops round it, outermost first. */
  readonly #around = new Map<number, readonly Loop[]>();
  /** For each block, by the node that it ends at, the earliest node that breaks out of it. */
  readonly #earliestBreak = new Map<number, number>();
  /** For each loop that is entered midway, the cases of its switch. */
  readonly #cases = new Map<Loop, Set<string>>();

  constructor(
    items: readonly Item[],
    private readonly writeNode: NodeWriter,
  ) {
    this.#noteLoops(items, []);
  }

  get hasSwitches(): boolean {
    return this.#cases.size > 0;
  }

  jump(from: number, to: number): string {
    if (to <= from) return `continue loop${to};`;
    const entered = (this.#around.get(to) ?? []).filter((loop) => !holds(loop, from) && loop.head !== to);
    if (entered.length === 0) return this.#breakTo(to, from);
    entered.forEach((loop, depth) => {
      const inner = entered[depth + 1];
      const onward = inner ? this.#breakTo(inner.head, START) : `entry = -1; ${this.#breakTo(to, START)}`;
      this.#cases.set(loop, (this.#cases.get(loop) ?? new Set<string>()).add(`case ${to}: ${onward}`));
    });
    return `entry = ${to}; ${this.#breakTo(entered[0].head, from)}`;
  }

  /** Every jump to an item comes from before it, so its block is known by the time that it is reached. */
  write(opening: string, items: readonly Item[], head?: number): string {
    const pieces = [{ start: START, text: opening }];
    for (const item of items) {
      const first = firstOf(item);
      const source = first === head ? undefined : this.#earliestBreak.get(first);
      if (source !== undefined) {
        const inside = pieces.splice(pieces.findLastIndex(({ start }) => start <= source));
        const text = `to${first}: {\n${inside.map((piece) => piece.text).join('\n')}\n}`;
        pieces.push({ start: inside[0].start, text });
      }
      pieces.push({ start: first, text: this.#writeItem(item) });
    }
    return pieces.map(({ text }) => text).join('\n');
  }

  #writeItem(item: Item): string {
    if (typeof item === 'number') return `{\n${this.writeNode(item, (to) => this.jump(item, to))}\n}`;
    const cases = this.#cases.get(item);
    const opening = cases === undefined ? '' : `switch (entry) { ${[...cases].join(' ')} }`;
    return `loop${item.head}: for (;;) {\n${this.write(opening, item.items, item.head)}\n}`;
  }

  #breakTo(to: number, from: number): string {
    this.#earliestBreak.set(to, Math.min(from, this.#earliestBreak.get(to) ?? from));
    return `break to${to};`;
  }

  #noteLoops(items: readonly Item[], around: readonly Loop[]): void {
    for (const item of items) {
      if (typeof item === 'number') this.#around.set(item, around);
      else this.#noteLoops(item.items, [...around, item]);
    }
  }
}

/** Statements that start at the node `first`. `members` are in their order. */
export function structure(
  graph: Graph,
  members: readonly number[],
  first: number,
  writeNode: NodeWriter,
): string {
  const items = nestLoops(graph, members);
  const layout = new Layout(items, writeNode);
  const body = layout.write(first === members[0] ? '' : layout.jump(START, first), items);
  return layout.hasSwitches ? `let entry = -1;\n${body}` : body;
}

/**
 * Finds what of a draft matters: the instructions, and the values in memory, that a check, a call, a choice of
 * edge or an output depends on. It works backwards from those, so its time follows what is live.
 */
import type { Register } from '@formula77/operations';
import type { DraftNode, Path } from '../control/paths.js';
import type { Context } from '../lowering/context.js';
import type { Bank } from '../memory/bank.js';
import { forEach, get } from '../memory/int-map.js';
import { registersRead } from '../tape.js';
import { NodeSet } from './node-set.js';

/** An element of a bank that is never indexed. It will be a cell. */
export interface Element {
  readonly bank: Bank;
  readonly offset: number;
  /** The nodes at whose start its value matters. */
  readonly liveAt: NodeSet;
  /** The nodes that give it a value that matters. */
  readonly writers: Set<DraftNode>;
}

export function assignedOn({ assigned }: Path, { bank, offset }: Element): Register | undefined {
  return get(get(assigned, bank.id)?.elements, offset);
}

export const leadsOn = (path: Path): path is Path & { to: DraftNode } => typeof path.to === 'object';

export class Liveness {
  readonly isLive: Uint8Array;
  /** The registers that a later node reads. Each needs a cell. */
  readonly carried = new Set<Register>();
  readonly elements = new Map<Bank, Map<number, Element>>();
  /** The indexed banks that are fetched from. */
  readonly arrays = new Set<Bank>();
  readonly #nodeOf: Int32Array;
  /** The paths that lead to each node, by its index. */
  readonly #incoming: Path[][];
  /** The registers that the stores to each indexed bank read, and the node that reads them. */
  readonly #stored = new Map<Bank, [Register, DraftNode][]>();
  readonly #pending: Register[] = [];

  constructor(private readonly context: Context) {
    const { instructions } = context.m.builder;
    const { nodes } = context.paths;
    this.isLive = new Uint8Array(instructions.length);
    this.#nodeOf = new Int32Array(instructions.length);
    this.#incoming = nodes.map(() => []);
    for (const node of nodes) {
      this.#nodeOf.fill(node.index, node.start, nodes[node.index + 1]?.start);
      this.#survey(node);
    }
    instructions.forEach(({ op }, at) => {
      if (op.acts) this.#mark(at);
    });
    for (const node of nodes) {
      if (node.selector !== undefined) this.need(node.selector, node);
      else if (node.paths.size > 1) for (const path of node.paths) this.need(path.guard.mask, node);
    }
  }

  nodeOf(register: Register): DraftNode {
    return this.context.paths.nodes[this.#nodeOf[register]];
  }

  /** Notes that a node reads a register. Without a node, it is read when the row has finished. */
  need(register: Register, reader?: DraftNode): void {
    const { builder } = this.context.m;
    // Any node can have a constant or an input of its own.
    const { op } = builder.instructions[register];
    if (builder.known(register) !== undefined || op.family === 'input') return;
    if (this.nodeOf(register) !== reader) this.carried.add(register);
    this.#mark(register);
  }

  /** The element that an instruction fetches, if it is one that will be a cell. */
  elementFetchedBy(register: Register): Element | undefined {
    const { m, memory } = this.context;
    const { op, a, b } = m.builder.instructions[register];
    if (op.reads !== 'memory' || memory.banks[b].isIndexed) return undefined;
    return this.elementAt(memory.banks[b], m.known(a) as number);
  }

  elementAt(bank: Bank, offset: number): Element {
    const ofBank = this.elements.get(bank) ?? new Map<number, Element>();
    this.elements.set(bank, ofBank);
    const element = ofBank.get(offset) ?? { bank, offset, liveAt: new NodeSet(), writers: new Set() };
    ofBank.set(offset, element);
    return element;
  }

  /** Notes that an element's value matters at the start of a node, and so back along every way there. */
  needElement(element: Element, reader: DraftNode): void {
    const nodes = [reader];
    for (let node = nodes.pop(); node !== undefined; node = nodes.pop()) {
      if (element.liveAt.has(node)) continue;
      element.liveAt.add(node);
      for (const path of this.#incoming[node.index]) {
        const value = assignedOn(path, element);
        if (value !== undefined) this.need(value, path.node);
        if (value !== undefined || element.bank.birth.node === path.node) element.writers.add(path.node);
        else nodes.push(path.node);
      }
    }
  }

  /** Follows all that has been noted to its sources. */
  settle(): void {
    const { m, memory, calls } = this.context;
    for (let at = this.#pending.pop(); at !== undefined; at = this.#pending.pop()) {
      const instruction = m.builder.instructions[at];
      const node = this.nodeOf(at);
      for (const register of registersRead(instruction, { calls })) this.need(register, node);
      if (instruction.op.family === 'check') {
        for (const register of m.checks[instruction.c].symptom?.registers ?? []) this.need(register, node);
      }
      if (instruction.op.reads !== 'memory') continue;
      const element = this.elementFetchedBy(at);
      if (element !== undefined) this.needElement(element, node);
      else this.#needArray(memory.banks[instruction.b]);
    }
  }

  #mark(register: Register): void {
    if (this.isLive[register]) return;
    this.isLive[register] = 1;
    this.#pending.push(register);
  }

  #needArray(bank: Bank): void {
    if (this.arrays.has(bank)) return;
    this.arrays.add(bank);
    this.need(bank.birth.mask, bank.birth.node);
    for (const [register, node] of this.#stored.get(bank) ?? []) this.need(register, node);
  }

  #survey(node: DraftNode): void {
    const noteStore = (bank: Bank, register: Register | undefined): void => {
      const stored = this.#stored.get(bank) ?? [];
      this.#stored.set(bank, stored);
      if (register !== undefined) stored.push([register, node]);
    };
    for (const [bank, stores] of node.stores) {
      for (const { offset, value, mask } of stores)
        for (const each of [offset, value, mask]) noteStore(bank, each);
    }
    for (const path of [...node.paths].filter(leadsOn)) {
      this.#incoming[path.to.index].push(path);
      forEach(path.assigned, ({ bank, elements }) => {
        if (bank.isIndexed) forEach(elements, (value) => noteStore(bank, value));
      });
    }
  }
}

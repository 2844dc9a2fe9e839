/** Writes one node of a draft out as a tape of its own, with ports for what it reads and leaves behind. */
import type { Kind, Layout as Port, Register, Symptom } from '@formula77/operations';
import { Builder } from '../builder.js';
import type { DraftNode, Path } from '../control/paths.js';
import type { Context } from '../lowering/context.js';
import { type Bank, startingValue } from '../memory/bank.js';
import { forEach, get } from '../memory/int-map.js';
import { opcodeOf, opcodes } from '../opcodes.js';
import type { CheckRecord } from '../records.js';
import type { CallSite, OutputPort } from '../tape.js';
import type { Edge, GraphCheck, GraphNode, Store } from './graph.js';
import type { Layout } from './layout.js';
import { assignedOn, type Element, type Liveness, leadsOn } from './liveness.js';

/** What all the nodes of a graph share while they are written. */
export interface Assembly {
  readonly context: Context;
  readonly liveness: Liveness;
  readonly layout: Layout;
  readonly checks: GraphCheck[];
  readonly calls: CallSite[];
  /** The indexed banks that are born in each node. */
  readonly born: ReadonlyMap<DraftNode, readonly Bank[]>;
  addCheck(record: CheckRecord, symptom?: Symptom): number;
}

export class NodeWriter {
  readonly #builder = new Builder();
  readonly #renamed = new Map<Register, Register>();
  /** The register that holds each cell that is read, in the order of the input ports. */
  readonly #reads = new Map<number, Register>();
  readonly #inputs: Port[] = [];
  readonly #outputs: OutputPort[] = [];
  readonly #writes: number[] = [];
  /** The port of each register that a store or an edge uses. */
  readonly #ports = new Map<Register, number>();

  constructor(
    private readonly assembly: Assembly,
    private readonly node: DraftNode,
  ) {}

  /** `constants` are outputs of the graph that this node must put in their cells. */
  write(constants: readonly Register[]): GraphNode {
    const { context, liveness, layout, checks, calls } = this.assembly;
    const { node } = this;
    const end = context.paths.nodes[node.index + 1]?.start ?? liveness.isLive.length;
    const carried = [...constants];
    for (let at = node.start; at < end; at++) {
      if (liveness.isLive[at]) this.#copy(at);
      if (liveness.carried.has(at)) carried.push(at);
    }
    for (const register of carried) this.#writeCell(layout.cellOf(register), this.#value(register));
    for (const element of layout.writtenBy(node))
      this.#writeCell(layout.cellOf(element), this.#valueAtEnd(element));
    const stores = this.#stores();
    const selector = node.selector === undefined ? undefined : this.#port(this.#value(node.selector));
    const edges = this.#edges();

    const { instructions, constants: scalars } = this.#builder;
    const ports = { inputs: this.#inputs, tables: context.ports.tables, outputs: this.#outputs };
    const tape = { instructions, constants: scalars, ...ports, checks, calls };
    return { tape, reads: [...this.#reads.keys()], writes: this.#writes, stores, selector, edges };
  }

  #readCell(cell: number): Register {
    let register = this.#reads.get(cell);
    if (register === undefined) {
      const { kind } = this.assembly.layout.cells[cell];
      register = this.#builder.emit(opcodeOf('input', kind), this.#inputs.push({ kind, width: 1 }) - 1);
      this.#reads.set(cell, register);
    }
    return register;
  }

  #addOutput(register: Register): number {
    const kind = this.#builder.instructions[register].op.result as Kind;
    return this.#outputs.push({ kind, width: 1, registers: [register] }) - 1;
  }

  #writeCell(cell: number, value: Register): void {
    if (this.#reads.get(cell) === value) return;
    this.#writes.push(cell);
    this.#ports.set(value, this.#addOutput(value));
  }

  #port(register: Register): number {
    const port = this.#ports.get(register) ?? this.#addOutput(register);
    this.#ports.set(register, port);
    return port;
  }

  /** This node's register for one of the draft's. */
  #value(register: Register): Register {
    const { context, layout } = this.assembly;
    const { builder } = context.m;
    const known = builder.known(register);
    if (known !== undefined)
      return this.#builder.constant(builder.instructions[register].op.result as Kind, known);
    return this.#renamed.get(register) ?? this.#readCell(layout.cellOf(register));
  }

  #startingValue({ bank, offset }: Element): Register {
    const value = startingValue(bank, offset);
    if (value !== undefined) return this.#builder.constant(bank.kind, value);
    return this.#builder.emit(opcodeOf('load', bank.kind), this.#builder.constant('i32', offset), bank.table);
  }

  #fetch(at: Register): Register {
    const { context, liveness, layout } = this.assembly;
    const element = liveness.elementFetchedBy(at);
    if (element !== undefined) {
      return layout.isNeverAssigned(element)
        ? this.#startingValue(element)
        : this.#readCell(layout.cellOf(element));
    }
    const { op, a, b } = context.m.builder.instructions[at];
    const bank = context.memory.banks[b];
    const { array, table, fill } = layout.homes.get(bank) ?? {};
    if (array !== undefined) return this.#builder.emit(op, this.#value(a), array);
    if (fill !== undefined) return this.#builder.constant(bank.kind, fill);
    return this.#builder.emit(opcodeOf('load', bank.kind), this.#value(a), table);
  }

  #copy(at: Register): void {
    const { context, calls } = this.assembly;
    const builder = this.#builder;
    const { op, a, b, c, d } = context.m.builder.instructions[at];
    if (op.family === 'imaginary') return;
    if (op.reads === 'memory') {
      this.#renamed.set(at, this.#fetch(at));
      return;
    }
    const fields = [a, b, c, d].map((field, index) => (index < op.args.length ? this.#value(field) : field));
    if (op === opcodes.check) {
      this.#copyCheck(context.m.checks[c], fields[0], fields[1]);
    } else if (op.reads === 'caller') {
      const { callee, args } = context.calls[b];
      const site = calls.push({ callee, args: args.map((register) => this.#value(register)) }) - 1;
      const result = builder.append(op, fields[0], site);
      this.#renamed.set(at, result);
      const next = context.m.builder.instructions[at + 1];
      if (next?.op.family === 'imaginary') this.#renamed.set(at + 1, builder.emit(next.op, result));
    } else if (op.pair) {
      const [real, imaginary] = builder.emitPair(op, ...fields);
      this.#renamed.set(at, real).set(at + 1, imaginary);
    } else {
      this.#renamed.set(at, builder.emit(op, ...fields));
    }
  }

  #copyCheck(record: CheckRecord, when: Register, guard: Register): void {
    const builder = this.#builder;
    if (builder.known(when) === 0 || builder.known(guard) === 0) return;
    const { symptom } = record;
    // A status flag that was raised in another node cannot be seen in this one.
    const isSeenHere = symptom?.registers.every((register) => this.#renamed.has(register));
    const renamed =
      symptom && isSeenHere
        ? { ...symptom, registers: symptom.registers.map((each) => this.#value(each)) }
        : undefined;
    builder.append(opcodes.check, when, guard, this.assembly.addCheck(record, renamed));
  }

  /** What an element holds after the node, on each of the edges beyond which it matters. */
  #valueAtEnd(element: Element): Register {
    const { node } = this;
    const unassigned = (): Register =>
      element.bank.birth.node === node
        ? this.#startingValue(element)
        : this.#readCell(this.assembly.layout.cellOf(element));
    let result: Register | undefined;
    for (const path of node.paths) {
      if (!leadsOn(path) || !element.liveAt.has(path.to)) continue;
      const assigned = assignedOn(path, element);
      const value = assigned === undefined ? unassigned() : this.#value(assigned);
      const isSame = result === undefined || result === value;
      const select = opcodeOf('select', element.bank.kind);
      result = isSame ? value : this.#builder.emit(select, this.#value(path.guard.mask), value, result);
    }
    return result as Register;
  }

  #store(array: number, offset: Register | undefined, value: Register, mask: Register): Store[] {
    const known = this.#builder.known(mask);
    if (known === 0) return [];
    const guard = known === 1 ? undefined : this.#port(mask);
    return [
      {
        array,
        offset: offset === undefined ? undefined : this.#port(offset),
        value: this.#port(value),
        guard,
      },
    ];
  }

  /** First the arrays that are born here are filled, then come the pending stores, and last the paths' own. */
  #stores(): Store[] {
    const { layout, born } = this.assembly;
    const stores: Store[] = [];
    for (const bank of born.get(this.node) ?? []) {
      const { array, fill } = layout.homes.get(bank) ?? {};
      if (array === undefined || fill === undefined) continue;
      stores.push(
        ...this.#store(
          array,
          undefined,
          this.#builder.constant(bank.kind, fill),
          this.#value(bank.birth.mask),
        ),
      );
    }
    for (const [bank, pending] of this.node.stores) {
      const array = layout.homes.get(bank)?.array;
      if (array === undefined) continue;
      for (const { offset, value, mask } of pending) {
        const at = offset === undefined ? undefined : this.#value(offset);
        stores.push(...this.#store(array, at, this.#value(value), this.#value(mask)));
      }
    }
    const ways = [...this.node.paths].filter(leadsOn);
    for (const path of ways) this.#addAssigned(stores, path, ways);
    return stores;
  }

  /** An assignment that all the ways out share is stored once, with no guard. */
  #addAssigned(stores: Store[], path: Path, ways: readonly Path[]): void {
    const builder = this.#builder;
    forEach(path.assigned, ({ bank, elements }) => {
      const home = this.assembly.layout.homes.get(bank);
      if (home?.array === undefined) return;
      const { array, preset } = home;
      forEach(elements, (value, offset) => {
        if (this.node.index === 0 && preset.has(offset)) return;
        const isCommon = ways.every(
          ({ assigned }) => get(get(assigned, bank.id)?.elements, offset) === value,
        );
        if (isCommon && path !== ways[0]) return;
        const mask = isCommon ? builder.constant('bool', 1) : this.#value(path.guard.mask);
        stores.push(...this.#store(array, builder.constant('i32', offset), this.#value(value), mask));
      });
    });
  }

  #edgeOf({ to, steps, stepCheck }: Path): Edge {
    const target = typeof to === 'object' ? to.index : (to as number);
    const isCounted = steps > 0 || (target >= 0 && target <= this.node.index);
    return {
      to: target,
      steps,
      check: isCounted ? this.assembly.addCheck(stepCheck as CheckRecord) : undefined,
    };
  }

  #edges(): Edge[] {
    const paths = [...this.node.paths];
    if (this.node.selector !== undefined) return paths.map((path) => this.#edgeOf(path));
    const ways: { readonly path: Path; mask: Register }[] = [];
    for (const path of paths) {
      const mask = paths.length === 1 ? this.#builder.constant('bool', 1) : this.#value(path.guard.mask);
      const same = ways.find((way) => way.path.to === path.to && way.path.steps + path.steps === 0);
      if (same !== undefined) same.mask = this.#builder.or(same.mask, mask);
      else if (this.#builder.known(mask) !== 0) ways.push({ path, mask });
    }
    return ways.map(({ path, mask }, index) => {
      const edge = this.#edgeOf(path);
      return index === ways.length - 1 ? edge : { ...edge, when: this.#port(mask) };
    });
  }
}

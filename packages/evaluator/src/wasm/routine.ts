/**
 * A numeric graph as a module. Each row of a strip has its own place in the graph. The code goes through the nodes
 * in order, runs each that a row waits at under a mask, and goes back whenever a row does.
 */
import { findLive } from '@formula77/tape';
import { ABANDON, FINISH, type Graph, type GraphNode } from '@formula77/tape/internal';
import { type Item, nestLoops } from '../graph/loops.js';
import type { NodeTapes } from '../graph/node-tapes.js';
import { StripArray } from './arrays.js';
import { integer, type Label, type Local } from './encoder.js';
import type { NumericKind } from './memory.js';
import { type Blueprint, ModuleWriter } from './module.js';
import { I32, i32, i32x4, v128 } from './opcodes.js';
import { TapeWriter } from './tape-writer.js';
import type { Variable, Vector, Vectors } from './vectors.js';

const STRIP_ROWS = 4;

/** No count of steps that is an i32 can wrap by losing this many. */
const MOST_STEPS = 2 ** 30;

/** A node's output ports. */
interface Ports {
  value(port: number): Vector;
  known(port: number): number | undefined;
}

class RoutineWriter {
  readonly #module: ModuleWriter;
  readonly #v: Vectors;
  readonly #arrays: readonly StripArray[];
  readonly #cells: readonly Variable[];
  /** The node that each row waits at, FINISH, or ABANDON for a row in doubt. */
  readonly #place: Variable;
  /** One count serves the strip: it takes at least as many steps as any of its rows. */
  readonly #stepsLeft: Local;
  readonly #loops = new Map<number, Label>();
  #end: Label = 0;

  constructor(
    private readonly graph: Graph,
    private readonly tapes: NodeTapes,
  ) {
    this.#module = new ModuleWriter(graph, STRIP_ROWS);
    const v = this.#module.v;
    this.#v = v;
    this.#arrays = graph.arrays.map((array) => new StripArray(array, this.#module));
    this.#cells = graph.cells.map(({ kind }) => v.variable(v.registersOf(kind as NumericKind)));
    this.#place = v.variable(v.registersOf('i32'));
    this.#stepsLeft = v.body.local(I32);
  }

  write(): Blueprint {
    for (const array of this.#arrays) array.prepare();
    return this.#module.finish(() => this.#writeStrip(), [this.#stepsLeft, integer(0), i32.lt]);
  }

  #writeStrip(): Vector {
    const { graph } = this;
    const [v, module] = [this.#v, this.#module];
    const { body } = v;
    const { fuel } = module;
    const most = integer(Math.min(graph.maxSteps, graph.maxJumps, MOST_STEPS));
    const allowed = body.keep(I32, fuel, most, fuel, most, i32.lt, i32.select);
    body.set(this.#stepsLeft, allowed);
    graph.cells.forEach(({ kind, input }, cell) => {
      v.assign(
        this.#cells[cell],
        input ? module.input(input.port, input.part) : v.constant(kind as NumericKind, 0),
      );
    });
    for (const array of this.#arrays) array.start();
    // Node 0, or FINISH.
    v.assign(this.#place, v.op(v128.not, module.isInPiece()));
    body.enclose('block', (end) => {
      this.#end = end;
      this.#writeItems(nestLoops(graph, [...graph.nodes.keys()]));
    });
    body.set(fuel, fuel, allowed, i32.sub, this.#stepsLeft, i32.add);
    for (const [port, { cells }] of graph.outputs.entries())
      module.output(
        port,
        cells.map((cell) => this.#cells[cell]),
      );
    return v.op(i32x4.ne, this.#place, v.constant('i32', FINISH));
  }

  #writeItems(items: readonly Item[]): void {
    const v = this.#v;
    for (const item of items) {
      if (typeof item === 'number') {
        v.body.temporarily(() => this.#writeNodeIfWanted(item));
        continue;
      }
      // No row waits at an earlier node, and as an unsigned number FINISH is the last of all.
      const isInside = v.op(i32x4.ltUnsigned, this.#place, v.constant('i32', item.last + 1));
      v.body.when(v.any(isInside), () => {
        v.body.enclose('loop', (label) => {
          this.#loops.set(item.head, label);
          this.#writeItems(item.items);
        });
      });
    }
  }

  #waitsAt(node: number): Vector {
    return this.#v.op(i32x4.eq, this.#place, this.#v.constant('i32', node));
  }

  #writeNodeIfWanted(index: number): void {
    const mask = this.#waitsAt(index);
    this.#v.body.when(this.#v.any(mask), () => this.#writeNode(index, mask));
  }

  #writeNode(index: number, mask: Vector): void {
    const v = this.#v;
    const node = this.graph.nodes[index];
    const tape = this.tapes(index);
    this.#countSteps(index);
    const writer = new TapeWriter(tape, this.#module, {
      // A copy, since the cell may be written before the last use of what it held.
      input: (port) => v.copy(this.#cells[node.reads[port]]),
      fetch: (array, offset, known) => this.#arrays[array].fetch(offset, known),
      mask,
    });
    for (const [at, isLive] of findLive(tape).entries()) if (isLive) writer.write(at);
    const ports: Ports = {
      value: (port) => writer.value(tape.outputs[port].registers[0]),
      known: (port) => writer.known(tape.outputs[port].registers[0]),
    };
    this.#makeChanges(node, ports, mask);
    const next = this.#nextPlace(node, ports);
    const { doubted } = writer;
    const place = doubted === undefined ? next : v.select('i32', doubted, v.constant('i32', ABANDON), next);
    v.assign(this.#place, v.select('i32', mask, place, this.#place));
    const heads = new Set(node.edges.map(({ to }) => to).filter((to) => to >= 0 && to <= index));
    for (const head of [...heads].sort((a, b) => a - b)) {
      v.body.branchIf(v.any(this.#waitsAt(head)), this.#loops.get(head) as Label);
    }
  }

  /** It counts the costliest edge beforehand. Rows that have not finished when the steps run out are in doubt. */
  #countSteps(index: number): void {
    const { body } = this.#v;
    const costs = this.graph.nodes[index].edges.map(
      ({ to, steps }) => steps || Number(to >= 0 && to <= index),
    );
    const steps = Math.min(Math.max(...costs), MOST_STEPS + 1);
    if (steps === 0) return;
    body.set(this.#stepsLeft, this.#stepsLeft, integer(steps), i32.sub);
    body.branchIf([this.#stepsLeft, integer(0), i32.lt], this.#end);
  }

  #makeChanges({ writes, stores }: GraphNode, ports: Ports, mask: Vector): void {
    const v = this.#v;
    writes.forEach((cell, port) => {
      const variable = this.#cells[cell];
      v.assign(
        variable,
        v.select(this.graph.cells[cell].kind as NumericKind, mask, ports.value(port), variable),
      );
    });
    for (const { array, offset, value, guard } of stores) {
      const wanted = guard === undefined ? mask : v.op(v128.and, mask, ports.value(guard));
      if (offset === undefined) this.#arrays[array].fill(ports.value(value), wanted);
      else this.#arrays[array].store(ports.value(offset), ports.known(offset), ports.value(value), wanted);
    }
  }

  #nextPlace({ edges, selector }: GraphNode, ports: Ports): Vector {
    const v = this.#v;
    let next = v.constant('i32', edges[edges.length - 1].to);
    for (let at = edges.length - 2; at >= 0; at--) {
      const isTaken =
        selector === undefined
          ? ports.value(edges[at].when as number)
          : v.op(i32x4.eq, ports.value(selector), v.constant('i32', at));
      next = v.select('i32', isTaken, v.constant('i32', edges[at].to), next);
    }
    return next;
  }
}

export function writeRoutine(graph: Graph, tapes: NodeTapes): Blueprint {
  return new RoutineWriter(graph, tapes).write();
}

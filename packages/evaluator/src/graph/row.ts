/** One row on its way through a graph. All its state is here, so it can pause between any two nodes. */
import { blanks, type Kind, type Scalar } from '@formula77/operations';
import { type CallSite, type Column, newColumn } from '@formula77/tape';
import {
  ABANDON,
  type Edge,
  FINISH,
  type Graph,
  type GraphJob,
  type GraphNode,
} from '@formula77/tape/internal';
import { element, placeInInput } from '../columns.js';
import { interpret, type World } from '../interpreter.js';
import { GraphFaults } from './faults.js';

export type Callee = (args: Scalar[]) => readonly Scalar[];

const NO_RESULT: readonly Scalar[] = [0, 0];

const NO_JOB: GraphJob = { rows: 0, firstRow: 0, inputs: [], tables: [], outputs: [] };

export class Row implements World {
  /** Each cell has a place in both, and uses the one for its kind. */
  readonly numbers: Float64Array;
  readonly texts: string[] = [];
  readonly arrays: readonly Column[];
  job = NO_JOB;
  faults: GraphFaults;
  index = 0;
  /** The node to run next, FINISH or ABANDON. */
  node = FINISH;
  steps = 0;
  jumps = 0;
  /** About how many instructions it has run. */
  work = 0;
  readonly #values: Scalar[] = [];
  readonly #inputCells: number[] = [];
  #reads: readonly number[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly calleeOf: (site: CallSite) => Callee,
  ) {
    this.faults = new GraphFaults(graph, NO_JOB);
    this.numbers = new Float64Array(graph.cells.length);
    this.arrays = graph.arrays.map(({ kind, size }) => newColumn(kind, size));
    graph.cells.forEach(({ kind, input }, cell) => {
      if (kind === 'text') this.texts[cell] = '';
      if (input !== undefined) this.#inputCells.push(cell);
    });
  }

  take(job: GraphJob): void {
    this.job = job;
    this.faults = new GraphFaults(this.graph, job);
    this.node = FINISH;
  }

  /** Lets the job's columns be freed. */
  release(): void {
    this.take(NO_JOB);
  }

  start(index: number): void {
    const { graph, job } = this;
    this.index = index;
    this.node = 0;
    this.steps = 0;
    this.jumps = 0;
    this.work = 0;
    for (const cell of this.#inputCells) {
      const { kind, input } = graph.cells[cell];
      const { port, part } = input as NonNullable<typeof input>;
      const column = job.inputs[port];
      this.#write(cell, element(column, placeInInput(column, graph.inputs[port].width, index, part), kind));
    }
    for (let array = 0; array < graph.arrays.length; array++) {
      const { table, size } = graph.arrays[array];
      if (table === undefined) continue;
      const [target, source] = [this.arrays[array], job.tables[table]];
      if (!Array.isArray(target)) target.set(source as ArrayLike<number>);
      else for (let at = 0; at < size; at++) target[at] = source[at] as string;
    }
  }

  /** Interprets the next node, and takes an edge. */
  interpretNode(): void {
    const node = this.graph.nodes[this.node];
    const { tape, writes } = node;
    const values = this.#values;
    while (values.length < tape.instructions.length) values.push(0);
    this.#reads = node.reads;
    if (!interpret(tape, values, this)) {
      this.node = ABANDON;
      return;
    }
    for (let port = 0; port < writes.length; port++) this.#write(writes[port], this.#output(node, port));
    this.#makeStores(node);
    this.#follow(this.#chooseEdge(node));
  }

  /** `check` is that of the edge, which fails if the row has passed a limit. */
  moveTo(node: number, check: number): void {
    const isPastLimit = this.steps > this.graph.maxSteps || this.jumps > this.graph.maxJumps;
    if (isPastLimit) this.fail(check);
    this.node = isPastLimit ? ABANDON : node;
  }

  /** Writes the outputs of a row that has ended. */
  finish(): void {
    const { outputs } = this.graph;
    for (let port = 0; port < outputs.length; port++) {
      const { kind, width, cells, blank } = outputs[port];
      for (let part = 0; part < width; part++) {
        const value = this.node === FINISH ? this.#read(cells[part], kind) : blank;
        this.job.outputs[port][this.index * width + part] = value;
      }
    }
  }

  input(port: number, _part: number, kind: Kind): Scalar {
    return this.#read(this.#reads[port], kind);
  }

  load(table: number, offset: Scalar, kind: Kind): Scalar {
    return element(this.job.tables[table], offset as number, kind);
  }

  fetch(array: number, offset: Scalar, kind: Kind): Scalar {
    return element(this.arrays[array], offset as number, kind);
  }

  rowNumber(): number {
    return this.job.firstRow + this.index;
  }

  call(site: CallSite, args: Scalar[], guard: Scalar): readonly Scalar[] {
    if (guard) return this.calleeOf(site)(args);
    return site.callee.returns === 'character' ? [blanks.text] : NO_RESULT;
  }

  check(check: number, fails: Scalar, guard: Scalar): boolean {
    return fails !== 0 && guard !== 0 && this.fail(check);
  }

  /** Gives whether the job ends here. */
  fail(check: number): boolean {
    return this.faults.fail(check, this.index, this.numbers);
  }

  #read(cell: number, kind: Kind): Scalar {
    return kind === 'text' ? this.texts[cell] : this.numbers[cell];
  }

  #write(cell: number, value: Scalar): void {
    if (typeof value === 'string') this.texts[cell] = value;
    else this.numbers[cell] = value;
  }

  #output({ tape }: GraphNode, port: number): Scalar {
    return this.#values[tape.outputs[port].registers[0]];
  }

  #makeStores(node: GraphNode): void {
    for (const { array, offset, value, guard } of node.stores) {
      if (guard !== undefined && !this.#output(node, guard)) continue;
      const target = this.arrays[array] as Scalar[];
      if (offset === undefined) {
        target.fill(this.#output(node, value));
        continue;
      }
      const at = this.#output(node, offset) as number;
      if (at >= 0 && at < target.length) target[at] = this.#output(node, value);
    }
  }

  #chooseEdge(node: GraphNode): Edge {
    const { edges, selector } = node;
    const last = edges[edges.length - 1];
    if (selector !== undefined) return edges[this.#output(node, selector) as number] ?? last;
    for (const edge of edges) if (edge.when !== undefined && this.#output(node, edge.when)) return edge;
    return last;
  }

  #follow({ to, steps, check }: Edge): void {
    this.steps += steps;
    if (steps === 0 && to >= 0 && to <= this.node) this.jumps++;
    this.moveTo(to, check as number);
  }
}

/**
 * A numeric graph as a module. Each node has a queue of the piece's rows that wait at it. `run` goes through the nodes
 * in order, runs each that has rows, and repeats a loop until none waits at its head. So rows that part meet again,
 * and a strip is full however they branch.
 */
import type { Graph } from '@formula77/tape/internal';
import { type Item, nestLoops } from '../graph/loops.js';
import type { NodeTapes } from '../graph/node-tapes.js';
import { bytesOfArray, PieceArray } from './arrays.js';
import type { Code, Label, Local } from './body.js';
import { bytesPerRow, readColumn, writeColumn } from './columns.js';
import { float, integer, offset } from './encoder.js';
import { FUEL, laneBytes, type NumericKind, STRIP_ROWS } from './memory.js';
import { type Blueprint, forEachStrip, ModuleWriter, newRun, OUTCOMES, rowsIn } from './module.js';
import { type PieceState, writeNode } from './node.js';
import { F64, f64, i32, plain } from './opcodes.js';
import { ENTRY_BYTES, lengthOf, reserveQueues, setLength } from './queue.js';
import { Vectors } from './vectors.js';

/** More rows fill the strips of rare paths better, and fewer stay in the caches. */
const PIECE = { bytes: 2 ** 22, mostRows: 512 };

/** The memory that each row of a piece takes. */
function bytesPerRowOf({ inputs, outputs, cells, arrays, nodes }: Graph): number {
  const sizes = [
    ...[...inputs, ...outputs].map(bytesPerRow),
    ...cells.map(({ kind }) => laneBytes(kind as NumericKind)),
    ...arrays.map(bytesOfArray),
  ];
  return sizes.reduce((sum, size) => sum + size, nodes.length * ENTRY_BYTES);
}

/** Whether a piece can have at least a strip of rows. */
export const fitsInMemory = (graph: Graph): boolean => bytesPerRowOf(graph) * STRIP_ROWS <= PIECE.bytes;

const loadNumber = (address: number): Code => [integer(0), f64.load, offset(address)];
const storeNumber = (address: number, value: Code): Code => [integer(0), value, f64.store, offset(address)];
const isNegative = (value: Code): Code => [value, float(0), f64.lt];

class RoutineWriter {
  readonly #module: ModuleWriter;
  readonly #state: PieceState;
  readonly #body = newRun();
  readonly #v: Vectors;
  /** One count serves the piece, which takes at least as many steps as any of its rows. It is saved at a pause. */
  readonly #stepsLeft: Local = this.#body.local(F64);
  readonly #savedSteps: number;
  readonly #fuel: Local = this.#body.local(F64);

  constructor(
    private readonly graph: Graph,
    private readonly tapes: NodeTapes,
  ) {
    const fitting = rowsIn(PIECE.bytes, bytesPerRowOf(graph));
    this.#module = new ModuleWriter(graph, Math.min(fitting, PIECE.mostRows));
    const { layout } = this.#module;
    const { plan, pieceRows } = layout;
    const column = (kind: NumericKind) => ({
      kind,
      address: plan.reserveColumn(pieceRows * laneBytes(kind)),
    });
    this.#state = {
      cells: graph.cells.map(({ kind }) => column(kind as NumericKind)),
      arrays: graph.arrays.map((array) => new PieceArray(array, layout)),
      queues: reserveQueues(plan, graph.nodes.length, pieceRows),
    };
    this.#savedSteps = plan.reserve(8);
    this.#v = new Vectors(this.#body, plan);
  }

  write(): Blueprint | undefined {
    const body = this.#body;
    const resumes = body.parameters[1];
    body.when([resumes, i32.eqz], () => this.#start());
    body.set(this.#stepsLeft, loadNumber(this.#savedSteps));
    body.set(this.#fuel, loadNumber(FUEL));
    body.block((stop) => {
      this.#runItems(nestLoops(this.graph, [...this.graph.nodes.keys()]), stop);
      body.branchIf(isNegative(this.#stepsLeft), stop);
      this.#writeOutputs();
      body.emit(storeNumber(FUEL, this.#fuel), integer(OUTCOMES.done), plain.return);
    });
    body.emit(storeNumber(this.#savedSteps, this.#stepsLeft));
    body.emit(integer(OUTCOMES.gaveUp), integer(OUTCOMES.paused), isNegative(this.#stepsLeft), i32.select);
    return this.#module.finish(body);
  }

  /** Gives the cells their inputs, and puts every row in the queue of the first node. */
  #start(): void {
    const [v, body] = [this.#v, this.#body];
    const { inputs, doubts } = this.#module.layout;
    const { cells, arrays, queues } = this.#state;
    const rows = body.parameters[0];
    body.emit(storeNumber(this.#savedSteps, float(Math.min(this.graph.maxSteps, this.graph.maxJumps))));
    body.emit(integer(queues[0].length), integer(0), integer(4 * queues.length), plain.fillMemory);
    body.emit(setLength(doubts, integer(0)), setLength(queues[0], [rows, integer(ENTRY_BYTES), i32.mul]));
    for (const array of arrays) array.prepare(v, rows);
    forEachStrip(body, (row) => {
      const entry = [row, integer(ENTRY_BYTES), i32.mul];
      v.store(v.laneNumbers(ENTRY_BYTES, entry), entry, queues[0].entries);
      for (const [cell, { input }] of this.graph.cells.entries()) {
        if (input === undefined) continue;
        const value = readColumn(v, inputs[input.port], row, input.part);
        v.store(value, this.#placeInCell(cell, row), cells[cell].address);
      }
    });
  }

  #writeOutputs(): void {
    const { cells } = this.#state;
    forEachStrip(this.#body, (row) => {
      const read = (cell: number) =>
        this.#v.load(cells[cell].kind, this.#placeInCell(cell, row), cells[cell].address);
      for (const [port, output] of this.graph.outputs.entries()) {
        writeColumn(this.#v, this.#module.layout.outputs[port], row, output.cells.map(read));
      }
    });
  }

  #placeInCell(cell: number, row: Code): Code {
    return [row, integer(laneBytes(this.#state.cells[cell].kind)), i32.mul];
  }

  #runItems(items: readonly Item[], stop: Label): void {
    const body = this.#body;
    for (const item of items) {
      const waiting = lengthOf(this.#state.queues[typeof item === 'number' ? item : item.head]);
      if (typeof item === 'number') {
        body.when(waiting, () => this.#runNode(item, waiting));
        continue;
      }
      body.loop((again) => {
        this.#runItems(item.items, stop);
        body.when(waiting, () => {
          body.branchIf([isNegative(this.#stepsLeft), isNegative(this.#fuel), i32.or], stop);
          body.branch(again);
        });
      });
    }
  }

  /** Each turn counts the steps of the node's costliest edge. */
  #runNode(index: number, waiting: Code): void {
    const body = this.#body;
    const node = this.graph.nodes[index];
    const tape = this.tapes(index);
    const cost = tape.instructions.reduce((sum, { op }) => sum + op.cost, 1);
    const steps = node.edges.reduce(
      (most, { to, steps }) => Math.max(most, steps, Number(to >= 0 && to <= index)),
      0,
    );
    const work = body.keep(F64, [waiting, f64.fromI32, float(cost / ENTRY_BYTES), f64.mul]);
    const turns = body.keep(F64, [
      this.#module.add(writeNode(this.#module, this.#state, index, node, tape)),
      f64.fromI32,
    ]);
    body.set(this.#fuel, [this.#fuel, turns, work, f64.mul, f64.sub]);
    if (steps > 0) body.set(this.#stepsLeft, [this.#stepsLeft, turns, float(steps), f64.mul, f64.sub]);
  }
}

export function writeRoutine(graph: Graph, tapes: NodeTapes): Blueprint | undefined {
  return new RoutineWriter(graph, tapes).write();
}

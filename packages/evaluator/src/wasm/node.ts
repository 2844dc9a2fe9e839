/**
 * A graph's node as a function. It takes the rows in the node's queue a strip at a time, and puts each in the queue
 * of the node that it goes to. Every lane is a row that is here, so nothing needs a mask.
 */
import { findLive, type Tape } from '@formula77/tape';
import { ABANDON, FINISH, type GraphNode } from '@formula77/tape/internal';
import type { PieceArray } from './arrays.js';
import { Body, type Local } from './body.js';
import { integer, offset } from './encoder.js';
import { STRIP_ROWS } from './memory.js';
import { type ModuleWriter, rowNumbers } from './module.js';
import { I32, i32, i32x4, v128 } from './opcodes.js';
import { append, appendRarely, ENTRY_BYTES, lengthOf, type Queue, setLength } from './queue.js';
import { type CellColumn, Strip } from './strip.js';
import { TapeWriter } from './tape-writer.js';
import { everyLane, repeat, type Variable, type Vector, Vectors } from './vectors.js';

/** The memory of a piece's rows. */
export interface PieceState {
  readonly cells: readonly CellColumn[];
  readonly arrays: readonly PieceArray[];
  /** For each node, the rows that wait at it. */
  readonly queues: readonly Queue[];
}

/** A strip whose rows all go back to their node stays in registers, for at most so many turns. */
const MOST_TURNS = 32;

/** What one turn leaves: a value for each cell that it writes, and for each target the rows that go there. */
interface Turn {
  readonly written: readonly Vector[];
  readonly masks: ReadonlyMap<number, Vector>;
}

class NodeWriter {
  readonly #body = new Body([], [I32]);
  readonly #v: Vectors;
  readonly #queue: Queue;
  /** Whether an edge leads straight back to it. */
  readonly #loops: boolean;
  readonly #mostTurns: Local;

  constructor(
    private readonly module: ModuleWriter,
    private readonly state: PieceState,
    private readonly index: number,
    private readonly node: GraphNode,
    private readonly tape: Tape,
  ) {
    this.#loops = node.edges.some(({ to }) => to === index);
    this.#v = new Vectors(this.#body, module.layout.plan, this.#loops);
    this.#queue = state.queues[index];
    this.#mostTurns = this.#body.keep(I32, integer(1));
  }

  write(): Body {
    const body = this.#body;
    const { queues } = this.state;
    const end = this.#takeQueue();
    const targets = new Set(this.node.edges.map(({ to }) => to).filter((to) => to >= 0));
    const lengths = new Map([...targets].map((to) => [to, body.keep(I32, lengthOf(queues[to]))]));
    const at = body.keep(I32, integer(0));
    body.loop((again) => {
      const strip = new Strip(this.#v, this.#queue, at);
      const { written, masks } = this.#run(strip);
      for (const [port, cell] of this.node.writes.entries())
        strip.write(this.state.cells[cell], written[port]);
      const isRow = this.#v.op(
        i32x4.lt,
        this.#v.laneNumbers(ENTRY_BYTES, at),
        repeat('i32', [end, i32x4.splat]),
      );
      for (const [to, mask] of masks) {
        if (to !== FINISH) this.#send(strip, this.#v.op(v128.and, mask, isRow), to, lengths.get(to));
      }
      body.set(at, [at, integer(STRIP_ROWS * ENTRY_BYTES), i32.add]);
      body.branchIf([at, end, i32.lt], again);
    });
    for (const [to, length] of lengths) body.emit(setLength(queues[to], length));
    body.emit(this.#mostTurns);
    return body;
  }

  /**
   * Empties the queue, and gives its length. The last row is repeated to fill its strip. Rows that come back are
   * written over entries that have been read.
   */
  #takeQueue(): Local {
    const { entries } = this.#queue;
    const end = this.#body.keep(I32, lengthOf(this.#queue));
    this.#body.emit(setLength(this.#queue, integer(0)));
    const last = this.#v.copy([[end, v128.load32Splat, offset(entries - ENTRY_BYTES)]]);
    this.#v.store(repeat('i32', last), end, entries);
    return end;
  }

  #send({ entries }: Strip, mask: Vector, to: number, length: Local | undefined): void {
    if (length === undefined) appendRarely(this.#v, this.module.layout.doubts, () => entries, mask);
    else append(this.#v, this.state.queues[to], length, entries, mask);
  }

  #run(strip: Strip): Turn {
    const { reads } = this.node;
    const read = (port: number): Vector => strip.read(this.state.cells[reads[port]]);
    if (!this.#loops) return this.#turn(strip, read);
    return this.#repeatTurns(
      strip,
      reads.map((_, port) => this.#v.copy(read(port))),
    );
  }

  #repeatTurns(strip: Strip, inputs: readonly Variable[]): Turn {
    const [v, body] = [this.#v, this.#body];
    const { reads, writes } = this.node;
    const turns = body.keep(I32, integer(1));
    let turn!: Turn;
    body.loop((again) => {
      turn = this.#turn(strip, (port) => v.copy(inputs[port]));
      const staysTogether = everyLane(turn.masks.get(this.index) as Vector);
      body.when([staysTogether, turns, integer(MOST_TURNS), i32.lt, i32.and], () => {
        for (const [port, cell] of reads.entries()) {
          if (writes.includes(cell)) v.assign(inputs[port], turn.written[writes.indexOf(cell)]);
        }
        body.set(turns, [turns, integer(1), i32.add]);
        body.branch(again);
      });
    });
    const most = this.#mostTurns;
    body.set(most, [turns, most, most, turns, i32.lt, i32.select]);
    return turn;
  }

  #turn(strip: Strip, input: (port: number) => Vector): Turn {
    const { tape, node } = this;
    const { arrays } = this.state;
    const v = this.#v;
    const writer = new TapeWriter(tape, this.module, v, {
      input,
      rowNumber: () => rowNumbers(v, v.shift(i32x4.shrUnsigned, strip.entries, Math.log2(ENTRY_BYTES))),
      fetch: (array, index, known) => arrays[array].fetch(strip, index, known),
    });
    for (const [at, isLive] of findLive(tape).entries()) if (isLive) writer.write(at);
    const outputs = tape.outputs.map(({ registers }) => writer.value(registers[0]));
    const known = (port: number): number | undefined => writer.known(tape.outputs[port].registers[0]);
    for (const { array, offset: index, value, guard } of node.stores) {
      const mask = guard === undefined ? undefined : outputs[guard];
      if (index === undefined) arrays[array].fill(strip, outputs[value], mask);
      else arrays[array].store(strip, outputs[index], known(index), outputs[value], mask);
    }
    return { written: outputs.slice(0, node.writes.length), masks: this.#masks(outputs, writer.doubted()) };
  }

  /** The rows in doubt go to ABANDON, as do those that have a fault already. */
  #masks(outputs: readonly Vector[], doubted: Vector | undefined): Map<number, Vector> {
    const v = this.#v;
    const { edges, selector } = this.node;
    const masks = new Map<number, Vector>();
    let undecided = v.constant('bool', 1);
    const decide = (to: number, condition: Vector | undefined): void => {
      const taken = condition === undefined ? undecided : v.op(v128.and, undecided, condition);
      masks.set(to, masks.has(to) ? v.op(v128.or, masks.get(to) as Vector, taken) : taken);
      if (condition !== undefined) undecided = v.op(v128.andNot, undecided, condition);
    };
    if (doubted !== undefined) decide(ABANDON, doubted);
    for (const [place, { to, when }] of edges.entries()) {
      if (place === edges.length - 1) decide(to, undefined);
      else if (selector === undefined) decide(to, outputs[when as number]);
      else decide(to, v.op(i32x4.eq, outputs[selector], v.constant('i32', place)));
    }
    return masks;
  }
}

/** The function gives the most turns that any row has taken. `tape` is the node's own, or one that screens it. */
export function writeNode(
  module: ModuleWriter,
  state: PieceState,
  index: number,
  node: GraphNode,
  tape: Tape,
): Body {
  return new NodeWriter(module, state, index, node, tape).write();
}

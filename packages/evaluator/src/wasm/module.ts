/**
 * What the modules for formulas and for routines share. A module's `run` takes a piece of a job, whose columns
 * have been copied to its memory, and lists the rows that it doubts.
 */
import type { Layout } from '@formula77/operations';
import type { Opcode, Tape } from '@formula77/tape';
import { Body, type Code, type Local } from './body.js';
import { bytesPerRow, type Place } from './columns.js';
import { encodeModule, HOST_FUNCTION, integer, offset, unsigned, type WasmFunction } from './encoder.js';
import { resultKindsOf, writeFunction } from './functions.js';
import { elementBytes, FIRST_ROW, MemoryPlan, type NumericKind, STRIP_ROWS, VECTOR_BYTES } from './memory.js';
import { f64x2, I32, i32, i32x4, plain, v128 } from './opcodes.js';
import { type Queue, reserveQueues } from './queue.js';
import { lanesOf, repeat, type Vector, type Vectors } from './vectors.js';

/** A tape's or a graph's. */
interface Ports {
  readonly inputs: readonly Layout[];
  readonly outputs: readonly Layout[];
  readonly tables: Tape['tables'];
}

/** How a module lays out the memory. */
export interface PieceLayout {
  readonly plan: MemoryPlan;
  readonly pieceRows: number;
  readonly inputs: readonly Place[];
  readonly outputs: readonly Place[];
  /** At each lie two i32s: where the table is, and its length. A blank follows its last element. */
  readonly tables: readonly Place[];
  /** In any order. It may name rows past the piece's end. */
  readonly doubts: Queue;
}

export interface Blueprint extends PieceLayout {
  readonly bytes: Uint8Array;
}

/** What `run` gives. It pauses when its fuel is spent, and gives up when a row may have passed its limit on steps. */
export const OUTCOMES = { done: 0, paused: 1, gaveUp: 2 };

/** The body of `run`, which takes the piece's rows, and whether it is to go on after a pause. */
export const newRun = (): Body => new Body([I32, I32], [I32]);

/** The most rows, as a power of 2, that fit in so many bytes. */
export const rowsIn = (bytes: number, bytesPerRow: number): number =>
  2 ** (31 - Math.clz32(bytes / bytesPerRow));

/** A loop over the strips of a piece, in `run`. */
export function forEachStrip(body: Body, write: (row: Local) => void): void {
  const row = body.keep(I32, integer(0));
  body.loop((again) => {
    write(row);
    body.set(row, [row, integer(STRIP_ROWS), i32.add]);
    body.branchIf([row, body.parameters[0], i32.lt], again);
  });
}

/** The numbers in the job of rows whose numbers in the piece are given. */
export function rowNumbers(v: Vectors, inPiece: Vector): Vector {
  const first = repeat('f64', [integer(0), v128.load64Splat, offset(FIRST_ROW)]);
  return v.op(f64x2.add, first, v.toWide(f64x2.fromI32, inPiece));
}

/** These take 64 KB of the stack. */
const MOST_LOCALS = 4096;

export class ModuleWriter {
  readonly layout: PieceLayout;
  readonly #functions: WasmFunction[] = [];
  readonly #primitives = new Map<Opcode, Code>();

  constructor(ports: Ports, pieceRows: number) {
    const plan = new MemoryPlan();
    const column = (port: Layout): Place => ({
      kind: port.kind as NumericKind,
      width: port.width,
      address: plan.reserveColumn(pieceRows * bytesPerRow(port)),
    });
    this.layout = {
      plan,
      pieceRows,
      inputs: ports.inputs.map(column),
      outputs: ports.outputs.map(column),
      tables: ports.tables.map((kind) => ({
        kind: kind as NumericKind,
        width: 1,
        address: plan.reserve(VECTOR_BYTES),
      })),
      doubts: reserveQueues(plan, 1, pieceRows)[0],
    };
  }

  /** Gives the instruction that calls it. */
  add(body: Body): Code {
    return [plain.call, unsigned(HOST_FUNCTION + this.#functions.push(body.finish()))];
  }

  /** Gives the parts of the result. */
  call(v: Vectors, op: Opcode, args: readonly Vector[]): Vector[] {
    if (!this.#primitives.has(op)) this.#primitives.set(op, this.add(writeFunction(op, v.plan)));
    v.body.emit(args, this.#primitives.get(op) as Code);
    const results = resultKindsOf(op).map((kind) => v.variable(kind));
    for (const local of results.flat().reverse()) v.body.set(local, []);
    return results;
  }

  load(v: Vectors, table: number, index: Vector): Vector {
    const { kind, address } = this.layout.tables[table];
    const [start, length] = [0, 4].map((field) =>
      repeat('i32', [integer(0), v128.load32Splat, offset(address + field)]),
    );
    const bytes = v.shift(i32x4.shl, v.op(i32x4.minUnsigned, index, length), Math.log2(elementBytes(kind)));
    return v.gather(elementBytes(kind), lanesOf(v.op(i32x4.add, start, bytes)), 0);
  }

  /** Undefined if a function might overflow the stack. */
  finish(run: Body): Blueprint | undefined {
    this.add(run);
    if (this.#functions.some(({ localTypes }) => localTypes.length > MOST_LOCALS)) return undefined;
    return { ...this.layout, bytes: encodeModule(this.#functions, [I32]) };
  }
}

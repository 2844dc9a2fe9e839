/**
 * What the modules for formulas and for routines share. A module's `run` takes a piece of a job, whose columns
 * have been copied to its memory, and goes through it a strip at a time. It lists the rows that it doubts.
 */
import type { Layout } from '@formula77/operations';
import type { Opcode, Tape } from '@formula77/tape';
import {
  Body,
  type Code,
  encodeModule,
  HOST_FUNCTION,
  integer,
  type Label,
  type Local,
  offset,
  unsigned,
} from './encoder.js';
import { resultKindsOf, writeFunction } from './functions.js';
import { COLUMNS, DOUBT_COUNT, MemoryPlan, type NumericKind, sizeOf, VECTOR_BYTES } from './memory.js';
import { F64, f64x2, I32, i32, i32x4, plain, v128 } from './opcodes.js';
import { lanesOf, shuffle, type Vector, Vectors } from './vectors.js';

/** A tape's or a graph's. */
export interface Ports {
  readonly inputs: readonly Layout[];
  readonly outputs: readonly Layout[];
  readonly tables: Tape['tables'];
}

export interface Place extends Layout {
  readonly kind: NumericKind;
  readonly address: number;
}

/** A module's bytes, and how it lays out the memory. */
export interface Blueprint {
  readonly bytes: Uint8Array;
  readonly plan: MemoryPlan;
  readonly pieceRows: number;
  readonly inputs: readonly Place[];
  readonly outputs: readonly Place[];
  /** At each lie two i32s: where the table is, and its length. A blank follows its last element. */
  readonly tables: readonly Place[];
  /** An entry is two i32s: a strip's first row, and a bit for each of its rows that is in doubt. */
  readonly doubts: number;
}

/** A piece's columns should stay in the nearest caches, but each copy has a price. */
const PIECE = { bytes: 2 ** 16, fewestRows: 256, mostRows: 4096 };

const bytesOf = ({ kind, width }: Layout): number => width * COLUMNS[kind as NumericKind].BYTES_PER_ELEMENT;

export class ModuleWriter {
  /** `run` takes the piece's rows, its first row's number and its fuel, and gives how many rows it has done. */
  readonly v: Vectors;
  /** The strip's first row, counted from the piece's. */
  readonly row: Local;
  readonly #layout: Omit<Blueprint, 'bytes'>;
  readonly #doubtCount: Local;
  readonly #functions: Opcode[] = [];

  constructor(ports: Ports, stripRows: number) {
    const plan = new MemoryPlan();
    const rowBytes = [...ports.inputs, ...ports.outputs].reduce((sum, port) => sum + bytesOf(port), 1);
    const fitting = 2 ** (32 - Math.clz32(PIECE.bytes / rowBytes));
    const pieceRows = Math.min(Math.max(fitting, PIECE.fewestRows), PIECE.mostRows);
    const place = ({ kind, width }: Layout, bytes: number): Place => ({
      kind: kind as NumericKind,
      width,
      address: plan.reserve(bytes),
    });
    // The spare cache line keeps the columns from all falling into the same sets of the cache.
    const column = (port: Layout): Place => place(port, pieceRows * bytesOf(port) + 64);
    this.#layout = {
      plan,
      pieceRows,
      inputs: ports.inputs.map(column),
      outputs: ports.outputs.map(column),
      tables: ports.tables.map((kind) => place({ kind, width: 1 }, VECTOR_BYTES)),
      doubts: plan.reserve((8 * pieceRows) / stripRows),
    };
    this.v = new Vectors(new Body([I32, F64, I32], [I32]), plan, stripRows, 'written');
    this.row = this.v.body.local(I32);
    this.#doubtCount = this.v.body.local(I32);
  }

  get fuel(): Local {
    return this.v.body.parameters[2];
  }

  /** Whether each lane of the strip holds a row of the piece. */
  isInPiece(): Vector {
    const left = [this.v.body.parameters[0], this.row, i32.sub, i32x4.splat];
    return this.v.op(i32x4.lt, this.v.laneNumbers(1), this.v.repeat('i32', left));
  }

  rowNumber(): Vector {
    const { v } = this;
    const inPiece = v.op(i32x4.add, v.laneNumbers(1), v.repeat('i32', [this.row, i32x4.splat]));
    return v.op(
      f64x2.add,
      v.repeat('f64', [v.body.parameters[1], f64x2.splat]),
      v.toWide(f64x2.fromI32, inPiece),
    );
  }

  input(port: number, part: number): Vector {
    const { v } = this;
    const { kind, width, address } = this.#layout.inputs[port];
    const base = this.#baseOf({ kind, width });
    if (kind === 'bool') {
      const read = (at: number): Code => [base, v128.load32Zero, offset(address + 4 * at)];
      return v.op(
        i32x4.ne,
        v.each(kind, (at) => [read(at), v128.widen8To16, v128.widen16To32]),
        v.constant('i32', 0),
      );
    }
    if (width === 1) return v.load(kind, base, address);
    const words =
      kind === 'f64' ? [0, 1, 4, 5].map((word) => word + 2 * part) : [0, 2, 4, 6].map((word) => word + part);
    const read = (at: number): Code => [base, v128.load, offset(address + at * VECTOR_BYTES)];
    return v.each(kind, (at) => shuffle(read(2 * at), read(2 * at + 1), words));
  }

  output(port: number, [first, second]: readonly Vector[]): void {
    const { v } = this;
    const { kind, width, address } = this.#layout.outputs[port];
    const base = this.#baseOf({ kind, width });
    if (kind === 'bool') {
      for (const [at, bits] of v.shift(i32x4.shrUnsigned, first, 31).entries()) {
        const halves = [bits, bits, v128.narrow32To16];
        v.body.emit(base, halves, halves, v128.narrow16To8, v128.store32Lane, offset(address + 4 * at), 0);
      }
      return;
    }
    const low = kind === 'f64' ? [0, 1, 4, 5] : [0, 4, 1, 5];
    const interleaved = (re: Code, at: number): Code[] =>
      [low, low.map((word) => word + 2)].map((words) => shuffle(re, second[at], words));
    v.store(width === 1 ? first : first.flatMap(interleaved), base, address);
  }

  load(table: number, index: Vector): Vector {
    const { v } = this;
    const { kind, address } = this.#layout.tables[table];
    const [start, length] = [0, 4].map((field) =>
      v.repeat('i32', [integer(0), v128.load32Splat, offset(address + field)]),
    );
    const bytes = v.shift(i32x4.shl, v.op(i32x4.minUnsigned, index, length), Math.log2(sizeOf(kind)));
    const value = v.gather(kind, lanesOf(v.op(i32x4.add, start, bytes)), 0);
    return kind === 'bool' ? v.op(i32x4.ne, value, v.constant('i32', 0)) : value;
  }

  /** Gives the parts of the result. */
  call(op: Opcode, args: readonly Vector[]): Vector[] {
    const { v } = this;
    if (!this.#functions.includes(op)) this.#functions.push(op);
    v.body.emit(args, plain.call, unsigned(HOST_FUNCTION + 2 + this.#functions.indexOf(op)));
    const results = resultKindsOf(op).map((kind) => v.variable(v.registersOf(kind)));
    for (const local of results.flat().reverse()) v.body.set(local);
    return results;
  }

  /** `writeStrip` gives the rows that it doubts. The piece ends early after a strip in which `stops` holds. */
  finish(writeStrip: () => Vector, stops?: Code): Blueprint {
    const { v, row } = this;
    const { body } = v;
    body.enclose('loop', (again: Label) => {
      this.#listDoubts(writeStrip());
      body.set(row, row, integer(v.rows), i32.add);
      body.branchIf(
        [row, body.parameters[0], i32.lt, stops === undefined ? [] : [stops, i32.eqz, i32.and]],
        again,
      );
    });
    body.emit(integer(0), this.#doubtCount, i32.store, offset(DOUBT_COUNT), row);
    const functions = this.#functions.map((op) => writeFunction(op, v.plan, v.rows));
    return { ...this.#layout, bytes: encodeModule([body, ...functions], [I32, I32]) };
  }

  #listDoubts(doubted: Vector): void {
    const { body } = this.v;
    const count = this.#doubtCount;
    body.when(this.v.any(doubted), () => {
      const entry = [count, integer(3), i32.shl];
      const bits = doubted.map((register, at) => [register, i32x4.bitmask, integer(4 * at), i32.shl, i32.or]);
      body.emit(entry, this.row, i32.store, offset(this.#layout.doubts));
      body.emit(entry, integer(0), bits, i32.store, offset(this.#layout.doubts + 4));
      body.set(count, count, integer(1), i32.add);
    });
  }

  #baseOf(port: Layout): Code {
    return [this.row, integer(Math.log2(bytesOf(port))), i32.shl];
  }
}

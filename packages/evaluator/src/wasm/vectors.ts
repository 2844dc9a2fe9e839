/** Writes code on values that have a lane for each row of a strip. */
import { type Body, type Code, Local } from './body.js';
import { flatten, integer, offset } from './encoder.js';
import {
  addressInExchange,
  LANES,
  laneBytes,
  type MemoryPlan,
  type NumericKind,
  STRIP_ROWS,
  VECTOR_BYTES,
} from './memory.js';
import { f32x4, f64x2, i32, i32x4, V128, v128 } from './opcodes.js';

/** A value's registers: four lanes in each, or two of binary64. A true bool has all its bits set. */
export type Vector = readonly Code[];
export type Variable = readonly Local[];

/** Code for the address of one lane's element. */
export type Addresses = (lane: number) => Code;

/** Picks four 32-bit words from two registers, whose words count from 0 to 7. */
export function shuffle(a: Code, b: Code, words: readonly number[]): Code {
  return [a, b, v128.shuffle, words.map((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte))];
}

export const arithmeticOf = { i32: i32x4, f32: f32x4, f64: f64x2 };

export const registersOf = (kind: NumericKind): number => (STRIP_ROWS * laneBytes(kind)) / VECTOR_BYTES;

/** One register's code for every register. */
export const repeat = (kind: NumericKind, register: Code): Vector =>
  new Array<Code>(registersOf(kind)).fill(register);

/** An i32 that tells whether any bit is set. */
export function anyLane([first, ...others]: Vector): Code {
  return [first, others.map((register) => [register, v128.or]), v128.anyTrue];
}

/** An i32 that tells whether a bool holds in every lane. */
export function everyLane([first, ...others]: Vector): Code {
  return [first, others.map((register) => [register, v128.and]), i32x4.bitmask, integer(15), i32.eq];
}

/** The lanes of an i32 vector, one at a time. */
export function lanesOf(value: Vector): Addresses {
  return (lane) => [value[lane >> 2], i32x4.extract, lane & 3];
}

/** By the bytes of an element in memory. A byte goes to the low end of its lane. */
const LOAD_FIRST: Readonly<Record<number, Code>> = { 4: v128.load32Zero, 8: v128.load64Zero };
const LOAD_LANE: Readonly<Record<number, Code>> = {
  1: v128.load8Lane,
  4: v128.load32Lane,
  8: v128.load64Lane,
};
const STORE_LANE: Readonly<Record<number, Code>> = {
  1: v128.store8Lane,
  4: v128.store32Lane,
  8: v128.store64Lane,
};

/** More would not stay in registers, and each would cost a call of the function a load and a store. */
const MOST_HOISTED = 16;

export class Vectors {
  /** The constants that are loaded once, by their addresses. */
  readonly #hoisted = new Map<number, Local>();
  /** For the bools that came from comparing binary64 numbers, their lanes of 64 bits. */
  readonly #wideMasks = new Map<Vector, Vector>();

  /** `hoists` is for a function with a hot loop: its first few constants are loaded once, and not at each use. */
  constructor(
    readonly body: Body,
    readonly plan: MemoryPlan,
    private readonly hoists = false,
  ) {}

  /** Computes each register now. */
  each(kind: NumericKind, compute: (register: number) => Code): Vector {
    const registers: Code[] = [];
    for (let at = 0; at < registersOf(kind); at++) registers.push(this.body.keep(V128, compute(at)));
    return registers;
  }

  /** Applies an instruction to operands of one width. */
  op(instruction: Code, ...operands: Vector[]): Vector {
    const { body } = this;
    const loaded = operands.map((operand) => this.#loadOnce(operand));
    return loaded[0].map((_, at) => {
      for (const operand of loaded) body.emit(operand[at]);
      return body.keep(V128, instruction);
    });
  }

  shift(instruction: Code, value: Vector, places: number): Vector {
    return this.op([integer(places), instruction], value);
  }

  // V8 makes the masks for its own `abs`, `neg` and `not` anew at each use.

  abs(kind: 'f32' | 'f64', value: Vector): Vector {
    return this.op(v128.andNot, value, this.constant(kind, -0));
  }

  negate(kind: 'f32' | 'f64', value: Vector): Vector {
    return this.op(v128.xor, value, this.constant(kind, -0));
  }

  not(mask: Vector): Vector {
    return this.op(v128.xor, mask, new Array(mask.length).fill(this.words([-1, -1, -1, -1])));
  }

  /** A register of four i32s. */
  words(values: readonly number[]): Code {
    return this.#register(this.plan.place(`${values}`, () => Int32Array.from(values)));
  }

  constant(kind: NumericKind, value: number): Vector {
    const key = `${kind} ${Object.is(value, -0) ? '-0' : value}`;
    const makeLanes = () =>
      new LANES[kind](VECTOR_BYTES / laneBytes(kind)).fill(kind === 'bool' ? -value : value);
    return repeat(kind, this.#register(this.plan.place(key, makeLanes)));
  }

  /** Each row's place in the strip, times a factor, plus an i32. */
  laneNumbers(factor: number, first: Code): Vector {
    const steps = (at: number): Code => this.words([0, 1, 2, 3].map((lane) => (4 * at + lane) * factor));
    return this.each('i32', (at) => [first, i32x4.splat, steps(at), i32x4.add]);
  }

  variable(kind: NumericKind): Variable {
    return Array.from({ length: registersOf(kind) }, () => this.body.local(V128));
  }

  assign(variable: Variable, value: Vector): Variable {
    for (const [at, local] of variable.entries()) this.body.set(local, value[at]);
    return variable;
  }

  /** A new variable that starts with this value. */
  copy(value: Vector): Variable {
    return value.map((register) => this.body.keep(V128, register));
  }

  /** The low word of each 64-bit lane. */
  narrow(wide: Vector): Vector {
    return this.each('i32', (at) => shuffle(wide[2 * at], wide[2 * at + 1], [0, 2, 4, 6]));
  }

  /** The bool for a comparison of values of this kind. */
  boolFrom(kind: NumericKind, mask: Vector): Vector {
    if (kind !== 'f64') return mask;
    const bool = this.narrow(mask);
    this.#wideMasks.set(bool, mask);
    return bool;
  }

  select(kind: NumericKind, mask: Vector, ifTrue: Vector, ifFalse: Vector): Vector {
    return this.op(v128.select, ifTrue, ifFalse, kind === 'f64' ? this.#widen(mask) : mask);
  }

  /** `conversion` makes binary64 numbers of a register's two low lanes. */
  toWide(conversion: Code, value: Vector): Vector {
    return this.each('f64', (at) => {
      const register = value[at >> 1];
      return [at % 2 ? shuffle(register, register, [2, 3, 2, 3]) : register, conversion];
    });
  }

  /** `conversion` fills a register's two low lanes from binary64 numbers. */
  fromWide(conversion: Code, value: Vector): Vector {
    return this.each('i32', (at) =>
      shuffle([value[2 * at], conversion], [value[2 * at + 1], conversion], [0, 1, 4, 5]),
    );
  }

  load(kind: NumericKind, base: Code, address: number): Vector {
    return this.each(kind, (at) => [base, v128.load, offset(address + at * VECTOR_BYTES)]);
  }

  store(value: Vector, base: Code, address: number): void {
    for (const [at, register] of value.entries()) {
      this.body.emit(base, register, v128.store, offset(address + at * VECTOR_BYTES));
    }
  }

  /** Loads each lane from its own address, to which `address` is added. A single byte is a bool. */
  gather(bytes: number, addressOf: Addresses, address: number): Vector {
    const lanes = bytes === 8 ? 2 : 4;
    const gathered = this.each(bytes === 8 ? 'f64' : 'i32', (at) => {
      const loadLane = (lane: number, register: Code): Code => [
        addressOf(at * lanes + lane),
        register,
        LOAD_LANE[bytes],
        offset(address),
        bytes === 1 ? 4 * lane : lane,
      ];
      let register =
        bytes === 1
          ? loadLane(0, this.words([0, 0, 0, 0]))
          : [addressOf(at * lanes), LOAD_FIRST[bytes], offset(address)];
      for (let lane = 1; lane < lanes; lane++) register = loadLane(lane, register);
      return register;
    });
    return bytes === 1 ? this.op(i32x4.lt, this.constant('i32', 0), gathered) : gathered;
  }

  scatter(bytes: number, value: Vector, addressOf: Addresses, address: number): void {
    const lanes = bytes === 8 ? 2 : 4;
    const loaded = this.#loadOnce(value);
    for (let row = 0; row < STRIP_ROWS; row++) {
      const lane = (row % lanes) * (bytes === 1 ? 4 : 1);
      this.body.emit(
        addressOf(row),
        loaded[Math.floor(row / lanes)],
        STORE_LANE[bytes],
        offset(address),
        lane,
      );
    }
  }

  /**
   * Makes the compiler compute these values here. V8 in Node 20 would otherwise work on all parts of a long formula
   * at once, and keep most of them in memory. It is a branch that uses them, and is never taken.
   */
  fence(values: readonly Vector[]): void {
    const zero = [integer(0), i32.load, offset(this.plan.place('zero', () => new Int32Array(4)))];
    this.body.when(zero, () => {
      for (const value of values) this.store(value, integer(0), addressInExchange(0));
    });
  }

  #widen(mask: Vector): Vector {
    const half = (at: number): Code =>
      shuffle(mask[at >> 1], mask[at >> 1], at % 2 ? [2, 2, 3, 3] : [0, 0, 1, 1]);
    return this.#wideMasks.get(mask) ?? this.each('f64', half);
  }

  #register(address: number): Code {
    const load = flatten([integer(0), v128.load, offset(address)]);
    if (this.hoists && !this.#hoisted.has(address) && this.#hoisted.size < MOST_HOISTED) {
      this.#hoisted.set(address, this.body.keepFromStart(V128, load));
    }
    return this.#hoisted.get(address) ?? load;
  }

  /** One load serves all the registers of a constant. */
  #loadOnce(value: Vector): Vector {
    if (value[0] !== value[1] || value[0] instanceof Local) return value;
    return new Array<Code>(value.length).fill(this.body.keep(V128, value[0]));
  }
}

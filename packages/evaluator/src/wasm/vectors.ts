/** Writes code on values that have a lane for each row of a strip. */
import { type Body, type Code, integer, type Local, offset } from './encoder.js';
import { ELEMENTS, type MemoryPlan, type NumericKind, sizeOf, VECTOR_BYTES } from './memory.js';
import { f32x4, f64x2, i32x4, V128, v128 } from './opcodes.js';

/** A value's registers: four lanes in each, or two of binary64. A true bool has all its bits set. */
export type Vector = readonly Code[];
export type Variable = readonly Local[];

/** Picks four 32-bit words from two registers, whose words count from 0 to 7. */
export function shuffle(a: Code, b: Code, words: readonly number[]): Code {
  return [a, b, v128.shuffle, words.map((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte))];
}

export const arithmeticOf = { i32: i32x4, f32: f32x4, f64: f64x2 };

export class Vectors {
  constructor(
    readonly body: Body,
    readonly plan: MemoryPlan,
    /** The rows of a strip: a multiple of 4. */
    readonly rows: number,
    /** V8 makes a written constant in three instructions, but before a loop. A load takes one, on every turn. */
    private readonly constants: 'written' | 'loaded',
  ) {}

  registersOf(kind: NumericKind): number {
    return (this.rows * sizeOf(kind)) / VECTOR_BYTES;
  }

  /** Computes each register now. */
  each(kind: NumericKind, compute: (register: number) => Code): Vector {
    return Array.from({ length: this.registersOf(kind) }, (_, at) => this.body.keep(V128, compute(at)));
  }

  /** Applies an instruction to operands of one width. */
  op(instruction: Code, ...operands: Vector[]): Vector {
    return operands[0].map((_, at) =>
      this.body.keep(V128, ...operands.map((operand) => operand[at]), instruction),
    );
  }

  shift(instruction: Code, value: Vector, places: number): Vector {
    return this.op([integer(places), instruction], value);
  }

  /** One register's code for every register. */
  repeat(kind: NumericKind, register: Code): Vector {
    return new Array<Code>(this.registersOf(kind)).fill(register);
  }

  /** A register with these bits. */
  bits(values: Int32Array | Float32Array | Float64Array): Code {
    const bytes = new Uint8Array(values.buffer);
    if (this.constants === 'written') return [v128.constant, [...bytes]];
    return [integer(0), v128.load, offset(this.plan.place(bytes.join(), bytes))];
  }

  constant(kind: NumericKind, value: number): Vector {
    const values = new ELEMENTS[kind](VECTOR_BYTES / sizeOf(kind));
    return this.repeat(kind, this.bits(values.fill(kind === 'bool' ? -value : value)));
  }

  /** Each row's place in the strip, times a factor. */
  laneNumbers(factor: number): Vector {
    return Array.from({ length: this.rows / 4 }, (_, at) =>
      this.bits(Int32Array.of(0, 1, 2, 3).map((lane) => (4 * at + lane) * factor)),
    );
  }

  variable(registers: number): Variable {
    return Array.from({ length: registers }, () => this.body.local(V128));
  }

  assign(variable: Variable, value: Vector): Variable {
    for (const [at, local] of variable.entries()) this.body.set(local, value[at]);
    return variable;
  }

  /** A new variable that starts with this value. */
  copy(value: Vector): Variable {
    return this.assign(this.variable(value.length), value);
  }

  /** An i32 that tells whether any bit is set. */
  any([first, ...others]: Vector): Code {
    return [first, others.map((register) => [register, v128.or]), v128.anyTrue];
  }

  /** The low word of each 64-bit lane. */
  narrow(wide: Vector): Vector {
    return this.each('i32', (at) => shuffle(wide[2 * at], wide[2 * at + 1], [0, 2, 4, 6]));
  }

  /** A bool with lanes as wide as the kind's. */
  maskFor(kind: NumericKind, mask: Vector): Vector {
    if (kind !== 'f64') return mask;
    return this.each(kind, (at) =>
      shuffle(mask[at >> 1], mask[at >> 1], at % 2 ? [2, 2, 3, 3] : [0, 0, 1, 1]),
    );
  }

  select(kind: NumericKind, mask: Vector, ifTrue: Vector, ifFalse: Vector): Vector {
    return this.op(v128.select, ifTrue, ifFalse, this.maskFor(kind, mask));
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

  /** Loads each lane from its own address, to which `address` is added. */
  gather(kind: NumericKind, addressOf: (lane: number) => Code, address: number): Vector {
    const [first, next] =
      kind === 'f64' ? [v128.load64Zero, v128.load64Lane] : [v128.load32Zero, v128.load32Lane];
    const lanes = VECTOR_BYTES / sizeOf(kind);
    return this.each(kind, (at) => {
      let register: Code = [addressOf(at * lanes), first, offset(address)];
      for (let lane = 1; lane < lanes; lane++) {
        register = [addressOf(at * lanes + lane), register, next, offset(address), lane];
      }
      return register;
    });
  }

  scatter(kind: NumericKind, value: Vector, addressOf: (lane: number) => Code, address: number): void {
    const lanes = VECTOR_BYTES / sizeOf(kind);
    const store = kind === 'f64' ? v128.store64Lane : v128.store32Lane;
    for (let row = 0; row < this.rows; row++) {
      this.body.emit(addressOf(row), value[Math.floor(row / lanes)], store, offset(address), row % lanes);
    }
  }
}

/** The lanes of an i32 vector, one at a time. */
export function lanesOf(value: Vector): (lane: number) => Code {
  return (lane) => [value[lane >> 2], i32x4.extract, lane & 3];
}

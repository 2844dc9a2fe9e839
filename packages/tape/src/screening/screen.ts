/**
 * Faults cost nothing where there are none. A screening tape computes the same outputs with no checks, and
 * only doubts the rows that might have a fault. An engine runs those again on the exact tape.
 */
import type { Kind, Register, Symptom } from '@formula77/operations';
import { Builder } from '../builder.js';
import { type Opcode, opcodeOf, opcodes } from '../opcodes.js';
import type { Instruction, Tape } from '../tape.js';
import { type Assumptions, assume, hope } from './assumptions.js';
import { findFixed, findNeeded } from './needs.js';
import { FULL_BITS, signedRange } from './ranges.js';
import { type ArithmeticSign, findSinks } from './sinks.js';

export interface ScreenOptions {
  /** Set for an engine that reads the IEEE 754 status flags, and so can skip `doubt_if_exception`. */
  readonly readsFlags?: boolean;
}

/** A binary32 number overflows from 2 to this power on. */
const OVERFLOW_EXPONENT = 128;

class Screener {
  readonly builder = new Builder();
  /** For each register of the exact tape, the one that stands for it. */
  readonly renamed: Int32Array;
  readonly #assumptions: Assumptions;
  /** Present where an input outside them raises a status flag. */
  readonly #hopes: Assumptions | undefined;
  readonly #sinks: Record<ArithmeticSign, Map<Register, Register[]>>;
  readonly #fixed: Uint8Array;
  readonly #doubted = new Set<Register>();

  constructor(
    private readonly tape: Tape,
    readsFlags: boolean,
  ) {
    this.renamed = new Int32Array(tape.instructions.length);
    this.#fixed = findFixed(tape);
    this.#assumptions = assume(tape);
    this.#hopes = readsFlags ? hope(tape, this.#assumptions) : undefined;
    this.#sinks = { 'not-finite': findSinks(tape, 'not-finite'), zero: findSinks(tape, 'zero') };
  }

  run(): void {
    const needed = findNeeded(this.tape, (check) => this.#lookedAt(check));
    this.tape.instructions.forEach((instruction, at) => {
      if (instruction.op === opcodes.check) this.#replaceCheck(instruction, at);
      else if (needed[at]) this.#copy(instruction, at);
    });
  }

  #copy({ op, a, b, c, d }: Instruction, at: Register): void {
    const { builder, renamed } = this;
    const field = (value: number, index: number): number => (index < op.args.length ? renamed[value] : value);
    if (op.family === 'constant') {
      renamed[at] = builder.constant(op.result as Kind, this.tape.constants[a]);
    } else if (op.family === 'recover') {
      renamed[at] = renamed[c];
    } else if (op.pair) {
      // Where the next instruction is no `imaginary`, it sets its own name afterwards.
      [renamed[at], renamed[at + 1]] = builder.emitPair(op, ...[a, b, c, d].map(field));
    } else if (op.family !== 'imaginary') {
      renamed[at] = builder.emit(op, field(a, 0), field(b, 1), field(c, 2), field(d, 3));
      if (op === opcodes.input_i32) this.#watchSize(renamed[at], a);
    }
  }

  #symptomOf({ a: when, c }: Instruction): Symptom {
    return this.tape.checks[c].symptom ?? { sign: 'true', registers: [when] };
  }

  /** The registers that `replaceCheck` reads. */
  #lookedAt(at: Register): Register[] {
    if (this.#assumptions.impossible.has(at)) return [];
    const check = this.tape.instructions[at];
    const { a: when, b: guard } = check;
    const { sign, registers } = this.#symptomOf(check);
    if (sign === 'true') return [guard, ...registers];
    return [guard, this.#fixed[when] ? when : guard, ...(this.#sinks[sign].get(at) ?? [])];
  }

  #doubt(condition: Register, doubt: Opcode = opcodes.doubt): void {
    if (this.builder.known(condition) === 0 || this.#doubted.has(condition)) return;
    if (doubt === opcodes.doubt) this.#doubted.add(condition);
    this.builder.append(doubt, condition);
  }

  #watchSize(input: Register, port: number): void {
    const { builder } = this;
    if (this.#hopes !== undefined) this.#raiseFlagBeyond(input, this.#hopes.bits[port]);
    const bits = this.#assumptions.bits[port];
    if (bits === FULL_BITS) return;
    const [least, greatest] = signedRange(bits).map((bound) => builder.constant('i32', bound));
    const doubt = this.#hopes === undefined ? opcodes.doubt : opcodes.doubt_if_exception;
    this.#doubt(builder.emit(opcodes.lt_i32, input, least), doubt);
    this.#doubt(builder.emit(opcodes.lt_i32, greatest, input), doubt);
  }

  /** Scales the input so that it overflows just where it is too large: two instructions, and no mask. */
  #raiseFlagBeyond(input: Register, bits: number): void {
    if (bits === FULL_BITS) return;
    const { builder } = this;
    const scale = builder.constant('f32', Number(1n << BigInt(OVERFLOW_EXPONENT - bits)));
    const scaled = builder.emit(opcodes.mul_f32, builder.emit(opcodes.f32_from_i32, input), scale);
    // This never holds. It keeps the product from being dropped as dead.
    builder.append(opcodes.doubt_if_exception, builder.emit(opcodes.ne_f32, scaled, scaled));
  }

  #replaceCheck(check: Instruction, at: Register): void {
    if (this.#assumptions.impossible.has(at)) return;
    const { builder, renamed } = this;
    const [when, guard] = [check.a, renamed[check.b]];
    const { sign, registers } = this.#symptomOf(check);
    if (sign === 'true') {
      const doubt = this.#hopes?.impossible.has(at) ? opcodes.doubt_if_exception : opcodes.doubt;
      for (const condition of registers) this.#doubt(builder.and(guard, renamed[condition]), doubt);
      return;
    }
    // What was folded raises no status flag at run time.
    if (this.#fixed[when] && builder.known(renamed[when]) === 1) this.#doubt(guard);
    const doubt = sign === 'zero' ? opcodes.doubt_if_underflow : opcodes.doubt_if_exception;
    for (const value of this.#sinks[sign].get(at) ?? []) {
      builder.append(doubt, builder.and(guard, builder.not(this.#isSound(renamed[value], sign))));
    }
  }

  #isSound(value: Register, sign: ArithmeticSign): Register {
    const { builder } = this;
    const kind = builder.instructions[value].op.result as Kind;
    if (sign === 'not-finite') return builder.emit(opcodeOf('finite', kind), value);
    const magnitude = builder.emit(opcodeOf('abs', kind), value);
    return builder.emit(opcodeOf('lt', kind), builder.constant(kind, 0), magnitude);
  }
}

/**
 * Gives a tape with the same ports whose outputs are right, with no fault, in every row that it does not
 * doubt. A tape with calls must be cut into stages first, since a row may run twice.
 */
export function screen(tape: Tape, { readsFlags = false }: ScreenOptions = {}): Tape {
  if (tape.calls.length > 0) throw new TypeError('A tape with calls cannot be screened: cut it into stages');
  const screener = new Screener(tape, readsFlags);
  screener.run();
  const { instructions, constants } = screener.builder;
  const outputs = tape.outputs.map((output) => ({
    ...output,
    registers: output.registers.map((register) => screener.renamed[register]),
  }));
  return { ...tape, instructions, constants, outputs, checks: [] };
}

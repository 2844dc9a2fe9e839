/**
 * Makes faults cost nothing where there are none. A screening tape computes the same outputs with no checks,
 * and only marks, or "doubts", the rows that might have a fault. An engine runs those again on the exact tape.
 * For `A*B + C`, the exact tape checks the product and the sum. This one doubts a sum that is not finite.
 */
import type { Kind, Register, Symptom } from '@formula77/operations';
import { Builder } from '../builder.js';
import { type Opcode, opcodeOf, opcodes } from '../opcodes.js';
import { FULL_BITS, signedRange } from '../ranges/intervals.js';
import type { Instruction, Tape } from '../tape.js';
import { type ArithmeticSign, findChainEnds } from './chains.js';
import { guessedWidths, type InputWidths, safeWidths } from './input-widths.js';
import { findFoldable, findNeeded } from './needs.js';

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
  readonly #safe: InputWidths;
  /** Only for an engine that reads the status flags. */
  readonly #guessed: InputWidths | undefined;
  readonly #chainEnds: Record<ArithmeticSign, Map<Register, Register[]>>;
  readonly #foldable: Uint8Array;
  readonly #doubted = new Set<Register>();

  constructor(
    private readonly tape: Tape,
    readsFlags: boolean,
  ) {
    this.renamed = new Int32Array(tape.instructions.length);
    this.#foldable = findFoldable(tape);
    this.#safe = safeWidths(tape);
    this.#guessed = readsFlags ? guessedWidths(tape, this.#safe) : undefined;
    this.#chainEnds = { 'not-finite': findChainEnds(tape, 'not-finite'), zero: findChainEnds(tape, 'zero') };
  }

  run(): void {
    const needed = findNeeded(this.tape, (check) => this.#operandsOfDoubt(check));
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
      // The imaginary part is the next register. If the exact tape has dropped it, that entry is overwritten.
      [renamed[at], renamed[at + 1]] = builder.emitPair(op, ...[a, b, c, d].map(field));
    } else if (op.family !== 'imaginary') {
      renamed[at] = builder.emit(op, field(a, 0), field(b, 1), field(c, 2), field(d, 3));
      if (op === opcodes.input_i32) this.#testWidth(renamed[at], a);
    }
  }

  #symptomOf({ a: when, c }: Instruction): Symptom {
    return this.tape.checks[c].symptom ?? { sign: 'true', registers: [when] };
  }

  /** The registers of the exact tape that the doubt in place of this check will read. */
  #operandsOfDoubt(at: Register): Register[] {
    if (this.#safe.cleared.has(at)) return [];
    const check = this.tape.instructions[at];
    const { a: when, b: guard } = check;
    const { sign, registers } = this.#symptomOf(check);
    if (sign === 'true') return [guard, ...registers];
    return [guard, this.#foldable[when] ? when : guard, ...(this.#chainEnds[sign].get(at) ?? [])];
  }

  /** Doubts the rows where `condition` holds, unless an earlier doubt has done so. */
  #doubt(condition: Register, doubt: Opcode = opcodes.doubt): void {
    if (this.builder.known(condition) === 0 || this.#doubted.has(condition)) return;
    if (doubt === opcodes.doubt) this.#doubted.add(condition);
    this.builder.append(doubt, condition);
  }

  #testWidth(input: Register, port: number): void {
    const { builder } = this;
    if (this.#guessed !== undefined) this.#raiseFlagBeyond(input, this.#guessed.bits[port]);
    const bits = this.#safe.bits[port];
    if (bits === FULL_BITS) return;
    const [least, greatest] = signedRange(bits).map((bound) => builder.constant('i32', bound));
    const doubt = this.#guessed === undefined ? opcodes.doubt : opcodes.doubt_if_exception;
    this.#doubt(builder.emit(opcodes.lt_i32, input, least), doubt);
    this.#doubt(builder.emit(opcodes.lt_i32, greatest, input), doubt);
  }

  /** Multiplies the input, as a REAL, by a power of 2 that overflows just if it needs more than `bits`. */
  #raiseFlagBeyond(input: Register, bits: number): void {
    if (bits === FULL_BITS) return;
    const { builder } = this;
    const scale = builder.constant('f32', Number(1n << BigInt(OVERFLOW_EXPONENT - bits)));
    const scaled = builder.emit(opcodes.mul_f32, builder.emit(opcodes.f32_from_i32, input), scale);
    // The product is never a NaN. The doubt is there so that it is not dropped as unused.
    builder.append(opcodes.doubt_if_exception, builder.emit(opcodes.ne_f32, scaled, scaled));
  }

  #replaceCheck(check: Instruction, at: Register): void {
    if (this.#safe.cleared.has(at)) return;
    const { builder, renamed } = this;
    const [when, guard] = [check.a, renamed[check.b]];
    const { sign, registers } = this.#symptomOf(check);
    if (sign === 'true') {
      const doubt = this.#guessed?.cleared.has(at) ? opcodes.doubt_if_exception : opcodes.doubt;
      for (const condition of registers) this.#doubt(builder.and(guard, renamed[condition]), doubt);
      return;
    }
    // A fault among constants happened while folding, so it raises no status flag at run time.
    if (this.#foldable[when] && builder.known(renamed[when]) === 1) this.#doubt(guard);
    const doubt = sign === 'zero' ? opcodes.doubt_if_underflow : opcodes.doubt_if_exception;
    for (const value of this.#chainEnds[sign].get(at) ?? []) {
      builder.append(doubt, builder.and(guard, builder.not(this.#lacksSymptom(renamed[value], sign))));
    }
  }

  #lacksSymptom(value: Register, sign: ArithmeticSign): Register {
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

/**
 * Faults cost nothing where there are none. A screening tape computes the same outputs with no checks, and
 * only doubts the rows that might have a fault. An engine runs those again on the exact tape.
 */
import type { Kind, Register } from '@formula77/math/operations';
import { Builder } from '../builder.js';
import { opcodeOf, opcodes } from '../opcodes.js';
import type { Instruction, Tape } from '../tape.js';
import { type Assumptions, assume } from './assumptions.js';
import { FULL_BITS, signedRange } from './ranges.js';
import { type ArithmeticSign, findSinks } from './sinks.js';

class Screener {
  readonly builder = new Builder();
  /** For each register of the exact tape, the one that stands for it. */
  readonly renamed: Register[] = [];
  readonly #assumptions: Assumptions;
  readonly #sinks: Record<ArithmeticSign, Map<Register, Register[]>>;
  readonly #doubted = new Set<Register>();

  constructor(private readonly tape: Tape) {
    this.#assumptions = assume(tape);
    this.#sinks = { 'not-finite': findSinks(tape, 'not-finite'), zero: findSinks(tape, 'zero') };
  }

  copy(instruction: Instruction): void {
    const { builder, renamed } = this;
    const { op, a, b, c, d } = instruction;
    if (op.family === 'imaginary') return;
    if (op.family === 'constant') {
      renamed.push(builder.constant(op.result as Kind, this.tape.constants[a]));
    } else if (op.family === 'recover') {
      renamed.push(renamed[c]);
    } else if (op === opcodes.check) {
      this.#replaceCheck(instruction, renamed.length);
      renamed.push(0);
    } else {
      const fields = [a, b, c, d].map((field, index) => (index < op.args.length ? renamed[field] : field));
      if (op.pair) renamed.push(...builder.emitPair(op, ...fields));
      else renamed.push(builder.emit(op, ...fields));
      if (op === opcodes.input_i32) this.#testSize(renamed[renamed.length - 1], this.#assumptions.bits[a]);
    }
  }

  #doubt(condition: Register): void {
    if (this.builder.known(condition) === 0 || this.#doubted.has(condition)) return;
    this.#doubted.add(condition);
    this.builder.append(opcodes.doubt, condition);
  }

  #testSize(input: Register, bits: number): void {
    if (bits === FULL_BITS) return;
    const { builder } = this;
    const [least, greatest] = signedRange(bits).map((bound) => builder.constant('i32', bound));
    this.#doubt(builder.emit(opcodes.lt_i32, input, least));
    this.#doubt(builder.emit(opcodes.lt_i32, greatest, input));
  }

  #replaceCheck({ a: when, b, c }: Instruction, at: Register): void {
    if (this.#assumptions.impossible.has(at)) return;
    const { builder, renamed } = this;
    const guard = renamed[b];
    const { sign, registers } = this.tape.checks[c].symptom ?? { sign: 'true', registers: [when] };
    if (sign === 'true') {
      for (const condition of registers) this.#doubt(builder.and(guard, renamed[condition]));
      return;
    }
    // What was folded raises no status flag at run time.
    if (builder.known(renamed[when]) === 1) this.#doubt(guard);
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
export function screen(tape: Tape): Tape {
  if (tape.calls.length > 0) throw new TypeError('A tape with calls cannot be screened: cut it into stages');
  const screener = new Screener(tape);
  for (const instruction of tape.instructions) screener.copy(instruction);
  const { instructions, constants } = screener.builder;
  const outputs = tape.outputs.map((output) => ({
    ...output,
    registers: output.registers.map((register) => screener.renamed[register]),
  }));
  return { ...tape, instructions, constants, outputs, checks: [] };
}

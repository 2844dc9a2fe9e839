/** Appends instructions, folding constants and sharing common subexpressions as it goes. */
import type { Complex, Kind, Register, Scalar } from '@formula77/operations';
import { FormulaError } from '@formula77/syntax';
import { InstructionSet } from './instruction-set.js';
import { type Opcode, opcodeOf, opcodes } from './opcodes.js';
import { InstructionRecord } from './records.js';
import { simplify } from './simplify.js';
import type { Instruction } from './tape.js';
import { TextWork } from './text-work.js';

/** Keeps a tape within Node's default heap. An operation takes 3 instructions as a rule, a complex division 30. */
const MOST_INSTRUCTIONS = 16_000_000;

/** These take a fraction of a second to record. */
const MANY_INSTRUCTIONS = 50_000;

export function requireFewInstructions(count: number): void {
  if (count <= MOST_INSTRUCTIONS) return;
  throw new FormulaError({
    code: 'limit',
    message: `the formula takes more than ${MOST_INSTRUCTIONS} machine steps for each row`,
    help: 'split it into several formulas',
  });
}

/** A Map takes negative zero for zero. */
const NEGATIVE_ZERO = Symbol('-0');

type Apply = (a?: Scalar, b?: Scalar, c?: Scalar, d?: Scalar) => Scalar | Complex;

export class Builder {
  readonly instructions: Instruction[] = [];
  readonly constants: Scalar[] = [];
  /** For each register, its value if it is a constant. */
  readonly #values: (Scalar | undefined)[] = [];
  readonly #pool = new Map<Scalar | symbol, number>();
  readonly #shared = new InstructionSet(this.instructions);
  /** Of the instructions before this one, only constants are shared. */
  firstShared: Register = 0;
  /** Called once the instructions are many, so that the caller can look at how many more will come. */
  onMany: (() => void) | undefined;
  #textWork: TextWork | undefined;

  get textWork(): TextWork {
    this.#textWork ??= new TextWork((register) => this.known(register));
    return this.#textWork;
  }

  constant(kind: Kind, value: Scalar): Register {
    const register = this.#share(new InstructionRecord(opcodeOf('constant', kind), this.#intern(value)), 0);
    this.#values[register] = value;
    return register;
  }

  known(register: Register): Scalar | undefined {
    return this.#values[register];
  }

  /** Gives a register that holds the instruction's result: a constant, an earlier one or a new one. */
  emit(op: Opcode, a = 0, b = 0, c = 0, d = 0): Register {
    const instruction = new InstructionRecord(op, a, b, c, d);
    if (!op.hostOnly || op.apply === undefined) return this.#emit(instruction);
    const length = this.textWork.spend(instruction);
    const register = this.#emit(instruction);
    this.textWork.noteLength(register, length);
    return register;
  }

  /** As `emit`, for an opcode with two results. */
  emitPair(op: Opcode, a = 0, b = 0, c = 0, d = 0): [Register, Register] {
    const kind = op.result as Kind;
    const instruction = new InstructionRecord(op, a, b, c, d);
    const folded = this.#fold(instruction) as Complex | undefined;
    if (folded !== undefined) return [this.constant(kind, folded.re), this.constant(kind, folded.im)];
    const first = this.#share(instruction);
    return [first, this.emit(opcodeOf('imaginary', kind), first)];
  }

  /** Appends an instruction that acts each time it appears: a check, a doubt or a call. */
  append(op: Opcode, a: number, b = 0, c = 0): Register {
    return this.#push(new InstructionRecord(op, a, b, c));
  }

  and(a: Register, b: Register): Register {
    return this.emit(opcodes.and_bool, a, b);
  }

  or(a: Register, b: Register): Register {
    return this.emit(opcodes.or_bool, a, b);
  }

  not(a: Register): Register {
    return this.emit(opcodes.not_bool, a);
  }

  #emit(instruction: Instruction): Register {
    const folded = this.#fold(instruction);
    if (folded !== undefined) return this.constant(instruction.op.result as Kind, folded as Scalar);
    return simplify(this, instruction) ?? this.#share(instruction);
  }

  #push(instruction: Instruction): Register {
    const count = this.instructions.length;
    if (count === MANY_INSTRUCTIONS) this.onMany?.();
    requireFewInstructions(count + 1);
    this.#values.push(undefined);
    return this.instructions.push(instruction) - 1;
  }

  #share(instruction: Instruction, first = this.firstShared): Register {
    return this.#shared.findOrAdd(instruction, first) ?? this.#push(instruction);
  }

  #intern(value: Scalar): number {
    // Hashing each step of a long concatenation would take quadratic time.
    if (typeof value === 'string' && value.length > 256) return this.constants.push(value) - 1;
    const key = Object.is(value, -0) ? NEGATIVE_ZERO : value;
    let index = this.#pool.get(key);
    if (index === undefined) {
      index = this.constants.push(value) - 1;
      this.#pool.set(key, index);
    }
    return index;
  }

  #fold({ op, a, b, c, d }: Instruction): Scalar | Complex | undefined {
    const values = this.#values;
    const count = op.args.length;
    if (op.apply === undefined || values[a] === undefined) return undefined;
    if (count > 1 && values[b] === undefined) return undefined;
    if (count > 2 && values[c] === undefined) return undefined;
    if (count > 3 && values[d] === undefined) return undefined;
    const result = (op.apply as Apply)(values[a], values[b], values[c], values[d]);
    // An engine counts on seeing the status flag that comes with such a result, so it must compute it.
    return typeof result === 'number' && !Number.isFinite(result) ? undefined : result;
  }
}

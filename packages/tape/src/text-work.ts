/** Bounds the time and memory that strings take, by the greatest length that each register can hold. */
import type { Register, Scalar } from '@formula77/operations';
import { text } from '@formula77/operations/internal';
import { FormulaError } from '@formula77/syntax';
import type { Instruction } from './tape.js';

/** A row may keep every string that it has made, so this bounds its memory too. */
const MOST_CHARACTERS = 200_000_000;

/** These only refer to their operands. JavaScript copies a concatenation when something first reads it. */
const COPY_NOTHING: ReadonlySet<string> = new Set(['concatenate', 'select', 'length']);

export class TextWork {
  /** A string that is not listed comes from the caller, who decides its length. It counts as one character. */
  readonly #lengths = new Map<Register, number>();
  #characters = 0;

  constructor(private readonly known: (register: Register) => Scalar | undefined) {}

  noteLength(register: Register, length: number): void {
    this.#lengths.set(register, length);
  }

  /** Counts a primitive before it is folded or recorded, and gives the greatest length of its result. */
  spend(instruction: Instruction): number {
    const { op, a, b, c, d } = instruction;
    const operands = [a, b, c, d]
      .filter((_, at) => op.args[at] === 'text')
      .map((each) => this.lengthOf(each));
    const length = Math.min(this.#resultLength(instruction, operands), text.LONGEST_TEXT);
    if (!COPY_NOTHING.has(op.family)) this.#characters += this.#cost(instruction, operands, length);
    if (this.#characters <= MOST_CHARACTERS) return length;
    throw new FormulaError({
      code: 'limit',
      message: `the operations on strings come to more than ${MOST_CHARACTERS.toLocaleString('en-US')} characters for each row`,
      help: 'declare shorter lengths, or split the formula',
    });
  }

  lengthOf(register: Register): number {
    return (this.known(register) as string | undefined)?.length ?? this.#lengths.get(register) ?? 1;
  }

  #cost({ op, a }: Instruction, operands: readonly number[], length: number): number {
    // A part of a constant is taken without a look at the rest.
    if (op.family === 'slice' && this.known(a) !== undefined) return length;
    return Math.max(length, ...operands);
  }

  #resultLength({ op, b, c }: Instruction, [first = 1, second = 0]: readonly number[]): number {
    const [from, to] = [b, c].map((register) => this.known(register) as number | undefined);
    switch (op.result === 'text' && op.family) {
      case false:
        return 0;
      case 'concatenate':
        return first + second;
      case 'select':
        return Math.max(first, second);
      case 'fit':
        return Math.max(from ?? first, 0);
      case 'slice':
        return b === c ? 1 : Math.min(Math.max((to ?? first) - (from ?? 1) + 1, 1), first);
      case 'repeat':
        return Math.min(Math.max(from ?? text.LONGEST_REPEAT, 0) * first, text.LONGEST_REPEAT);
      default:
        return first;
    }
  }
}

/** Finds an earlier instruction that is the same. A Map would need a key built for each one, and holds too few. */
import type { Register } from '@formula77/operations';
import type { Instruction } from './tape.js';

const EMPTY = -1;
const ODD_MULTIPLIER = 0x9e3779b1;

/** Room for most formulas. Copying it is quicker than filling an array. */
const FIRST_SLOTS: readonly Register[] = Array.from({ length: 256 }, () => EMPTY);

function hash({ op, a, b, c }: Instruction): number {
  const mix = (state: number, word: number): number => Math.imul(state ^ word, ODD_MULTIPLIER);
  const state = mix(mix(mix(mix(0, op.code), a), b), c);
  return state ^ (state >>> 15);
}

function areSame(x: Instruction, y: Instruction): boolean {
  return x.op === y.op && x.a === y.a && x.b === y.b && x.c === y.c && x.d === y.d;
}

/** A hash table with linear probing, at most half full. */
export class InstructionSet {
  readonly #instructions: readonly Instruction[];
  #slots: Register[] = FIRST_SLOTS.slice();
  #size = 0;

  constructor(instructions: readonly Instruction[]) {
    this.#instructions = instructions;
  }

  /** The register of an instruction like it, from `first` on. If there is none, the caller must append it next. */
  findOrAdd(instruction: Instruction, first: Register): Register | undefined {
    if (this.#size * 2 >= this.#slots.length) this.#grow();
    const slot = this.#slotOf(instruction);
    const found = this.#slots[slot];
    if (found >= first) return found;
    this.#slots[slot] = this.#instructions.length;
    if (found === EMPTY) this.#size++;
    return undefined;
  }

  #slotOf(instruction: Instruction): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = hash(instruction) & mask;
    while (slots[slot] !== EMPTY && !areSame(this.#instructions[slots[slot]], instruction)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Array(old.length * (old.length < 2 ** 20 ? 4 : 2)).fill(EMPTY);
    for (const register of old) {
      if (register !== EMPTY) this.#slots[this.#slotOf(this.#instructions[register])] = register;
    }
  }
}

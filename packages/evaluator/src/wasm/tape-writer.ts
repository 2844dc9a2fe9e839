/** Writes a tape's instructions for one strip. A check that fails is only a doubt: JavaScript reports faults. */
import type { Instruction, Tape } from '@formula77/tape';
import type { NumericKind } from './memory.js';
import type { ModuleWriter } from './module.js';
import { v128 } from './opcodes.js';
import { spellingOf } from './spellings.js';
import type { Vector } from './vectors.js';

export interface StripSurroundings {
  input(port: number, part: number): Vector;
  /** `known` is the offset's value, where that is a constant. */
  fetch?(array: number, offset: Vector, known: number | undefined): Vector;
  /** The lanes whose rows are here. The others are kept from a function's slow paths. */
  readonly mask?: Vector;
}

export class TapeWriter {
  readonly #values: Vector[] = [];
  #doubted: Vector | undefined;

  constructor(
    private readonly tape: Tape,
    private readonly module: ModuleWriter,
    private readonly surroundings: StripSurroundings,
  ) {}

  /** Undefined if the instructions so far doubt nothing. */
  get doubted(): Vector | undefined {
    return this.#doubted;
  }

  value(register: number): Vector {
    return this.#values[register];
  }

  known(register: number): number | undefined {
    const { op, a } = this.tape.instructions[register];
    return op.family === 'constant' ? (this.tape.constants[a] as number) : undefined;
  }

  write(at: number): void {
    const { v } = this.module;
    const instruction = this.tape.instructions[at];
    const { op, a, b } = instruction;
    if (op.acts) {
      const isPlain = op.family !== 'check' || this.known(b) === 1;
      const doubt = isPlain ? this.value(a) : v.op(v128.and, this.value(a), this.value(b));
      this.#doubted = this.#doubted === undefined ? doubt : v.op(v128.or, this.#doubted, doubt);
    } else if (op.apply !== undefined) {
      for (const [part, value] of this.#compute(instruction).entries()) this.#values[at + part] = value;
    } else if (op.family !== 'imaginary') {
      this.#values[at] = this.#fromOutside(instruction);
    }
  }

  #compute({ op, a, b, c, d }: Instruction): Vector[] {
    const { v } = this.module;
    const args = [a, b, c, d].slice(0, op.args.length).map((register) => this.value(register));
    const spelt = spellingOf(op)?.(v, args, args.length > 1 ? this.known(b) : undefined);
    if (spelt !== undefined) return [spelt];
    const { mask } = this.surroundings;
    const shield = (arg: Vector, place: number): Vector => {
      const kind = op.args[place] as NumericKind;
      return mask === undefined ? arg : v.select(kind, mask, arg, v.constant(kind, 1));
    };
    return this.module.call(op, args.map(shield));
  }

  #fromOutside({ op, a, b }: Instruction): Vector {
    const { module, surroundings } = this;
    if (op.reads === 'nothing')
      return module.v.constant(op.result as NumericKind, this.tape.constants[a] as number);
    if (op.reads === 'row') return op.family === 'input' ? surroundings.input(a, b) : module.rowNumber();
    if (op.reads === 'table') return module.load(b, this.value(a));
    if (surroundings.fetch === undefined) throw new TypeError(`${op.name} can only be run in a graph`);
    return surroundings.fetch(b, this.value(a), this.known(a));
  }
}

/** Writes a tape's instructions for one strip. A check that fails is only a doubt: JavaScript reports faults. */
import { type Instruction, registersRead, type Tape } from '@formula77/tape';
import type { Code } from './body.js';
import type { NumericKind } from './memory.js';
import type { ModuleWriter } from './module.js';
import { v128 } from './opcodes.js';
import { spellingOf } from './spellings.js';
import { arithmeticOf, type Vector, type Vectors } from './vectors.js';

interface StripSurroundings {
  input(port: number, part: number): Vector;
  rowNumber(): Vector;
  /** `known` is the offset's value, where that is a constant. */
  fetch?(array: number, offset: Vector, known: number | undefined): Vector;
}

/** These wait until they are asked for. An input would take up registers, and most uses can do without the others. */
const DEFERRED = new Set(['input', 'not', 'finite']);

/** So many instructions lie between two calls of `Vectors.fence`. */
const FENCE_SPACING = 12;

export class TapeWriter {
  readonly #values: Vector[] = [];
  /** The conditions so far that make a doubt, and those that must hold. */
  #suspect: Vector | undefined;
  #sound: Vector | undefined;
  /** By kind, the sum of the values that must be finite. If only the sum overflows, a sound row is doubted. */
  readonly #sums = new Map<'f32' | 'f64', Vector>();
  /** The registers since the last fence that nothing has read yet. */
  readonly #unread = new Set<number>();
  #sinceFence = 0;

  constructor(
    private readonly tape: Tape,
    private readonly module: ModuleWriter,
    private readonly v: Vectors,
    private readonly surroundings: StripSurroundings,
  ) {}

  /** The rows that the instructions so far doubt. Undefined if they can doubt none. */
  doubted(): Vector | undefined {
    const { v } = this;
    let doubted = this.#suspect;
    for (const [kind, sum] of this.#sums) {
      const { sub, ne } = arithmeticOf[kind];
      const zero = v.op(sub, sum, sum);
      doubted = this.#join(v128.or, doubted, v.boolFrom(kind, v.op(ne, zero, zero)));
    }
    return this.#sound === undefined ? doubted : this.#join(v128.or, doubted, v.not(this.#sound));
  }

  /** It may write code, so it must not be called under a condition. */
  value(register: number): Vector {
    this.#values[register] ??= this.#compute(this.tape.instructions[register])[0];
    return this.#values[register];
  }

  known(register: number): number | undefined {
    const { op, a } = this.tape.instructions[register];
    return op.family === 'constant' ? (this.tape.constants[a] as number) : undefined;
  }

  write(at: number): void {
    const instruction = this.tape.instructions[at];
    const { op, a, b } = instruction;
    if (op.acts) {
      if (op.family !== 'check' || this.known(b) === 1) this.#doubt(a);
      else this.#suspect = this.#join(v128.or, this.#suspect, this.#and(a, b));
    } else if (op.family !== 'imaginary' && !DEFERRED.has(op.family)) {
      for (const [part, value] of this.#compute(instruction).entries()) this.#values[at + part] = value;
      if (op.apply !== undefined) this.#noteComputed(at);
    }
  }

  #noteComputed(at: number): void {
    for (const register of registersRead(this.tape.instructions[at], this.tape))
      this.#unread.delete(register);
    this.#unread.add(at);
    if (++this.#sinceFence < FENCE_SPACING) return;
    const doubts = [this.#suspect, this.#sound, ...this.#sums.values()].filter(
      (value) => value !== undefined,
    );
    this.v.fence([...[...this.#unread].map((register) => this.#values[register]), ...doubts]);
    this.#unread.clear();
    this.#sinceFence = 0;
  }

  #join(instruction: Code, soFar: Vector | undefined, value: Vector): Vector {
    return soFar === undefined ? value : this.v.op(instruction, soFar, value);
  }

  /** For a register that is `not x`, that x. */
  #negated(register: number): number | undefined {
    const { op, a } = this.tape.instructions[register];
    return op.family === 'not' ? a : undefined;
  }

  #doubt(condition: number): void {
    const wanted = this.#negated(condition);
    if (wanted === undefined) {
      this.#suspect = this.#join(v128.or, this.#suspect, this.value(condition));
      return;
    }
    const { op, a } = this.tape.instructions[wanted];
    const kind = op.args[0] as 'f32' | 'f64';
    if (op.family !== 'finite') this.#sound = this.#join(v128.and, this.#sound, this.value(wanted));
    else this.#sums.set(kind, this.#join(arithmeticOf[kind].add, this.#sums.get(kind), this.value(a)));
  }

  #and(a: number, b: number): Vector {
    const [first, second] = this.#negated(a) === undefined ? [a, b] : [b, a];
    const excluded = this.#negated(second);
    return this.v.op(
      excluded === undefined ? v128.and : v128.andNot,
      this.value(first),
      this.value(excluded ?? second),
    );
  }

  #compute(instruction: Instruction): Vector[] {
    const { op, a, b, c, d } = instruction;
    if (op.apply === undefined) return [this.#fromOutside(instruction)];
    if (op.name === 'and_bool') return [this.#and(a, b)];
    const opposite = op.family === 'select' ? this.#negated(a) : undefined;
    if (opposite !== undefined) return this.#compute({ ...instruction, a: opposite, b: c, c: b });
    const args = [a, b, c, d].slice(0, op.args.length).map((register) => this.value(register));
    const spelt = spellingOf(op)?.(this.v, args, args.length > 1 ? this.known(b) : undefined);
    return spelt === undefined ? this.module.call(this.v, op, args) : [spelt];
  }

  #fromOutside({ op, a, b }: Instruction): Vector {
    const { v, surroundings } = this;
    if (op.reads === 'nothing') return v.constant(op.result as NumericKind, this.tape.constants[a] as number);
    if (op.reads === 'row')
      return op.family === 'input' ? surroundings.input(a, b) : surroundings.rowNumber();
    if (op.reads === 'table') return this.module.load(v, b, this.value(a));
    if (surroundings.fetch === undefined) throw new TypeError(`${op.name} can only be run in a graph`);
    return surroundings.fetch(b, this.value(a), this.known(a));
  }
}

/** Writes a tape's instructions as statements. They hold numbered slots and numbers, never a user's text. */
import { blanks, type Kind } from '@formula77/operations';
import type { Instruction, Tape } from '@formula77/tape';
import { PRELUDE, spellingOf } from './spellings.js';

/** A function much longer than this is one that V8 declines to optimise. */
export const LONGEST_GENERATED = 1500;

/** How the code round the statements gives them what lies outside the registers. */
export interface Surroundings {
  input(port: number, part: number): string;
  table(index: number): string;
  readonly rowNumber: string;
  /** The statement that gives up on a row in doubt. */
  readonly giveUp: string;
}

let isRefused = false;

export class Writer {
  /** What the code refers to by name, as `shared0` and so on: functions, strings and arrays. */
  readonly #shared = new Map<unknown, string>();

  constructor(
    private readonly tape: Tape,
    private readonly surroundings: Surroundings,
  ) {}

  share(value: unknown): string {
    if (!this.#shared.has(value)) this.#shared.set(value, `shared${this.#shared.size}`);
    return this.#shared.get(value) as string;
  }

  /** An expression for a register's value. */
  operand(register: number): string {
    const { op, a } = this.tape.instructions[register];
    return op.family === 'constant' ? this.#literal(this.tape.constants[a]) : `v${register}`;
  }

  statement(at: number): string {
    const instruction = this.tape.instructions[at];
    const { op, a, b, c } = instruction;
    if (op.family === 'constant') return '';
    if (op.family === 'check') return `if (${this.operand(a)} & ${this.operand(b)}) log.fail(${c}, row);`;
    if (op.result === undefined) return `if (${this.#condition(a)}) ${this.surroundings.giveUp}`;
    if (op.pair) return `const { re: v${at}, im: im${at} } = ${this.#expression(instruction)};`;
    // `& 1` makes a number of a boolean without a branch.
    const value = this.#expression(instruction);
    return `const v${at} = ${op.result === 'bool' ? `(${value}) & 1` : value};`;
  }

  /** The value of an expression that may use the shared names. Undefined where `eval` is not allowed. */
  evaluate<Result>(expression: string): Result | undefined {
    if (isRefused) return undefined;
    const names = [...this.#shared.values()].join(', ');
    try {
      const make = new Function(
        'shared',
        `'use strict'; ${PRELUDE} const [${names}] = shared; return ${expression};`,
      );
      return make([...this.#shared.keys()]);
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      // A content security policy. Asking again would only fill its log.
      isRefused = true;
      return undefined;
    }
  }

  #literal(value: number | string): string {
    if (typeof value === 'string') return this.share(value);
    return Object.is(value, -0) ? '(-0)' : `(${value})`;
  }

  /** Spells a comparison out again, since V8 does not see through `& 1` to branch on it. */
  #condition(register: number): string {
    const instruction = this.tape.instructions[register];
    const { op, a } = instruction;
    if (op.name === 'not_bool') return `!(${this.#condition(a)})`;
    const isComparison = spellingOf(op) !== undefined && op.args[0] !== 'bool';
    return isComparison ? this.#expression(instruction) : this.operand(register);
  }

  #expression({ op, a, b, c, d }: Instruction): string {
    const { surroundings } = this;
    const kind = op.result as Kind;
    const normalised = (element: string): string => (kind === 'bool' ? `(${element}) !== 0` : element);
    switch (op.family) {
      case 'input':
        return normalised(surroundings.input(a, b));
      case 'load':
        return normalised(`${surroundings.table(b)}[${this.operand(a)}] ?? ${this.#literal(blanks[kind])}`);
      case 'row':
        return surroundings.rowNumber;
      case 'imaginary':
        return `im${a}`;
      default: {
        const args = [a, b, c, d].slice(0, op.args.length).map((register) => this.operand(register));
        return spellingOf(op)?.(args[0], args[1], args[2]) ?? `${this.share(op.apply)}(${args.join(', ')})`;
      }
    }
  }
}

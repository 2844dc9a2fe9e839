/** Writes a tape's instructions as statements. They hold numbered slots and numbers, never a user's text. */
import { blanks, type Kind, type Scalar } from '@formula77/operations';
import { type CallSite, findLive, type Instruction, type Tape } from '@formula77/tape';
import type { Scope } from './scope.js';
import { spellingOf } from './spellings.js';

/** A function much longer than this is one that V8 declines to optimise. */
export const LONGEST_GENERATED = 1500;

/** How the code round the statements gives them what lies outside the registers. */
export interface Surroundings {
  readonly scope: Scope;
  /** A bool may be any number, and is true unless it is zero. */
  input(port: number, part: number): string;
  table(index: number): string;
  readonly rowNumber: string;
  /** The statement that gives up on a row in doubt. */
  readonly giveUp: string;
  /** The statement for a check that has failed. By default, it gives up. */
  fail?(check: number): string;
  /** An expression for the list of the parts of a call's result. */
  call?(site: CallSite, args: readonly string[], guard: string): string;
}

export function literal(value: Scalar, scope: Scope): string {
  if (typeof value === 'string') return scope.text(value);
  if (Object.is(value, -0)) return '(-0)';
  return value < 0 ? `(${value})` : `${value}`;
}

export class Writer {
  constructor(
    private readonly tape: Tape,
    private readonly surroundings: Surroundings,
  ) {}

  /** An expression for a register's value. */
  operand(register: number): string {
    const { op, a } = this.tape.instructions[register];
    return op.family === 'constant'
      ? literal(this.tape.constants[a], this.surroundings.scope)
      : `v${register}`;
  }

  /** The statements of every instruction that matters. */
  statements(): string[] {
    const all = [...findLive(this.tape)].map((isLive, at) => (isLive ? this.statement(at) : ''));
    return all.filter((statement) => statement !== '');
  }

  statement(at: number): string {
    const { surroundings } = this;
    const instruction = this.tape.instructions[at];
    const { op, a, b, c } = instruction;
    if (op.family === 'constant') return '';
    if (op.family === 'check') {
      return `if (${this.operand(a)} & ${this.operand(b)}) ${surroundings.fail?.(c) ?? surroundings.giveUp}`;
    }
    if (op.result === undefined) return `if (${this.condition(a)}) ${surroundings.giveUp}`;
    if (op.reads === 'caller') return `const { 0: v${at}, 1: im${at} } = ${this.#call(instruction)};`;
    if (op.pair) return `const { re: v${at}, im: im${at} } = ${this.#expression(instruction)};`;
    // `& 1` makes a number of a boolean without a branch.
    const value = this.#expression(instruction);
    return `const v${at} = ${op.result === 'bool' ? `(${value}) & 1` : value};`;
  }

  /**
   * Spells a comparison out again, since V8 does not see through `& 1` to branch on it. `depth` is how many
   * levels of AND and OR may become branches too.
   */
  condition(register: number, depth = 0): string {
    const instruction = this.tape.instructions[register];
    const { op, a, b } = instruction;
    if (op.name === 'not_bool') return `!(${this.condition(a, depth)})`;
    if (depth > 0 && (op.name === 'and_bool' || op.name === 'or_bool')) {
      const operands = [a, b].map((operand) => `(${this.condition(operand, depth - 1)})`);
      return operands.join(op.family === 'and' ? ' && ' : ' || ');
    }
    const isComparison = spellingOf(op) !== undefined && op.args[0] !== 'bool';
    return isComparison ? this.#expression(instruction) : this.operand(register);
  }

  #call({ op, a, b }: Instruction): string {
    if (this.surroundings.call === undefined) {
      throw new TypeError(`${op.name} cannot be generated: a tape with calls needs a StagedEngine`);
    }
    const site = this.tape.calls[b];
    const args = site.args.map((register) => this.operand(register));
    return this.surroundings.call(site, args, this.operand(a));
  }

  #expression({ op, a, b, c, d }: Instruction): string {
    const { surroundings } = this;
    const { scope } = surroundings;
    const kind = op.result as Kind;
    const normalised = (element: string): string => (kind === 'bool' ? `(${element}) !== 0` : element);
    if (op.reads === 'row') {
      return op.family === 'input' ? normalised(surroundings.input(a, b)) : surroundings.rowNumber;
    }
    if (op.reads !== 'nothing') {
      const array = op.reads === 'table' ? surroundings.table(b) : `array${b}`;
      return normalised(`${array}[${this.operand(a)}] ?? ${literal(blanks[kind], scope)}`);
    }
    if (op.family === 'imaginary') return `im${a}`;
    const args = [a, b, c, d].slice(0, op.args.length).map((register) => this.operand(register));
    return spellingOf(op)?.(args[0], args[1], args[2]) ?? scope.apply(op, args);
  }
}

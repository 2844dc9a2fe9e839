/** Writes a tape's instructions as statements. They hold numbered slots and numbers, never a user's text. */
import { blanks, type Kind, type Scalar } from '@formula77/operations';
import { type CallSite, findLive, type Instruction, registersRead, type Tape } from '@formula77/tape';
import { neverHolds } from './harmless.js';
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
  /** Whether an instruction's statement goes before a loop that holds those of others. */
  isHoisted?(at: number): boolean;
  /** An expression for the list of the parts of a call's result. */
  call?(site: CallSite, args: readonly string[], guard: string): string;
}

export function literal(value: Scalar, scope: Scope): string {
  if (typeof value === 'string') return scope.text(value);
  if (Object.is(value, -0)) return '(-0)';
  return value < 0 ? `(${value})` : `${value}`;
}

/** Their spellings repeat an operand, or use memory that one of their own kind would overwrite. */
const NEVER_NESTED = new Set(['max', 'min', 'select']);

/** Parsers recurse on nested expressions. */
const DEEPEST_NESTING = 24;

/** Marks the values that are spelt where their one use is, which makes the code much shorter. */
function findNested(tape: Tape, { isHoisted }: Surroundings): Uint8Array {
  const { instructions } = tape;
  const live = findLive(tape);
  const uses = new Int32Array(instructions.length);
  const depths = new Uint8Array(instructions.length);
  const userDepths = new Uint8Array(instructions.length);
  for (const { registers } of tape.outputs) for (const register of registers) uses[register] += 2;
  for (let at = instructions.length - 1; at >= 0; at--) {
    if (!live[at]) continue;
    const { op } = instructions[at];
    const canNest = uses[at] === 1 && spellingOf(op) && !NEVER_NESTED.has(op.family) && !isHoisted?.(at);
    if (canNest && userDepths[at] < DEEPEST_NESTING) depths[at] = userDepths[at] + 1;
    for (const register of registersRead(instructions[at], tape)) {
      uses[register] += NEVER_NESTED.has(op.family) ? 2 : 1;
      userDepths[register] = depths[at];
    }
  }
  return depths;
}

export class Writer {
  readonly #nested: Uint8Array;

  constructor(
    private readonly tape: Tape,
    private readonly surroundings: Surroundings,
  ) {
    this.#nested = findNested(tape, surroundings);
  }

  /** An expression for a register's value. */
  operand(register: number): string {
    const { op, a } = this.tape.instructions[register];
    if (op.family === 'constant') return literal(this.tape.constants[a], this.surroundings.scope);
    if (op.pair || op.reads === 'caller') return `re${register}`;
    return this.#nested[register] ? `(${this.#value(this.tape.instructions[register])})` : `v${register}`;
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
    if (op.family === 'constant' || this.#nested[at]) return '';
    if (op.family === 'check') {
      if (neverHolds(this.tape, a)) return '';
      const guard = this.operand(b);
      const fails = guard === '1' ? this.condition(a) : `${guard} && (${this.condition(a)})`;
      return `if (${fails}) ${surroundings.fail?.(c) ?? surroundings.giveUp}`;
    }
    if (op.result === undefined) return `if (${this.condition(a)}) ${surroundings.giveUp}`;
    if (op.reads === 'caller') return `const { 0: re${at}, 1: im${at} } = ${this.#call(instruction)};`;
    if (op.pair) return `const { re: re${at}, im: im${at} } = ${this.#expression(instruction)};`;
    return `const v${at} = ${this.#value(instruction)};`;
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

  #value(instruction: Instruction): string {
    const { result, args } = instruction.op;
    const expression = this.#expression(instruction);
    // `& 1` makes a number of a boolean without a branch.
    return result === 'bool' && args[0] !== 'bool' ? `(${expression}) & 1` : expression;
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

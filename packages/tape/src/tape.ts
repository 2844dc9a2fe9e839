/** A tape: straight-line code for one row, in which instruction `n` gives register `n` its only value. */
import type { Fault, Kind, Layout, Register, Scalar, Symptom } from '@formula77/operations';
import type { Range, Source } from '@formula77/syntax';
import type { ExternalFunction } from '@formula77/types';
import type { Opcode } from './opcodes.js';

/** `a` to `d` hold the opcode's registers, then its immediates, then zeros. */
export interface Instruction {
  readonly op: Opcode;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
}

export interface OutputPort extends Layout {
  /** One for each part. */
  readonly registers: readonly Register[];
}

/** A place where a fault can arise. Checks are numbered in the order of evaluation. */
export interface Check extends Fault {
  readonly source: Source;
  readonly range: Range;
  readonly symptom?: Symptom;
}

export interface CallSite {
  readonly callee: ExternalFunction;
  /** The parts of the arguments, in order. A complex result's second part is the next instruction. */
  readonly args: readonly Register[];
}

export interface Tape {
  readonly instructions: readonly Instruction[];
  readonly constants: readonly Scalar[];
  readonly inputs: readonly Layout[];
  /** Arrays that are the same for every row. */
  readonly tables: readonly Kind[];
  readonly outputs: readonly OutputPort[];
  readonly checks: readonly Check[];
  readonly calls: readonly CallSite[];
}

/** The registers that an instruction reads. */
export function registersRead({ op, a, b, c, d }: Instruction, tape: Pick<Tape, 'calls'>): Register[] {
  if (op.family === 'call') return [a, ...tape.calls[b].args];
  return [a, b, c, d].slice(0, op.args.length);
}

/** Marks the instructions that an output, a check, a doubt or a call needs. */
export function findLive(tape: Tape): Uint8Array {
  const { instructions } = tape;
  const live = new Uint8Array(instructions.length);
  for (const output of tape.outputs) for (const register of output.registers) live[register] = 1;
  for (let at = instructions.length - 1; at >= 0; at--) {
    const instruction = instructions[at];
    if (instruction.op.acts) live[at] = 1;
    if (live[at]) for (const register of registersRead(instruction, tape)) live[register] = 1;
  }
  return live;
}

/** Whether it has neither strings nor calls, so that the addon can run it. */
export function isNumeric({ instructions, inputs, tables }: Tape): boolean {
  const takesText = inputs.some(({ kind }) => kind === 'text') || tables.includes('text');
  return !takesText && !instructions.some(({ op }) => op.hostOnly);
}

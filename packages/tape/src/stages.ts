/**
 * Cuts a tape into stages that run one after another over a chunk of rows. That lets the addon run the
 * arithmetic round strings and the caller's functions, and keeps generated JavaScript small enough to optimise.
 */
import type { Kind, Layout, Register, Scalar } from '@formula77/operations';
import type { ExternalFunction } from '@formula77/types';
import { opcodeOf } from './opcodes.js';
import { InstructionRecord } from './records.js';
import { type Check, findLive, type Instruction, registersRead, type Tape } from './tape.js';

/** Where a stage finds a value. Buffers hold one part for each row of the chunk. */
export type Operand =
  | { readonly from: 'buffer'; readonly index: number }
  | { readonly from: 'input'; readonly index: number; readonly part: number }
  | { readonly from: 'constant'; readonly value: Scalar };

export interface ComputeStage {
  readonly kind: 'numbers' | 'text';
  readonly tape: Tape;
  /** The column for each of its input ports, and the whole tape's table for each of its tables. */
  readonly inputs: readonly Exclude<Operand, { from: 'constant' }>[];
  readonly tables: readonly number[];
  /** The buffer for each of its output ports. */
  readonly outputs: readonly number[];
  /** The number, on the whole tape, of its first check. */
  readonly firstCheck: number;
}

export interface CallStage {
  readonly kind: 'call';
  readonly callee: ExternalFunction;
  readonly guard: Operand;
  readonly args: readonly Operand[];
  /** A buffer for each part of the result. */
  readonly outputs: readonly number[];
}

export type Stage = ComputeStage | CallStage;

export interface Staging {
  readonly stages: readonly Stage[];
  readonly buffers: readonly Kind[];
  /** The parts of each of the tape's outputs, once every stage has run. */
  readonly outputs: readonly (readonly Operand[])[];
}

/** The instructions of one stage. */
interface Run {
  readonly kind: Stage['kind'];
  readonly members: Register[];
}

function kindOf({ op }: Instruction): Stage['kind'] {
  if (op.family === 'call') return 'call';
  return op.hostOnly ? 'text' : 'numbers';
}

function joins(run: Run, instruction: Instruction, longest: number): boolean {
  if (instruction.op.family === 'imaginary') return true;
  if (run.kind === 'call' || run.members.length >= longest) return false;
  return instruction.op.family === 'check' || kindOf(instruction) === run.kind;
}

function findRuns(tape: Tape, longest: number): Run[] {
  const live = findLive(tape);
  const outputs = new Set(tape.outputs.flatMap((output) => output.registers));
  const runs: Run[] = [];
  tape.instructions.forEach((instruction, at) => {
    const { family } = instruction.op;
    // Each stage reads constants and inputs for itself. An input that is also an output is copied, since
    // another output may overwrite it.
    if (family === 'constant' || (family === 'input' && !outputs.has(at))) return;
    if (!live[family === 'imaginary' ? instruction.a : at]) return;
    const run = runs.at(-1);
    if (run !== undefined && joins(run, instruction, longest)) run.members.push(at);
    else runs.push({ kind: kindOf(instruction), members: [at] });
  });
  return withoutShortNumbers(runs, longest);
}

/** Between operations on strings, a stage of its own costs more than so few instructions do. */
const FEWEST_NUMBERS = 12;

function withoutShortNumbers(runs: readonly Run[], longest: number): Run[] {
  const kept: Run[] = [];
  runs.forEach((run, at) => {
    const last = kept.at(-1);
    const isShort =
      run.kind === 'numbers' && run.members.length < FEWEST_NUMBERS && runs[at + 1]?.kind === 'text';
    const fits = last?.kind === 'text' && last.members.length + run.members.length <= longest;
    if (fits && (isShort || run.kind === 'text')) for (const member of run.members) last.members.push(member);
    else kept.push(run);
  });
  return kept;
}

/** Gives a buffer to each value that crosses from one stage to a later one, and reuses those that are done. */
class Buffers {
  readonly kinds: Kind[] = [];
  readonly #holding = new Map<Register, number>();
  readonly #lastReader: Int32Array;
  readonly #free: Record<Kind, number[]> = { i32: [], f32: [], f64: [], bool: [], text: [] };
  readonly #doneAfter: number[][];

  constructor(
    private readonly tape: Tape,
    runs: readonly Run[],
  ) {
    this.#lastReader = new Int32Array(tape.instructions.length);
    this.#doneAfter = runs.map(() => []);
    runs.forEach(({ members }, stage) => {
      for (const at of members) {
        for (const register of registersRead(tape.instructions[at], tape)) this.#lastReader[register] = stage;
      }
    });
    for (const output of tape.outputs)
      for (const register of output.registers) this.#lastReader[register] = runs.length;
  }

  isReadAfter(register: Register, stage: number): boolean {
    return this.#lastReader[register] > stage;
  }

  take(register: Register, stage: number): number {
    const kind = this.tape.instructions[register].op.result as Kind;
    const buffer = this.#free[kind].pop() ?? this.kinds.push(kind) - 1;
    this.#holding.set(register, buffer);
    this.#doneAfter[Math.max(this.#lastReader[register], stage)]?.push(buffer);
    return buffer;
  }

  releaseAfter(stage: number): void {
    for (const buffer of this.#doneAfter[stage]) this.#free[this.kinds[buffer]].push(buffer);
  }

  locate(register: Register): Operand {
    const index = this.#holding.get(register);
    if (index !== undefined) return { from: 'buffer', index };
    const { op, a, b } = this.tape.instructions[register];
    return op.family === 'input'
      ? { from: 'input', index: a, part: b }
      : { from: 'constant', value: this.tape.constants[a] };
  }
}

/** Copies instructions onto a tape of their own, with ports for what they read from outside. */
class Excerpt {
  readonly instructions: Instruction[] = [];
  readonly constants: Scalar[] = [];
  readonly ports: Layout[] = [];
  readonly inputs: ComputeStage['inputs'][number][] = [];
  readonly tables: number[] = [];
  readonly checks: Check[] = [];
  firstCheck = 0;
  readonly #renamed = new Map<Register, Register>();

  constructor(
    private readonly whole: Tape,
    private readonly buffers: Buffers,
  ) {}

  copy(at: Register): void {
    const { op, a, b, c, d } = this.whole.instructions[at];
    if (op.family === 'input') {
      this.register(at);
      return;
    }
    const fields = [a, b, c, d].map((field, index) =>
      index < op.args.length ? this.register(field) : field,
    );
    if (op.family === 'load') fields[1] = this.tables.push(b) - 1;
    if (op.family === 'check') {
      if (this.checks.length === 0) this.firstCheck = c;
      // The symptom is dropped: its value, and the status flag with it, may come from an earlier stage.
      fields[2] = this.checks.push({ ...this.whole.checks[c], symptom: undefined }) - 1;
    }
    // Screening drops a `recover` on the strength of its check, which may lie in an earlier stage.
    const copied = op.family === 'recover' ? opcodeOf('select', op.result as Kind) : op;
    this.#append(at, new InstructionRecord(copied, fields[0], fields[1], fields[2], fields[3]));
  }

  register(original: Register): Register {
    return this.#renamed.get(original) ?? this.#append(original, this.#fetch(original));
  }

  #append(original: Register, instruction: Instruction): Register {
    this.#renamed.set(original, this.instructions.length);
    return this.instructions.push(instruction) - 1;
  }

  #fetch(original: Register): Instruction {
    const kind = this.whole.instructions[original].op.result as Kind;
    const operand = this.buffers.locate(original);
    if (operand.from === 'constant') {
      return new InstructionRecord(opcodeOf('constant', kind), this.constants.push(operand.value) - 1);
    }
    const isInput = operand.from === 'input';
    this.ports.push(isInput ? this.whole.inputs[operand.index] : { kind, width: 1 });
    const port = this.inputs.push(operand) - 1;
    return new InstructionRecord(opcodeOf('input', kind), port, isInput ? operand.part : 0);
  }
}

function computeStage(whole: Tape, { kind, members }: Run, stage: number, buffers: Buffers): ComputeStage {
  const excerpt = new Excerpt(whole, buffers);
  for (const at of members) excerpt.copy(at);
  const exported = members.filter((at) => buffers.isReadAfter(at, stage));
  const { instructions, constants, ports, inputs, tables, checks, firstCheck } = excerpt;
  const tape: Tape = {
    instructions,
    constants,
    inputs: ports,
    tables: tables.map((table) => whole.tables[table]),
    outputs: exported.map((at) => ({
      kind: whole.instructions[at].op.result as Kind,
      width: 1,
      registers: [excerpt.register(at)],
    })),
    checks,
    calls: [],
  };
  const outputs = exported.map((at) => buffers.take(at, stage));
  return { kind: kind as ComputeStage['kind'], tape, inputs, tables, outputs, firstCheck };
}

function callStage(whole: Tape, { members }: Run, stage: number, buffers: Buffers): CallStage {
  const { a, b } = whole.instructions[members[0]];
  const { callee, args } = whole.calls[b];
  return {
    kind: 'call',
    callee,
    guard: buffers.locate(a),
    args: args.map((register) => buffers.locate(register)),
    outputs: members.map((at) => buffers.take(at, stage)),
  };
}

/** Keeps the order of evaluation. Each call is a stage of its own; no stage is much over `longest` instructions. */
export function cutIntoStages(tape: Tape, longest = Number.POSITIVE_INFINITY): Staging {
  const runs = findRuns(tape, longest);
  const buffers = new Buffers(tape, runs);
  const stages = runs.map((run, index) => {
    const stage = (run.kind === 'call' ? callStage : computeStage)(tape, run, index, buffers);
    buffers.releaseAfter(index);
    return stage;
  });
  const outputs = tape.outputs.map(({ registers }) => registers.map((register) => buffers.locate(register)));
  return { stages, buffers: buffers.kinds, outputs };
}

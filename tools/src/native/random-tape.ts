/** Well-formed tapes that no formula would give: any opcode after any other, with many values live at once. */
import { type FaultCode, faultCodes, type Layout } from '@formula77/operations';
import { Source } from '@formula77/syntax';
import {
  type Check,
  type Instruction,
  type Opcode,
  type OutputPort,
  opcodeList,
  opcodes,
  type Tape,
} from '@formula77/tape';
import type { Random } from '../gfortran/random.js';
import { awkward, type NumericKind } from './awkward.js';

export const kinds = Object.keys(awkward) as NumericKind[];

// `recover` may only be given a mask that holds where a check fails.
const primitives = opcodeList.filter(
  ({ apply, hostOnly, family }) => apply && !hostOnly && family !== 'recover',
);

/** These end a generated loop, so most tapes go without, and get long ones. */
const CALLED = /^(c?(exp|log|sin|cos|pow)|tan|asin|acos|atan|hypot|csqrt|rem_f)/;
const fusible = primitives.filter(({ name }) => !CALLED.test(name));

export const place = { source: new Source(''), range: { start: 0, end: 0 } };

/** The lists that the tapes of a graph share. */
type Shared = Pick<TapeWriter, 'tables' | 'checks'>;

export class TapeWriter {
  readonly instructions: Instruction[] = [];
  readonly constants: number[] = [];
  readonly inputs: Layout[] = [];
  readonly tables: NumericKind[];
  readonly outputs: OutputPort[] = [];
  readonly checks: Check[];
  /** The registers that nothing reads yet, and all of them. */
  readonly #unread = new Map(kinds.map((kind) => [kind, [] as number[]]));
  readonly #all = new Map(kinds.map((kind) => [kind, [] as number[]]));

  constructor(
    private readonly random: Random,
    { tables, checks }: Shared = { tables: [], checks: [] },
  ) {
    this.tables = tables;
    this.checks = checks;
  }

  get tape(): Tape {
    const { instructions, constants, inputs, tables, outputs, checks } = this;
    return { instructions, constants, inputs, tables, outputs, checks, calls: [] };
  }

  constant(kind: NumericKind, value: number): number {
    return this.append(opcodes[`constant_${kind}`], this.constants.push(value) - 1);
  }

  append(op: Opcode, a = 0, b = 0, c = 0, d = 0): number {
    const register = this.instructions.push({ op, a, b, c, d }) - 1;
    for (const lists of [this.#unread, this.#all]) lists.get(op.result as NumericKind)?.push(register);
    return register;
  }

  #layout(kind: NumericKind): Layout {
    return { kind, width: kind.startsWith('f') && this.random.chance(0.3) ? 2 : 1 };
  }

  input(kind: NumericKind): void {
    const layout = this.#layout(kind);
    const port = this.inputs.push(layout) - 1;
    for (let part = 0; part < layout.width; part++) this.append(opcodes[`input_${kind}`], port, part);
  }

  /** Prefers a value that is unread, so that little of the tape is dead. */
  operand(kind: NumericKind): number {
    const { random } = this;
    if (random.chance(0.15) || this.#all.get(kind)?.length === 0) {
      this.constant(kind, random.pick(awkward[kind]));
      return this.#unread.get(kind)?.pop() as number;
    }
    const unread = this.#unread.get(kind) as number[];
    if (unread.length === 0 || random.chance(0.55)) return random.pick(this.#all.get(kind) as number[]);
    return unread.splice(random.integer(0, unread.length - 1), 1)[0];
  }

  primitive(callsKernels: boolean): void {
    const op = this.random.pick(callsKernels ? primitives : fusible);
    const result = this.append(op, ...op.args.map((kind) => this.operand(kind as NumericKind)));
    if (op.pair) this.append(opcodes[op.result === 'f32' ? 'imaginary_f32' : 'imaginary_f64'], result);
  }

  load(kind: NumericKind): void {
    this.append(opcodes[`load_${kind}`], this.operand('i32'), this.tables.push(kind) - 1);
  }

  check(): void {
    const code = this.random.pick(faultCodes.slice(1)) as FaultCode;
    const number = this.checks.push({ code, fatal: true, ...place }) - 1;
    this.append(opcodes.check, this.operand('bool'), this.operand('bool'), number);
  }

  output(kind: NumericKind): void {
    const layout = this.#layout(kind);
    this.outputs.push({
      ...layout,
      registers: Array.from({ length: layout.width }, () => this.operand(kind)),
    });
  }
}

export function randomTape(random: Random): Tape {
  const writer = new TapeWriter(random);
  for (const kind of [...kinds, ...random.several(0, 6, () => random.pick(kinds))]) writer.input(kind);
  if (random.chance(0.2)) writer.append(opcodes.row);

  const size = random.pick([3, 30, 150, 800]);
  const callsKernels = random.chance(0.4);
  const checkChance = random.pick([0, 0, 2 / size]);
  for (let step = 0; step < size; step++) {
    writer.primitive(callsKernels);
    if (callsKernels && random.chance(0.02)) writer.load(random.pick(kinds));
    if (random.chance(checkChance)) writer.check();
  }
  random.several(1, 2 + size / 10, () => writer.output(random.pick(kinds)));
  return writer.tape;
}

/** The instruction set of a tape: the primitives, and the instructions that connect them to the outside. */
import {
  type Family,
  type Kind,
  type Primitive,
  type PrimitiveName,
  primitives,
} from '@formula77/operations';

/** What the number after an instruction's registers refers to. */
export type Immediate = 'constant' | 'input' | 'part' | 'table' | 'check' | 'call' | 'array';

interface Shape {
  /** The kinds of the registers that it reads. */
  readonly args: readonly Kind[];
  readonly immediates: readonly Immediate[];
  readonly result?: Kind;
}

export interface Opcode extends Shape {
  readonly name: OpcodeName;
  /** The name without its kind: `add` for `add_f32`. */
  readonly family: string;
  readonly code: number;
  /** Set where only JavaScript can run it: strings and the caller's functions. */
  readonly hostOnly: boolean;
  /** Set for a primitive. */
  readonly apply?: Primitive['apply'];
  /** Set where the next instruction is an `imaginary`, which takes the second result. */
  readonly pair?: true;
  /** Whether it must run even if nothing reads its result: a check, a doubt or a call. */
  readonly acts: boolean;
  /** What its value depends on besides its operands. */
  readonly reads: 'nothing' | 'row' | 'table' | 'memory' | 'caller';
  /** Roughly what it costs a row, where an addition costs 1. */
  readonly cost: number;
}

const kinds = ['i32', 'f32', 'f64', 'bool', 'text'] as const;

const connectors = {
  constant: (kind: Kind): Shape => ({ args: [], immediates: ['constant'], result: kind }),
  /** This row of a column. `part` is 0, or 1 for the imaginary part of an interleaved column. */
  input: (kind: Kind): Shape => ({ args: [], immediates: ['input', 'part'], result: kind }),
  /** The element at an offset from 0. Outside the table: NaN, 0, false or an empty string. */
  load: (kind: Kind): Shape => ({ args: ['i32'], immediates: ['table'], result: kind }),
  /** Calls one of the caller's functions in the rows where its guard holds. */
  call: (kind: Kind): Shape => ({ args: ['bool'], immediates: ['call'], result: kind }),
};

/** In a graph's node: the element of one of the row's own arrays. Outside the array, as `load`. */
const fetch = (kind: Kind): Shape => ({ args: ['i32'], immediates: ['array'], result: kind });

const others = {
  /** The second result of the instruction just before it, which is its argument. */
  imaginary_f32: { args: ['f32'], immediates: [], result: 'f32' },
  imaginary_f64: { args: ['f64'], immediates: [], result: 'f64' },
  /** The job's `firstRow` plus the row's index. */
  row: { args: [], immediates: [], result: 'f64' },
  /** A row in which both the condition and the guard hold has this check's fault. */
  check: { args: ['bool', 'bool'], immediates: ['check'] },
  /** In a screening tape: where this holds, the row must be run again on the exact tape. */
  doubt: { args: ['bool'], immediates: [] },
  /**
   * As `doubt`, but an engine that can read the IEEE 754 status flags may ignore it for rows whose other
   * instructions raised none of overflow, division by zero and invalid.
   */
  doubt_if_exception: { args: ['bool'], immediates: [] },
  /** The same, for the underflow flag. */
  doubt_if_underflow: { args: ['bool'], immediates: [] },
} satisfies Record<string, Shape>;

type Connector = keyof typeof connectors | 'fetch';

export type OpcodeName = PrimitiveName | `${Connector}_${Kind}` | keyof typeof others;

function shapes(): [string, Shape][] {
  const connected = Object.entries(connectors).flatMap(([family, shape]) =>
    kinds.map((kind): [string, Shape] => [`${family}_${kind}`, shape(kind)]),
  );
  const computed = Object.entries(primitives).map(([name, primitive]): [string, Shape] => [
    name,
    { ...primitive, immediates: [] },
  ]);
  const fetches = kinds.map((kind): [string, Shape] => [`fetch_${kind}`, fetch(kind)]);
  // Released opcodes keep their codes, so new ones go last.
  return [...connected, ...Object.entries(others), ...computed, ...fetches];
}

/** Families are compared for every instruction, and V8 compares property names by their address. */
function interned(text: string): string {
  return Object.keys({ [text]: true })[0];
}

const READS = new Map<string, Opcode['reads']>([
  ['input', 'row'],
  ['row', 'row'],
  ['load', 'table'],
  ['fetch', 'memory'],
  ['call', 'caller'],
]);

/** The families of each cost. One that is not listed is an elementary function, or works on strings. */
const COSTS: readonly [number, string][] = [
  [0, 'constant input imaginary recover escaped finite check add_overflows sub_overflows mul_overflows'],
  [1, 'add sub mul neg abs lt le eq ne max min select not and or xor shift copysign trunc floor ceil'],
  [1, 'row integer_from f32_from f64_from doubt doubt_if_exception doubt_if_underflow'],
  [6, 'div sqrt load fetch'],
];
const FUNCTION_COST = 30;
const costs = new Map(
  COSTS.flatMap(([cost, names]) => names.split(' ').map((name) => [name, cost] as const)),
);

function describe([name, shape]: [string, Shape & Partial<Primitive>], code: number): Opcode {
  const { args, immediates, result, apply, pair } = shape;
  const family = interned(name.replace(/_(i32|f32|f64|bool|text)$/, ''));
  const hostOnly = family === 'call' || result === 'text' || args.includes('text');
  const acts = result === undefined || family === 'call';
  const reads = READS.get(family) ?? 'nothing';
  const cost = costs.get(family) ?? FUNCTION_COST;
  const effects = { hostOnly, acts, reads, cost };
  return { name: name as OpcodeName, family, code, args, immediates, result, apply, pair, ...effects };
}

/** Every opcode, in the order of their codes. */
export const opcodeList: readonly Opcode[] = shapes().map(describe);

export const opcodes = Object.fromEntries(opcodeList.map((opcode) => [opcode.name, opcode])) as Readonly<
  Record<OpcodeName, Opcode>
>;

/** Each family's opcodes, in the order of `kinds`. */
const families = new Map(
  opcodeList.map(({ family }) => [family, kinds.map((kind) => opcodes[`${family}_${kind}` as OpcodeName])]),
);

export function opcodeOf(family: Family | Connector | 'imaginary', kind: Kind): Opcode {
  const opcode = families.get(family)?.[kinds.indexOf(kind)];
  if (opcode === undefined) throw new TypeError(`There is no opcode ${family}_${kind}`);
  return opcode;
}

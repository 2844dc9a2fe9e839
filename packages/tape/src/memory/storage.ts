/** A storage is a variable's view of memory: it turns the number of an element into offsets of banks. */
import { blanks, layouts, type Register, type Scalar, splitValue, type Value } from '@formula77/operations';
import type { Context } from '../lowering/context.js';
import type { Bank, Birth } from './bank.js';
import {
  allHoles,
  blankOf,
  type Contents,
  defined,
  fitted,
  holeKind,
  type Shape,
  zeroOf,
} from './contents.js';

export interface Storage {
  readonly shape: Shape;
  /** The number of elements. */
  readonly size: Register;
  /** All that a write may change. */
  readonly banks: readonly Bank[];
  /** Whether an undefined element may hold anything, and not just NaN, 0 or false. */
  readonly hidesStart: boolean;
  /** Whether other variables may lie in it too, or it outlives a call. */
  readonly isShared: boolean;
  read(element: Register): Contents;
  /** Writes in the rows of the current path where `when` holds. Without an element, it writes them all. */
  write(element: Register | undefined, contents: Contents, when: Register): void;
}

/** A value that nothing assigns to, such as an argument of a statement function. It needs no memory. */
export class FixedValue implements Storage {
  readonly banks = [];
  readonly hidesStart = false;
  readonly isShared = false;

  constructor(
    readonly shape: Shape,
    readonly size: Register,
    private readonly contents: Contents,
  ) {}

  read(): Contents {
    return this.contents;
  }

  /** What is written to an argument that is absent, or by an error that has been reported, goes nowhere. */
  write(): void {}
}

/** Values, and beside each a flag that it is undefined. The parts of a complex value lie side by side. */
export interface Banks {
  readonly values: Bank;
  /** Absent where every element is always defined. */
  readonly holes?: Bank;
}

export interface BanksPlan {
  readonly shape: Shape;
  /** In parts. */
  readonly size: number;
  readonly birth: Birth;
  /** What an element without `data` starts as. A scratch one is assigned before it is read. */
  readonly start: 'undefined' | 'zero' | 'scratch';
  readonly data?: ReadonlyMap<number, Scalar>;
}

export function newBanks({ memory }: Context, { shape, size, birth, start, data }: BanksPlan): Banks {
  const { kind, width } = layouts[shape.type];
  const fill = start === 'zero' ? zeroOf(shape) : blankOf(shape);
  const hidesStart = start !== 'zero' && size > width && kind !== 'text' && data === undefined;
  const values = memory.newBank({ kind, size, birth, fill, data, hidesStart });
  if (start !== 'undefined' || data?.size === size) return { values };
  const flags = holeKind(shape);
  const lasting = blanks[flags];
  const given = data && new Map([...data.keys()].map((offset) => [offset, lasting]));
  return {
    values,
    holes: memory.newBank({ kind: flags, size, birth, fill: allHoles(shape), data: given, lasting }),
  };
}

/** Adds DATA's values, by element, to a bank's, by part. */
export function addData(parts: Map<number, Scalar>, data: ReadonlyMap<number, Value>, first: number): void {
  for (const [element, value] of data) {
    const scalars = splitValue(value);
    for (const [part, scalar] of scalars.entries())
      parts.set(first + element * scalars.length + part, scalar);
  }
}

/** Elements of one type that lie one after another in banks, from the offset `first`. */
export class PlainStorage implements Storage {
  readonly banks: readonly Bank[];
  readonly hidesStart: boolean;

  constructor(
    private readonly context: Context,
    readonly shape: Shape,
    readonly size: Register,
    readonly parts: Banks,
    readonly isShared = false,
    readonly first = 0,
  ) {
    this.banks = parts.holes === undefined ? [parts.values] : [parts.values, parts.holes];
    this.hidesStart = parts.values.hidesStart === true;
  }

  read(element: Register): Contents {
    const { m, memory } = this.context;
    const { values, holes } = this.parts;
    const offsets = this.#offsetsOf(element);
    const stored = offsets.map((offset) => memory.read(values, offset));
    // The strings of a caller's table may have any length.
    const parts = values.isGiven ? fitted(m, stored, this.shape.length) : stored;
    if (holes === undefined) return defined(m, this.shape, parts);
    const flag = memory.read(holes, offsets[0]);
    return { parts, holes: offsets.length === 1 ? flag : m.or(flag, memory.read(holes, offsets[1])) };
  }

  write(element: Register | undefined, contents: Contents, when: Register): void {
    const { memory } = this.context;
    const { values, holes } = this.parts;
    const offsets = element === undefined ? [undefined] : this.#offsetsOf(element);
    for (const [part, offset] of offsets.entries()) {
      memory.write(values, offset, contents.parts[part], when);
      if (holes !== undefined) memory.write(holes, offset, contents.holes, when);
    }
  }

  #offsetsOf(element: Register): Register[] {
    const { m } = this.context;
    if (layouts[this.shape.type].width === 1)
      return [this.first === 0 ? element : m.plus(element, this.first)];
    const real = m.plus(m.op('add', 'i32', element, element), this.first);
    return [real, m.plus(real, 1)];
  }
}

/** Gives each variable its storage, and keeps the list of columns and tables that the tape reads. */
import {
  blanks,
  type Kind,
  type Layout,
  layouts,
  type Parts,
  type Register,
  type Scalar,
  splitValue,
  type Value,
} from '@formula77/operations';
import type { Input, Variable } from '@formula77/types';
import { opcodeOf } from '../opcodes.js';
import { type Contents, choose, defined, fitted, type Shape, undefinedContents } from './contents.js';
import type { Recorder } from './recorder.js';
import { Storage } from './storage.js';

/** Where a job must put one of the program's inputs. */
export interface Binding {
  /** The input port of a scalar, or the table of an array. Complex elements are interleaved. */
  readonly index: number;
  /** For an optional input: a `bool` port that is true if no value was given. */
  readonly missing?: number;
  /** For an array of adjustable or assumed size: an `i32` port for its number of elements. */
  readonly size?: number;
}

/** A table that DATA fills. */
export interface FixedTable {
  readonly index: number;
  readonly values: readonly Scalar[];
}

/** The number of elements, if the bounds are constants. */
export function elementCount({ dimensions }: Variable): number | undefined {
  let count = 1;
  for (const { lower, upper } of dimensions) {
    if (lower.kind !== 'constant' || upper?.kind !== 'constant') return undefined;
    count *= (upper.value as number) - (lower.value as number) + 1;
  }
  return count;
}

export function constantParts(m: Recorder, { type }: Shape, value: Value): Parts {
  const { kind } = layouts[type];
  return splitValue(value).map((part) => m.constant(kind, part));
}

export class Ports {
  readonly inputs: Layout[] = [];
  readonly tables: Kind[] = [];
  readonly fixedTables: FixedTable[] = [];
  /** Every call of a FUNCTION shares the tables of its DATA. */
  #dataTables?: Map<Variable, { values: number; gaps?: number }>;

  constructor(private readonly m: Recorder) {}

  forInput({ variable, optional }: Input): { storage: Storage; binding: Binding } {
    const { m } = this;
    const layout = layouts[variable.type];
    const isArray = variable.dimensions.length > 0;
    const count = elementCount(variable);
    const binding = {
      index: isArray ? this.tables.push(layout.kind) - 1 : this.inputs.push(layout) - 1,
      missing: optional ? this.inputs.push(layouts.logical) - 1 : undefined,
      size: count === undefined ? this.inputs.push(layouts.integer) - 1 : undefined,
    };
    const initial = (offset: Register): Contents => {
      const parts = isArray ? this.#load(binding.index, layout, offset) : this.#column(binding.index);
      const given = defined(m, variable, fitted(m, parts, variable.length));
      if (binding.missing === undefined) return given;
      return choose(m, variable, this.#column(binding.missing)[0], undefinedContents(m, variable), given);
    };
    const size = binding.size === undefined ? this.#sizeOf(variable) : this.#column(binding.size)[0];
    return { storage: new Storage(m, variable, initial, size), binding };
  }

  forLocal(variable: Variable): Storage {
    const { m } = this;
    const { data } = variable;
    const initial = (offset: Register): Contents => {
      const known = m.known(offset);
      if (data !== undefined && known === undefined) return this.#loadData(variable, data, offset);
      const value = data?.get(known as number);
      if (value === undefined) return undefinedContents(m, variable);
      return defined(m, variable, constantParts(m, variable, value));
    };
    return new Storage(m, variable, initial, this.#sizeOf(variable));
  }

  #sizeOf(variable: Variable): Register | undefined {
    return variable.dimensions.length > 0 ? this.m.constant('i32', elementCount(variable) ?? 0) : undefined;
  }

  #column(port: number): Parts {
    const { kind, width } = this.inputs[port];
    const part = (index: number): Register => this.m.builder.emit(opcodeOf('input', kind), port, index);
    return width === 1 ? [part(0)] : [part(0), part(1)];
  }

  #load(table: number, { kind, width }: Layout, offset: Register): Parts {
    const { m } = this;
    const load = (at: Register): Register => m.builder.emit(opcodeOf('load', kind), at, table);
    if (width === 1) return [load(offset)];
    const first = m.op('add', 'i32', offset, offset);
    return [load(first), load(m.op('add', 'i32', first, m.constant('i32', 1)))];
  }

  #loadData(variable: Variable, data: ReadonlyMap<number, Value>, offset: Register): Contents {
    const { m } = this;
    this.#dataTables ??= new Map();
    const tables = this.#dataTables.get(variable) ?? this.#tabulate(variable, data);
    this.#dataTables.set(variable, tables);
    const contents = defined(m, variable, this.#load(tables.values, layouts[variable.type], offset));
    if (tables.gaps === undefined) return contents;
    const [isGap] = this.#load(tables.gaps, layouts.logical, offset);
    return choose(m, variable, isGap, undefinedContents(m, variable), contents);
  }

  #tabulate(variable: Variable, data: ReadonlyMap<number, Value>): { values: number; gaps?: number } {
    const { kind, width } = layouts[variable.type];
    const count = elementCount(variable) ?? 0;
    const values = new Array<Scalar>(count * width).fill(blanks[kind]);
    const gaps = new Array<Scalar>(count).fill(1);
    for (const [offset, value] of data) {
      for (const [part, scalar] of splitValue(value).entries()) values[offset * width + part] = scalar;
      gaps[offset] = 0;
    }
    return { values: this.#fix(kind, values), gaps: data.size < count ? this.#fix('bool', gaps) : undefined };
  }

  #fix(kind: Kind, values: readonly Scalar[]): number {
    const index = this.tables.push(kind) - 1;
    this.fixedTables.push({ index, values });
    return index;
  }
}

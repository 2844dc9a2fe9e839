/**
 * Gives every variable a range of addresses, so that dataflow can work on sets of numbers. Variables that share
 * storage, through COMMON or EQUIVALENCE, share addresses. These are no machine's addresses.
 */
import { STORAGE_BYTES } from '../arithmetic.js';
import { sizeOf } from '../arrays.js';
import type { Area } from '../routine-tree.js';
import type { Variable } from '../tree.js';
import { RangeSet } from './range-set.js';

/** An element takes one address. In an area, where types of several sizes may overlap, it takes one for each byte. */
const widthOf = ({ storage, type, length }: Variable): number =>
  storage ? STORAGE_BYTES[type] * (length ?? 1) : 1;

/** An array whose size is not known has no element at a known offset, so one address does for it. */
const extentOf = (variable: Variable): number => widthOf(variable) * (sizeOf(variable.dimensions) ?? 1);

/** A dummy array whose last bound is 1 is taken as if that bound were `*`. */
export function sizeOfDummy({ dimensions }: Variable): number | undefined {
  const last = dimensions.at(-1)?.upper;
  return last?.kind === 'constant' && last.value === 1 ? undefined : sizeOf(dimensions);
}

/** Some of a variable's elements, from a column-major offset. Without an offset, they could be any of them. */
export interface Elements {
  readonly offset: number | undefined;
  readonly count: number;
}

export class Addresses {
  /** The areas that have been given addresses, in that order. */
  readonly areas: Area[] = [];
  /** The addresses of those areas. */
  shared = RangeSet.EMPTY;
  /** The addresses in those areas that have initial values. */
  initialized = RangeSet.EMPTY;
  readonly #starts = new Map<Variable | Area, number>();
  readonly #wholes = new Map<Variable, RangeSet>();
  #next = 0;

  /** A dummy array of unknown size gets a spare address that nothing assigns, so it never counts as wholly assigned. */
  reserveDummies(parameters: readonly Variable[]): void {
    for (const dummy of parameters) {
      if (this.#starts.has(dummy) || dummy.storage !== undefined || sizeOfDummy(dummy) !== undefined)
        continue;
      const extent = extentOf(dummy) + 1;
      this.#wholes.set(dummy, RangeSet.of(this.#reserve(dummy, extent), extent));
    }
  }

  whole(variable: Variable): RangeSet {
    let whole = this.#wholes.get(variable);
    if (whole === undefined) {
      whole = RangeSet.of(this.#startOf(variable), extentOf(variable));
      this.#wholes.set(variable, whole);
    }
    return whole;
  }

  /** Every address that the elements could have. */
  of(variable: Variable, { offset, count }: Elements): RangeSet {
    if (offset === undefined || variable.dimensions.length === 0) return this.whole(variable);
    const width = widthOf(variable);
    const extent = Math.min(count * width, extentOf(variable) - offset * width);
    return RangeSet.of(this.#startOf(variable) + offset * width, extent);
  }

  /** The addresses to which this variable's own `data` gives values. */
  dataOf(variable: Variable): RangeSet {
    const { data, dimensions } = variable;
    if (data !== undefined && data.size === sizeOf(dimensions)) return this.whole(variable);
    let set = RangeSet.EMPTY;
    for (const offset of data?.keys() ?? []) set = set.union(this.of(variable, { offset, count: 1 }));
    return set;
  }

  #startOf(variable: Variable): number {
    const { storage } = variable;
    if (storage === undefined)
      return this.#starts.get(variable) ?? this.#reserve(variable, extentOf(variable));
    return (this.#starts.get(storage.area) ?? this.#reserveArea(storage.area)) + storage.offset;
  }

  #reserveArea(area: Area): number {
    let extent = 0;
    for (const member of area.members)
      extent = Math.max(extent, (member.storage?.offset ?? 0) + extentOf(member));
    const start = this.#reserve(area, extent);
    this.areas.push(area);
    this.shared = this.shared.union(RangeSet.of(start, extent));
    for (const member of area.members) this.initialized = this.initialized.union(this.dataOf(member));
    return start;
  }

  #reserve(owner: Variable | Area, extent: number): number {
    const start = this.#next;
    this.#starts.set(owner, start);
    this.#next += extent;
    return start;
  }
}

/** What a whole program does with COMMON, module and equivalenced storage. */
import type { Type } from '@formula77/operations';
import * as messages from '../messages/index.js';
import type { Session } from '../session.js';
import type { Input, Variable } from '../tree.js';
import type { Access } from './accesses.js';
import type { Addresses } from './addresses.js';
import type { Flows } from './program.js';
import { RangeSet } from './range-set.js';
import type { Flow } from './usage.js';

/** A COMPLEX may be read as two REALs, so it counts as a REAL here. */
function partTypeOf({ type }: Variable): Type {
  if (type === 'complex') return 'real';
  return type === 'double-complex' ? 'double' : type;
}

/** Sets of addresses, by the type that they are read or written as. */
class ByType {
  all = RangeSet.EMPTY;
  readonly #sets = new Map<Type, RangeSet>();

  /** The addresses that are used with this variable's type. */
  like(variable: Variable): RangeSet {
    return this.#sets.get(partTypeOf(variable)) ?? RangeSet.EMPTY;
  }

  add(variable: Variable, addresses: RangeSet): void {
    this.#sets.set(partTypeOf(variable), this.like(variable).union(addresses));
    this.all = this.all.union(addresses);
  }

  remove(addresses: RangeSet): void {
    for (const [type, set] of this.#sets) this.#sets.set(type, set.without(addresses));
    this.all = this.all.without(addresses);
  }
}

const isShared = ({ reference }: Access): boolean => reference.variable.storage !== undefined;

export class AreaUse {
  readonly read = new ByType();
  /** By statements or by initial values. */
  readonly written = new ByType();
  /** The first mention of each variable in an area: those of the main unit, and then those of its callees. */
  readonly mentions = new Map<Variable, Input['mention']>();
  readonly #flows: readonly Flow[];
  readonly #addresses: Addresses;

  constructor({ main, callees }: Flows) {
    this.#addresses = main.addresses;
    this.#flows = [main, ...[...callees.values()].reverse()];
    for (const { points, usages } of this.#flows) {
      for (const { variable, mention } of usages.values()) {
        if (variable.storage !== undefined && !this.mentions.has(variable))
          this.mentions.set(variable, mention);
      }
      if (this.mentions.size === 0) continue;
      for (const { action } of points)
        for (const access of action.accesses.filter(isShared)) this.#add(access);
    }
    for (const { members } of this.#addresses.areas) {
      for (const member of members) this.written.add(member, this.#addresses.dataOf(member));
    }
  }

  /**
   * Reports the reads that certainly find a value of another type. `unset` holds the addresses that may still have
   * the zero that the row began with, which any type can read.
   */
  checkTypes(session: Session, unset: RangeSet): void {
    if (this.mentions.size === 0) return;
    for (const { points } of this.#flows) {
      // What the basic block has written so far.
      let recent = new ByType();
      for (const [index, { action, block }] of points.entries()) {
        if (block !== points[index - 1]?.block || action.calls.length > 0) recent = new ByType();
        const accesses = action.accesses.filter(isShared);
        for (const access of accesses) {
          if (access.need !== 'required' || !this.#findsOtherType(access, recent, unset)) continue;
          const { name, type } = access.reference.variable;
          session.report(
            access.source,
            access.reference,
            messages.readAsOtherType(name, type, session.toleratesUnsupported),
          );
        }
        for (const access of accesses) {
          if (access.defines !== 'never') recent.remove(this.#addressesOf(access));
          if (access.defines === 'always') recent.add(access.reference.variable, this.#addressesOf(access));
        }
      }
    }
  }

  #findsOtherType(access: Access, recent: ByType, unset: RangeSet): boolean {
    const { variable } = access.reference;
    const addresses = this.#addressesOf(access);
    if (addresses.isEmpty) return false;
    // Either this basic block has just written another type there, or nothing in the program writes this type.
    if (recent.all.without(recent.like(variable)).covers(addresses)) return true;
    const isOnlyOther =
      this.written.all.covers(addresses) && !this.written.like(variable).overlaps(addresses);
    return isOnlyOther && !unset.overlaps(addresses);
  }

  #addressesOf(access: Access): RangeSet {
    return this.#addresses.of(access.reference.variable, access);
  }

  #add(access: Access): void {
    const { variable } = access.reference;
    const addresses = this.#addressesOf(access);
    if (access.need !== 'none') this.read.add(variable, addresses);
    if (access.defines !== 'never') this.written.add(variable, addresses);
  }
}

/**
 * Reads and writes a row's memory along the current path.
 *
 * A node's stores happen at its end. Until then a write to a constant offset is only noted on its path, and
 * any other joins the node's pending stores. A read looks through both, with a select for each that might be
 * the same element. Where those would be many, a new node begins, and the read is a plain fetch.
 */
import type { Register, Scalar } from '@formula77/operations';
import { distinguish } from '../control/guard.js';
import type { Assigned, AssignedBank, DraftNode, Path, Paths, PendingStore } from '../control/paths.js';
import type { Ports } from '../lowering/ports.js';
import type { Recorder } from '../lowering/recorder.js';
import type { Bank, BankPlan } from './bank.js';
import { forEach, forEachDifference, get, put } from './int-map.js';
import {
  afterFill,
  afterScatter,
  afterStore,
  isUntouched,
  type Knowledge,
  knownOf,
  LARGEST_COMPARED,
  uniformValue,
  valueIn,
} from './knowledge.js';

const NO_STORES: readonly PendingStore[] = [];

/** A node keeps no more stores to one bank than this many times the selects that a read may take. */
const STORES_PER_SELECT = 8;

function assign(assigned: Assigned, bank: Bank, offset: number, value: Register): Assigned {
  const before = get(assigned, bank.id);
  const isNew = get(before?.elements, offset) === undefined;
  const count = (before?.count ?? 0) + Number(isNew);
  return put(assigned, bank.id, { bank, elements: put(before?.elements, offset, value), count });
}

export class Memory {
  readonly banks: Bank[] = [];

  constructor(
    private readonly m: Recorder,
    private readonly paths: Paths,
    private readonly ports: Ports,
    /** The most selects that a read may take. */
    private readonly mostSelects: () => number,
  ) {}

  newBank({ kind, size, birth, fill, data, hidesStart, lasting }: BankPlan): Bank {
    const id = this.banks.length;
    const use = { table: undefined, isGiven: false, isIndexed: false };
    const bank: Bank = { id, kind, size, birth, fill, data, hidesStart, lasting, ...use };
    this.banks.push(bank);
    return bank;
  }

  read(bank: Bank, offset: Register): Register {
    const path = this.paths.current;
    if (path === undefined) return this.m.constant(bank.kind, bank.fill);
    const assigned = get(path.assigned, bank.id);
    const at = this.m.known(offset) as number | undefined;
    const value = at === undefined ? undefined : get(assigned?.elements, at);
    if (value !== undefined) return value;

    const stores = this.#storesThatMayHit(path, bank, offset);
    const selects = stores.length + (at === undefined ? (assigned?.count ?? 0) : 0);
    if (selects > 1 && selects > this.mostSelects()) {
      this.#cut(path);
      return this.read(bank, offset);
    }
    const below = this.#afterStores(path, bank, offset, stores);
    return at === undefined && assigned !== undefined ? this.#chooseAssigned(assigned, offset, below) : below;
  }

  /** Writes in the rows of the current path where `when` holds. Without an offset, it writes every element. */
  write(bank: Bank, offset: Register | undefined, value: Register, when: Register): void {
    const { m, paths } = this;
    if (paths.current === undefined || m.known(when) === 0) return;
    const at = offset === undefined ? undefined : (m.known(offset) as number | undefined);
    if (offset === undefined || at === undefined) {
      this.#store(paths.current, bank, offset, value, when);
      return;
    }
    const merged = m.known(when) === 1 ? value : m.select(bank.kind, when, value, this.read(bank, offset));
    // The read may have begun a new node.
    paths.current.assigned = assign(paths.current.assigned, bank, at, merged);
  }

  /** Drops what the current path has assigned to banks whose life is over. */
  release(banks: readonly Bank[]): void {
    const path = this.paths.current;
    if (path === undefined) return;
    for (const { id } of banks) {
      if (get(path.assigned, id) !== undefined) path.assigned = put(path.assigned, id, undefined);
    }
  }

  /** Gives `survivor` what the other paths of its node have assigned, in their rows. */
  merge(survivor: Path, others: readonly Path[]): void {
    const { m } = this;
    const base = survivor.assigned;
    const latest = (path: Path, bank: Bank, at: number): Register => {
      const offset = m.constant('i32', at);
      return this.#afterStores(path, bank, offset, this.#storesThatMayHit(path, bank, offset));
    };
    for (const other of others) {
      const isOther = others.length === 1 ? distinguish(other.guard, survivor.guard) : other.guard.mask;
      forEachDifference(base, other.assigned, (id, ours, theirs) => {
        const bank = this.banks[id];
        forEachDifference(ours?.elements, theirs?.elements, (at, _, value) => {
          const sofar = get(get(survivor.assigned, id)?.elements, at) ?? latest(survivor, bank, at);
          const merged = m.select(bank.kind, isOther, value ?? latest(other, bank, at), sofar);
          survivor.assigned = assign(survivor.assigned, bank, at, merged);
        });
      });
    }
  }

  /** What is known of memory once a path has left its node. */
  knowledgeAfter({ node, assigned }: Path): Knowledge {
    const { m } = this;
    let { knowledge } = node;
    for (const [bank, stores] of node.stores) {
      let known = knownOf(knowledge, bank);
      for (const { offset, value, mask } of stores) {
        const at = offset === undefined ? undefined : (m.known(offset) as number | undefined);
        const constant = m.known(value);
        const isFill = offset === undefined && m.known(mask) === 1 && bank.size <= LARGEST_COMPARED;
        if (isFill && constant !== undefined) known = afterFill(known, constant);
        else if (at === undefined) known = afterScatter(known, constant);
        else if (m.known(mask) === 1) known = afterStore(known, at, constant);
        else if (!Object.is(valueIn(known, at), constant)) known = afterStore(known, at, undefined);
      }
      knowledge = put(knowledge, bank.id, known);
    }
    forEach(assigned, ({ bank, elements }) => {
      let known = knownOf(knowledge, bank);
      forEach(elements, (value, at) => {
        known = afterStore(known, at, m.known(value));
      });
      knowledge = put(knowledge, bank.id, known);
    });
    return knowledge;
  }

  #cut(path: Path): void {
    this.m.noteRowWork();
    path.to = this.paths.openNode(this.knowledgeAfter(path));
  }

  #store(path: Path, bank: Bank, offset: Register | undefined, value: Register, when: Register): void {
    const { m } = this;
    m.noteRowWork();
    const assigned = get(path.assigned, bank.id);
    const stores = path.node.stores.get(bank) ?? [];
    const known = knownOf(path.node.knowledge, bank);
    const constant = m.known(value);
    // A bank that hides its start is never filled with it, so no store to it can be left out.
    const isIdle = assigned === undefined && stores.length === 0 && !bank.hidesStart;
    if (isIdle && constant !== undefined && Object.is(uniformValue(known), constant)) return;
    if (stores.length + (assigned?.count ?? 0) > STORES_PER_SELECT * this.mostSelects()) {
      this.#cut(path);
      this.write(bank, offset, value, when);
      return;
    }
    const { mask } = path.guard;
    forEach(assigned?.elements, (earlier, at) => {
      stores.push({ offset: m.constant('i32', at), value: earlier, mask });
    });
    path.assigned = put(path.assigned, bank.id, undefined);
    stores.push({ offset, value, mask: m.and(mask, when) });
    path.node.stores.set(bank, stores);
    bank.isIndexed = true;
  }

  /** In order, from the last one that is certain to hit. */
  #storesThatMayHit(path: Path, bank: Bank, offset: Register): readonly PendingStore[] {
    const stores = path.node.stores.get(bank);
    if (stores === undefined) return NO_STORES;
    const found: PendingStore[] = [];
    for (let index = stores.length - 1; index >= 0; index--) {
      const store = stores[index];
      const distance = store.offset === undefined ? 0 : this.m.distance(store.offset, offset);
      if (distance !== undefined && distance !== 0) continue;
      const coversPath = store.mask === path.guard.mask || this.m.known(store.mask) === 1;
      const mask = coversPath ? this.m.everyRow.mask : store.mask;
      found.push({ offset: distance === 0 ? undefined : store.offset, value: store.value, mask });
      if (distance === 0 && coversPath) break;
    }
    return found.reverse();
  }

  #afterStores(path: Path, bank: Bank, offset: Register, stores: readonly PendingStore[]): Register {
    const { m } = this;
    let result = this.#atStartOf(path.node, bank, offset);
    if (typeof bank.fill === 'string') m.builder.textWork.noteLength(result, bank.fill.length || 1);
    for (const store of stores) {
      const isSame = store.offset === undefined ? m.everyRow.mask : m.op('eq', 'i32', offset, store.offset);
      result = m.select(bank.kind, m.and(store.mask, isSame), store.value, result);
    }
    return result;
  }

  #chooseAssigned({ bank, elements, count }: AssignedBank, offset: Register, below: Register): Register {
    const { m } = this;
    let result = count === bank.size ? undefined : below;
    forEach(elements, (value, at) => {
      result = m.select(bank.kind, m.equals('i32', offset, at), value, result ?? value);
    });
    return result ?? below;
  }

  #atStartOf(node: DraftNode, bank: Bank, offset: Register): Register {
    const { m } = this;
    const known = knownOf(node.knowledge, bank);
    const at = m.known(offset) as number | undefined;
    const constant: Scalar | undefined = at === undefined ? uniformValue(known) : valueIn(known, at);
    if (constant !== undefined) return m.constant(bank.kind, constant);
    const isAsStarted =
      at === undefined ? known.keepsStart && known.elements === undefined : isUntouched(known, at);
    if (isAsStarted) return m.read('load', bank.kind, offset, this.ports.tableOf(bank));
    bank.isIndexed ||= at === undefined;
    return m.read('fetch', bank.kind, offset, bank.id);
  }
}

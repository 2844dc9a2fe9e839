/** Decides what each live value of a draft becomes: a cell, an array, a table, or a constant. */
import type { Kind, Register, Scalar } from '@formula77/operations';
import { FormulaError } from '@formula77/syntax';
import type { DraftNode } from '../control/paths.js';
import type { Context } from '../lowering/context.js';
import { startingValues } from '../lowering/ports.js';
import { type Bank, uniformStart } from '../memory/bank.js';
import { forEach, get } from '../memory/int-map.js';
import type { Cell, RowArray } from './graph.js';
import { assignedOn, type Element, type Liveness, leadsOn } from './liveness.js';

/** The most bytes of arrays in one row's memory. An engine holds some tens of rows for each thread. */
const MOST_BYTES = 16 * 2 ** 20;
const BYTES: Readonly<Record<Kind, number>> = { bool: 1, i32: 4, f32: 4, f64: 8, text: 8 };

/** Each element of an array of strings may come to hold one of its own. Its flags seldom do. */
function bytesOf({ kind, size, fill, lasting }: Bank): number {
  const characters = typeof fill === 'string' && lasting === undefined ? fill.length : 0;
  return (BYTES[kind] + characters) * size;
}

/** What an indexed bank has become. One that no row stores to needs no room in a row's memory. */
export interface ArrayHome {
  readonly array?: number;
  readonly table?: number;
  /** For an array, what it must be filled with at its birth. Otherwise, the value of every element. */
  readonly fill?: Scalar;
  /** The offsets whose first values, which are constants, are in the table already. */
  readonly preset: ReadonlySet<number>;
}

export class Layout {
  readonly cells: Cell[] = [];
  readonly arrays: RowArray[] = [];
  readonly homes = new Map<Bank, ArrayHome>();
  readonly #cellNumbers = new Map<Element | Register, number>();
  /** The elements that start as an input, and so need no write in the first node. */
  readonly #fromInput = new Set<Element>();
  readonly #written = new Map<DraftNode, Element[]>();

  constructor(
    private readonly context: Context,
    liveness: Liveness,
  ) {
    for (const ofBank of liveness.elements.values())
      for (const element of ofBank.values()) this.#place(element);
    const storedLater = this.#findStoredLater();
    for (const bank of liveness.arrays) this.homes.set(bank, this.#homeOf(bank, storedLater.has(bank)));
    this.#checkSize();
  }

  /** The cell of an element, of a register that is carried to later nodes, or of an input. */
  cellOf(value: Element | Register): number {
    let cell = this.#cellNumbers.get(value);
    if (cell === undefined) {
      cell =
        this.cells.push(typeof value === 'number' ? this.#cellFor(value) : { kind: value.bank.kind }) - 1;
      this.#cellNumbers.set(value, cell);
    }
    return cell;
  }

  writtenBy(node: DraftNode): readonly Element[] {
    return this.#written.get(node) ?? [];
  }

  /** Whether no node changes it, so that its starting value can stand in for it. */
  isNeverAssigned(element: Element): boolean {
    const [only, ...others] = element.writers;
    const isAssigned =
      only !== undefined && [...only.paths].some((path) => assignedOn(path, element) !== undefined);
    return others.length === 0 && !isAssigned;
  }

  #cellFor(register: Register): Cell {
    const { op, a: port, b: part } = this.context.m.builder.instructions[register];
    const kind = op.result as Kind;
    return op.family === 'input' ? { kind, input: { port, part } } : { kind };
  }

  #place(element: Element): void {
    if (this.isNeverAssigned(element)) return;
    const { m, paths } = this.context;
    const [first] = paths.nodes;
    const ways = [...first.paths].filter((path) => leadsOn(path) && element.liveAt.has(path.to));
    const [value, ...others] = new Set(ways.map((path) => assignedOn(path, element)));
    if (value !== undefined && others.length === 0 && m.builder.instructions[value].op.family === 'input') {
      const isKept = element.writers.size === 1;
      this.#cellNumbers.set(element, isKept ? this.cellOf(value) : this.cells.push(this.#cellFor(value)) - 1);
      this.#fromInput.add(element);
    }
    for (const node of element.writers) {
      if (node === first && this.#fromInput.has(element)) continue;
      if (this.#written.has(node)) this.#written.get(node)?.push(element);
      else this.#written.set(node, [element]);
    }
  }

  /** The banks that are stored to, other than by assignments to constant offsets in the first node. */
  #findStoredLater(): Set<Bank> {
    const banks = new Set<Bank>();
    for (const node of this.context.paths.nodes) {
      for (const bank of node.stores.keys()) banks.add(bank);
      if (node.index === 0) continue;
      for (const path of node.paths) if (leadsOn(path)) forEach(path.assigned, ({ bank }) => banks.add(bank));
    }
    return banks;
  }

  /** The constants that every row assigns in the first node, and whether it assigns anything else there. */
  #presetOf(bank: Bank): { values: Map<number, Scalar>; isAll: boolean } {
    const { m, paths } = this.context;
    const [first] = paths.nodes;
    const ways = [...first.paths].filter(leadsOn).map(({ assigned }) => get(assigned, bank.id));
    const values = new Map<number, Scalar>();
    if (bank.birth.node === first && !bank.isGiven && !first.stores.has(bank)) {
      forEach(ways[0]?.elements, (register, offset) => {
        const value = m.known(register);
        const isCommon = ways.every((way) => get(way?.elements, offset) === register);
        if (value !== undefined && isCommon) values.set(offset, value);
      });
    }
    return { values, isAll: ways.every((way) => (way?.count ?? 0) === values.size) };
  }

  #homeOf(bank: Bank, isStoredLater: boolean): ArrayHome {
    const { ports } = this.context;
    const { kind, size } = bank;
    const { values, isAll } = this.#presetOf(bank);
    const isFixed = isAll && !isStoredLater;
    // A few stores cost less than to copy a large table for each row.
    const presets = values.size > 0 && (isFixed || values.size * 8 >= size);
    const preset = new Set(presets ? values.keys() : []);
    let fill = uniformStart(bank);
    let table = fill === undefined && !presets ? ports.tableOf(bank) : undefined;
    if (presets) {
      const all = startingValues(bank);
      for (const [offset, value] of values) all[offset] = value;
      fill = all.every((value) => Object.is(value, all[0])) ? all[0] : undefined;
      table = fill === undefined ? ports.addFixedTable(kind, all) : undefined;
    }
    if (isFixed) return { table, fill, preset };
    const array = this.arrays.push({ kind, size, table }) - 1;
    return { array, fill: bank.hidesStart && !presets ? undefined : fill, preset };
  }

  #checkSize(): void {
    let bytes = 0;
    for (const [bank, { array }] of this.homes) if (array !== undefined) bytes += bytesOf(bank);
    if (bytes <= MOST_BYTES) return;
    throw new FormulaError({
      code: 'limit',
      message: `the arrays that one row assigns to take more than ${MOST_BYTES / 2 ** 20} MB`,
      help: 'declare smaller work arrays',
    });
  }
}

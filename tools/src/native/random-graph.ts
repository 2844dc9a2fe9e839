/** Well-formed graphs that no routine would give: any edge between any nodes, with loops that rows leave unevenly. */
import { type FaultCode, faultCodes, type Layout } from '@formula77/operations';
import { type OpcodeName, opcodes } from '@formula77/tape';
import {
  ABANDON,
  type Cell,
  type Edge,
  FINISH,
  type Graph,
  type GraphCheck,
  type GraphNode,
  type GraphOutput,
  type RowArray,
  type Store,
} from '@formula77/tape/internal';
import type { Random } from '../gfortran/random.js';
import type { NumericKind } from './awkward.js';
import { kinds, place, TapeWriter } from './random-tape.js';

/** Two `i32` cells that every graph has. Loops count down the first, and count up the second from 0. */
const FUEL = 0;
const TURN = 1;

export interface GraphOptions {
  /** Whether some checks have symptoms that screening leaves to the status flags. */
  readonly hasSymptoms?: boolean;
}

/** All of a graph but its nodes. */
class Parts {
  readonly inputs: Layout[] = [{ kind: 'i32', width: 1 }];
  readonly tables: NumericKind[] = [];
  readonly cells: Cell[] = [{ kind: 'i32', input: { port: 0, part: 0 } }, { kind: 'i32' }];
  readonly arrays: RowArray[] = [];
  readonly checks: GraphCheck[] = [];

  constructor(private readonly random: Random) {
    for (const kind of [...kinds, ...random.several(0, 8, () => random.pick(kinds))]) this.#addCells(kind);
    random.several(0, 3, () => this.#addArray(random.pick(kinds)));
  }

  #addCells(kind: NumericKind): void {
    if (this.random.chance(0.3)) {
      this.cells.push({ kind });
      return;
    }
    const width = kind.startsWith('f') && this.random.chance(0.3) ? 2 : 1;
    const port = this.inputs.push({ kind, width }) - 1;
    for (let part = 0; part < width; part++) this.cells.push({ kind, input: { port, part } });
  }

  #addArray(kind: NumericKind): void {
    const table = this.random.chance(0.5) ? this.tables.push(kind) - 1 : undefined;
    this.arrays.push({ kind, size: this.random.pick([0, 1, 5, 21, 40, 70]), table });
  }

  /** Some checks share a place, as those of a routine that is expanded twice do. */
  check(symptom?: GraphCheck['symptom']): number {
    const { random, checks } = this;
    const code = random.pick([...faultCodes.slice(1), 'output', 'output']) as FaultCode;
    const fresh = { code, fatal: code !== 'output' && random.chance(0.5), place: checks.length, ...place };
    return (
      checks.push({ ...(checks.length > 0 && random.chance(0.2) ? random.pick(checks) : fresh), symptom }) - 1
    );
  }

  output(): GraphOutput {
    const kind = this.random.pick(kinds);
    const width = kind.startsWith('f') && this.random.chance(0.3) ? 2 : 1;
    const ofKind = this.cells.flatMap((cell, at) => (cell.kind === kind ? [at] : []));
    const cells = Array.from({ length: width }, () => this.random.pick(ofKind));
    return { kind, width, cells, blank: kind.startsWith('f') ? Number.NaN : 0 };
  }
}

class NodeWriter {
  readonly #tape: TapeWriter;
  readonly #reads: number[] = [];
  /** The register that holds each cell that is read. */
  readonly #registers = new Map<number, number>();

  /** Node 0 gives a value to all the memory that starts without one, and reads none of that. */
  constructor(
    private readonly random: Random,
    private readonly parts: Parts,
    private readonly index: number,
  ) {
    this.#tape = new TapeWriter(random, parts);
    parts.cells.forEach(({ input }, cell) => {
      if ((index > 0 || input !== undefined) && random.chance(0.6)) this.#read(cell);
    });
  }

  write(nodeCount: number, hasSymptoms: boolean): GraphNode {
    const { random, parts, index } = this;
    const callsKernels = random.chance(0.3);
    if (random.chance(0.1)) this.#tape.append(opcodes.row);
    for (let left = random.pick([0, 3, 10, 40]); left > 0; left--) {
      this.#tape.primitive(callsKernels);
      if (random.chance(0.02)) this.#tape.load(random.pick(kinds));
      if (index > 0 && parts.arrays.length > 0 && random.chance(0.1)) this.#fetch();
      if (random.chance(0.02)) this.#check();
      if (hasSymptoms && random.chance(0.03)) this.#checkedQuotient();
    }
    const counts = index > 0 && random.chance(0.7);
    const writes = this.#writes(counts);
    const stores = this.#stores();
    const selector = random.chance(0.15) ? this.#port('i32', this.#smallInteger()) : undefined;
    const edges = this.#edges(nodeCount, counts, selector !== undefined);
    return { tape: this.#tape.tape, reads: this.#reads, writes, stores, selector, edges };
  }

  #op(name: OpcodeName, a: number, b = 0, c = 0): number {
    return this.#tape.append(opcodes[name], a, b, c);
  }

  #read(cell: number): number {
    const { kind } = this.parts.cells[cell];
    if (!this.#registers.has(cell)) {
      this.#reads.push(cell);
      this.#registers.set(cell, this.#op(`input_${kind}`, this.#tape.inputs.push({ kind, width: 1 }) - 1));
    }
    return this.#registers.get(cell) as number;
  }

  #port(kind: NumericKind, register = this.#tape.operand(kind)): number {
    return this.#tape.outputs.push({ kind, width: 1, registers: [register] }) - 1;
  }

  #integer(value: number): number {
    return this.#tape.constant('i32', value);
  }

  /** A constant, one that rows in step share, or one of each row's own. */
  #smallInteger(): number {
    const choice = this.random.integer(0, 3);
    if (choice === 0) return this.#integer(this.random.integer(-1, this.random.pick([6, 6, 70])));
    if (choice === 1 && this.index > 0) return this.#read(TURN);
    return this.#op('rem_i32', this.#tape.operand('i32'), this.#integer(this.random.pick([3, 7, 23, 75])));
  }

  /** It holds in few rows, so that others go on without a fault. */
  #rareCondition(): number {
    return this.#op(
      'and_bool',
      this.#op('eq_i32', this.#read(FUEL), this.#integer(17)),
      this.#tape.operand('bool'),
    );
  }

  #condition(): number {
    return this.random.chance(0.4) ? this.#rareCondition() : this.#tape.operand('bool');
  }

  #fetch(): void {
    const array = this.random.integer(0, this.parts.arrays.length - 1);
    this.#op(`fetch_${this.parts.arrays[array].kind}`, this.#smallInteger(), array);
  }

  #check(): void {
    this.#op('check', this.#condition(), this.#tape.operand('bool'), this.parts.check());
  }

  #checkedQuotient(): void {
    const [a, b] = [this.#tape.operand('f64'), this.#tape.operand('f64')];
    const quotient = this.#op('div_f64', a, b);
    const check = this.parts.check({ sign: 'not-finite', registers: [quotient] });
    this.#op('check', this.#op('escaped_f64', quotient, a, b), this.#tape.constant('bool', 1), check);
  }

  /** One row in twenty gets many times the fuel of the others, and so is a straggler. */
  #firstFuel(): number {
    const fuel = this.#read(FUEL);
    const usual = this.#op('min_i32', fuel, this.#integer(this.random.pick([2, 8, 20])));
    return this.#op('select_i32', this.#op('eq_i32', fuel, this.#integer(20)), this.#integer(70), usual);
  }

  #writes(counts: boolean): number[] {
    const values = new Map<number, number | undefined>();
    if (this.index === 0) values.set(FUEL, this.#firstFuel()).set(TURN, this.#integer(0));
    if (counts) {
      values.set(FUEL, this.#op('sub_i32', this.#read(FUEL), this.#integer(1)));
      values.set(TURN, this.#op('add_i32', this.#read(TURN), this.#integer(1)));
    }
    this.parts.cells.forEach(({ input }, cell) => {
      const needsValue = this.index === 0 && input === undefined;
      if (cell > TURN && (needsValue || this.random.chance(0.3))) values.set(cell, undefined);
    });
    for (const [cell, register] of values) this.#port(this.parts.cells[cell].kind as NumericKind, register);
    return [...values.keys()];
  }

  #stores(): Store[] {
    const { random } = this;
    return this.parts.arrays.flatMap(({ kind, table }, array): Store[] => {
      const value = (): number => this.#port(kind as NumericKind);
      if (this.index === 0 && table === undefined) return [{ array, value: value() }];
      return random.several(0, random.pick([0, 2]), () => ({
        array,
        offset: random.chance(0.9) ? this.#port('i32', this.#smallInteger()) : undefined,
        value: value(),
        guard: random.chance(0.4) ? this.#port('bool') : undefined,
      }));
    });
  }

  #edge(to: number, when: number | undefined): Edge {
    const steps = this.random.pick([0, 0, 1, 1, 3]);
    const isCounted = steps > 0 || (to >= 0 && to <= this.index);
    const port = when === undefined ? undefined : this.#port('bool', when);
    return { to, steps, check: isCounted ? this.parts.check() : undefined, when: port };
  }

  #edges(nodeCount: number, counts: boolean, hasSelector: boolean): Edge[] {
    const { random, index } = this;
    const node = (target: number): number => (target < nodeCount ? target : FINISH);
    const onwards = (): number =>
      random.chance(0.05) ? ABANDON : node(index + random.pick([1, 1, 2, 3, 9]));
    const back = (): number => (index === 0 || random.chance(0.6) ? index : random.integer(1, index));
    if (hasSelector) {
      return random.several(1, 6, () => this.#edge(random.chance(0.1) ? back() : onwards(), undefined));
    }
    const edges = random.several(0, 2, () => this.#edge(onwards(), this.#condition()));
    if (random.chance(0.15)) edges.push(this.#edge(back(), this.#rareCondition()));
    if (!counts) return [...edges, this.#edge(node(index + 1), undefined)];
    const hasFuel = this.#op('lt_i32', this.#integer(0), this.#read(FUEL));
    if (random.chance(0.5))
      return [this.#edge(back(), hasFuel), ...edges, this.#edge(node(index + 1), undefined)];
    return [
      ...edges,
      this.#edge(node(index + 1), this.#op('not_bool', hasFuel)),
      this.#edge(back(), undefined),
    ];
  }
}

export function randomGraph(random: Random, { hasSymptoms = true }: GraphOptions = {}): Graph {
  const parts = new Parts(random);
  const count = random.pick([1, 2, 3, 3, 6, 15]);
  const nodes = Array.from({ length: count }, (_, at) =>
    new NodeWriter(random, parts, at).write(count, hasSymptoms),
  );
  const outputs = random.several(1, 6, () => parts.output());
  const limit = (): number => random.pick([0, 9, 60, 100, 300, 300, 300]);
  const { inputs, tables, cells, arrays, checks } = parts;
  const lists = { inputs, tables, cells, arrays, checks, calls: [], sharedRoutines: [] };
  return { ...lists, nodes, outputs, maxSteps: limit(), maxJumps: limit() };
}

/** Runs a module on a job, copying the columns through its memory a piece at a time. */
import { blanks } from '@formula77/operations';
import type { Job } from '@formula77/tape';
import { type Fuel, PAUSED, type QuickRunner } from '../ladder.js';
import type { Place } from './columns.js';
import type { Host, Run } from './host.js';
import { aligned, COLUMNS, elementBytes, FIRST_ROW, FUEL, STRIP_ROWS } from './memory.js';
import { type Blueprint, OUTCOMES } from './module.js';
import { ENTRY_BYTES } from './queue.js';

type Numbers = Int32Array | Float32Array | Float64Array | Uint8Array;

/** The memory never shrinks, so it may not grow large. */
const MOST_BYTES = 2 ** 25;

/** Tables are copied for each job. That costs about as much as a row does in JavaScript, for this many bytes. */
const TABLE_BYTES_PER_ROW = 64;

function writesOverInputs({ inputs, outputs }: Job): boolean {
  const buffers = new Set(inputs.map((column) => (column as Numbers).buffer));
  return outputs.some((column) => buffers.has((column as Numbers).buffer));
}

/** One job's progress through a module. */
class Session {
  /** The host holds this and not the session, which would keep the job's columns alive. */
  readonly #token = Symbol('session');
  readonly #isInPlace: boolean;
  #inputs: Numbers[] = [];
  #outputs: Numbers[] = [];
  /** The rows whose results are in the memory, and how far they have been copied out. */
  #start = 0;
  #end = 0;
  #copied = 0;
  /** The piece's rows in doubt that are still to come, last first. */
  #doubts: number[] = [];
  /** Set while the piece is only partly run. */
  #isPaused = false;

  constructor(
    private readonly host: Host,
    private readonly blueprint: Blueprint,
    private readonly constants: Uint8Array,
    private readonly run: Run,
    private readonly job: Job,
  ) {
    this.#isInPlace = writesOverInputs(job);
  }

  /** As a `QuickRunner`. */
  advance(from: number, to: number, fuel: Fuel): number {
    const first = this.#isPaused ? this.#start : from;
    if (this.host.owner !== this.#token) {
      const hasLostWork = this.#isPaused;
      this.#moveIn();
      // To begin the piece again could go on for ever, if two jobs take turns.
      if (hasLostWork) return first;
    }
    this.host.setNumber(FUEL, fuel.cost);
    for (let row = first; row < to; ) {
      if (this.#isPaused || row >= this.#end)
        this.#compute(row, Math.min(to, row + this.blueprint.pieceRows));
      if (this.#isPaused) return PAUSED;
      const doubted = this.#doubts.pop();
      // Outputs that lie on inputs must spare the row in doubt. Others are written again once it is settled.
      this.#copyOut(Math.max(row, this.#copied), this.#isInPlace ? (doubted ?? this.#end) : this.#end);
      if (doubted !== undefined) return doubted;
      row = this.#end;
    }
    return to;
  }

  /** Lays out the memory: at first, and again if another job has used it meanwhile. */
  #moveIn(): void {
    const { host, blueprint } = this;
    const { buffer } = host;
    const view = ({ kind, width, address }: Place): Numbers =>
      new COLUMNS[kind](buffer, address, blueprint.pieceRows * width);
    host.owner = this.#token;
    this.#end = 0;
    this.#isPaused = false;
    this.#inputs = blueprint.inputs.map(view);
    this.#outputs = blueprint.outputs.map(view);
    new Uint8Array(buffer).set(this.constants, blueprint.plan.constantsStart);
    this.#spreadSingleValues();
    this.#copyTables();
  }

  #spreadSingleValues(): void {
    this.blueprint.inputs.forEach(({ width }, port) => {
      const [column, copy] = [this.job.inputs[port] as Numbers, this.#inputs[port]];
      if (column.length !== width) return;
      copy.set(column);
      // The last strip may reach past the job's end.
      const needed = Math.min((this.job.rows + STRIP_ROWS) * width, copy.length);
      for (let done = width; done < needed; done *= 2) copy.copyWithin(done, 0, done);
    });
  }

  #copyTables(): void {
    const { buffer } = this.host;
    let start = this.blueprint.plan.end;
    this.blueprint.tables.forEach(({ kind, address }, index) => {
      const table = this.job.tables[index] as Numbers;
      const copy = new COLUMNS[kind](buffer, start, table.length + 1);
      copy.set(table);
      copy[table.length] = blanks[kind] as number;
      new Int32Array(buffer, address, 2).set([start, table.length]);
      start += aligned(copy.byteLength);
    });
  }

  #compute(start: number, end: number): void {
    if (!this.#isPaused) this.#copyIn(start, end);
    const outcome = this.run(end - start, this.#isPaused);
    this.#isPaused = outcome === OUTCOMES.paused;
    if (outcome === OUTCOMES.done) this.#doubts = this.#readDoubts();
    else if (!this.#isPaused) this.#doubts = Array.from({ length: end - start }, (_, at) => end - 1 - at);
  }

  #copyIn(start: number, end: number): void {
    this.blueprint.inputs.forEach(({ width }, port) => {
      const column = this.job.inputs[port] as Numbers;
      if (column.length !== width) this.#inputs[port].set(column.subarray(start * width, end * width));
    });
    this.host.setNumber(FIRST_ROW, this.job.firstRow + start);
    this.#start = start;
    this.#copied = start;
    this.#end = end;
  }

  #readDoubts(): number[] {
    const { words } = this.host;
    const { entries, length } = this.blueprint.doubts;
    const rows: number[] = [];
    for (let at = entries; at < entries + words[length / 4]; at += ENTRY_BYTES) {
      const row = this.#start + words[at / 4] / ENTRY_BYTES;
      if (row < this.#end) rows.push(row);
    }
    return rows.sort((a, b) => b - a);
  }

  #copyOut(from: number, to: number): void {
    if (from >= to) return;
    this.blueprint.outputs.forEach(({ width }, port) => {
      const values = this.#outputs[port].subarray((from - this.#start) * width, (to - this.#start) * width);
      (this.job.outputs[port] as Numbers).set(values, from * width);
    });
    this.#copied = to;
  }
}

/** A compiled module. */
export class Kernel {
  readonly #constants: Uint8Array;
  #run: Run | undefined;

  constructor(
    private readonly host: Host,
    private readonly blueprint: Blueprint,
  ) {
    this.#constants = Uint8Array.from(blueprint.plan.constants);
    host.compile(blueprint.bytes, (run) => {
      this.#run = run;
    });
  }

  /** Undefined if the module is not compiled yet, or the job's tables are too large for it to pay. */
  runnerFor(job: Job, isForced: boolean): QuickRunner | undefined {
    const { host, blueprint } = this;
    const sizes = blueprint.tables.map(({ kind }, index) =>
      aligned((job.tables[index].length + 1) * elementBytes(kind)),
    );
    const tableBytes = sizes.reduce((sum, size) => sum + size, 0);
    const bytes = blueprint.plan.end + tableBytes;
    const pays = isForced || tableBytes <= job.rows * TABLE_BYTES_PER_ROW;
    if (this.#run === undefined || !pays || bytes > MOST_BYTES || !host.makeRoom(bytes)) return undefined;
    const session = new Session(host, blueprint, this.#constants, this.#run, job);
    return (from, to, fuel) => session.advance(from, to, fuel);
  }
}

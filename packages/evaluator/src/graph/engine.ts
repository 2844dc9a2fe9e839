/** Runs a graph without the addon. Most rows take a quick way, and those in doubt go through it node by node. */
import type { CallSite, Tally } from '@formula77/tape';
import type { CallLink, Graph, GraphEngine, GraphJob } from '@formula77/tape/internal';
import { ENDLESS_FUEL, type Fuel, type Ladder, PAUSED } from '../ladder.js';
import { type JsEngineOptions, ROWS_PER_CALL } from '../options.js';
import type { Host } from '../staged.js';
import { chainOfCalls, type TracedTally } from './faults.js';
import { screeningTapes } from './node-tapes.js';
import { Regions } from './regions.js';
import { type Callee, Row } from './row.js';
import { Tiers } from './tiers.js';

declare function setTimeout(callback: () => void, milliseconds: number): unknown;
declare const setImmediate: ((callback: () => void) => unknown) | undefined;

interface JsGraphEngineOptions extends JsEngineOptions, Pick<Host, 'functionFor'> {}

/** The part of an AbortSignal that is used. */
interface Signal {
  throwIfAborted(): void;
}

const MILLISECONDS_BETWEEN_PAUSES = 8;

/** How much one move may do. */
interface Pace extends Fuel {
  readonly rows: number;
}

const UNBROKEN: Pace = { ...ENDLESS_FUEL, rows: ROWS_PER_CALL };

/** What takes a millisecond or two, where an addition costs 1. */
const COST_BETWEEN_CLOCK_READINGS = 2 ** 23;

/** One of the caller's functions may take any time. */
const STEPS_BETWEEN_CALLS = 16;

/** Generating a region takes about as long as interpreting its nodes this many times. */
const VISITS_THAT_PAY = { byDefault: 200, never: Number.POSITIVE_INFINITY, always: 1, webassembly: 1 };

/** Supposes that each row, and each step, runs every node. */
function paceOf({ nodes, arrays, calls }: Graph): Pace {
  let cost = arrays.reduce((sum, { size }) => sum + size, 1);
  for (const { tape } of nodes) for (const { op } of tape.instructions) cost += op.cost;
  const turns = Math.max(Math.floor(COST_BETWEEN_CLOCK_READINGS / cost), 4);
  const steps = calls.length > 0 ? STEPS_BETWEEN_CALLS : turns;
  return { rows: Math.min(turns, ROWS_PER_CALL), steps, cost: COST_BETWEEN_CLOCK_READINGS };
}

/** The progress of one job. */
interface Pass {
  readonly row: Row;
  /** The first row that has not been started. */
  next: number;
  ladder: Ladder | undefined;
}

function nextTurn(): Promise<void> {
  return new Promise((resolve) =>
    typeof setImmediate === 'function' ? setImmediate(resolve) : setTimeout(resolve, 0),
  );
}

export class JsGraphEngine implements GraphEngine {
  readonly #callees = new Map<CallSite['callee'], Callee>();
  /** Each job has a row to itself, since jobs may pause, and a function may run the same routine again. */
  #spareRow: Row | undefined;

  readonly #regions: Regions;
  readonly #tiers: Tiers;
  #pace: Pace | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly options: JsGraphEngineOptions = {},
  ) {
    const screening = screeningTapes(graph);
    this.#regions = new Regions(graph, screening, VISITS_THAT_PAY[options.generate ?? 'byDefault']);
    this.#tiers = new Tiers(graph, screening, options.generate);
  }

  run(job: GraphJob): Tally[] {
    const pass = this.#begin(job);
    while (this.#move(pass, UNBROKEN));
    return this.#end(pass);
  }

  /** As `run`, but it lets other work go on, and rejects with the signal's reason. */
  async runAsync(job: GraphJob, signal?: Signal): Promise<Tally[]> {
    signal?.throwIfAborted();
    this.#pace ??= paceOf(this.graph);
    const pass = this.#begin(job);
    let pauseAt = Date.now() + MILLISECONDS_BETWEEN_PAUSES;
    while (this.#move(pass, this.#pace)) {
      if (Date.now() < pauseAt) continue;
      await nextTurn();
      signal?.throwIfAborted();
      pauseAt = Date.now() + MILLISECONDS_BETWEEN_PAUSES;
    }
    return this.#end(pass);
  }

  /**
   * The calls that were under way at a tally's fault, innermost first. For another engine's tally it may run
   * the row again, so that row's inputs must be as they were. It writes nothing.
   */
  callsAt(job: GraphJob, tally: TracedTally): readonly CallLink[] {
    const { graph } = this;
    const check = graph.checks[tally.check];
    if (tally.calls !== undefined) return tally.calls;
    if (check.shared === undefined) return chainOfCalls(graph, check, []);
    const { row } = this.#begin({ ...job, status: undefined });
    row.start(tally.row);
    while (row.node >= 0) row.interpretNode();
    const found = row.faults.tallies().find((other) => other.check === tally.check);
    return found?.calls ?? chainOfCalls(graph, check, []);
  }

  #begin(job: GraphJob): Pass {
    const row = this.#spareRow ?? new Row(this.graph, (site) => this.#calleeOf(site));
    this.#spareRow = undefined;
    job.status?.fill(0);
    row.take(job);
    return { row, next: 0, ladder: undefined };
  }

  /** Does a little of the job. Gives false if none was left. */
  #move(pass: Pass, pace: Pace): boolean {
    const { row } = pass;
    if (row.node < 0) {
      if (pass.next === row.job.rows || row.faults.hasStopped) return false;
      if (this.#runQuickly(pass, pace)) return true;
      row.start(pass.next++);
    }
    this.#regions.move(row, pace.steps);
    if (row.node < 0 && !row.faults.hasStopped) {
      row.finish();
      if (this.#tiers.needsSample) this.#tiers.noteSample(row.work);
    }
    return true;
  }

  /** Gives false if it has stopped at a row that must go node by node. */
  #runQuickly(pass: Pass, pace: Pace): boolean {
    if (this.#tiers.needsSample) return false;
    const { job } = pass.row;
    const end = Math.min(pass.next + pace.rows, job.rows);
    pass.ladder ??= this.#tiers.ladderFor(job);
    const reached = pass.ladder.run(pass.next, end, pace);
    if (reached !== PAUSED) pass.next = reached;
    return reached === PAUSED || reached === end;
  }

  #end({ row }: Pass): Tally[] {
    const tallies = row.faults.tallies();
    row.release();
    this.#spareRow = row;
    return tallies;
  }

  #calleeOf({ callee }: CallSite): Callee {
    let call = this.#callees.get(callee);
    if (call === undefined) {
      call = this.options.functionFor?.(callee);
      if (call === undefined) throw new TypeError(`The graph calls ${callee.name}, but has no functions`);
      this.#callees.set(callee, call);
    }
    return call;
  }
}

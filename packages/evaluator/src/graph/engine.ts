/** Runs a graph in JavaScript, one row at a time. */
import type { CallSite, Tally } from '@formula77/tape';
import { type CallLink, FINISH, type Graph, type GraphEngine, type GraphJob } from '@formula77/tape/internal';
import type { JsEngineOptions } from '../engine.js';
import type { Host } from '../staged.js';
import { chainOfCalls, GraphFaults, type TracedTally } from './faults.js';
import { type Callee, Row } from './row.js';

declare function setTimeout(callback: () => void, milliseconds: number): unknown;
declare const setImmediate: ((callback: () => void) => unknown) | undefined;

export interface JsGraphEngineOptions extends JsEngineOptions, Pick<Host, 'functionFor'> {}

/** The part of an AbortSignal that is used. */
export interface Signal {
  throwIfAborted(): void;
}

const MILLISECONDS_BETWEEN_PAUSES = 8;
const NODES_BETWEEN_CLOCK_READINGS = 64;

function nextTurn(): Promise<void> {
  return new Promise((resolve) =>
    typeof setImmediate === 'function' ? setImmediate(resolve) : setTimeout(resolve, 0),
  );
}

export class JsGraphEngine implements GraphEngine {
  readonly #callees = new Map<CallSite['callee'], Callee>();
  /** Each job has a row to itself, since jobs may pause, and a function may run the same routine again. */
  #spareRow: Row | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly options: JsGraphEngineOptions = {},
  ) {}

  run(job: GraphJob): Tally[] {
    const row = this.#begin(job);
    this.#advance(row, Number.POSITIVE_INFINITY);
    return this.#end(row);
  }

  /** As `run`, but it lets other work go on, and rejects with the signal's reason. */
  async runAsync(job: GraphJob, signal?: Signal): Promise<Tally[]> {
    signal?.throwIfAborted();
    const row = this.#begin(job);
    let pauseAt = Date.now() + MILLISECONDS_BETWEEN_PAUSES;
    while (!this.#advance(row, NODES_BETWEEN_CLOCK_READINGS)) {
      if (Date.now() < pauseAt) continue;
      await nextTurn();
      signal?.throwIfAborted();
      pauseAt = Date.now() + MILLISECONDS_BETWEEN_PAUSES;
    }
    return this.#end(row);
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
    const row = this.#begin({ ...job, status: undefined });
    row.start(tally.row);
    while (row.node >= 0) row.interpretNode();
    const found = row.faults.tallies().find((other) => other.check === tally.check);
    return found?.calls ?? chainOfCalls(graph, check, []);
  }

  #begin(job: GraphJob): Row {
    const row = this.#spareRow ?? new Row(this.graph, (site) => this.#calleeOf(site));
    this.#spareRow = undefined;
    job.status?.fill(0);
    row.job = job;
    row.faults = new GraphFaults(this.graph, job);
    row.index = -1;
    row.node = FINISH;
    return row;
  }

  /** Runs at most so many nodes. Gives whether the job is done. */
  #advance(row: Row, nodes: number): boolean {
    for (let left = nodes; left > 0; left--) {
      if (row.node < 0) {
        if (row.index + 1 === row.job.rows || row.faults.hasStopped) return true;
        row.start(row.index + 1);
      }
      row.interpretNode();
      if (row.node < 0 && !row.faults.hasStopped) row.finish();
    }
    return false;
  }

  #end(row: Row): Tally[] {
    this.#spareRow = row;
    return row.faults.tallies();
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

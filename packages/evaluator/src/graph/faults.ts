/** Collects the faults of one job on a graph. */
import { faultCodes } from '@formula77/operations';
import type { Tally } from '@formula77/tape';
import type { CallLink, Graph, GraphCheck, GraphJob } from '@formula77/tape/internal';

/** A tally made here knows its chain of calls, so that the caller's functions need not run again to find it. */
export interface TracedTally extends Tally {
  readonly calls?: readonly CallLink[];
}

interface Entry extends TracedTally {
  count: number;
  lastRow: number;
}

const OUTPUT = faultCodes.indexOf('output');

/** The calls that are under way at a check, innermost first. */
export function chainOfCalls(graph: Graph, check: GraphCheck, cells: ArrayLike<number>): CallLink[] {
  const chain: CallLink[] = [];
  let at: Pick<GraphCheck, 'link' | 'shared'> | undefined = check;
  // No routine is entered twice, which bounds the walk whatever the cells hold.
  for (let left = graph.sharedRoutines.length; at !== undefined && left >= 0; left--) {
    for (let link = at.link; link !== undefined; link = link.outer) chain.push(link);
    if (at.shared === undefined) break;
    const routine: Graph['sharedRoutines'][number] = graph.sharedRoutines[at.shared];
    at = routine.callers[cells[routine.caller]];
  }
  return chain;
}

/** Rows must come in their order. */
export class GraphFaults {
  /** Set once a fatal fault has ended the job. */
  hasStopped = false;
  #byPlace: Map<number, Entry> | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly job: GraphJob,
  ) {}

  /** Gives whether the job ends here. `cells` are the row's, which tell the calls that are under way. */
  fail(number: number, row: number, cells: ArrayLike<number>): boolean {
    const check = this.graph.checks[number];
    this.#byPlace ??= new Map();
    const entry = this.#byPlace.get(check.place);
    if (entry === undefined) {
      const calls = chainOfCalls(this.graph, check, cells);
      this.#byPlace.set(check.place, { check: number, count: 1, row, lastRow: row, calls });
    } else if (entry.lastRow !== row) {
      entry.lastRow = row;
      entry.count++;
    }
    const { status, stopsAtFault } = this.job;
    if (status?.[row] === 0 || status?.[row] === OUTPUT) status[row] = faultCodes.indexOf(check.code);
    if (stopsAtFault && check.fatal) this.hasStopped = true;
    return this.hasStopped;
  }

  tallies(): TracedTally[] {
    if (this.#byPlace === undefined) return [];
    // `calls` is not enumerable, so that these tallies equal another engine's.
    return [...this.#byPlace.values()].map(({ check, count, row, calls }) =>
      Object.defineProperty({ check, count, row }, 'calls', { value: calls }),
    );
  }
}

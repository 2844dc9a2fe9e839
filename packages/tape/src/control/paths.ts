/**
 * The graph as it grows. Instructions go into one open node at a time. A condition splits the rows of that
 * node into paths, each under a guard. Paths that meet again in the node are joined with selects. Those that are
 * left when the next node opens become its edges.
 */
import type { Register } from '@formula77/operations';
import { ABANDON, type FINISH } from '../graph/graph.js';
import type { Recorder } from '../lowering/recorder.js';
import type { Bank } from '../memory/bank.js';
import type { IntMap } from '../memory/int-map.js';
import type { Knowledge } from '../memory/knowledge.js';
import type { CheckRecord } from '../records.js';
import { type Guard, unite } from './guard.js';

/** The elements of one bank that a path has assigned in its node. */
export interface AssignedBank {
  readonly bank: Bank;
  readonly elements: IntMap<Register>;
  readonly count: number;
}

/** By the banks' ids. */
export type Assigned = IntMap<AssignedBank>;

/** A store that is made when its node ends. Without an offset, every element gets the value. */
export interface PendingStore {
  readonly offset: Register | undefined;
  readonly value: Register;
  readonly mask: Register;
}

export class DraftNode {
  readonly paths = new Set<Path>();
  /** The stores to each bank, in order. What its paths have assigned is later than these. */
  readonly stores = new Map<Bank, PendingStore[]>();
  /** The one path of all its rows that have stopped. */
  abandoned: Path | undefined;
  /** Where this is set, it picks among the paths, in their order, and their guards mean nothing. */
  selector: Register | undefined;
  /** The cost of what only some of its rows need. */
  guardedCost = 0;

  constructor(
    readonly index: number,
    /** Its first instruction. */
    readonly start: Register,
    readonly knowledge: Knowledge,
  ) {}
}

export type Target = DraftNode | typeof FINISH | typeof ABANDON;

export class Path {
  assigned: Assigned;
  /** The steps taken in this node, and the check that fails if they are too many. */
  steps = 0;
  stepCheck: CheckRecord | undefined;
  /** Where it leads, once that is settled. */
  to: Target | undefined;
  /** Set once it has jumped out of the loop that is being lowered. */
  hasLeftLoop = false;

  constructor(
    readonly node: DraftNode,
    public guard: Guard,
  ) {
    node.paths.add(this);
  }

  /** Another path that has come the same way so far. */
  twin(guard: Guard): Path {
    const twin = new Path(this.node, guard);
    twin.assigned = this.assigned;
    twin.steps = this.steps;
    twin.stepCheck = this.stepCheck;
    return twin;
  }
}

export class Paths {
  readonly nodes: DraftNode[] = [];
  /** The node that paths may go on in. */
  open: DraftNode | undefined;
  /** Absent where no row can be. */
  current: Path | undefined;

  constructor(private readonly m: Recorder) {
    this.openNode(undefined);
  }

  /** Begins a node, and goes on at its start. The caller leads paths to it. */
  openNode(knowledge: Knowledge): DraftNode {
    const node = new DraftNode(this.nodes.length, this.m.beginNode(), knowledge);
    this.nodes.push(node);
    this.open = node;
    this.follow(new Path(node, this.m.everyRow));
    return node;
  }

  /** Goes on along a path of the open node, or along none. */
  follow(path: Path | undefined): void {
    this.current = path;
    this.m.guard = path?.guard ?? this.m.noRow;
  }

  /** Sets the current path aside, so that no row is here. */
  take(): Path | undefined {
    const path = this.current;
    this.follow(undefined);
    return path;
  }

  /** Goes on with the rows in which the condition holds, and gives the path of the rest. */
  fork(condition: Register): Path | undefined {
    const path = this.current;
    const known = this.m.known(condition);
    if (path === undefined || known === 1) return undefined;
    if (known === 0) return this.take();
    const [taken, rest] = this.m.split(condition);
    path.guard = taken;
    this.follow(path);
    return path.twin(rest);
  }

  /** Ends the current path's rows. What they have assigned no longer matters. */
  abandon(): void {
    const path = this.take();
    if (path === undefined) return;
    const { node } = path;
    if (node.abandoned === undefined) {
      Object.assign(path, { to: ABANDON, assigned: undefined, steps: 0 });
      node.abandoned = path;
    } else {
      node.abandoned.guard = unite(this.m.builder, [node.abandoned.guard, path.guard]);
      node.paths.delete(path);
    }
  }
}

/**
 * Control flow lies above the tape: a routine is a graph whose nodes are tapes, with a memory for each row.
 *
 * A node's tape changes nothing while it runs. It sees cells and arrays as they were when the node began,
 * and its writes and stores happen at the end. So a node can be screened, reordered or run again, as any tape can.
 */
import type { Kind, Layout, Scalar } from '@formula77/operations';
import type { Range, Source } from '@formula77/syntax';
import type { Job, Tally } from '../job.js';
import type { CallSite, Check, Tape } from '../tape.js';

/** One value of a row's memory. Without `input`, a node writes it before its value matters. */
export interface Cell {
  readonly kind: Kind;
  /** The column that it starts from. A node may write it too. */
  readonly input?: { readonly port: number; readonly part: number };
}

/** An array of a row's memory. `fetch` reads it, and gives NaN, 0, false or '' outside it. */
export interface RowArray {
  readonly kind: Kind;
  readonly size: number;
  /** The table, of the same size, that it starts as a copy of. Without one, what it starts with never matters. */
  readonly table?: number;
}

/** The numbers are output ports of the node's tape. A store outside the array stores nothing. */
export interface Store {
  readonly array: number;
  /** Without an offset, every element gets the value. */
  readonly offset?: number;
  readonly value: number;
  /** Without a guard, every row stores. */
  readonly guard?: number;
}

/** An edge to here ends the row, and its outputs are read from their cells. */
export const FINISH = -1;
/** An edge to here ends the row, and its outputs are blank. A check has given it a fault already. */
export const ABANDON = -2;

/**
 * An edge adds its `steps` to the row's count. An edge without steps that leads back, to its own node or an
 * earlier one, adds one to a second count. Past `maxSteps` or `maxJumps`, `check` fails and the row is abandoned.
 */
export interface Edge {
  /** A node, FINISH or ABANDON. */
  readonly to: number;
  readonly steps: number;
  /** Present wherever the edge has steps or leads back. */
  readonly check?: number;
  /** A `bool` output port. A row takes the first edge whose condition holds. The last edge has none. */
  readonly when?: number;
}

export interface GraphNode {
  /** Every port has width 1. Its `tables`, `checks` and `calls` are the graph's own lists. */
  readonly tape: Tape;
  /** The cell behind each input port. */
  readonly reads: readonly number[];
  /** The cells that its first output ports go to, all at once. The other ports serve stores and edges. */
  readonly writes: readonly number[];
  /** Made in order. */
  readonly stores: readonly Store[];
  /** An `i32` output port that picks the edge, from 0, in place of `when`. Out of range it picks the last. */
  readonly selector?: number;
  /** At least one. */
  readonly edges: readonly Edge[];
}

export interface GraphOutput extends Layout {
  /** One for each part. */
  readonly cells: readonly number[];
  /** What each part is in a row that was abandoned. */
  readonly blank: Scalar;
}

/** One link of a chain of calls. */
export interface CallLink {
  readonly callee: string;
  /** Where the call is. */
  readonly source: Source;
  readonly range: Range;
  readonly outer?: CallLink;
}

export interface GraphCheck extends Check {
  /** Checks with one code and span share a number here, from 0, and a row counts once for all of them. */
  readonly place: number;
  /** STOP's code or text, or what it is that cannot be run. */
  readonly detail?: string;
  /** The innermost call. The chain ends at the entry, or at the routine that `shared` stands for. */
  readonly link?: CallLink;
  /** For a check in a routine that is not expanded: its place in the graph's `sharedRoutines`. */
  readonly shared?: number;
}

/** A routine whose nodes serve several calls. At a fault, the cell `caller` tells which of them is under way. */
export interface SharedRoutine {
  readonly caller: number;
  readonly callers: readonly Pick<GraphCheck, 'link' | 'shared'>[];
}

export interface Graph {
  readonly inputs: readonly Layout[];
  /** Arrays that are the same for every row. `load` reads them. */
  readonly tables: readonly Kind[];
  readonly cells: readonly Cell[];
  readonly arrays: readonly RowArray[];
  /** A row starts at node 0. A loop's nodes lie together, so to run the earliest node first keeps rows together. */
  readonly nodes: readonly GraphNode[];
  readonly outputs: readonly GraphOutput[];
  readonly checks: readonly GraphCheck[];
  readonly calls: readonly CallSite[];
  readonly sharedRoutines: readonly SharedRoutine[];
  /** Safe integers. */
  readonly maxSteps: number;
  readonly maxJumps: number;
}

export interface GraphJob extends Job {
  /**
   * Set where the lowest fatal fault will be thrown. A row then ends at its first, and the tallies count
   * only the rows up to the lowest such row. The outputs and status of that row and later ones are unspecified.
   */
  readonly stopsAtFault?: boolean;
}

/**
 * Gives a tally for each place that failed, ordered by row and within a row by time. Its `check` is the first
 * of that place to fail in its row. `status` gets a row's first fault in time, but `output` only if it has no other.
 */
export interface GraphEngine {
  run(job: GraphJob): Tally[];
}

/** Whether it has neither strings nor calls, so that the addon and WebAssembly can run it. */
export function isNumericGraph({ inputs, cells, arrays, tables, nodes }: Graph): boolean {
  const holdsText =
    [...inputs, ...cells, ...arrays].some(({ kind }) => kind === 'text') || tables.includes('text');
  return !holdsText && !nodes.some(({ tape }) => tape.instructions.some(({ op }) => op.hostOnly));
}

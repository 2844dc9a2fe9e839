/**
 * Finds the range of each INTEGER cell where each node of a graph begins. Ranges flow along the edges, narrowed
 * by the edges' conditions, until nothing changes. In `DO 10 I = 1, 12`, I then lies in [1, 12] throughout the loop.
 */
import type { Graph, GraphNode } from '../graph/graph.js';
import { forEachDifference, get, type IntMap, put } from '../memory/int-map.js';
import { opcodes } from '../opcodes.js';
import { ANY_INTEGER, hull, type Interval } from './intervals.js';
import { assume, type Limits, rangesOf } from './registers.js';

/** By cell. One that is absent may hold anything. */
type CellRanges = IntMap<Interval>;

/** What is known where a node begins. */
interface Entry {
  cells: CellRanges;
  /** How often an edge that leads back has changed it. */
  widenings: number;
}

/** After this many, a bound that still moves goes straight to the end of the INTEGERs. */
const MOST_WIDENINGS = 8;
/** The most instructions to go through. It keeps compiling quick, at the price of a huge graph's checks. */
const MOST_WORK = 250_000;
/** A graph with loops hardly settles before each node has been seen this often. */
const USUAL_VISITS = 3;

const workOf = ({ tape, edges }: GraphNode): number => (tape.instructions.length + 1) * (edges.length + 1);

function rangesIn({ tape, reads }: GraphNode, cells: CellRanges, limits?: Limits): Interval[] {
  return rangesOf(tape, (port) => get(cells, reads[port]) ?? ANY_INTEGER, limits);
}

const isSame = (a: Interval, b: Interval): boolean => a[0] === b[0] && a[1] === b[1];

/** The cells as a node leaves them, where its registers have these ranges. */
function cellsAfter({ tape, reads, writes }: GraphNode, before: CellRanges, ranges: Interval[]): CellRanges {
  let cells = before;
  const set = (cell: number, range: Interval): void => {
    if (isSame(range, get(cells, cell) ?? ANY_INTEGER)) return;
    cells = put(cells, cell, isSame(range, ANY_INTEGER) ? undefined : range);
  };
  tape.instructions.forEach(({ op, a: port }, at) => {
    if (op === opcodes.input_i32) set(reads[port], ranges[at]);
  });
  writes.forEach((cell, port) => {
    const { kind, registers } = tape.outputs[port];
    if (kind === 'i32') set(cell, ranges[registers[0]]);
  });
  return cells;
}

/** For each of a node's edges, the ranges of its registers in the rows that take that edge. */
function rangesOnEdges(node: GraphNode, cells: CellRanges): Interval[][] {
  const { tape, edges } = node;
  const ranges = rangesIn(node, cells);
  const earlierFailed: Limits = new Map();
  return edges.map(({ when }) => {
    const limits = new Map(earlierFailed);
    if (when !== undefined) {
      const [condition] = tape.outputs[when].registers;
      assume(tape, ranges, limits, condition, true);
      assume(tape, ranges, earlierFailed, condition, false);
    }
    return limits.size === 0 ? ranges : rangesIn(node, cells, limits);
  });
}

/** The numbers at which a loop's variable is likely to stop: the bounds of what a node starts from. */
function likelyBounds(node: GraphNode, cells: CellRanges): number[] {
  const ranges = rangesIn(node, cells);
  return node.tape.instructions.flatMap(({ op }, at) =>
    op === opcodes.constant_i32 || op === opcodes.input_i32 ? ranges[at] : [],
  );
}

/** Moves each bound that has grown out to the next of `bounds`, so that a loop need not be followed turn by turn. */
function widen(old: Interval, grown: Interval, bounds: readonly number[]): Interval {
  let [least, greatest] = ANY_INTEGER;
  for (const bound of bounds) {
    if (bound <= grown[0]) least = Math.max(least, bound);
    if (bound >= grown[1]) greatest = Math.min(greatest, bound);
  }
  return [grown[0] < old[0] ? least : old[0], grown[1] > old[1] ? greatest : old[1]];
}

/** Ranges that hold on both ways in. It gives `known` itself where that covers `arriving`. */
function merge(known: CellRanges, arriving: CellRanges, bounds?: readonly number[]): CellRanges {
  let cells = known;
  forEachDifference(known, arriving, (cell, old, added = ANY_INTEGER) => {
    if (old === undefined) return;
    const grown = hull(...old, ...added);
    if (isSame(grown, old)) return;
    const range = bounds === undefined ? grown : widen(old, grown, bounds);
    cells = put(cells, cell, isSame(range, ANY_INTEGER) ? undefined : range);
  });
  return cells;
}

/** For each node, the ranges of its registers in any row. It gives nothing where that would take too long. */
export function rangesInNodes({ nodes }: Graph): Interval[][] | undefined {
  if (USUAL_VISITS * nodes.reduce((total, node) => total + workOf(node), 0) > MOST_WORK) return undefined;
  const entries = new Map<number, Entry>([[0, { cells: undefined, widenings: 0 }]]);
  const isPending = new Uint8Array(nodes.length).fill(1, 0, 1);
  let work = 0;

  /** Tells whether the entry of the node `to` has changed. */
  const follow = (from: number, to: number, arriving: CellRanges): boolean => {
    const entry = entries.get(to);
    if (entry === undefined) {
      entries.set(to, { cells: arriving, widenings: 0 });
      return true;
    }
    let cells = merge(entry.cells, arriving);
    if (cells === entry.cells) return false;
    if (to <= from) {
      const ends = entry.widenings++ < MOST_WIDENINGS ? [to, from] : [];
      const bounds = ends.flatMap((index) => likelyBounds(nodes[index], entries.get(index)?.cells));
      cells = merge(entry.cells, arriving, bounds);
    }
    entry.cells = cells;
    return true;
  };

  // The earliest pending node goes first, so that an inner loop settles before what follows it is seen.
  for (let index = 0; index !== -1; ) {
    const node = nodes[index];
    const { cells } = entries.get(index) as Entry;
    isPending[index] = 0;
    work += workOf(node);
    if (work > MOST_WORK) return undefined;

    const onEdges = rangesOnEdges(node, cells);
    let earliest = index;
    for (const [at, { to }] of node.edges.entries()) {
      if (to < 0 || !follow(index, to, cellsAfter(node, cells, onEdges[at]))) continue;
      isPending[to] = 1;
      earliest = Math.min(earliest, to);
    }
    index = isPending.indexOf(1, earliest);
  }
  return nodes.map((node, index) => rangesIn(node, entries.get(index)?.cells));
}

/** What holds on every path through a control-flow graph. */
import type { BasicBlock } from './control-flow.js';
import { RangeSet } from './range-set.js';

/** The blocks that can be reached, each before its successors but for the edges that close a loop. */
function reversePostorder(entry: BasicBlock): BasicBlock[] {
  const order: BasicBlock[] = [];
  const seen = new Set([entry]);
  const path = [{ block: entry, done: 0 }];
  for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
    const next = top.block.successors.at(top.done++);
    if (next === undefined) {
      order.push(top.block);
      path.pop();
    } else if (!seen.has(next)) {
      seen.add(next);
      path.push({ block: next, done: 0 });
    }
  }
  return order.reverse();
}

/**
 * The addresses that are assigned on every path to each block that can be reached. Nothing is ever unassigned,
 * so one pass settles it unless a loop has several ways in.
 */
export function assignedBefore(
  entry: BasicBlock,
  assignedAfter: (block: BasicBlock, before: RangeSet) => RangeSet,
): Map<BasicBlock, RangeSet> {
  const order = reversePostorder(entry);
  const before = new Map([[entry, RangeSet.EMPTY]]);
  const changed = new Set([entry]);
  while (changed.size > 0) {
    for (const block of order) {
      if (!changed.delete(block)) continue;
      const after = assignedAfter(block, before.get(block) as RangeSet);
      for (const successor of block.successors) {
        const known = before.get(successor);
        const common = known?.intersection(after) ?? after;
        if (common === known) continue;
        before.set(successor, common);
        changed.add(successor);
      }
    }
  }
  return before;
}

/** For each block: whether it may lie in a loop, because a backward jump starts at or after it and lands at or before it. */
export function mayRepeat(blocks: readonly BasicBlock[]): boolean[] {
  const repeats = blocks.map(() => false);
  let earliest = blocks.length;
  for (const { index, successors } of blocks.toReversed()) {
    for (const successor of successors)
      if (successor.index >= 0) earliest = Math.min(earliest, successor.index);
    repeats[index] = earliest <= index;
  }
  return repeats;
}

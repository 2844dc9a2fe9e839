/** A list of a piece's rows, in the module's memory. An entry is a row's number times 4. */
import type { Code, Local } from './body.js';
import { integer, offset } from './encoder.js';
import { type MemoryPlan, STRIP_ROWS } from './memory.js';
import { I32, i32, i32x4, v128 } from './opcodes.js';
import { anyLane, type Vector, type Vectors } from './vectors.js';

export const ENTRY_BYTES = 4;

export interface Queue {
  /** Where its length in bytes lies. */
  readonly length: number;
  readonly entries: number;
}

/** Their lengths lie together. Each has room for a strip past its end. */
export function reserveQueues(plan: MemoryPlan, count: number, pieceRows: number): Queue[] {
  const lengths = plan.reserve(4 * count);
  return Array.from({ length: count }, (_, at) => ({
    length: lengths + 4 * at,
    entries: plan.reserve((pieceRows + STRIP_ROWS) * ENTRY_BYTES),
  }));
}

export const lengthOf = (queue: Queue): Code => [integer(0), i32.load, offset(queue.length)];

export const setLength = (queue: Queue, bytes: Code): Code => [
  integer(0),
  bytes,
  i32.store,
  offset(queue.length),
];

/** For each set of a register's four lanes, the bytes that bring those lanes to its front. */
function packingPatterns(): Uint8Array {
  const patterns = new Uint8Array(16 * 16);
  for (let set = 0; set < 16; set++) {
    const lanes = [0, 1, 2, 3].filter((lane) => set & (1 << lane));
    const bytes = lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte));
    patterns.set(bytes, 16 * set);
  }
  return patterns;
}

/** Appends the entries that the mask picks, with no branch. `length` holds the queue's length meanwhile. */
export function append(v: Vectors, queue: Queue, length: Local, entries: Vector, mask: Vector): void {
  const { body } = v;
  const patterns = v.plan.place(packingPatterns, packingPatterns);
  for (const [at, register] of entries.entries()) {
    const set = body.keep(I32, [mask[at], i32x4.bitmask]);
    const pattern = [set, integer(4), i32.shl, v128.load, offset(patterns)];
    body.emit(length, register, pattern, v128.swizzle, v128.store, offset(queue.entries));
    body.set(length, [length, set, i32.popcount, integer(2), i32.shl, i32.add]);
  }
}

/** As `append`, for a mask that seldom picks any. */
export function appendRarely(v: Vectors, queue: Queue, entries: () => Vector, mask: Vector): void {
  const { body } = v;
  body.when(anyLane(mask), () => {
    const length = body.keep(I32, lengthOf(queue));
    append(v, queue, length, entries(), mask);
    body.emit(setLength(queue, length));
  });
}

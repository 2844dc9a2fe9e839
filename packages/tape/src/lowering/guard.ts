/** A guard is the set of rows that reach a point of the formula. Guards form a tree, split by conditions. */
import type { Register } from '@formula77/operations';
import type { Builder } from '../builder.js';

export interface Guard {
  readonly mask: Register;
  /** Absent for the guard of all rows. */
  readonly fork?: Fork;
}

/** Shared by the two guards that divide `parent` between them. */
interface Fork {
  readonly parent: Guard;
}

/** Gives the rows of `parent` in which the condition holds, and the rest of them. */
export function split(builder: Builder, parent: Guard, condition: Register): [Guard, Guard] {
  const fork = { parent };
  return [
    { mask: builder.and(parent.mask, condition), fork },
    { mask: builder.and(parent.mask, builder.not(condition)), fork },
  ];
}

/** Looking no further keeps a long ELSE IF chain linear. A miss only costs a select. */
const FURTHEST_ANCESTOR = 32;

/** Whether `outer` is known to hold every row of `inner`. */
export function covers(outer: Guard, inner: Guard): boolean {
  if (outer.fork === undefined) return true;
  let guard: Guard | undefined = inner;
  for (let steps = 0; guard !== undefined && steps < FURTHEST_ANCESTOR; steps++) {
    if (guard === outer) return true;
    guard = guard.fork?.parent;
  }
  return false;
}

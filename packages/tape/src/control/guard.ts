/** A guard is the set of a node's rows that reach a point in it. Guards form a tree, split by conditions. */
import type { Register } from '@formula77/operations';
import type { Builder } from '../builder.js';

export interface Guard {
  readonly mask: Register;
  /** Set where it is one side of a condition. */
  readonly fork?: Fork;
  /** With `fork`: the condition, or its negation, that holds on this side. */
  readonly side?: Register;
}

/** Shared by the two guards that divide `parent` between them. */
interface Fork {
  readonly parent: Guard;
}

/** Gives the rows of `parent` in which the condition holds, and the rest of them. */
export function split(builder: Builder, parent: Guard, condition: Register): [Guard, Guard] {
  const fork = { parent };
  const guardOf = (side: Register): Guard => ({ mask: builder.and(parent.mask, side), fork, side });
  return [guardOf(condition), guardOf(builder.not(condition))];
}

/** A mask that holds in the rows of `guard` and in none of `other`. What it is in any other row does not matter. */
export function distinguish(guard: Guard, other: Guard): Register {
  return guard.side !== undefined && guard.fork === other.fork ? guard.side : guard.mask;
}

/** The rows of them all. The two sides of a condition make its parent again, which takes no instruction. */
export function unite(builder: Builder, guards: readonly Guard[]): Guard {
  const unpaired = new Map<Fork | Guard, Guard>();
  for (let guard of guards) {
    while (guard.fork !== undefined && unpaired.delete(guard.fork)) guard = guard.fork.parent;
    unpaired.set(guard.fork ?? guard, guard);
  }
  return [...unpaired.values()].reduce((a, b) => ({ mask: builder.or(a.mask, b.mask) }));
}

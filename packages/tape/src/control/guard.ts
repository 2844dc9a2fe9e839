/** A guard is the set of a node's rows that reach a point in it. Guards form a tree, split by conditions. */
import type { Register } from '@formula77/operations';
import type { Builder } from '../builder.js';

export interface Guard {
  readonly mask: Register;
  /** Set where it is one side of a condition. */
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

/** The rows of them all. The two sides of a condition make its parent again, which takes no instruction. */
export function unite(builder: Builder, guards: readonly Guard[]): Guard {
  const unpaired = new Map<Fork | Guard, Guard>();
  for (let guard of guards) {
    while (guard.fork !== undefined && unpaired.delete(guard.fork)) guard = guard.fork.parent;
    unpaired.set(guard.fork ?? guard, guard);
  }
  return [...unpaired.values()].reduce((a, b) => ({ mask: builder.or(a.mask, b.mask) }));
}

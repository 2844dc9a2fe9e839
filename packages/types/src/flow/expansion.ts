/** Finds recursion, and measures a program as it would be with every call expanded, without expanding any. */
import { MAX_NESTING, MAX_OPERATIONS, type Source } from '@formula77/syntax';
import { NOWHERE } from '../draft.js';
import * as messages from '../messages/index.js';
import type { Routine, Session } from '../session.js';
import { childrenOf, expressionsIn } from '../traverse.js';
import type { Call, Expression, Subprogram } from '../tree.js';

interface Size {
  operations: number;
  /** The longest chain of calls. */
  depth: number;
}

/** A routine, or the program itself, part of the way through its calls. */
interface Visit extends Size {
  readonly routine?: Routine;
  readonly source: Source;
  readonly calls: Call[];
  done: number;
}

/** What a FUNCTION evaluates on entry: the bounds of its dummy arrays. */
export function boundsIn({ parameters }: Subprogram): Expression[] {
  const dimensions = parameters.flatMap((parameter) => parameter.dimensions);
  return dimensions.flatMap(({ lower, upper }) => (upper ? [lower, upper] : [lower]));
}

function weightOf(node: Expression, children: number): number {
  if (node.kind === 'operation') return node.implied ? 0 : Math.max(children - 1, 1);
  return node.kind === 'call' ? Math.max(children, 1) : children;
}

/** Takes the array for its stack. */
function visitOf(expressions: Expression[], source: Source, routine?: Routine): Visit {
  const visit: Visit = { routine, source, calls: [], done: 0, operations: 0, depth: 0 };
  for (let node = expressions.pop(); node !== undefined; node = expressions.pop()) {
    const children = childrenOf(node);
    visit.operations += weightOf(node, children.length);
    if (node.kind === 'call' && node.callee.kind !== 'external') visit.calls.push(node);
    for (const child of children) expressions.push(child);
  }
  visit.calls.reverse();
  return visit;
}

function enter(routine: Routine): Visit {
  if (routine.kind === 'statement-function') return visitOf([routine.body], routine.source, routine);
  const expressions = expressionsIn(routine.body, boundsIn(routine));
  const statements = expressions.length / 2;
  const visit = visitOf(expressions, routine.source, routine);
  visit.operations += statements;
  return visit;
}

export class Expansion {
  /** The FUNCTIONs measured so far, each after all that it calls. */
  readonly ordered: Subprogram[] = [];
  /** A routine whose calls are being followed has no size yet. */
  readonly #sizes = new Map<Routine, Size | undefined>();

  constructor(private readonly session: Session) {}

  /** Reports a program that is past a limit, and gives false for it. */
  admits(expressions: Expression[], source: Source): boolean {
    const visit = visitOf(expressions, source);
    this.#follow(visit);
    const measure = visit.depth > MAX_NESTING ? 'depth' : 'operations';
    if (measure === 'operations' && visit.operations <= MAX_OPERATIONS) return true;
    const sizeOf = (call: Call): number => this.#sizes.get(call.callee as Routine)?.[measure] ?? 0;
    const worst = visit.calls.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a), visit.calls[0]);
    const message = measure === 'depth' ? messages.callsTooDeep() : messages.tooManyOperations();
    this.session.report(source, worst ?? NOWHERE, message);
    return false;
  }

  operationsOf(routine: Routine): number {
    if (!this.#sizes.has(routine)) this.#follow(this.#open(routine));
    return (this.#sizes.get(routine) as Size).operations;
  }

  #open(routine: Routine): Visit {
    this.#sizes.set(routine, undefined);
    return enter(routine);
  }

  #close({ routine, operations, depth }: Visit): void {
    if (routine === undefined) return;
    this.#sizes.set(routine, { operations, depth });
    if (routine.kind === 'subprogram') this.ordered.push(routine);
  }

  #follow(root: Visit): void {
    const path = [root];
    for (let visit = path.at(-1); visit !== undefined; visit = path.at(-1)) {
      const call = visit.calls[visit.done];
      if (call === undefined) {
        this.#close(visit);
        path.pop();
        continue;
      }
      const callee = call.callee as Routine;
      if (!this.#sizes.has(callee)) {
        path.push(this.#open(callee));
        continue;
      }
      const size = this.#sizes.get(callee);
      if (size === undefined) this.session.report(visit.source, call, messages.recursion(callee.name));
      visit.operations += size?.operations ?? 0;
      visit.depth = Math.max(visit.depth, (size?.depth ?? 0) + 1);
      visit.done++;
    }
  }
}

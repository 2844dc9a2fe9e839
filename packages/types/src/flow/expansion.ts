/** Finds the routines that a program reaches, and measures it without expanding any call. */
import { MAX_NESTING, MAX_OPERATIONS, type Source } from '@formula77/syntax';
import { NOWHERE } from '../draft.js';
import * as messages from '../messages/index.js';
import type { Routine } from '../routine-tree.js';
import type { Session } from '../session.js';
import { childrenOf, forEachNode, isExpression, type TreeNode } from '../traverse.js';
import { type Callee, type CallSite, calleesFirst, isCallSite, nodesOf } from './calls.js';

/** The size of a routine, of a statement function, or of the program's own statements. */
class Size {
  readonly calls: CallSite[] = [];
  /** Its operations, with those of the statement functions that it calls. */
  own = 0;
  /** Its operations with every call expanded. */
  expanded = 0;
  /** The longest chain of calls. */
  depth = 0;
  /** Whether it has only assignments, IFs and FUNCTIONs, and no shared storage. */
  isPlain = true;

  constructor(nodes: readonly TreeNode[]) {
    forEachNode(nodes, (node) => {
      this.own += weightOf(node);
      this.isPlain &&= isPlain(node);
      if (isCallSite(node)) this.calls.push(node);
    });
    this.expanded = this.own;
  }
}

function weightOf(node: TreeNode): number {
  if (node.kind === 'subroutine-call') return Math.max(node.args.length, 1);
  if (!isExpression(node)) return node.kind === 'label' ? 0 : 1;
  const children = childrenOf(node).length;
  if (node.kind === 'operation') return node.implied ? 0 : Math.max(children - 1, 1);
  return node.kind === 'call' ? Math.max(children, 1) : children;
}

function isPlain(node: TreeNode): boolean {
  if (node.kind === 'variable' || node.kind === 'element') return node.variable.storage === undefined;
  if (isExpression(node)) return node.kind !== 'compound';
  return node.kind === 'assignment' || node.kind === 'if' || node.kind === 'return';
}

export class Expansion {
  /** The routines that the program reaches, each after those that it calls, as far as circles allow. */
  readonly reached: readonly Routine[];
  readonly hasCircle: boolean;
  readonly #program: Size;
  readonly #sizes = new Map<Callee, Size>();

  /** The program is its own statements or expression, or else its entry. */
  constructor(
    private readonly session: Session,
    private readonly source: Source,
    program: readonly TreeNode[] | Routine,
  ) {
    const isRoutine = 'kind' in program;
    this.#program = new Size(isRoutine ? [] : program);
    if (isRoutine) this.#program.calls.push({ ...program.header, callee: program } as CallSite);
    const roots = this.#program.calls.map(({ callee }) => callee);
    const { callees, circular } = calleesFirst(roots, (callee) => {
      const size = new Size(nodesOf(callee));
      this.#sizes.set(callee, size);
      return size.calls;
    });
    for (const callee of callees) this.#addCallees(this.#sizeOf(callee), circular);
    this.#addCallees(this.#program, circular);
    this.reached = callees.filter((callee) => callee.kind !== 'statement-function');
    this.hasCircle = circular.size > 0;
    if (this.hasCircle) for (const routine of this.reached) this.#refuseRecursion(routine);
    this.#program.isPlain &&= !this.hasCircle && !(isRoutine && program.kind === 'subroutine');
  }

  /** Whether lowering expands every call into one tape. */
  get isPlain(): boolean {
    return this.#program.isPlain;
  }

  /**
   * Reports a program that is past a limit, at its largest call, and gives false for it. Lowering shares the big
   * routines of a program that is not plain, so there each routine counts only once.
   */
  isWithinLimits(): boolean {
    const { calls, depth, expanded, own, isPlain } = this.#program;
    const once = this.reached.reduce((sum, routine) => sum + this.#sizeOf(routine).own, own);
    const measure = depth > MAX_NESTING ? 'depth' : 'expanded';
    if (measure === 'expanded' && (isPlain ? expanded : once) <= MAX_OPERATIONS) return true;
    const sizeOf = ({ callee }: CallSite): number => this.#sizeOf(callee)[measure];
    const worst = calls.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a), calls[0]);
    const message = measure === 'depth' ? messages.callsTooDeep() : messages.tooManyOperations();
    this.session.report(this.source, worst ?? NOWHERE, message);
    return false;
  }

  #sizeOf(callee: Callee): Size {
    return this.#sizes.get(callee) as Size;
  }

  #addCallees(size: Size, circular: ReadonlySet<CallSite>): void {
    for (const call of size.calls) {
      if (circular.has(call)) continue;
      const callee = this.#sizeOf(call.callee);
      if (call.callee.kind === 'statement-function') size.own += callee.own;
      size.expanded += callee.expanded;
      size.depth = Math.max(size.depth, callee.depth + 1);
      size.isPlain &&= callee.isPlain;
    }
  }

  /** A routine may not call itself, directly or through its statement functions. */
  #refuseRecursion(routine: Routine): void {
    const callers = new Set<Callee>([routine]);
    for (const caller of callers) {
      for (const call of this.#sizeOf(caller).calls) {
        if (call.callee.kind === 'statement-function') callers.add(call.callee);
        if (call.callee !== routine) continue;
        const { line } = caller.source.span(call.start, call.start);
        const message = messages.callsItself(routine.name, line, this.session.toleratesUnsupported);
        this.session.report(caller.source, call, message);
      }
    }
  }
}

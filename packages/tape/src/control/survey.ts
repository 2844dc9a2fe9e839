/** Measures a program before it is lowered: what its statements cost, and which routines are too large to expand. */
import type { Expression, Program } from '@formula77/types';
import {
  type Callee,
  type CallSite,
  calleesFirst,
  forEachNode,
  isCallSite,
  isExpression,
  nodesOf,
  type Routine,
  type TreeNode,
} from '@formula77/types/internal';

/** What some statements come to, without their calls. */
interface Measure {
  /** Roughly the time that they take, where an addition takes 1. */
  cost: number;
  /** Their operations and statements. */
  size: number;
  readonly calls: CallSite[];
  hasLoop: boolean;
  /** Whether they hold anything that a tape cannot: a loop, a jump, a fault that ends a row. */
  hasControl: boolean;
  /** Whether they use a host's variable, or size an array by a value, and so must see their caller. */
  needsCaller: boolean;
  undefines: boolean;
}

const CHEAP_OPERATIONS = new Set(
  `negate add subtract multiply less lessOrEqual equal notEqual greater greaterOrEqual not and or equivalent
  notEquivalent merge truncate floor ceiling abs sign dim max min convert complex imaginary conjugate
  bitAnd bitOr bitXor bitNot shift doubleProduct`.split(/\s+/),
);
const MIDDLING_OPERATIONS = new Set(['divide', 'sqrt', 'round', 'mod', 'modulo']);
const COSTS = { cheap: 1, middling: 5, function: 30, loop: 1000 };

function costOfExpression(node: Expression): number {
  if (node.kind === 'element') return node.offset === undefined ? COSTS.middling : 0;
  if (node.kind === 'call') return node.callee.kind === 'external' ? COSTS.function : 0;
  if (node.kind !== 'operation' || node.operation === 'group' || node.operation === 'plus') return 0;
  if (CHEAP_OPERATIONS.has(node.operation)) return COSTS.cheap;
  const isProduct = node.operation === 'power' && node.operands[1].type === 'integer';
  return isProduct || MIDDLING_OPERATIONS.has(node.operation) ? COSTS.middling : COSTS.function;
}

const STRAIGHT_STATEMENTS = new Set(['assignment', 'if', 'return']);

function measure(nodes: readonly TreeNode[], lends?: Routine['lends']): Measure {
  const flags = { hasLoop: false, hasControl: false, needsCaller: false, undefines: false };
  const found: Measure = { cost: 0, size: 0, calls: [], ...flags };
  const labelsPassed = new Set<unknown>();
  forEachNode(nodes, (node) => {
    if (isCallSite(node)) found.calls.push(node);
    if ('variable' in node && 'isLent' in node.variable) {
      found.needsCaller ||= node.variable.isLent === true && !lends?.has(node.variable);
    }
    if (isExpression(node)) {
      found.cost += costOfExpression(node);
      found.size += Number(node.kind === 'operation' || node.kind === 'element');
      found.hasControl ||= node.kind === 'compound';
      found.undefines ||= node.kind === 'operation' && node.undefines !== undefined;
      return;
    }
    found.size++;
    found.undefines ||= node.kind === 'assignment' && node.isCopy === true;
    found.hasControl ||= !STRAIGHT_STATEMENTS.has(node.kind);
    if (node.kind === 'assignment' || node.kind === 'if') found.cost++;
    if (node.kind === 'label') labelsPassed.add(node.label);
    const targets = node.kind === 'jump' ? [node.target] : 'targets' in node ? node.targets : [];
    found.hasLoop ||=
      node.kind === 'do' || node.kind === 'while' || targets.some((to) => labelsPassed.has(to));
    if (node.kind === 'declare') {
      found.needsCaller ||= node.variable.dimensions.some(({ upper }) => upper?.kind !== 'constant');
    }
  });
  return found;
}

/** With every call expanded, a program may have this many operations before routines are shared. */
const MOST_EXPANDED = 20_000;

/** Routines above the first of these sizes are shared, then those above the next, until the program is small enough. */
const SHARED_SIZES = [Number.POSITIVE_INFINITY, 2000, 600, 200, 60, 20];

export class Survey {
  /** Whether one tape can hold the program. */
  readonly isStraight: boolean;
  /** Whether anything makes a defined variable undefined (6.6.1). */
  readonly undefines: boolean;
  readonly #measures = new Map<Callee, Measure>();
  /** With their calls. */
  readonly #costs = new Map<Callee, number>();
  readonly #shared: ReadonlySet<Callee> = new Set();

  constructor({ body, outputs, entry, lends }: Program) {
    const main = measure([...body, ...outputs.map(({ value }) => value)], entry?.lends ?? lends);
    const { callees, circular } = calleesFirst(
      main.calls.map(({ callee }) => callee),
      (callee) => {
        const found = measure(
          nodesOf(callee),
          callee.kind === 'statement-function' ? undefined : callee.lends,
        );
        this.#measures.set(callee, found);
        return found.calls;
      },
    );
    for (const callee of callees) this.#costs.set(callee, this.#withCalls(this.#measureOf(callee)));
    const all = [main, ...this.#measures.values()];
    this.isStraight = circular.size === 0 && !all.some(({ hasControl }) => hasControl);
    this.undefines = all.some(({ undefines }) => undefines);
    if (!this.isStraight) this.#shared = this.#chooseShared(main, callees, circular);
  }

  /** Roughly the time that these take, with their calls. */
  costOf(nodes: readonly TreeNode[]): number {
    return this.#withCalls(measure(nodes));
  }

  /** Whether the routine's nodes should serve all its calls. */
  isShared(routine: Routine): boolean {
    return this.#shared.has(routine);
  }

  #measureOf(callee: Callee): Measure {
    return this.#measures.get(callee) as Measure;
  }

  #withCalls({ cost, calls, hasLoop }: Measure): number {
    const own = hasLoop ? cost + COSTS.loop : cost;
    return calls.reduce((total, { callee }) => total + (this.#costs.get(callee) ?? COSTS.loop), own);
  }

  /** Those that are called from several places, need no caller's values, and can never be re-entered. */
  #findSharable(main: Measure, callees: readonly Callee[], circular: ReadonlySet<CallSite>): Set<Callee> {
    const needsCaller = new Set<Callee>();
    /** For each routine, the callers above it that it may call again. */
    const reentered = new Map<Callee, Set<Callee>>();
    const sites = new Map<Callee, number>();
    for (const { calls } of [main, ...this.#measures.values()]) {
      for (const { callee } of calls) sites.set(callee, (sites.get(callee) ?? 0) + 1);
    }
    const sharable = new Set<Callee>();
    for (const callee of callees) {
      const found = this.#measureOf(callee);
      const above = found.calls.flatMap((call) =>
        circular.has(call) ? [call.callee] : [...(reentered.get(call.callee) ?? [])],
      );
      const open = new Set(above.filter((each) => !reentered.has(each)));
      const isInCircle = open.size > 0;
      open.delete(callee);
      reentered.set(callee, open);
      if (found.needsCaller || found.calls.some((call) => needsCaller.has(call.callee)))
        needsCaller.add(callee);
      const isRoutine = callee.kind !== 'statement-function';
      if (isRoutine && !isInCircle && !needsCaller.has(callee) && sites.get(callee) !== 1)
        sharable.add(callee);
    }
    return sharable;
  }

  #chooseShared(main: Measure, callees: readonly Callee[], circular: ReadonlySet<CallSite>): Set<Callee> {
    const sharable = this.#findSharable(main, callees, circular);
    let shared = new Set<Callee>();
    for (const largest of SHARED_SIZES) {
      shared = new Set();
      /** What a call adds to its caller. */
      const added = new Map<Callee, number>();
      const expanded = ({ size, calls }: Measure): number =>
        calls.reduce((total, { callee }) => total + (added.get(callee) ?? 0), size);
      let total = 0;
      for (const callee of callees) {
        const size = expanded(this.#measureOf(callee));
        const isShared = size > largest && sharable.has(callee);
        added.set(callee, isShared ? callee.parameters.length + 1 : size);
        if (!isShared) continue;
        shared.add(callee);
        total += size;
      }
      if (total + expanded(main) <= MOST_EXPANDED) break;
    }
    return shared;
  }
}

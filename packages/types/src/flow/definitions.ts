/** Everything that a run of statements may define, through its calls. */
import { isReference } from '../nodes.js';
import type { Area } from '../routine-tree.js';
import { forEachNode, type TreeNode } from '../traverse.js';
import type { Expression, Statement, Variable } from '../tree.js';
import { type Callee, type CallSite, calleesFirst, isCallSite, nodesOf } from './calls.js';

export interface Definitions {
  /** What the statements define directly or through arguments, and what their callees define that outlives a call. */
  readonly variables: ReadonlySet<Variable>;
  readonly areas: ReadonlySet<Area>;
}

class Gathered implements Definitions {
  readonly variables = new Set<Variable>();
  readonly areas = new Set<Area>();
  readonly calls: CallSite[] = [];

  constructor(nodes: readonly TreeNode[]) {
    forEachNode(nodes, (node) => {
      if (node.kind === 'assignment') this.#addReference(node.target);
      else if (node.kind === 'do') this.#addReference(node.variable);
      else if (node.kind === 'declare') this.#add(node.variable);
      else if (node.kind === 'operation') for (const each of node.undefines ?? []) this.#addReference(each);
      else if (isCallSite(node)) this.calls.push(node);
    });
  }

  /** Adds what its callees are known to define so far, and gives whether that was more. */
  addCallees(): boolean {
    const before = this.variables.size + this.areas.size;
    const seen = new Set<Callee>();
    for (const { callee, args } of this.calls) {
      const { variables, areas } = OF_CALLEES.get(callee) as Gathered;
      for (const [index, parameter] of callee.parameters.entries()) {
        if (variables.has(parameter) && index < args.length) this.#addReference(args[index]);
      }
      if (seen.has(callee)) continue;
      seen.add(callee);
      for (const area of areas) this.areas.add(area);
      for (const variable of variables) if (outlives(variable, callee)) this.variables.add(variable);
    }
    return this.variables.size + this.areas.size > before;
  }

  #addReference(node: Expression): void {
    if (isReference(node)) this.#add(node.kind === 'substring' ? node.parent.variable : node.variable);
  }

  #add(variable: Variable): void {
    this.variables.add(variable);
    if (variable.storage !== undefined) this.areas.add(variable.storage.area);
  }
}

const OF_CALLEES = new WeakMap<Callee, Gathered>();
const OF_BODIES = new WeakMap<readonly TreeNode[], Gathered>();

/** A variable with starting values lasts for the row, and a host's variable lasts as long as the host. */
function outlives(variable: Variable, callee: Callee): boolean {
  if (callee.kind === 'statement-function') return !callee.parameters.includes(variable);
  return variable.data !== undefined || (variable.isLent === true && callee.lends?.has(variable) !== true);
}

/** Finds what each callee defines, up to a fixed point, and caches it. */
function settleCallees(calls: readonly CallSite[]): void {
  const fresh = new Set<Callee>();
  const { callees, circular } = calleesFirst(
    calls.map(({ callee }) => callee),
    (callee) => {
      if (OF_CALLEES.has(callee)) return [];
      const gathered = new Gathered(nodesOf(callee));
      OF_CALLEES.set(callee, gathered);
      fresh.add(callee);
      return gathered.calls;
    },
  );
  const unsettled = callees.filter((callee) => fresh.has(callee));
  let hasGrown: boolean;
  do {
    hasGrown = false;
    for (const callee of unsettled) if (OF_CALLEES.get(callee)?.addCallees()) hasGrown = true;
    // Callees come before their callers, so without a circle one pass is enough.
  } while (hasGrown && circular.size > 0);
}

/** The result is cached, so every callee's body must have been checked already. */
export function definedBy(body: readonly (Statement | Expression)[]): Definitions {
  let gathered = OF_BODIES.get(body);
  if (gathered === undefined) {
    gathered = new Gathered(body);
    settleCallees(gathered.calls);
    gathered.addCallees();
    OF_BODIES.set(body, gathered);
  }
  return gathered;
}

/** Learns which variables a unit may read before it assigns them, and which it assigns on every path. */
import { sizeOf } from '../arrays.js';
import type { Routine } from '../routine-tree.js';
import type { Input, Variable } from '../tree.js';
import type { Access, Action } from './accesses.js';
import type { Addresses, Elements } from './addresses.js';
import type { BasicBlock, ControlFlow } from './control-flow.js';
import { assignedBefore, mayRepeat } from './paths.js';
import { RangeSet } from './range-set.js';
import type { Effect, Summary } from './summary.js';

export interface Usage {
  readonly variable: Variable;
  readonly mention: Input['mention'];
  need: Effect['need'];
  /**
   * Absent until some part of it is defined. It holds the offsets that the text settles, each with the first
   * assignment to it, if there is one.
   */
  cells: Map<number, Access | undefined> | undefined;
  /** Whether elements are defined that `cells` does not list. */
  isDefinedElsewhere: boolean;
}

/** An action, with the addresses that are assigned on every path to it. */
export interface Moment {
  readonly action: Action;
  readonly block: BasicBlock;
  readonly assigned: RangeSet;
}

export class Flow {
  /** In the order of first mention. */
  readonly usages = new Map<Variable, Usage>();
  /** In the order of the text. */
  readonly moments: Moment[] = [];
  /** What assignments and CALLs define, where the text settles which elements, in its order. */
  readonly targets: Access[] = [];
  readonly declared: ReadonlySet<Variable>;
  /** The addresses in areas that may be read before they are defined, by callees too. */
  exposed = RangeSet.EMPTY;
  /** The addresses that are assigned however the unit returns. Absent if it never does. */
  readonly #atExit: RangeSet | undefined;
  /** What any statement that can be reached defines. */
  readonly #defined = new Set<Variable>();

  /** With `keepsDeadCode`, a statement that nothing reaches counts as if the one before it led to it. */
  constructor(
    readonly addresses: Addresses,
    { blocks, exit, declared }: ControlFlow,
    keepsDeadCode: boolean,
  ) {
    const before = assignedBefore(blocks[0], (block, assigned) =>
      block.actions.reduce((so, action) => this.#after(action, so), assigned),
    );
    this.declared = declared;
    this.#atExit = before.get(exit);

    const repeats = mayRepeat(blocks);
    let assigned = RangeSet.EMPTY;
    for (const block of blocks) {
      if (!before.has(block) && !keepsDeadCode) continue;
      assigned = before.get(block) ?? assigned;
      for (const action of block.actions) {
        this.#apply({ action, block, assigned }, repeats[block.index]);
        assigned = this.#after(action, assigned);
      }
    }
  }

  /** Without `elements`: all of it. */
  isAlwaysAssigned(variable: Variable, elements: Elements = { offset: undefined, count: 1 }): boolean {
    return this.#atExit?.covers(this.addresses.of(variable, elements)) ?? true;
  }

  /** An output is read once the unit has returned, and so may need a starting value. */
  readAtExit(variable: Variable, elements: Elements): void {
    if (this.isAlwaysAssigned(variable, elements)) return;
    const usage = this.usages.get(variable);
    if (usage?.need === 'none') usage.need = 'optional';
    if (variable.storage === undefined) return;
    this.exposed = this.exposed.union(
      this.addresses.of(variable, elements).without(this.#atExit as RangeSet),
    );
  }

  summaryOf({ parameters, lends }: Routine): Summary {
    const borrowed = new Map<Variable, Effect>();
    for (const variable of this.usages.keys()) {
      if (!variable.isLent || variable.storage !== undefined || lends?.has(variable)) continue;
      borrowed.set(variable, this.#effectOn(variable));
    }
    return {
      parameters: parameters.map((parameter) => this.#effectOn(parameter)),
      borrowed,
      exposed: this.exposed,
      assigned: this.#atExit?.intersection(this.addresses.shared) ?? RangeSet.EMPTY,
    };
  }

  #effectOn(variable: Variable): Effect {
    const usage = this.usages.get(variable);
    const need = variable.intent === 'out' ? 'none' : (usage?.need ?? 'optional');
    if (usage?.cells === undefined) return { need, defines: 'never' };
    return { need, defines: this.#atExit && this.isAlwaysAssigned(variable) ? 'always' : 'sometimes' };
  }

  #after({ accesses, calls }: Action, before: RangeSet): RangeSet {
    let assigned = before;
    for (const call of calls) if (call.isCertain) assigned = assigned.union(call.assigned);
    for (const access of accesses) {
      if (access.defines === 'never') continue;
      const { variable } = access.reference;
      this.#defined.add(variable);
      if (access.defines === 'always') assigned = assigned.union(this.addresses.of(variable, access));
    }
    return assigned;
  }

  #apply(moment: Moment, mayRepeat: boolean): void {
    const { action, assigned } = moment;
    this.moments.push(moment);
    for (const access of action.accesses) this.#read(access, assigned, mayRepeat);
    for (const call of action.calls) this.exposed = this.exposed.union(call.exposed.without(assigned));
    for (const access of action.accesses) if (access.defines !== 'never') this.#define(access);
  }

  #read(access: Access, assigned: RangeSet, mayRepeat: boolean): void {
    const { variable, start, end } = access.reference;
    let usage = this.usages.get(variable);
    if (usage === undefined) {
      const mention = { start, end, source: access.source };
      usage = { variable, mention, need: 'none', cells: undefined, isDefinedElsewhere: false };
      this.usages.set(variable, usage);
    }
    if (access.need === 'none') return;
    if (variable.storage !== undefined) {
      this.exposed = this.exposed.union(this.addresses.of(variable, access).without(assigned));
    }
    if (usage.need === 'required') return;
    const mayBeDefined = usage.cells !== undefined || (mayRepeat && this.#defined.has(variable));
    if (!mayBeDefined) usage.need = access.need;
    else if (usage.need === 'none' && !assigned.covers(this.addresses.of(variable, access)))
      usage.need = 'optional';
  }

  #define(access: Access): void {
    const { reference, offset, count, callee, isImplied } = access;
    const usage = this.usages.get(reference.variable) as Usage;
    const isTarget = callee?.kind !== 'subprogram' && !isImplied;
    usage.cells ??= new Map();
    if (offset === undefined || count !== 1) {
      usage.isDefinedElsewhere = true;
      // A SUBROUTINE may define any element of a whole array.
      const size = reference.kind === 'variable' ? sizeOf(reference.variable.dimensions) : undefined;
      const elements = offset === undefined && size !== undefined ? { offset: 0, count: size } : access;
      if (isTarget && elements.offset !== undefined) this.targets.push({ ...access, ...elements });
    } else if (usage.cells.get(offset) === undefined) {
      usage.cells.set(offset, isTarget ? access : undefined);
      if (isTarget) this.targets.push(access);
    }
  }
}

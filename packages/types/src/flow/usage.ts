/**
 * Definite assignment for one unit: which variables it may read before it assigns them, and which it assigns on
 * every path. In `IF (A .GT. 0.) B = 1.` followed by `C = B`, A is required, B is optional, and C needs no value.
 */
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
   * Absent if nothing defines any part of it. It holds the elements that are defined under constant subscripts, a
   * scalar being offset 0. Each comes with its first assignment, unless only a function or a DO defines it.
   */
  definedOffsets: Map<number, Access | undefined> | undefined;
  /** Whether other elements may be defined too, under subscripts that vary or many at once. */
  hasUnlistedDefinitions: boolean;
}

/** An action, with the addresses that are assigned on every path to it. */
export interface ProgramPoint {
  readonly action: Action;
  readonly block: BasicBlock;
  readonly assigned: RangeSet;
}

export class Flow {
  /** In the order of first mention. */
  readonly usages = new Map<Variable, Usage>();
  /** In the order of the text. */
  readonly points: ProgramPoint[] = [];
  /** What assignments and CALLs define under constant subscripts, in order. These are a block's outputs. */
  readonly targets: Access[] = [];
  readonly declared: ReadonlySet<Variable>;
  /** The shared addresses that the unit or its callees may read before anything here defines them. */
  exposed = RangeSet.EMPTY;
  /** The addresses that are assigned however the unit returns. Absent if it never does. */
  readonly #atExit: RangeSet | undefined;
  /** Every variable that some reachable statement defines. In a loop, it may have done so before an earlier read. */
  readonly #defined = new Set<Variable>();

  /** With `keepsDeadCode`, unreachable statements count too, as if the statement before them fell through. */
  constructor(
    readonly addresses: Addresses,
    { blocks, exit, declared }: ControlFlow,
    keepsDeadCode: boolean,
  ) {
    const before = assignedBefore(blocks[0], (block, assigned) =>
      block.actions.reduce((soFar, action) => this.#after(action, soFar), assigned),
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

  /** Whether every path that returns has assigned these elements, by default all. */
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
    if (usage?.definedOffsets === undefined) return { need, defines: 'never' };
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

  #apply(point: ProgramPoint, mayRepeat: boolean): void {
    const { action, assigned } = point;
    this.points.push(point);
    for (const access of action.accesses) this.#read(access, assigned, mayRepeat);
    for (const call of action.calls) this.exposed = this.exposed.union(call.exposed.without(assigned));
    for (const access of action.accesses) if (access.defines !== 'never') this.#define(access);
  }

  #read(access: Access, assigned: RangeSet, mayRepeat: boolean): void {
    const { variable, start, end } = access.reference;
    let usage = this.usages.get(variable);
    if (usage === undefined) {
      const mention = { start, end, source: access.source };
      usage = { variable, mention, need: 'none', definedOffsets: undefined, hasUnlistedDefinitions: false };
      this.usages.set(variable, usage);
    }
    if (access.need === 'none') return;
    if (variable.storage !== undefined) {
      this.exposed = this.exposed.union(this.addresses.of(variable, access).without(assigned));
    }
    if (usage.need === 'required') return;
    const mayBeDefined = usage.definedOffsets !== undefined || (mayRepeat && this.#defined.has(variable));
    if (!mayBeDefined) usage.need = access.need;
    else if (usage.need === 'none' && !assigned.covers(this.addresses.of(variable, access)))
      usage.need = 'optional';
  }

  #define(access: Access): void {
    const { reference, offset, count, callee, isImplied } = access;
    const usage = this.usages.get(reference.variable) as Usage;
    const isTarget = callee?.kind !== 'subprogram' && !isImplied;
    usage.definedOffsets ??= new Map();
    if (offset === undefined || count !== 1) {
      usage.hasUnlistedDefinitions = true;
      // A SUBROUTINE may define any element of a whole array.
      const size = reference.kind === 'variable' ? sizeOf(reference.variable.dimensions) : undefined;
      const elements = offset === undefined && size !== undefined ? { offset: 0, count: size } : access;
      if (isTarget && elements.offset !== undefined) this.targets.push({ ...access, ...elements });
    } else if (usage.definedOffsets.get(offset) === undefined) {
      usage.definedOffsets.set(offset, isTarget ? access : undefined);
      if (isTarget) this.targets.push(access);
    }
  }
}

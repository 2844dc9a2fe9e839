/** The labels of one routine, and the constructs that are open while its statements are checked. */
import type * as syntax from '@formula77/syntax';
import * as messages from '../../messages/index.js';
import { constant, jump, type Mutable, operation } from '../../nodes.js';
import type { Label } from '../../routine-tree.js';
import type { If, Variable, VariableReference } from '../../tree.js';
import type { Scope } from '../scope.js';

/** A run of statements, by the number of jumps that came before its start and before its end. */
export interface Extent {
  readonly first: number;
  last: number;
  readonly outer: Extent | undefined;
}

/** A construct that EXIT or CYCLE may name. Each label is made where something jumps to it. */
export interface OpenConstruct {
  readonly tree: syntax.Construct | syntax.IfStatement;
  exit?: Label;
  cycle?: Label;
}

interface Place {
  readonly label: Label;
  /** The run that holds its statement, once that has been met. */
  extent?: Extent;
}

/** What one arm of an assigned GO TO counts as, in characters of source. */
const ARM_LENGTH = 20;

/** Whether a loop ends in another that shares its CONTINUE. */
function sharesContinue(loop: syntax.DoLoop): boolean {
  let last = loop.body.at(-1);
  if (last?.kind !== 'do') return false;
  while (last?.kind === 'do' && last.terminal === loop.terminal) last = last.body.at(-1);
  return last?.kind === 'continue' || last?.kind === 'label';
}

export class Control {
  readonly open: OpenConstruct[] = [];
  /** Each use of a label by a jump, in order. */
  readonly #uses: syntax.Label[] = [];
  /** The labels that jumps and ASSIGN statements have named, in order. */
  readonly mentioned: number[] = [];
  readonly #places = new Map<number, Place>();
  readonly #assigned = new Map<Variable, Set<number>>();
  readonly #unlisted: [Mutable<If>, VariableReference][] = [];
  #extent: Extent = { first: 0, last: Number.POSITIVE_INFINITY, outer: undefined };

  constructor(private readonly scope: Scope) {}

  #place(value: number): Place {
    const place = this.#places.get(value) ?? { label: { name: String(value) } };
    this.#places.set(value, place);
    return place;
  }

  /** The label that a statement bears. */
  mark(value: number): Label {
    const place = this.#place(value);
    place.extent = this.#extent;
    return place.label;
  }

  /** Where a jump leads. From an outer loop, a CONTINUE that an inner one shares ends the outer loop's turn. */
  target(use: syntax.Label): Label {
    const loop = this.open.findLast(({ tree }) => tree.kind === 'do' && tree.terminal === use.value);
    if (loop && this.scope.session.isExtended && sharesContinue(loop.tree as syntax.DoLoop)) {
      loop.cycle ??= { name: 'cycle' };
      return loop.cycle;
    }
    this.#uses.push(use);
    this.mentioned.push(use.value);
    return this.#place(use.value).label;
  }

  enterBlock(): void {
    this.#extent = { first: this.#uses.length, last: Number.POSITIVE_INFINITY, outer: this.#extent };
  }

  leaveBlock(): void {
    this.#extent.last = this.#uses.length;
    this.#extent = this.#extent.outer as Extent;
  }

  /** Notes that ASSIGN gives a variable this label. */
  assign(variable: Variable, value: number): void {
    this.mentioned.push(value);
    this.#assigned.set(variable, (this.#assigned.get(variable) ?? new Set<number>()).add(value));
  }

  /** The arm of an assigned GO TO for one label. */
  armFor(variable: VariableReference, value: number, target: Label): If['arms'][number] {
    const condition = operation(variable, 'equal', 'logical', [
      variable,
      constant(variable, 'integer', value),
    ]);
    return { condition, body: [jump(variable, target)] };
  }

  /** An assigned GO TO without a list gets its arms once every ASSIGN has been met. */
  awaitLabels(statement: Mutable<If>, variable: VariableReference): void {
    this.#unlisted.push([statement, variable]);
  }

  finish(): void {
    const { scope } = this;
    for (const [statement, reference] of this.#unlisted) {
      const values = [...(this.#assigned.get(reference.variable) ?? [])];
      if (values.length === 0) scope.report(reference, messages.neverAssigned(reference.variable.name));
      if (!scope.session.spend('repeatedText', ARM_LENGTH * values.length, scope.source, statement)) break;
      statement.arms = values.map((value) => this.armFor(reference, value, this.#place(value).label));
    }
    if (scope.session.isExtended) return;
    // 11.6.2, 11.7.2, 11.8.2 and 11.10.8.
    for (const [index, use] of this.#uses.entries()) {
      const { extent } = this.#place(use.value);
      if (extent && (index < extent.first || index >= extent.last))
        scope.report(use, messages.jumpIntoBlock(use.value));
    }
  }
}

/** The labels of one routine, and the constructs that are open while its statements are checked. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import type { Label } from '../../routine-tree.js';
import type { Scope } from '../scope.js';
import { flattened } from './nesting.js';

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

/** The labels that the ASSIGN statements of a unit give to each name. */
function assignedLabels(body: readonly syntax.Statement[]): Map<string, Set<number>> {
  const labels = new Map<string, Set<number>>();
  for (const statement of flattened(body)) {
    if (statement.kind !== 'assign' || statement.isFormat) continue;
    const { name } = statement.variable;
    labels.set(name, (labels.get(name) ?? new Set<number>()).add(statement.label.value));
  }
  return labels;
}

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
  /** The labels that jumps may lead to, in order. */
  readonly mentioned: number[] = [];
  readonly #places = new Map<number, Place>();
  #assigned: Map<string, Set<number>> | undefined;
  #extent: Extent = { first: 0, last: Number.POSITIVE_INFINITY, outer: undefined };

  constructor(
    private readonly scope: Scope,
    private readonly body: readonly syntax.Statement[],
  ) {}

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

  /** Where an assigned GO TO without a list may lead: to the label of any ASSIGN to its variable, in any ENTRY. */
  labelsAssignedTo(name: string): Map<number, Label> {
    this.#assigned ??= assignedLabels(this.body);
    const values = [...(this.#assigned.get(name) ?? [])];
    for (const value of values) this.mentioned.push(value);
    return new Map(values.map((value) => [value, this.#place(value).label]));
  }

  /** Reports the jumps into blocks, which FORTRAN 77 prohibits (11.6.2, 11.7.2, 11.8.2, 11.10.8). */
  finish(): void {
    const { scope } = this;
    if (scope.session.isExtended) return;
    for (const [index, use] of this.#uses.entries()) {
      const { extent } = this.#place(use.value);
      if (extent && (index < extent.first || index >= extent.last))
        scope.report(use, messages.jumpIntoBlock(use.value));
    }
  }
}

/** The labels of one program unit (X3.9-1978 3.4). */
import type { Reporter } from '../../reporter.js';
import type { AssignStatement, Label, Statement } from '../../tree.js';
import * as messages from '../messages.js';

interface Definition {
  readonly label: Label;
  /** The statements among which its mark stands, or what it labels instead of one that is executed. */
  readonly holder: Statement[] | 'format' | 'other';
}

interface Use {
  readonly label: Label;
  readonly assignedBy?: AssignStatement;
}

/** The labels to which a statement that holds no others may jump. */
function targetsOf(statement: Statement): readonly Label[] {
  if (statement.kind === 'go-to') return [statement.target];
  if (statement.kind === 'call') {
    return statement.args.flatMap((each) => (each.kind === 'alternate-return' ? [each.target] : []));
  }
  return ('targets' in statement && statement.targets) || [];
}

export class Labels {
  readonly #definitions: Definition[] = [];
  readonly #uses: Use[] = [];

  /** Marks the end of `holder` with the label, for now: only at the unit's end is it known to be needed. */
  define(label: Label | undefined, holder: Definition['holder']): void {
    if (!label) return;
    this.#definitions.push({ label, holder });
    if (typeof holder !== 'string') holder.push({ kind: 'label', ...label });
  }

  use(statement: Statement): void {
    if (statement.kind === 'assign') this.#uses.push({ label: statement.label, assignedBy: statement });
    for (const label of targetsOf(statement)) this.#uses.push({ label });
  }

  /** Forgets the labels of a construct that leaves no statements, and gives its jumps to the outside. */
  forgetFrom(offset: number): Label[] {
    const inner = takeFrom(this.#definitions, offset);
    const defined = new Set(inner.map(({ label }) => label.value));
    const uses = takeFrom(this.#uses, offset).filter(
      ({ label, assignedBy }) => !assignedBy && !defined.has(label.value),
    );
    return uses.map(({ label }) => label);
  }

  /** Checks each use, and removes the marks that nothing uses. */
  finish(reporter: Reporter): void {
    const used = new Set(this.#uses.map(({ label }) => label.value));
    const byValue = new Map<number, Definition>();
    const holders = new Set<Statement[]>();
    for (const definition of this.#definitions) {
      const { label, holder } = definition;
      const first = byValue.get(label.value);
      if (!first) byValue.set(label.value, definition);
      else if (used.has(label.value)) {
        reporter.report(messages.repeatedLabel(label.value, reporter.lineOf(first.label.start)), label);
      }
      if (typeof holder !== 'string') holders.add(holder);
    }
    for (const { label, assignedBy } of this.#uses) {
      const holder = byValue.get(label.value)?.holder;
      if (holder === 'format' && assignedBy) Object.assign(assignedBy, { isFormat: true });
      else if (holder === undefined) reporter.report(messages.undefinedLabel(label.value), label);
      else if (typeof holder === 'string') reporter.report(messages.labelNotExecutable(label.value), label);
    }
    for (const holder of holders) removeUnusedMarks(holder, used);
  }
}

/** Removes and gives the last items, whose labels lie from `offset` on. */
function takeFrom<Item extends { readonly label: Label }>(items: Item[], offset: number): Item[] {
  return items.splice(items.findLastIndex(({ label }) => label.start < offset) + 1);
}

function removeUnusedMarks(statements: Statement[], used: ReadonlySet<number>): void {
  let kept = 0;
  for (const statement of statements) {
    if (statement.kind !== 'label' || used.has(statement.value)) statements[kept++] = statement;
  }
  statements.length = kept;
}

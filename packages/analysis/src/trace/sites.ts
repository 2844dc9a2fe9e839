/** Matches statements of the typed tree with the text that they came from. */
import type { Range, Source } from '@formula77/syntax';
import type { Expression, Reference, Statement } from '@formula77/types';
import { forEachNode, type Label, type TreeNode } from '@formula77/types/internal';

/** The labels that a statement may jump to. */
export function targetsOf(node: TreeNode): readonly Label[] {
  if (node.kind === 'jump') return [node.target];
  if (node.kind === 'subroutine-call') return node.alternates;
  return 'targets' in node ? node.targets : [];
}

/** The labels that a jump leads back to. */
export function loopLabels(body: readonly Statement[]): Set<Label> {
  const passed = new Set<Label>();
  const found = new Set<Label>();
  forEachNode(body, (node) => {
    if (node.kind === 'label') passed.add(node.label);
    for (const target of targetsOf(node)) if (passed.has(target)) found.add(target);
  });
  return found;
}

/** Whether the text names this variable, as opposed to one that the checker made up. */
export function isNamedInText(reference: Reference, { text }: Source): boolean {
  const { variable, start } = reference.kind === 'substring' ? reference.parent : reference;
  return (
    !variable.isHidden || text.slice(start, start + variable.name.length).toUpperCase() === variable.name
  );
}

const IF_OR_SELECT = /^(?:\w+:)?(?:IF\(|SELECT)/i;

/** Whether it is a label, or a construct of the text. The checker also makes loops and IFs, out of arrays. */
function isConstruct(statement: Statement, source: Source): boolean {
  const { kind, start } = statement;
  if (kind === 'if') return IF_OR_SELECT.test(source.text.slice(start, start + 100).replace(/\s/g, ''));
  return kind === 'do' ? isNamedInText(statement.variable, source) : kind === 'while' || kind === 'label';
}

/** Statements of the typed tree that come from one of the text. */
interface Group {
  readonly statements: Statement[];
  /** The one whose text holds that of the others. */
  readonly widest: Statement;
  /** Set where it is one statement for which `isConstruct` holds. */
  readonly isConstruct?: true;
}

const holds = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** An assignment of arrays becomes several statements, and each of them lies within its text. */
export function groupsOf(body: readonly Statement[], source: Source): Group[] {
  const groups: Group[] = [];
  for (const statement of body) {
    const last = groups.at(-1);
    if (isConstruct(statement, source)) {
      groups.push({ statements: [statement], widest: statement, isConstruct: true });
    } else if (last !== undefined && !last.isConstruct && holds(last.widest, statement)) {
      last.statements.push(statement);
    } else {
      const first = groups.findLastIndex((group) => group.isConstruct || !holds(statement, group.widest)) + 1;
      const earlier = groups.splice(first).flatMap(({ statements }) => statements);
      groups.push({ statements: [...earlier, statement], widest: statement });
    }
  }
  return groups;
}

/** A condition with the words round it, such as `ELSE IF (` and `)`. */
export function testRange(condition: Expression, statement: Range, source: Source): Range {
  const lineStart = Math.max(source.lineAt(condition.start).start, statement.start);
  const before = /(?:[A-Z][A-Z ]*\(\s*)?$/i.exec(source.text.slice(lineStart, condition.start).slice(-40));
  const after = /^\s*\)/.exec(source.text.slice(condition.end, condition.end + 40));
  if (!before?.[0] || after === null) return condition;
  return { start: condition.start - before[0].length, end: condition.end + after[0].length };
}

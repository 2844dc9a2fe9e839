/** Matches statements of the typed tree with the text that they came from. */
import type { Range, Source } from '@formula77/syntax';
import type { Expression, Reference, Statement } from '@formula77/types';
import { forEachNode, type Label, type TreeNode } from '@formula77/types/internal';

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

export const isSameRange = (a: Range, b: Range): boolean => a.start === b.start && a.end === b.end;

/** A condition with the words round it, such as `ELSE IF (` and `)`. */
export function testRange(condition: Expression, statement: Range, source: Source): Range {
  const lineStart = Math.max(source.lineAt(condition.start).start, statement.start);
  const before = /(?:[A-Z][A-Z ]*\(\s*)?$/i.exec(source.text.slice(lineStart, condition.start).slice(-40));
  const after = /^\s*\)/.exec(source.text.slice(condition.end, condition.end + 40));
  if (!before?.[0] || after === null) return condition;
  return { start: condition.start - before[0].length, end: condition.end + after[0].length };
}

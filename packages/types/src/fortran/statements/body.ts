/**
 * The body of a program unit. ENTRY statements cut it into segments, and only those are checked that control
 * can reach from where the call begins.
 */
import type * as syntax from '@formula77/syntax/internal';
import { jump, labelMark } from '../../nodes.js';
import type { Statement } from '../../tree.js';
import { checkData } from '../declarations/data.js';
import type { Scope } from '../scope.js';
import { Control } from './control.js';
import { executables } from './executables.js';
import { flattened } from './nesting.js';
import { checkPreamble } from './preamble.js';

interface Segment {
  readonly entry?: syntax.EntryStatement;
  readonly body: syntax.Statement[];
  checked?: Statement[];
}

function segmentsOf(body: readonly syntax.Statement[]): Segment[] {
  const segments: Segment[] = [{ body: [] }];
  for (const statement of body) {
    if (statement.kind === 'entry') segments.push({ entry: statement, body: [] });
    else (segments.at(-1) as Segment).body.push(statement);
  }
  return segments;
}

const LEAVING: ReadonlySet<string> = new Set([
  'return',
  'stop',
  'error-stop',
  'go-to',
  'assigned-go-to',
  'arithmetic-if',
]);

/** Checks the segment at `first`, and each that it falls or jumps into. */
function checkReached(scope: Scope, control: Control, segments: readonly Segment[], first: number): void {
  const holders = new Map<number, number>();
  for (const [index, { body }] of segments.entries()) {
    for (const statement of flattened(body))
      if (statement.kind === 'label') holders.set(statement.value, index);
  }
  const pending = [first];
  for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
    const segment = segments.at(index);
    if (segment === undefined || segment.checked) continue;
    const known = control.mentioned.length;
    segment.checked = executables(scope, control, segment.body);
    for (const value of control.mentioned.slice(known)) pending.push(holders.get(value) ?? first);
    if (!LEAVING.has(segment.body.at(-1)?.kind ?? '')) pending.push(index + 1);
  }
}

function checkSegments(scope: Scope, control: Control, segments: readonly Segment[]): Statement[] {
  const entry = scope.unit?.entry;
  // An ENTRY among the declarations begins at the first statement.
  const first = Math.max(
    segments.findIndex((segment) => segment.entry === entry),
    0,
  );
  checkReached(scope, control, segments, first);
  for (const { body, checked } of segments) {
    if (checked === undefined)
      for (const each of flattened(body)) if (each.kind === 'data') checkData(scope, each);
  }
  const [earlier, later] = [segments.slice(0, first), segments.slice(first)].map((part) =>
    part.flatMap(({ checked }) => checked ?? []),
  );
  if (entry === undefined || earlier.length === 0) return later;
  const label = { name: entry.name.name };
  return [jump(entry, label), ...earlier, labelMark(entry, label), ...later];
}

/** Checks all of a unit's statements but its specifications, and gives those that are executed. */
export function checkBody(scope: Scope, body: readonly syntax.Statement[]): Statement[] {
  const statements = checkPreamble(scope, body);
  if (statements.length === 0) return [];
  const control = new Control(scope, statements);
  const hasEntries = statements.some(({ kind }) => kind === 'entry');
  const checked = hasEntries
    ? checkSegments(scope, control, segmentsOf(statements))
    : executables(scope, control, statements);
  control.finish();
  return checked;
}

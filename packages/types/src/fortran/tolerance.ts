/**
 * Errors that need not stop a check. One in a declaration can wait until the name is used, and under
 * `unsupported: 'fault'` one in a statement can wait until a row reaches it.
 */
import type { Range } from '@formula77/syntax';
import { namingTheOption } from '../messages/index.js';
import { raise } from '../nodes.js';
import type { Finding } from '../session.js';
import type { Statement } from '../tree.js';
import type { Scope } from './scope.js';

const isError = ({ severity }: Finding): boolean => severity === 'error';

/** Tells what was found in one statement. Gives the error that becomes a row's fault, if all may. */
function excuse({ session }: Scope, findings: readonly Finding[]): Finding | undefined {
  const errors = findings.filter(isError);
  const isExcused = errors.every(
    ({ tolerated }) => tolerated === 'always' || (tolerated === 'on-request' && session.toleratesUnsupported),
  );
  for (const finding of findings) {
    if (finding.tolerated === undefined) session.tell(finding);
    if (finding.tolerated !== 'on-request') continue;
    if (session.toleratesUnsupported) session.tell({ ...finding, severity: 'warning' });
    else session.tell(namingTheOption(finding));
  }
  return isExcused ? errors[0] : undefined;
}

export type Attempt<Result> = { readonly result: Result; readonly refusal?: Statement };

/** Checks a statement, or the head of a construct. `refusal` is what to run in its place, if anything. */
export function attempt<Result>(scope: Scope, at: Range, check: () => Result): Attempt<Result> {
  const { result, findings } = scope.session.capture(check);
  const error = findings.length > 0 ? excuse(scope, findings) : undefined;
  return { result, refusal: error && raise(at, 'unsupported', error.message) };
}

/** The parser's errors in one statement of a module. */
function takeProblems(scope: Scope, at: Range): Finding[] {
  if (scope.problems.length === 0) return [];
  const { file, start, end } = scope.source.span(at.start, at.end);
  const isInside = ({ span }: Finding): boolean =>
    span.file === file && start <= span.start && span.start <= end;
  const inside = scope.problems.filter(isInside);
  scope.problems = scope.problems.filter((problem) => !isInside(problem));
  return inside;
}

function keepInitializers(scope: Scope, names: readonly string[], from: number): void {
  const fresh = scope.session.initializers.splice(from);
  if (fresh.length === 0) return;
  scope.initializers ??= new Map();
  for (const name of names) scope.initializers.set(name, fresh);
}

/**
 * Checks a declaration of some names, and keeps its error until one of them is used: in a module any error,
 * and in a routine what is unsupported.
 */
export function withholding(scope: Scope, at: Range, names: readonly string[], check: () => void): void {
  const { session } = scope;
  const isModule = scope.kind === 'module';
  if (names.length === 0 || (scope.kind === 'main' && !session.toleratesUnsupported)) {
    check();
    return;
  }
  const initializers = session.initializers.length;
  const findings = [...takeProblems(scope, at), ...session.capture(check).findings];
  if (isModule) keepInitializers(scope, names, initializers);
  const waits = (finding: Finding): boolean =>
    isError(finding) && (isModule || finding.tolerated !== undefined);
  for (const finding of findings) if (!waits(finding)) session.tell(finding);
  const waiting = findings.filter(waits);
  if (waiting.length === 0) return;
  const reason = waiting.find(({ tolerated }) => tolerated === undefined) ?? waiting[0];
  const hasFailed = (name: string): boolean =>
    scope.declarations.get(name)?.hasFailed === true || scope.entities.get(name)?.kind === 'unknown';
  const failed = names.filter(hasFailed);
  for (const name of failed.length > 0 ? failed : names) scope.condemn(name, reason);
}

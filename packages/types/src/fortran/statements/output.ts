/** WRITE and PRINT. Nothing is printed or evaluated: a row that reaches one has the fault `output`. */
import type * as syntax from '@formula77/syntax/internal';
import { raise } from '../../nodes.js';
import { syntaxChildren } from '../../traverse.js';
import type { Expression, Statement } from '../../tree.js';
import { homeOf } from '../association.js';
import { baseName } from '../entities.js';
import { checkOperand } from '../expressions/expressions.js';
import { LACKING_FUNCTIONS } from '../lacking.js';
import { calleeOf, isArray, isKnown } from '../names.js';
import { isExpression } from '../operands.js';
import { externalNamed } from '../procedures.js';
import type { Scope } from '../scope.js';

/** What is unsupported in a part that is never evaluated does not matter. */
function leniently<Result>({ session }: Scope, check: () => Result): Result {
  const { result, findings } = session.capture(check);
  for (const finding of findings) if (finding.tolerated === undefined) session.tell(finding);
  return result;
}

function isInternalFile(scope: Scope, unit: syntax.WriteStatement['unit']): boolean {
  if (unit === '*' || !['name', 'application', 'substring', 'component'].includes(unit.kind)) return false;
  const { name } = baseName(unit as syntax.Reference);
  if (unit.kind === 'application' && !isArray(scope, name)) return false;
  const home = homeOf(scope, name);
  if (home.scope.declarations.get(home.name)?.typed?.type === 'character') return true;
  const operand = leniently(scope, () => checkOperand(scope, unit));
  return 'type' in operand && operand.type === 'character';
}

/** Whether a name before parentheses is a function of the user's, or may be one. */
function mayHaveEffects(scope: Scope, node: syntax.Name): boolean {
  const { name } = node;
  if (isArray(scope, name)) return false;
  if (!isKnown(scope, name) && LACKING_FUNCTIONS.has(name)) return externalNamed(scope, name) !== undefined;
  const { result: callee } = scope.session.capture(() => calleeOf(scope, node));
  if (callee.kind === 'unknown') return !LACKING_FUNCTIONS.has(name);
  return callee.kind !== 'intrinsic' && callee.kind !== 'built-in';
}

/** The outermost calls of the user's functions in a list. */
function callsIn(scope: Scope, items: readonly syntax.Expression[]): Expression[] {
  const calls: Expression[] = [];
  const pending = items.toReversed();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.kind === 'application' && mayHaveEffects(scope, node.callee)) {
      const call = checkOperand(scope, node);
      if (isExpression(call)) calls.push(call);
      continue;
    }
    const parts = node.kind === 'implied-list' || node.kind === 'array' ? node.items : syntaxChildren(node);
    for (const part of parts.toReversed()) pending.push(part);
  }
  return calls;
}

export function checkWrite(scope: Scope, statement: syntax.WriteStatement): Statement {
  if (isInternalFile(scope, statement.unit)) {
    scope.refuse(statement, 'a WRITE to a variable', 'build the string with // and CHAR');
  }
  const skipped = callsIn(scope, statement.items);
  const report = raise(statement, 'output');
  return skipped.length > 0 ? { ...report, skipped } : report;
}

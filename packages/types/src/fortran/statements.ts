/** The statements that follow the specifications: DATA, statement functions, and those that are executed. */
import type * as syntax from '@formula77/syntax';
import * as messages from '../messages/index.js';
import { discarded, failed, hasFailed, isReference } from '../nodes.js';
import type { Expression, If, Statement } from '../tree.js';
import { checkData } from './data.js';
import { checkExpression } from './expressions.js';
import { isArray, ownEntity } from './names.js';
import { assignable, requireLogical } from './requirements.js';
import { type Scope, UNKNOWN } from './scope.js';
import { baseName, defineStatementFunction, isStatementFunction } from './statement-functions.js';

function checkTarget(scope: Scope, target: syntax.Reference): Expression {
  const node = baseName(target);
  const { name } = node;
  const hasSubscripts = (target.kind === 'substring' ? target.parent : target) !== node;
  if (hasSubscripts && !isArray(scope, name)) {
    if (scope.settled(name) !== UNKNOWN && !scope.doubtful.has(name)) {
      scope.report(node, messages.undeclaredArray(name));
    }
    scope.settle(name, UNKNOWN);
  }
  const { kind } = ownEntity(scope, node);
  if (kind === 'variable' || kind === 'unknown') return checkExpression(scope, target);
  scope.report(
    node,
    kind === 'constant' ? messages.assignedFixed(name, 'PARAMETER') : messages.assignedFunction(name),
  );
  return failed(target);
}

function assignment(scope: Scope, statement: syntax.Assignment): Statement {
  const target = checkTarget(scope, statement.target);
  scope.isInCharacterAssignment = target.type === 'character' || hasFailed(target);
  const checked = checkExpression(scope, statement.value);
  scope.isInCharacterAssignment = false;
  if (!isReference(target)) return discarded(statement, [target, checked]);
  const value = assignable(scope, checked, target.type, baseName(statement.target).name);
  return { kind: 'assignment', start: statement.start, end: statement.end, target, value };
}

function branches(scope: Scope, statement: syntax.IfStatement): If {
  const arms: If['arms'][number][] = [];
  for (const arm of statement.arms) {
    const condition = requireLogical(scope, checkExpression(scope, arm.condition), 'the condition of an IF');
    arms.push({ condition, body: executables(scope, arm.body) });
  }
  const otherwise = executables(scope, statement.otherwise);
  return { kind: 'if', start: statement.start, end: statement.end, arms, otherwise };
}

function executables(scope: Scope, body: readonly syntax.Statement[]): Statement[] {
  const checked: Statement[] = [];
  for (const statement of body) {
    const { kind, start, end } = statement;
    if (kind === 'assignment') checked.push(assignment(scope, statement));
    else if (kind === 'if') checked.push(branches(scope, statement));
    else if (kind === 'return') checked.push({ kind, start, end });
    else if (kind === 'data') checkData(scope, statement);
    else if (kind !== 'continue' && kind !== 'invalid') scope.report(statement, messages.lateDeclaration());
  }
  return checked;
}

export function isExecutable(scope: Scope, statement: syntax.Statement): boolean {
  if (statement.kind === 'assignment') return !isStatementFunction(scope, statement);
  return statement.kind === 'if' || statement.kind === 'return' || statement.kind === 'continue';
}

/** Checks all of a unit's statements but its specifications, and gives those that are executed. */
export function checkStatements(scope: Scope, body: readonly syntax.Statement[]): Statement[] {
  for (const [index, statement] of body.entries()) {
    if (isExecutable(scope, statement)) return executables(scope, body.slice(index));
    if (statement.kind === 'assignment') defineStatementFunction(scope, statement);
    if (statement.kind === 'data') checkData(scope, statement);
  }
  return [];
}

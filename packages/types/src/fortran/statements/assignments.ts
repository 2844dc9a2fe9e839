/** Assignment statements (section 10). */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { discarded, failed, hasFailed } from '../../nodes.js';
import type { Expression, Statement } from '../../tree.js';
import { assignAggregate } from '../arrays/assignment.js';
import type { Mask } from '../arrays/storing.js';
import { homeOf } from '../association.js';
import { storeInto, variableUnder } from '../derived/complex-parts.js';
import { baseName, isProcedure, UNKNOWN } from '../entities.js';
import { checkOperand } from '../expressions/expressions.js';
import { assignable, quantityOf, scalarOf } from '../expressions/requirements.js';
import { calleeOf, isArray, isKnown, targetEntity } from '../names.js';
import { isAggregate, isExpression, type Quantity } from '../operands.js';
import type { Scope } from '../scope.js';

function hasSubscripts(target: syntax.Reference): boolean {
  let part = target;
  while (part.kind === 'substring' || part.kind === 'component') part = part.parent;
  return part.kind === 'application';
}

function reportUndeclaredArray(scope: Scope, node: syntax.Name): void {
  if (scope.absence && !isKnown(scope, node.name)) calleeOf(scope, node);
  const { scope: home, name } = homeOf(scope, node.name);
  if (home.settled(name)?.kind === 'unknown') return;
  if (!home.doubtful.has(name)) scope.report(node, messages.undeclaredArray(node.name));
  home.settle(name, UNKNOWN);
}

function checkTarget(scope: Scope, target: syntax.Reference): Quantity {
  const node = baseName(target);
  const { name } = node;
  if (hasSubscripts(target) && !isArray(scope, name)) reportUndeclaredArray(scope, node);
  const entity = targetEntity(scope, node);
  if (entity.kind === 'constant') scope.report(node, messages.assignedFixed(name, 'PARAMETER'));
  else if (isProcedure(entity)) scope.report(node, messages.assignedFunction(name));
  else return quantityOf(scope, checkOperand(scope, target));
  return failed(target);
}

/** The variable of a DO or an ASSIGN. */
export function checkTargetVariable(scope: Scope, node: syntax.Name): Expression {
  return scalarOf(scope, checkTarget(scope, node));
}

export function checkAssignment(scope: Scope, statement: syntax.Assignment, mask?: Mask): Statement[] {
  const target = checkTarget(scope, statement.target);
  const isKnownTarget = target.kind === 'aggregate' || !hasFailed(target);
  scope.isInCharacterAssignment = target.type === 'character' || !isKnownTarget;
  const value = quantityOf(scope, checkOperand(scope, statement.value), target.type);
  scope.isInCharacterAssignment = false;
  if (!isKnownTarget) return [discarded(statement, [target, value].filter(isExpression))];
  if (scope.session.isExtended && (mask || isAggregate(target) || isAggregate(value))) {
    return assignAggregate(scope, statement, target, value, mask);
  }
  const [left, right] = [scalarOf(scope, target), scalarOf(scope, value)];
  if (variableUnder(left) === undefined) {
    if (!hasFailed(left)) scope.report(left, messages.notAVariable());
    return [discarded(statement, [left, right])];
  }
  return [storeInto(statement, left, assignable(scope, right, left.type, baseName(statement.target).name))];
}

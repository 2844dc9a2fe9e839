/** One bound of an array declarator: a constant, or one that varies where that is allowed (5.1.1, 5.5.1). */
import type * as syntax from '@formula77/syntax/internal';
import { findUnstandardConstant, foldedValue } from '../../fold.js';
import * as messages from '../../messages/index.js';
import { constant, hasFailed } from '../../nodes.js';
import { findNode } from '../../traverse.js';
import type { Expression, Variable } from '../../tree.js';
import { constantValue } from '../expressions/constants.js';
import { checkExpression } from '../expressions/expressions.js';
import { requireInteger } from '../expressions/requirements.js';
import type { Scope } from '../scope.js';

const ROLE = 'an array bound';

/** Whether a variable has a value when the scope is entered: it is no plain local of that scope. */
function isGiven(scope: Scope, variable: Variable): boolean {
  const { name } = variable;
  if (scope.variables.get(name)?.[0] !== variable) return scope.session.isExtended;
  return scope.dummies.has(name) || scope.declarations.get(name)?.isInCommon === true;
}

/** Whether a bound varies, and only with dummy arguments and COMMON (5.5.1), or with outer variables. */
function isAdjustable(scope: Scope, bound: Expression): boolean {
  const isBarred = (node: Expression): boolean => {
    if (node.kind === 'element') return !scope.session.isExtended || !isGiven(scope, node.variable);
    return hasFailed(node) || (node.kind === 'variable' && !isGiven(scope, node.variable));
  };
  const isLeaf = ({ kind }: Expression): boolean => kind !== 'constant' && kind !== 'operation';
  if (findNode(bound, isBarred) || !findNode(bound, isLeaf)) return false;
  return foldedValue(bound, scope) === undefined;
}

/** Whether it is a dummy array, or may be an automatic one. */
function mayVary(scope: Scope, array: string): boolean {
  if (scope.dummies.has(array)) return true;
  const { isInCommon, isSaved, fixedBy } = scope.declare(array);
  const isLocal =
    (scope.kind === 'routine' || scope.kind === 'construct') && !isInCommon && !isSaved && !fixedBy;
  return isLocal && scope.session.isExtended;
}

export function checkBound(scope: Scope, array: string, node: syntax.Expression): Expression | undefined {
  const outer = scope.isInVaryingBound;
  scope.isInVaryingBound = scope.session.isExtended && mayVary(scope, array);
  const bound = requireInteger(scope, checkExpression(scope, node), ROLE);
  scope.isInVaryingBound = outer;
  if (mayVary(scope, array) && isAdjustable(scope, bound)) {
    const unstandard = scope.session.isExtended ? undefined : findUnstandardConstant(bound);
    if (unstandard !== undefined) scope.report(unstandard, messages.extendedConstant(ROLE));
    return bound;
  }
  const value = constantValue(scope, bound, ROLE);
  return value === undefined ? undefined : constant(node, 'integer', value);
}

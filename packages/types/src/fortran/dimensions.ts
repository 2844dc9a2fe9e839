/** Array declarators (5.1). */
import type * as syntax from '@formula77/syntax';
import { areSoundBounds } from '../arrays.js';
import { findUnstandardConstant } from '../fold.js';
import * as messages from '../messages/index.js';
import { constant, hasFailed } from '../nodes.js';
import { findNode } from '../traverse.js';
import type { Dimension, Expression } from '../tree.js';
import { constantValue } from './constants.js';
import { checkExpression } from './expressions.js';
import { requireInteger } from './requirements.js';
import type { Scope } from './scope.js';

const MAX_RANK = 7;
const ROLE = 'an array bound';

/**
 * Whether a dummy array's bound depends on other dummy arguments, and on nothing else that varies (5.5.1).
 */
function isAdjustable(scope: Scope, bound: Expression): boolean {
  const isDummy = (node: Expression): boolean =>
    node.kind === 'variable' && scope.dummies.has(node.variable.name);
  const isOther = (node: Expression): boolean =>
    hasFailed(node) || (node.kind !== 'constant' && node.kind !== 'operation' && !isDummy(node));
  return findNode(bound, isDummy) !== undefined && findNode(bound, isOther) === undefined;
}

function checkBound(scope: Scope, array: string, node: syntax.Expression): Expression | undefined {
  const bound = requireInteger(scope, checkExpression(scope, node), ROLE);
  if (scope.dummies.has(array) && isAdjustable(scope, bound)) {
    const unstandard = scope.session.isExtended ? undefined : findUnstandardConstant(bound);
    if (unstandard !== undefined) scope.report(unstandard, messages.extendedConstant(ROLE));
    return bound;
  }
  const value = constantValue(scope, bound, ROLE);
  return value === undefined ? undefined : constant(node, 'integer', value);
}

function checkDimension(
  scope: Scope,
  array: string,
  bounds: syntax.Bounds,
  isLast: boolean,
): Dimension | undefined {
  const lower = bounds.lower ? checkBound(scope, array, bounds.lower) : constant(bounds, 'integer', 1);
  if (bounds.upper !== '*') {
    const upper = checkBound(scope, array, bounds.upper);
    return lower && upper && { lower, upper };
  }
  // Outside a FUNCTION, an input is as good as a dummy argument.
  if (isLast && (scope.unit === undefined || scope.dummies.has(array))) return lower && { lower };
  scope.report(bounds, messages.misplacedAssumedSize(array));
  return undefined;
}

/** Absent after an error. */
export function checkDimensions(
  scope: Scope,
  array: syntax.Name,
  declarators: readonly syntax.Bounds[],
): Dimension[] | undefined {
  if (declarators.length > MAX_RANK) {
    scope.report(declarators[MAX_RANK], messages.rankTooHigh(array.name, MAX_RANK));
    return undefined;
  }
  const dimensions = declarators
    .map((bounds, axis) => checkDimension(scope, array.name, bounds, axis === declarators.length - 1))
    .filter((dimension) => dimension !== undefined);
  const isSound =
    dimensions.length === declarators.length && areSoundBounds(scope, array.name, array, dimensions);
  return isSound ? dimensions : undefined;
}

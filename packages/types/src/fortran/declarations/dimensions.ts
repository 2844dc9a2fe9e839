/** Array declarators (5.1). */
import type * as syntax from '@formula77/syntax/internal';
import { areSoundBounds } from '../../arrays.js';
import * as messages from '../../messages/index.js';
import { constant } from '../../nodes.js';
import type { Dimension } from '../../tree.js';
import { assumedShape } from '../arrays/dummies.js';
import type { Scope } from '../scope.js';
import { checkBound } from './bounds.js';

const MAX_RANK = 7;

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
  // Outside any routine, an input is as good as a dummy argument. A PARAMETER's value gives its size.
  const isOpen =
    scope.kind === 'main' || scope.dummies.has(array) || scope.declare(array).fixedBy === 'PARAMETER';
  if (isLast && isOpen) return lower && { lower };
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
  if (declarators.some(({ isAssumedShape }) => isAssumedShape))
    return assumedShape(scope, array, declarators);
  const dimensions = declarators
    .map((bounds, axis) => checkDimension(scope, array.name, bounds, axis === declarators.length - 1))
    .filter((dimension) => dimension !== undefined);
  const isSound =
    dimensions.length === declarators.length &&
    areSoundBounds(scope, array.name, array, dimensions, scope.session.isExtended);
  return isSound ? dimensions : undefined;
}

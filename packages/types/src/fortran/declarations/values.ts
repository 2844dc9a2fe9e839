/** The constant expressions in declarations, from their syntax to their values. */
import type { Value } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import { isArithmetic } from '../../arithmetic.js';
import * as messages from '../../messages/index.js';
import { constantValue, fittedValue, integerValue, type Named } from '../expressions/constants.js';
import { checkExpression } from '../expressions/expressions.js';
import { packedString } from '../expressions/untyped.js';
import type { Scope } from '../scope.js';

export function integerConstant(scope: Scope, node: syntax.Expression, role: string): number | undefined {
  return integerValue(scope, checkExpression(scope, node), role);
}

export function initialValue(
  scope: Scope,
  node: syntax.Expression,
  target: Named,
  role: string,
): Value | undefined {
  const given = checkExpression(scope, node, target.type);
  return fittedValue(scope, given, target, (expression) => constantValue(scope, expression, role));
}

/** Old code keeps characters in numbers. */
export function dataValue(scope: Scope, node: syntax.Expression, target: Named): Value | undefined {
  if (node.kind !== 'string' || !isArithmetic(target.type))
    return initialValue(scope, node, target, 'a DATA value');
  if (!scope.session.isExtended) scope.report(node, messages.stringInNumber(target.name));
  return packedString(node.value, target.type);
}

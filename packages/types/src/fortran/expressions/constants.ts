/** Constant expressions (6.7). */
import type { Value } from '@formula77/operations';
import { findUnstandardConstant } from '../../fold.js';
import * as messages from '../../messages/index.js';
import { hasFailed } from '../../nodes.js';
import { findNode } from '../../traverse.js';
import type { Expression } from '../../tree.js';
import type { DeclaredType } from '../entities.js';
import type { Scope } from '../scope.js';
import { ConstantRun } from './constant-run.js';
import { assignable, requireInteger } from './requirements.js';

/** The value of an expression that must be constant. `role` says where it stands: "a PARAMETER". */
export function constantValue(scope: Scope, node: Expression, role: string): Value | undefined {
  if (node.kind === 'constant') return node.value;
  if (findNode(node, hasFailed)) return undefined;
  const value = new ConstantRun(scope, role).valueOf(node);
  const isExcused = value === undefined || scope.session.isExtended;
  const unstandard = isExcused ? undefined : findUnstandardConstant(node);
  if (unstandard !== undefined) scope.report(unstandard, messages.extendedConstant(role));
  return value;
}

export function integerValue(scope: Scope, node: Expression, role: string): number | undefined {
  return constantValue(scope, requireInteger(scope, node, role), role) as number | undefined;
}

export type Named = DeclaredType & { readonly name: string };

/** What a constant gives a name of this type and length. `evaluate` finds its value, once it has that type. */
export function fittedValue(
  scope: Scope,
  given: Expression,
  target: Named,
  evaluate: (node: Expression) => Value | undefined,
): Value | undefined {
  const expression = assignable(scope, given, target.type, target.name);
  const value = evaluate(expression);
  if (value !== undefined) scope.session.initializers.push({ source: scope.source, value: expression });
  if (typeof value !== 'string') return value;
  const length = target.length ?? value.length;
  const isAllowed = scope.session.spend('constantText', length, scope.source, given);
  return isAllowed ? value.padEnd(length).slice(0, length) : undefined;
}

/** Assignments to arrays and structures. The right side is read before anything is stored. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { discarded, hasFailed } from '../../nodes.js';
import type { Expression, Statement } from '../../tree.js';
import { variableUnder } from '../derived/complex-parts.js';
import { copyStructure } from '../derived/copying.js';
import { definedAssignment } from '../derived/operators.js';
import { describedType, isSameType } from '../derived/types.js';
import { assignable } from '../expressions/requirements.js';
import { holdsFailure, isExpression, isStructure, type Quantity, rankOf } from '../operands.js';
import type { Scope } from '../scope.js';
import { broadcast } from './elemental.js';
import { asArray } from './sections.js';
import { Setup } from './setup.js';
import { type Mask, storeElements } from './storing.js';
import type { ArrayValue, Indices } from './values.js';

function assignArray(
  setup: Setup,
  left: Expression | ArrayValue,
  right: Expression | ArrayValue,
  mask?: Mask,
) {
  const { scope } = setup;
  const isScalar = right.kind !== 'aggregate' && rankOf(right) === 0;
  const value = setup.prepare(asArray(scope, isScalar ? broadcast(setup, right, mask !== undefined) : right));
  const target = setup.prepare(asArray(scope, left));
  const written = target.at(setup.anyIndices(target.shape));
  const name = variableUnder(written)?.variable.name;
  if (name === undefined && !hasFailed(written)) scope.report(left, messages.notAVariable());
  let shape = isScalar ? target.shape : setup.conform(target.shape, value.shape);
  if (mask) shape &&= setup.conform(shape, mask.shape);
  if (name === undefined || shape === undefined) return;
  const valueAt = (indices: Indices): Expression => assignable(scope, value.at(indices), target.type, name);
  storeElements(setup, target, { shape, valueAt, maskAt: mask?.at });
}

/** The intrinsic assignment of any value. */
export function assign(setup: Setup, target: Quantity, value: Quantity, mask?: Mask): void {
  if (!isStructure(target) && !isStructure(value)) assignArray(setup, target, value, mask);
  else if (isStructure(target) && isStructure(value) && isSameType(target.derived, value.derived)) {
    copyStructure(setup, target, value, mask);
  } else setup.scope.report(value, messages.otherType(describedType(target), describedType(value)));
}

/** An assignment statement of which either side is an array or a structure. */
export function assignAggregate(
  scope: Scope,
  at: syntax.Range,
  target: Quantity,
  value: Quantity,
  mask?: Mask,
): Statement[] {
  if (holdsFailure(value)) return [discarded(at, [target, value].filter(isExpression))];
  const defined = definedAssignment(scope, at, target, value);
  if (defined && mask) scope.refuse(at, 'a defined assignment in a WHERE', 'write a DO loop');
  if (defined) return defined;
  const setup = new Setup(scope, at);
  assign(setup, target, value, mask);
  return setup.statements;
}

/** Assignments to arrays and structures. The right side is read before anything is stored. */
import type * as syntax from '@formula77/syntax';
import * as messages from '../../messages/index.js';
import { discarded, hasFailed, when } from '../../nodes.js';
import { findNode } from '../../traverse.js';
import type { Expression, Statement } from '../../tree.js';
import { storeInto, variableUnder } from '../derived/complex-parts.js';
import { copyStructure } from '../derived/copying.js';
import { definedAssignment } from '../derived/operators.js';
import { describedType, isSameType } from '../derived/types.js';
import { assignable } from '../expressions/requirements.js';
import { isExpression, isFailure, isStructure, type Quantity, rankOf } from '../operands.js';
import type { Scope } from '../scope.js';
import { broadcast } from './elemental.js';
import { safeOrder } from './overlap.js';
import { asArray, newArray } from './sections.js';
import { Setup } from './setup.js';
import type { ArrayValue, Indices, Shape } from './values.js';

/** The elements that a WHERE lets an assignment store. It is prepared already. */
export type Mask = Pick<ArrayValue, 'shape' | 'at'>;

export interface Storing {
  readonly shape: Shape;
  readonly valueAt: ArrayValue['at'];
  readonly maskAt?: ArrayValue['at'];
  /** Set for a component of a structure, which may be undefined. */
  readonly isCopy?: boolean;
}

/** Stores into each element of a prepared target, through a temporary only if the two sides overlap. */
export function storeElements(setup: Setup, target: ArrayValue, storing: Storing): void {
  const { shape, valueAt, maskAt, isCopy } = storing;
  const { scope, at } = setup;
  const store =
    (into: ArrayValue, from: ArrayValue['at'], where?: ArrayValue['at']) => (indices: Indices) => {
      const statement = storeInto(at, into.at(indices), from(indices), isCopy);
      return [where ? when(at, where(indices), [statement]) : statement];
    };
  const any = setup.anyIndices(shape);
  const [written, value] = [target.at(any), valueAt(any)];
  const staysLoop = findNode(value, ({ kind }) => kind === 'call') !== undefined;
  const order = safeOrder(scope, written, target.section, maskAt ? [maskAt(any), value] : [value]);
  if (order !== 'none') {
    setup.forEach(shape, store(target, valueAt, maskAt), { isBackward: order === 'backward', staysLoop });
    return;
  }
  const mask = maskAt && newArray(setup, maskAt(any), shape);
  if (mask) setup.forEach(shape, store(mask, maskAt));
  const waiting = newArray(setup, written, shape, !isCopy);
  setup.forEach(shape, store(waiting, valueAt, mask?.at), { staysLoop });
  setup.forEach(shape, store(target, waiting.at, mask?.at));
}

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
  if (isFailure(value)) return [discarded(at, [target, value].filter(isExpression))];
  const defined = definedAssignment(scope, at, target, value);
  if (defined && mask) scope.refuse(at, 'a defined assignment in a WHERE', 'write a DO loop');
  if (defined) return defined;
  const setup = new Setup(scope, at);
  assign(setup, target, value, mask);
  return setup.statements;
}

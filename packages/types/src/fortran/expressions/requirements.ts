/** The places that need a value of a certain type. `role` names one for a message: "a subscript". */
import type { Type } from '@formula77/operations';
import { isArithmetic } from '../../arithmetic.js';
import * as messages from '../../messages/index.js';
import { converted, failed, isUnknown } from '../../nodes.js';
import type { Expression } from '../../tree.js';
import { isAggregate, isFailure, type Operand, type Quantity } from '../operands.js';
import type { Scope } from '../scope.js';
import { typedAs } from './untyped.js';

/** A value of any rank. `wanted` is the type to which its place converts it, if any. */
export function quantityOf(scope: Scope, operand: Operand, wanted?: Type): Quantity {
  if (operand.kind === 'untyped') return typedAs(scope, operand, wanted);
  if (operand.kind !== 'procedure' && operand.kind !== 'triplet') return operand;
  if (operand.kind === 'triplet') scope.report(operand, messages.misplacedTriplet());
  else if (!isFailure(operand)) scope.report(operand, messages.functionWithoutArguments(operand.name));
  return failed(operand);
}

export function scalarOf(scope: Scope, operand: Operand, wanted?: Type): Expression {
  const value = quantityOf(scope, operand, wanted);
  if (value.kind !== 'aggregate' && !isAggregate(value)) return value;
  scope.report(
    value,
    value.kind === 'variable' ? messages.wholeArray(value.variable.name) : messages.notScalar(),
  );
  return failed(value, value.kind === 'aggregate' ? [] : [value]);
}

export function requireInteger(scope: Scope, node: Expression, role: string): Expression {
  if (isUnknown(node) || node.type === 'integer') return node;
  scope.report(node, messages.notInteger(role, node.type));
  return failed(node, [node], 'integer');
}

export function requireLogical(scope: Scope, node: Expression, role: string): Expression {
  if (isUnknown(node) || node.type === 'logical') return node;
  scope.report(node, messages.notLogical(role, node.type));
  return failed(node, [node], 'logical');
}

/** Converts as an assignment does (10.1, 10.2, 10.4), short of padding or cutting. */
export function assignable(scope: Scope, value: Expression, type: Type, name: string): Expression {
  if (isUnknown(value) || value.type === type) return value;
  if (isArithmetic(type) && isArithmetic(value.type)) return converted(value, type);
  scope.report(value, messages.notAssignable(name, type, value.type));
  return failed(value, [value], type);
}

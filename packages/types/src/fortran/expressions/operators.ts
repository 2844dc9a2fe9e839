/** The types of Fortran's operators (6.1 to 6.4). Every promotion is decided here, and becomes a node. */
import type { Type } from '@formula77/operations';
import type { Binary, Unary } from '@formula77/syntax';
import { commonType, isArithmetic, isComplex } from '../../arithmetic.js';
import { foldedPower } from '../../fold.js';
import * as messages from '../../messages/index.js';
import { converted, failed, isUnknown, operation } from '../../nodes.js';
import { BINARY, operatorRange, UNARY } from '../../operators.js';
import type { Expression } from '../../tree.js';
import type { Operand } from '../operands.js';
import type { Scope } from '../scope.js';

export function unary(scope: Scope, node: Unary, operands: Expression[]): Expression {
  const [operand] = operands;
  const isLogical = node.operator === '.NOT.';
  if (!isUnknown(operand)) {
    if (isLogical ? operand.type === 'logical' : isArithmetic(operand.type)) {
      return operation(node, UNARY[node.operator], operand.type, operands);
    }
    scope.report(operand, messages.wrongOperand(node.operator, operand.type));
  }
  return failed(node, operands, isLogical ? 'logical' : undefined);
}

/** Reports the first operand that the operator does not take. True if both are known and taken. */
function takes(
  scope: Scope,
  node: Binary,
  operands: Expression[],
  isTaken: (type: Type) => boolean,
): boolean {
  let areKnown = true;
  for (const operand of operands) {
    if (isUnknown(operand)) {
      areKnown = false;
    } else if (!isTaken(operand.type)) {
      scope.report(operatorRange(node), messages.wrongOperand(node.operator, operand.type));
      return false;
    }
  }
  return areKnown;
}

/** Converts two arithmetic operands to the type that Table 2 gives their sum. */
function balanced(scope: Scope, node: Binary, operands: Expression[]): Expression[] {
  const [left, right] = operands;
  if (left.type === right.type) return operands;
  const type = commonType(left.type, right.type);
  if (type === 'double-complex' && left.type !== type && right.type !== type && !scope.session.isExtended) {
    scope.report(operatorRange(node), messages.doubleWithComplex());
    return operands.map((operand) => failed(operand, [operand]));
  }
  return [converted(left, type), converted(right, type)];
}

function arithmetic(scope: Scope, node: Binary, operands: Expression[]): Expression {
  if (!takes(scope, node, operands, isArithmetic)) return failed(node, operands);
  // Table 3: an INTEGER exponent is not converted.
  const isIntegerPower = node.operator === '**' && operands[1].type === 'integer';
  const pair = isIntegerPower ? operands : balanced(scope, node, operands);
  if (isUnknown(pair[0])) return failed(node, pair);
  const result = operation(node, BINARY[node.operator][0], pair[0].type, pair);
  const folded = isIntegerPower ? foldedPower(pair, scope) : undefined;
  return folded === undefined ? result : { ...result, folded };
}

function relation(scope: Scope, node: Binary, operands: Expression[]): Expression {
  const [name, operatorClass] = BINARY[node.operator];
  const isComparable = (type: Type): boolean =>
    type !== 'logical' && (operatorClass === 'equality' || !isComplex(type));
  if (!takes(scope, node, operands, isComparable)) return failed(node, operands, 'logical');
  const [left, right] = operands;
  if (isArithmetic(left.type) === isArithmetic(right.type)) {
    return operation(node, name, 'logical', balanced(scope, node, operands));
  }
  scope.report(operatorRange(node), messages.numberWithString());
  return failed(node, operands, 'logical');
}

/** 6.2.2 allows a dummy argument of length `(*)` to be concatenated only in a character assignment. */
function checkAssumedLengths(scope: Scope, operands: Expression[]): void {
  if (scope.session.isExtended || scope.isInCharacterAssignment) return;
  for (const operand of operands) {
    if (operand.kind !== 'variable' && operand.kind !== 'element') continue;
    const { name, length } = operand.variable;
    const isAssumed = length === undefined && scope.declarations.get(name)?.typed !== undefined;
    if (isAssumed && scope.owner.dummies.has(name)) scope.report(operand, messages.assumedLengthJoined(name));
  }
}

export function binary(scope: Scope, node: Binary, operands: Expression[]): Expression {
  const [name, operatorClass] = BINARY[node.operator];
  if (operatorClass === 'arithmetic') return arithmetic(scope, node, operands);
  if (operatorClass === 'equality' || operatorClass === 'ordering') return relation(scope, node, operands);
  if (!takes(scope, node, operands, (type) => type === operatorClass)) {
    return failed(node, operands, operatorClass);
  }
  if (operatorClass === 'character') checkAssumedLengths(scope, operands);
  return operation(node, name, operatorClass, operands);
}

/** An INTEGER literal of kind 8 is at once converted to the type of a real or complex operand beside it. */
export function operandTypes(node: Binary, [left, right]: Operand[]): (Type | undefined)[] | undefined {
  if (left.kind !== 'untyped' && right.kind !== 'untyped') return undefined;
  const [literal, other] = left.kind === 'untyped' ? [left, right] : [right, left];
  const isWide = literal.kind === 'untyped' && literal.literal.kind === 'number';
  if (!isWide || !('type' in other) || !other.type || other.type === 'integer' || !isArithmetic(other.type))
    return undefined;
  return [other.type, node.operator === '**' ? 'integer' : other.type];
}

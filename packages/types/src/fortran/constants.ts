/** Constant expressions (6.7), and the kinds and lengths that they select. */
import type { Type, Value } from '@formula77/math/operations';
import type * as syntax from '@formula77/syntax';
import { isArithmetic, isComplex, withKind } from '../arithmetic.js';
import { findUnstandardConstant, fold } from '../fold.js';
import { MAX_LENGTH } from '../limits.js';
import * as messages from '../messages/index.js';
import { converted, failed, hasFailed, isUnknown } from '../nodes.js';
import { findNode } from '../traverse.js';
import type { Expression } from '../tree.js';
import { checkExpression } from './expressions.js';
import { isKnown } from './names.js';
import type { DeclaredType, Scope } from './scope.js';

/** The value of an expression that must be constant. `role` says where it stands: "a PARAMETER". */
export function constantValue(scope: Scope, node: Expression, role: string): Value | undefined {
  if (node.kind === 'constant') return node.value;
  if (findNode(node, hasFailed)) return undefined;
  const folded = fold(node, scope.session.rules);
  if (folded.kind === 'varies') scope.report(folded.at, messages.notConstant(role));
  if (folded.kind === 'fault') scope.report(folded.at, messages.faultInConstant(role, folded.code));
  if (folded.kind !== 'value') return undefined;
  const unstandard = scope.session.isExtended ? undefined : findUnstandardConstant(node);
  if (unstandard !== undefined) scope.report(unstandard, messages.extendedConstant(role));
  return folded.value;
}

/** Reports a value that is not an INTEGER. */
export function requireInteger(scope: Scope, node: Expression, role: string): Expression {
  if (isUnknown(node) || node.type === 'integer') return node;
  scope.report(node, messages.notInteger(role, node.type));
  return failed(node, [node], 'integer');
}

export function integerValue(scope: Scope, node: Expression, role: string): number | undefined {
  return constantValue(scope, requireInteger(scope, node, role), role) as number | undefined;
}

export function integerConstant(scope: Scope, node: syntax.Expression, role: string): number | undefined {
  return integerValue(scope, checkExpression(scope, node), role);
}

/** Converts as an assignment does (10.1, 10.2, 10.4), short of padding or cutting. */
export function assignable(scope: Scope, value: Expression, type: Type, name: string): Expression {
  if (isUnknown(value) || value.type === type) return value;
  if (isArithmetic(type) && isArithmetic(value.type)) return converted(value, type);
  scope.report(value, messages.notAssignable(name, type, value.type));
  return failed(value, [value], type);
}

/** The value that a constant gives a name of this type and length. */
export function initialValue(
  scope: Scope,
  node: syntax.Expression,
  target: DeclaredType & { readonly name: string },
  role: string,
): Value | undefined {
  const expression = assignable(scope, checkExpression(scope, node), target.type, target.name);
  const value = constantValue(scope, expression, role);
  scope.session.initializers.push({ source: scope.source, value: expression });
  const { length } = target;
  return typeof value === 'string' && length !== undefined ? value.padEnd(length).slice(0, length) : value;
}

const CUSTOMARY_KINDS: ReadonlyMap<string, number> = new Map([
  ['SP', 4],
  ['DP', 8],
  ['WP', 8],
]);

/** What SP, DP and WP mean as kinds where nothing declares them. */
export function customaryKind(scope: Scope, node: syntax.Expression): number | undefined {
  if (node.kind !== 'name' || !CUSTOMARY_KINDS.has(node.name)) return undefined;
  const isConstant = isKnown(scope, node.name) && scope.settled(node.name)?.kind !== 'variable';
  return isConstant ? undefined : CUSTOMARY_KINDS.get(node.name);
}

export function kindValue(scope: Scope, node: syntax.Expression): number | undefined {
  return customaryKind(scope, node) ?? integerConstant(scope, node, 'a kind');
}

/** A kind that we lack is an error, and is never narrowed. */
export function typeOfKind(
  scope: Scope,
  at: syntax.Range,
  type: Type,
  kind: number | undefined,
): Type | undefined {
  if (kind === undefined) return undefined;
  const found = withKind(type, kind);
  if (found === undefined) scope.report(at, messages.unsupportedKind(type, kind));
  return found && scope.session.promoted(found);
}

const TYPES: Readonly<Record<syntax.TypeName, Type>> = {
  INTEGER: 'integer',
  REAL: 'real',
  'DOUBLE PRECISION': 'double',
  COMPLEX: 'complex',
  'DOUBLE COMPLEX': 'double-complex',
  LOGICAL: 'logical',
  CHARACTER: 'character',
};

/** A CHARACTER type of the length that a declaration gives (8.4.2). */
export function characterType(scope: Scope, node: syntax.Length | undefined): DeclaredType | undefined {
  if (node === undefined) return { type: 'character', length: 1 };
  if (node === '*') return { type: 'character' };
  const length = integerConstant(scope, node, 'a length');
  if (length === undefined) return undefined;
  if (length >= 1 && length <= MAX_LENGTH) return { type: 'character', length };
  scope.report(node, length < 1 ? messages.lengthNotPositive(length) : messages.lengthTooLarge(length));
  return undefined;
}

export function specifiedType(scope: Scope, specifier: syntax.TypeSpecifier): DeclaredType | undefined {
  const { bytes, kindParameter } = specifier;
  const named = TYPES[specifier.name];
  let type: Type | undefined = scope.session.promoted(named);
  if (kindParameter !== undefined)
    type = typeOfKind(scope, specifier, named, kindValue(scope, kindParameter));
  if (bytes !== undefined) type = typeOfKind(scope, specifier, named, isComplex(named) ? bytes / 2 : bytes);
  return type === 'character' ? characterType(scope, specifier.length) : type && { type };
}

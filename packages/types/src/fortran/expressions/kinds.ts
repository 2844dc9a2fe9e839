/** The type that a specifier, a kind or a length selects. */
import type { Type } from '@formula77/operations';
import type * as syntax from '@formula77/syntax';
import { isComplex, withKind } from '../../arithmetic.js';
import { fold } from '../../fold.js';
import { MAX_LENGTH } from '../../limits.js';
import * as messages from '../../messages/index.js';
import { constant, failed, hasFailed } from '../../nodes.js';
import { findNode } from '../../traverse.js';
import type { Expression } from '../../tree.js';
import { derivedType } from '../derived/definitions.js';
import type { DeclaredType } from '../entities.js';
import { entityOf, isKnown } from '../names.js';
import type { Scope } from '../scope.js';
import { STANDARD_KINDS } from '../units/intrinsic-modules.js';
import { integerValue } from './constants.js';
import { checkExpression } from './expressions.js';

const CUSTOMARY_KINDS: ReadonlyMap<string, number> = new Map([
  ['SP', 4],
  ['DP', 8],
  ['WP', 8],
  ...STANDARD_KINDS,
]);

/**
 * A name that stands for a kind. SP, DP, WP and the standard names have their values where nothing defines them.
 */
export function namedKind(scope: Scope, node: syntax.Name): Expression {
  const { name } = node;
  const entity =
    isKnown(scope, name) || (scope.absence && !STANDARD_KINDS.has(name)) ? entityOf(scope, node) : undefined;
  if (entity?.kind === 'constant') return { ...constant(node, entity.type, entity.value), name };
  const customary = CUSTOMARY_KINDS.get(name);
  if (customary !== undefined && entity?.kind !== 'unknown') return constant(node, 'integer', customary);
  if (entity?.kind !== 'unknown' && !scope.doubtful.has(name)) scope.report(node, messages.unknownKind(name));
  // A module's error waits for a use, so each of its declarations must have its own.
  if (scope.kind !== 'module') scope.doubtful.add(name);
  return failed(node);
}

export function kindValue(scope: Scope, node: syntax.Expression): number | undefined {
  return integerValue(
    scope,
    node.kind === 'name' ? namedKind(scope, node) : checkExpression(scope, node),
    'a kind',
  );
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
  if (found === undefined) scope.report(at, messages.unsupportedKind(type, kind, scope.lineOf(at)));
  return found && scope.session.promoted(found);
}

const TYPES: Readonly<Record<Exclude<syntax.TypeName, 'TYPE' | 'CLASS'>, Type>> = {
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
  const checked = checkExpression(scope, node);
  const mayBeAutomatic = scope.session.isExtended && scope.owner.kind === 'routine';
  if (
    mayBeAutomatic &&
    !findNode(checked, hasFailed) &&
    fold(checked, scope.session.rules).kind === 'varies'
  ) {
    scope.refuse(node, 'a CHARACTER length that varies', 'declare a constant length, or (*)');
    return undefined;
  }
  const length = integerValue(scope, checked, 'a length');
  if (length === undefined) return undefined;
  if (length >= 1 && length <= MAX_LENGTH) return { type: 'character', length };
  scope.report(node, length < 1 ? messages.lengthNotPositive(length) : messages.lengthTooLarge(length));
  return undefined;
}

export function specifiedType(scope: Scope, specifier: syntax.TypeSpecifier): DeclaredType | undefined {
  const { bytes, kindParameter } = specifier;
  if (specifier.name === 'TYPE') return derivedType(scope, specifier);
  if (specifier.name === 'CLASS') {
    scope.refuse(specifier, 'CLASS', 'declare it with TYPE');
    return undefined;
  }
  const named = TYPES[specifier.name];
  let type: Type | undefined = scope.session.promoted(named);
  if (kindParameter !== undefined) {
    type = typeOfKind(scope, specifier, named, kindValue(scope, kindParameter));
  }
  if (bytes !== undefined) type = typeOfKind(scope, specifier, named, isComplex(named) ? bytes / 2 : bytes);
  return type === 'character' ? characterType(scope, specifier.length) : type && { type };
}

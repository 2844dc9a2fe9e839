/** The type that a specifier such as `REAL(dp)` or `CHARACTER*8` selects. */
import type { Type } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import { isComplex } from '../../arithmetic.js';
import { fold } from '../../fold.js';
import { MAX_LENGTH } from '../../limits.js';
import * as messages from '../../messages/index.js';
import { hasFailed } from '../../nodes.js';
import { findNode } from '../../traverse.js';
import { derivedType } from '../derived/names.js';
import type { DeclaredType } from '../entities.js';
import type { Scope } from '../scope.js';
import { integerValue } from './constants.js';
import { checkExpression } from './expressions.js';
import { namedKind, typeOfKind } from './kinds.js';

function kindValue(scope: Scope, node: syntax.Expression): number | undefined {
  return integerValue(
    scope,
    node.kind === 'name' ? namedKind(scope, node) : checkExpression(scope, node),
    'a kind',
  );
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
  if (mayBeAutomatic && !findNode(checked, hasFailed) && fold(checked, scope).kind === 'varies') {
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

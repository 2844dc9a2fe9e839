/** What statements and attributes say of one name: its type, its bounds, and how it is passed or kept. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import type { Declaration, DeclaredType } from '../entities.js';
import { variablesOf } from '../entities.js';
import { LACKING_FUNCTIONS, LACKING_SUBROUTINES } from '../lacking.js';
import { intrinsicProcedure, isStandard } from '../procedures.js';
import type { Scope } from '../scope.js';
import { withholding } from '../tolerance.js';
import { checkDimensions } from './dimensions.js';

/** Opens a name's declaration for more to be said, unless it has a value already. */
export function reopen(scope: Scope, node: syntax.Name): Declaration | undefined {
  const entity = scope.entities.get(node.name);
  if (entity?.kind === 'constant' || variablesOf(entity).some(({ data }) => data !== undefined)) {
    scope.report(node, messages.declaredAfterValue(node.name));
    return undefined;
  }
  if (entity?.kind !== 'unknown') scope.entities.delete(node.name);
  return scope.declare(node.name);
}

function confirms(scope: Scope, name: string, typed: DeclaredType): boolean {
  const entity = scope.entities.get(name);
  return entity?.kind === 'constant' && entity.type === typed.type && entity.length === typed.length;
}

/** `typed` is absent after an error. */
export function declareType(scope: Scope, node: syntax.Name, typed: DeclaredType | undefined): void {
  const { session } = scope;
  const { name } = node;
  if (scope.declarations.get(name)?.typed !== undefined) {
    scope.report(node, messages.typedTwice(name));
    return;
  }
  const declaration = typed && confirms(scope, name, typed) ? scope.declare(name) : reopen(scope, node);
  if (declaration === undefined) return;
  declaration.typed = typed;
  if (typed === undefined) declaration.hasFailed = true;
  const option = scope.kind === 'main' ? session.types.get(name) : undefined;
  if (typed && option && session.promoted(option) !== typed.type) {
    scope.report(node, messages.typedOtherwiseByOption(name, typed.type, option));
  }
}

/** Bounds that may name variables wait until those have their types. */
export function declareArray(scope: Scope, node: syntax.Name, declarators: readonly syntax.Bounds[]): void {
  const { name } = node;
  const declaration = reopen(scope, node);
  if (declaration === undefined) return;
  if (declaration.isArray || declaration.procedure !== undefined) {
    scope.report(node, declaration.isArray ? messages.dimensionedTwice(name) : messages.notAProcedure(name));
    return;
  }
  declaration.isArray = true;
  declaration.boundsAt = { start: node.start, end: node.end };
  const check = (): void => {
    const dimensions = declaration.hasFailed ? undefined : checkDimensions(scope, node, declarators);
    declaration.dimensions = dimensions ?? [];
    if (dimensions === undefined) declaration.hasFailed = true;
    // Its own bounds may have named it.
    if (variablesOf(scope.entities.get(name)).length > 0) scope.entities.delete(name);
  };
  const mayBeAutomatic = scope.session.isExtended && (scope.kind === 'routine' || scope.kind === 'construct');
  if (scope.dummies.has(name) || mayBeAutomatic)
    scope.deferred.push(() => withholding(scope, node, [name], check));
  else check();
}

export function declareProcedure(scope: Scope, node: syntax.Name, procedure: 'external' | 'intrinsic'): void {
  const { name } = node;
  const declaration = reopen(scope, node);
  if (declaration === undefined) return;
  if (declaration.procedure !== undefined || declaration.isArray || scope.results.has(name)) {
    scope.report(node, messages.notAProcedure(name));
    return;
  }
  declaration.procedure = procedure;
  if (procedure === 'external') return;
  const intrinsic = scope.dummies.has(name) ? undefined : intrinsicProcedure(scope, name);
  if (intrinsic !== undefined) {
    if (!isStandard(intrinsic) && !scope.session.isExtended)
      scope.report(node, messages.extendedIntrinsic(name));
  } else if (!LACKING_FUNCTIONS.has(name) && !LACKING_SUBROUTINES.has(name)) {
    scope.report(node, messages.notIntrinsic(name));
    declaration.hasFailed = true;
  }
}

/** Outside any routine, an input is as good as a dummy argument. */
function isArgument(scope: Scope, node: syntax.Name, attribute: string): boolean {
  if (scope.dummies.has(node.name) || (scope.kind === 'main' && attribute === 'INTENT')) return true;
  scope.report(node, messages.attributeOfLocal(node.name, attribute));
  return false;
}

export function declareIntent(scope: Scope, node: syntax.Name, intent: syntax.Intent): void {
  if (!isArgument(scope, node, 'INTENT')) return;
  if (intent === 'IN') scope.declare(node.name).fixedBy = 'INTENT(IN)';
  else if (scope.kind !== 'main') scope.declare(node.name).intent = intent;
}

export function declareAccess(scope: Scope, name: string, access: syntax.Access): void {
  scope.access ??= new Map();
  scope.access.set(name, access);
}

/** TARGET, VOLATILE and the like change no value. */
export function declareAttribute(
  scope: Scope,
  node: syntax.Name,
  attribute: syntax.PlainAttribute | 'SAVE',
): void {
  const { name } = node;
  if (attribute === 'POINTER' || attribute === 'ALLOCATABLE') {
    scope.refuse(node, `the ${attribute} ${name}`, 'declare a plain variable, or an array with bounds');
    scope.declare(name).hasFailed = true;
  } else if (attribute === 'SAVE') {
    if (scope.dummies.has(name) || scope.results.has(name)) scope.report(node, messages.cannotBeSaved(name));
    else scope.declare(name).isSaved = true;
  } else if ((attribute === 'OPTIONAL' || attribute === 'VALUE') && isArgument(scope, node, attribute)) {
    scope.declare(name)[attribute === 'VALUE' ? 'isValue' : 'isOptional'] = true;
  }
}

/** Any attribute of a `::` statement but PARAMETER and DIMENSION. */
export function applyAttribute(scope: Scope, node: syntax.Name, attribute: syntax.Attribute): void {
  const { name } = attribute;
  if (name === 'INTENT') declareIntent(scope, node, attribute.intent);
  else if (name === 'EXTERNAL') declareProcedure(scope, node, 'external');
  else if (name === 'INTRINSIC') declareProcedure(scope, node, 'intrinsic');
  else if (name === 'PUBLIC' || name === 'PRIVATE') declareAccess(scope, node.name, name);
  else if (name !== 'PARAMETER' && name !== 'DIMENSION') declareAttribute(scope, node, name);
}

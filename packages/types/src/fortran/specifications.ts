/** The specification statements (section 8). They are checked before all the others of their unit. */
import type * as syntax from '@formula77/syntax';
import { fortranIntrinsics } from '../intrinsics/table.js';
import * as messages from '../messages/index.js';
import { initialValue } from './constants.js';
import { initialize } from './data.js';
import { checkDimensions } from './dimensions.js';
import { checkImplicit, checkImplicitNone } from './implicit.js';
import { characterType, specifiedType } from './kinds.js';
import { isArray, typingOf } from './names.js';
import { type Declaration, type DeclaredType, type Scope, UNKNOWN } from './scope.js';
import { isExecutable } from './statements.js';

/** The bounds of a dummy array wait until the dummy arguments that they name have their types. */
type Deferred = [array: syntax.Name, declarators: readonly syntax.Bounds[]][];

/** Opens a name's declaration for more to be said, unless it has a value already. */
function reopen(scope: Scope, node: syntax.Name): Declaration | undefined {
  const entity = scope.entities.get(node.name);
  if (entity?.kind === 'constant' || (entity?.kind === 'variable' && entity.variable.data !== undefined)) {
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
  const option = scope.unit === undefined ? session.types.get(name) : undefined;
  if (typed && option && session.promoted(option) !== typed.type) {
    scope.report(node, messages.typedOtherwiseByOption(name, typed.type, option));
  }
}

function declareDimensions(scope: Scope, node: syntax.Name, declarators: readonly syntax.Bounds[]): void {
  const dimensions = checkDimensions(scope, node, declarators);
  const declaration = reopen(scope, node);
  if (declaration === undefined) return;
  if (declaration.dimensions !== undefined) scope.report(node, messages.dimensionedTwice(node.name));
  else if (declaration.procedure !== undefined) scope.report(node, messages.notAProcedure(node.name));
  else declaration.dimensions = dimensions ?? [];
  if (dimensions === undefined) declaration.hasFailed = true;
}

function declareArray(
  scope: Scope,
  node: syntax.Name,
  declarators: readonly syntax.Bounds[],
  deferred: Deferred,
): void {
  if (scope.dummies.has(node.name)) deferred.push([node, declarators]);
  else declareDimensions(scope, node, declarators);
}

function declareProcedure(scope: Scope, node: syntax.Name, procedure: 'external' | 'intrinsic'): void {
  const { name } = node;
  const declaration = reopen(scope, node);
  if (declaration === undefined) return;
  if (
    declaration.procedure !== undefined ||
    declaration.dimensions !== undefined ||
    name === scope.resultName
  ) {
    scope.report(node, messages.notAProcedure(name));
    return;
  }
  declaration.procedure = procedure;
  if (procedure === 'external') return;
  const intrinsic = scope.dummies.has(name) ? undefined : fortranIntrinsics.get(name);
  if (intrinsic === undefined) {
    scope.report(node, messages.notIntrinsic(name));
    declaration.hasFailed = true;
  } else if (intrinsic.isExtension && !scope.session.isExtended) {
    scope.report(node, messages.extendedIntrinsic(name));
  }
}

/** 8.6. A name's type must be settled first, as its value is converted to it. */
function defineConstant(scope: Scope, node: syntax.Name, value: NonNullable<syntax.Entity['initial']>): void {
  const { name } = node;
  const declaration = reopen(scope, node);
  if (declaration === undefined) return;
  if (scope.dummies.has(name) || name === scope.resultName || declaration.procedure !== undefined) {
    scope.report(node, messages.cannotHaveValue(name));
    return;
  }
  if (isArray(scope, name) || value.kind === 'array') {
    if (!scope.session.isExtended && value.kind !== 'array') scope.report(node, messages.constantArray(name));
    declaration.fixedBy = 'PARAMETER';
    if (!initialize(scope, node, value)) scope.settle(name, UNKNOWN);
    return;
  }
  const typing = typingOf(scope, node);
  const result = typing && initialValue(scope, value, { ...typing, name }, 'a PARAMETER');
  if (typing === undefined || result === undefined) scope.settle(name, UNKNOWN);
  else scope.settle(name, { kind: 'constant', type: typing.type, length: typing.length, value: result });
}

function declareIntent(scope: Scope, node: syntax.Name, intent: string): void {
  if (scope.unit !== undefined && !scope.dummies.has(node.name)) {
    scope.report(node, messages.intentOfLocal(node.name));
  } else if (intent === 'IN') scope.declare(node.name).fixedBy = 'INTENT(IN)';
}

function entityType(
  scope: Scope,
  entity: syntax.Entity,
  typed: DeclaredType | undefined,
): DeclaredType | undefined {
  if (entity.length === undefined || typed === undefined) return typed;
  if (typed.type === 'character') return characterType(scope, entity.length);
  scope.report(entity, messages.lengthOfNumber(entity.name.name));
  return undefined;
}

function checkTypeStatement(scope: Scope, statement: syntax.TypeStatement, deferred: Deferred): void {
  const typed = specifiedType(scope, statement.type);
  for (const entity of statement.entities) {
    const { name, initial } = entity;
    declareType(scope, name, entityType(scope, entity, typed));
    let declarators = entity.dimensions;
    let isConstant = false;
    for (const attribute of statement.attributes) {
      if (attribute.name === 'DIMENSION') declarators ??= attribute.dimensions;
      else if (attribute.name === 'INTENT') declareIntent(scope, name, attribute.intent);
      else if (attribute.name === 'PARAMETER') isConstant = true;
      else declareProcedure(scope, name, attribute.name === 'EXTERNAL' ? 'external' : 'intrinsic');
    }
    if (declarators !== undefined) declareArray(scope, name, declarators, deferred);
    if (initial !== undefined) {
      if (isConstant) defineConstant(scope, name, initial);
      else initialize(scope, name, initial);
    } else if (isConstant) {
      scope.report(name, messages.constantWithoutValue(name.name));
      scope.settle(name.name, UNKNOWN);
    }
  }
}

/** Gives false for any other statement. */
function checkDeclaration(scope: Scope, statement: syntax.Statement, deferred: Deferred): boolean {
  switch (statement.kind) {
    case 'type':
      checkTypeStatement(scope, statement, deferred);
      return true;
    case 'dimension':
      for (const { name, dimensions = [] } of statement.entities) {
        declareArray(scope, name, dimensions, deferred);
      }
      return true;
    case 'intent':
      for (const name of statement.names) declareIntent(scope, name, statement.intent);
      return true;
    case 'external':
    case 'intrinsic':
      for (const name of statement.names) declareProcedure(scope, name, statement.kind);
      return true;
    default:
      return false;
  }
}

/**
 * Takes them wherever they stand, so that a misplaced one is a single error. True if there are others to
 * run.
 */
export function checkSpecifications(scope: Scope, body: readonly syntax.Statement[]): boolean {
  const deferred: Deferred = [];
  let hasDeclared = false;
  let hasExecutable = false;
  for (const statement of body) {
    if (statement.kind === 'implicit' || statement.kind === 'implicit-none') {
      if (hasDeclared && !hasExecutable) scope.report(statement, messages.lateImplicit());
      if (statement.kind === 'implicit') checkImplicit(scope, statement);
      else checkImplicitNone(scope, statement);
    } else if (statement.kind === 'parameter') {
      for (const { name, value } of statement.definitions) defineConstant(scope, name, value);
    } else if (statement.kind === 'invalid') {
      if (!hasExecutable) for (const name of statement.names) scope.doubtful.add(name);
    } else if (checkDeclaration(scope, statement, deferred)) {
      hasDeclared = true;
    } else {
      hasExecutable ||= isExecutable(scope, statement);
    }
  }
  for (const [array, declarators] of deferred) declareDimensions(scope, array, declarators);
  return hasExecutable;
}

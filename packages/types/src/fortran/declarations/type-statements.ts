/** Type statements (8.4), and the statements that define named constants. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { type DeclaredType, UNKNOWN } from '../entities.js';
import { characterType, specifiedType } from '../expressions/specifiers.js';
import type { Scope } from '../scope.js';
import { typingOf } from '../typing.js';
import { applyAttribute, declareArray, declareType, reopen } from './attributes.js';
import { checkDataSet, initialize } from './data.js';
import { initialValue, integerConstant } from './values.js';

/** 8.6. A name's type must be settled first, as its value is converted to it. */
export function defineConstant(scope: Scope, node: syntax.Name, value: syntax.Expression): void {
  const { name } = node;
  const declaration = reopen(scope, node);
  if (declaration === undefined) return;
  if (scope.dummies.has(name) || scope.results.has(name) || declaration.procedure !== undefined) {
    scope.report(node, messages.cannotHaveValue(name));
    return;
  }
  const { isArray, typed } = scope.declarationOf(name) ?? {};
  if (isArray || typed?.derived || value.kind === 'array') {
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

export function entityType(
  scope: Scope,
  entity: syntax.Entity,
  typed: DeclaredType | undefined,
): DeclaredType | undefined {
  if (entity.length === undefined || typed === undefined) return typed;
  if (typed.type === 'character') return characterType(scope, entity.length);
  scope.report(entity, messages.lengthOfNumber(entity.name.name));
  return undefined;
}

function giveValue(scope: Scope, entity: syntax.Entity, isConstant: boolean): void {
  const { name, initial, values, start, end } = entity;
  if (initial !== undefined) {
    if (isConstant) defineConstant(scope, name, initial);
    else initialize(scope, name, initial);
  } else if (isConstant) {
    scope.report(name, messages.constantWithoutValue(name.name));
    scope.settle(name.name, UNKNOWN);
  } else if (values !== undefined) {
    checkDataSet(scope, { start, end, targets: [name], values });
  }
}

export function checkTypeStatement(scope: Scope, statement: syntax.TypeStatement): void {
  const { attributes } = statement;
  const typed = specifiedType(scope, statement.type);
  const isConstant = attributes.some(({ name }) => name === 'PARAMETER');
  const shared = attributes.find((attribute) => attribute.name === 'DIMENSION')?.dimensions;
  for (const entity of statement.entities) {
    const { name, dimensions = shared } = entity;
    declareType(scope, name, entityType(scope, entity, typed));
    for (const attribute of attributes) applyAttribute(scope, name, attribute);
    if (isConstant && dimensions !== undefined) scope.declare(name.name).fixedBy = 'PARAMETER';
    if (dimensions !== undefined) declareArray(scope, name, dimensions);
    giveValue(scope, entity, isConstant);
  }
}

export function checkEnumeration(scope: Scope, { entities }: syntax.Enumeration): void {
  let value: number | undefined = -1;
  for (const { name, initial } of entities) {
    if (initial !== undefined) value = integerConstant(scope, initial, 'an ENUMERATOR');
    else if (value !== undefined) value = (value + 1) | 0;
    declareType(scope, name, { type: 'integer' });
    scope.settle(name.name, value === undefined ? UNKNOWN : { kind: 'constant', type: 'integer', value });
  }
}

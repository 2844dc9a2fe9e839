/** The specification statements (section 8). They are checked before all the others of their unit. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { homesOf } from '../association.js';
import { defineType } from '../derived/definitions.js';
import { baseName } from '../entities.js';
import type { Scope } from '../scope.js';
import { withholding } from '../tolerance.js';
import {
  declareAccess,
  declareArray,
  declareAttribute,
  declareIntent,
  declareProcedure,
} from './attributes.js';
import { checkImplicit, checkImplicitNone } from './implicit.js';
import { checkInterface, checkProcedureDeclaration } from './interfaces.js';
import { isExecutable } from './order.js';
import { checkEnumeration, checkTypeStatement, defineConstant } from './type-statements.js';
import { checkUse } from './use.js';

function checkCommon(scope: Scope, { groups }: syntax.CommonStatement): void {
  scope.commons ??= new Map();
  for (const group of groups) {
    const block = group.name?.name ?? '';
    const members = scope.commons.get(block) ?? [];
    scope.commons.set(block, members);
    for (const { name: node, dimensions } of group.entities) {
      const declaration = scope.declare(node.name);
      if (declaration.isInCommon) scope.report(node, messages.inCommonTwice(node.name));
      else members.push({ node, source: scope.source });
      declaration.isInCommon = true;
      if (dimensions !== undefined) declareArray(scope, node, dimensions);
    }
  }
}

function checkEquivalence(scope: Scope, { sets }: syntax.EquivalenceStatement): void {
  for (const set of sets) {
    for (const reference of set) scope.declare(baseName(reference).name);
    scope.equivalences.push({ node: set, source: scope.source });
  }
}

/** Every COMMON block lasts for the row, whether or not SAVE names it. */
function checkSave(scope: Scope, { names, commons }: syntax.SaveStatement): void {
  if (names.length === 0 && commons.length === 0) scope.savesAll = true;
  for (const name of names) declareAttribute(scope, name, 'SAVE');
}

/** The names that a statement may fail to declare. */
function namesIn(statement: syntax.Specification): readonly string[] {
  if (statement.kind === 'unsupported-declaration') return statement.names;
  if (statement.kind === 'type-definition') return [statement.name.name];
  if ('entities' in statement) return statement.entities.map(({ name }) => name.name);
  const hasNames =
    statement.kind === 'external' || statement.kind === 'intrinsic' || statement.kind === 'procedure';
  return hasNames ? statement.names.map(({ name }) => name) : [];
}

function declare(scope: Scope, statement: syntax.Specification): void {
  switch (statement.kind) {
    case 'type':
      checkTypeStatement(scope, statement);
      return;
    case 'dimension':
    case 'attribute':
      for (const { name, dimensions } of statement.entities) {
        if (statement.kind === 'attribute') declareAttribute(scope, name, statement.name);
        if (dimensions !== undefined) declareArray(scope, name, dimensions);
      }
      return;
    case 'intent':
      for (const name of statement.names) declareIntent(scope, name, statement.intent);
      return;
    case 'external':
    case 'intrinsic':
      for (const name of statement.names) declareProcedure(scope, name, statement.kind);
      return;
    case 'procedure':
      checkProcedureDeclaration(scope, statement);
      return;
    case 'interface':
      checkInterface(scope, statement);
      return;
    case 'common':
      checkCommon(scope, statement);
      return;
    case 'equivalence':
      checkEquivalence(scope, statement);
      return;
    case 'save':
      checkSave(scope, statement);
      return;
    case 'access':
      if (statement.names.length === 0) declareAccess(scope, '', statement.access);
      for (const { name } of statement.names) declareAccess(scope, name, statement.access);
      return;
    case 'enumeration':
      checkEnumeration(scope, statement);
      return;
    case 'type-definition':
      if (statement.access) declareAccess(scope, statement.name.name, statement.access);
      defineType(scope, statement);
      return;
    case 'unsupported-declaration':
      scope.refuse(statement, statement.name, statement.help);
      return;
    default:
      return;
  }
}

/** A module's statement that could not be read matters only to the names that it may have declared. */
function doubtInModule(scope: Scope, statement: syntax.InvalidStatement): void {
  if (/^\s*implicit/i.test(scope.source.text.slice(statement.start, statement.end))) return;
  const isOpenToDoubt = (name: string): boolean =>
    scope.owns(name) ? scope.entities.get(name)?.kind !== 'constant' : homesOf(scope, name).length === 0;
  const names = statement.names.filter(isOpenToDoubt);
  withholding(scope, statement, names, () => {
    for (const name of names) scope.declare(name).hasFailed = true;
  });
  const condemned = scope.entities.get(names[0]);
  if (condemned?.kind === 'unknown') scope.absence ??= condemned.reason;
}

const isNeutral = ({ kind }: syntax.Statement): boolean =>
  kind === 'data' || kind === 'entry' || kind === 'assignment';

/** Takes them wherever they stand, so that a misplaced one is a single error. True if there are others to run. */
export function checkSpecifications(scope: Scope, body: readonly syntax.Statement[]): boolean {
  let hasDeclared = false;
  let hasExecutable = false;
  for (const statement of body) {
    if (statement.kind === 'use') {
      checkUse(scope, statement);
    } else if (statement.kind === 'implicit' || statement.kind === 'implicit-none') {
      if (hasDeclared && !hasExecutable) scope.report(statement, messages.lateImplicit());
      if (statement.kind === 'implicit') checkImplicit(scope, statement);
      else checkImplicitNone(scope, statement);
    } else if (statement.kind === 'parameter') {
      for (const each of statement.definitions) {
        withholding(scope, each, [each.name.name], () => defineConstant(scope, each.name, each.value));
      }
    } else if (statement.kind === 'invalid') {
      if (scope.kind === 'module') doubtInModule(scope, statement);
      else if (!hasExecutable) for (const name of statement.names) scope.doubtful.add(name);
    } else if (isExecutable(scope, statement)) {
      hasExecutable = true;
    } else if (!isNeutral(statement)) {
      const specification = statement as syntax.Specification;
      withholding(scope, statement, namesIn(specification), () => declare(scope, specification));
      hasDeclared = true;
    }
  }
  scope.resolveDeferred();
  return hasExecutable;
}

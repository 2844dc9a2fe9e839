/** Checks BASIC's statements. The `declarations` are the first lines of the program. */
import type * as syntax from '@formula77/syntax/internal';
import type { ParsedFile } from '@formula77/syntax/internal';
import { areSoundBounds } from '../arrays.js';
import { type BlockDraft, type ExpressionDraft, type Language, NOWHERE, type Text } from '../draft.js';
import * as messages from '../messages/index.js';
import { discarded, failed, isReference, isUnknown, variableAt } from '../nodes.js';
import type { Session } from '../session.js';
import type { Sources } from '../sources.js';
import type { Expression, Statement, StatementFunction } from '../tree.js';
import { areNumbers, checkExpression } from './expressions.js';
import { Scope } from './scope.js';

/** 18.4: once for each array, and before any use of it. */
function declareArray(scope: Scope, { name: node, dimensions: declarators = [] }: syntax.Entity): void {
  const { name } = node;
  const dimensions = declarators.map((bounds) => {
    const { upper } = bounds;
    return scope.dimension(
      bounds,
      upper !== '*' && upper.kind === 'number' ? Number(upper.text) : scope.base,
    );
  });
  if (scope.variables.has(name)) scope.report(node, messages.lateDim(name));
  else if (areSoundBounds(scope, name, node, dimensions)) scope.define(node, dimensions);
}

/** 10.4: once, before its first use, and so never in terms of itself. */
function define(scope: Scope, statement: syntax.DefStatement): void {
  const { name } = statement.name;
  scope.parameter = statement.parameter && scope.newVariable(statement.parameter.name);
  const parameters = scope.parameter ? [scope.parameter] : [];
  const value = checkExpression(scope, statement.body);
  scope.parameter = undefined;
  const body = areNumbers(scope, [value]) ? value : failed(value, [value], scope.numeric);
  if (scope.definitions.has(name) || scope.session.external(name)) {
    scope.report(statement.name, messages.definedTwice('function', name));
    return;
  }
  const definition: StatementFunction = {
    kind: 'statement-function',
    name,
    source: scope.source,
    parameters,
    body,
  };
  scope.definitions.set(name, definition);
}

function assignment(scope: Scope, statement: syntax.Assignment): Statement {
  const target = checkExpression(scope, statement.target);
  const value = checkExpression(scope, statement.value);
  if (!isReference(target)) return discarded(statement, [target, value]);
  if (!isUnknown(value) && value.type !== target.type) {
    scope.report(value, messages.letOfOtherKind(target.type));
  }
  return { kind: 'assignment', start: statement.start, end: statement.end, target, value };
}

function checkStatements(scope: Scope, { tree, source, diagnostics }: ParsedFile): Statement[] {
  for (const diagnostic of diagnostics) scope.session.commit(diagnostic);
  scope.source = source;
  const body: Statement[] = [];
  for (const statement of tree.body) {
    if (statement.kind === 'assignment') body.push(assignment(scope, statement));
    if (statement.kind === 'def') define(scope, statement);
    if (statement.kind === 'dimension') for (const entity of statement.entities) declareArray(scope, entity);
    if (statement.kind === 'invalid') for (const name of statement.names) scope.doubtful.add(name);
    if (statement.kind !== 'option-base') continue;
    if (scope.isBaseSettled) scope.report(statement, messages.lateOptionBase());
    else scope.base = statement.base;
    scope.isBaseSettled = true;
  }
  return body;
}

export function basic(session: Session, { first, files, declarations }: Sources): Language {
  const scope = new Scope(session, first);
  for (const file of declarations) {
    for (const statement of checkStatements(scope, file))
      scope.report(statement, messages.executableInDeclarations());
  }
  scope.source = first;

  function lookUp(name: string): Expression | undefined {
    const variable = scope.variables.get(name);
    return variable && variableAt(NOWHERE, variable);
  }

  function expression({ tree }: Text<syntax.Expression>): ExpressionDraft {
    return { value: checkExpression(scope, tree), lookUp };
  }

  function block(_wanted: readonly string[], entry: string | undefined): BlockDraft {
    if (entry !== undefined) scope.report(NOWHERE, messages.unknownEntry(entry, []));
    for (const name of session.shapes.keys()) scope.report(NOWHERE, messages.shapeOfOther(name));
    if (files.length > 1) scope.report(NOWHERE, messages.oneBasicFile());
    return { source: first, body: files.length > 0 ? checkStatements(scope, files[0]) : [], lookUp };
  }

  return { expression, block };
}

/** Checks BASIC's statements. The `declarations` are the first lines of the program. */
import type * as syntax from '@formula77/syntax';
import { areSoundBounds } from '../arrays.js';
import { type BlockDraft, type Declarations, type Language, NOWHERE, type Text } from '../draft.js';
import * as messages from '../messages/index.js';
import { discarded, failed, isReference, isUnknown, variableAt } from '../nodes.js';
import type { Session } from '../session.js';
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
    scope.report(statement.name, messages.functionDefinedTwice(name));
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
  scope.session.routines.push(definition);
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

function checkStatements(scope: Scope, { tree, source }: Text<syntax.Block>): Statement[] {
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

export function basic(session: Session): Language {
  function declared(source: syntax.Source, declarations: Declarations): Scope {
    const scope = new Scope(session, source);
    const executables = declarations ? checkStatements(scope, declarations) : [];
    for (const statement of executables) scope.report(statement, messages.executableInDeclarations());
    scope.source = source;
    return scope;
  }

  function expression({ tree, source }: Text<syntax.Expression>, declarations: Declarations): Expression {
    return checkExpression(declared(source, declarations), tree);
  }

  function block(text: Text<syntax.Block>, declarations: Declarations): BlockDraft {
    const scope = declared(text.source, declarations);
    const lookUp = (name: string): Expression | undefined => {
      const variable = scope.variables.get(name);
      return variable && variableAt(NOWHERE, variable);
    };
    return { body: checkStatements(scope, text), lookUp };
  }

  return { expression, block };
}

/** Statement functions (15.4), which look like assignments to elements of an array that is not declared. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { failed, isUnknown } from '../../nodes.js';
import type { StatementFunction, Variable } from '../../tree.js';
import { type Entity, newVariable, UNKNOWN } from '../entities.js';
import { checkExpression } from '../expressions/expressions.js';
import { assignable } from '../expressions/requirements.js';
import type { Scope } from '../scope.js';
import { typingOf } from '../typing.js';

/** Each is typed like the variable of its name (15.4.1). */
function dummiesOf(scope: Scope, names: readonly syntax.Name[]): Map<string, Entity> {
  const dummies = new Map<string, Entity>();
  for (const node of names) {
    if (dummies.has(node.name)) scope.report(node, messages.repeatedDummy(node.name));
    const typing = scope.entities.get(node.name) === UNKNOWN ? undefined : typingOf(scope, node);
    dummies.set(node.name, typing ? { kind: 'variable', variable: newVariable(node.name, typing) } : UNKNOWN);
  }
  return dummies;
}

export function defineStatementFunction(scope: Scope, { target, value }: syntax.Assignment): void {
  const { callee, args } = target as syntax.Application;
  const { name } = callee;
  const earlier = scope.entities.get(name);
  const isTaken = earlier !== undefined || scope.declarations.get(name)?.procedure !== undefined;
  if (isTaken && earlier?.kind !== 'unknown') scope.report(callee, messages.nameInUse(name));
  const typing = isTaken ? undefined : typingOf(scope, callee);
  const dummies = dummiesOf(scope, args as syntax.Name[]);

  const checked = scope.withLocals(dummies, () => checkExpression(scope, value, typing?.type));
  if (isTaken) return;
  // Its body settled its name, as an intrinsic's or as a variable's.
  const used = scope.entities.get(name);
  if (used !== undefined && used.kind !== 'unknown')
    scope.report(callee, messages.recursion(name, scope.lineOf(callee)));
  const parameters: Variable[] = [];
  for (const dummy of dummies.values()) if (dummy.kind === 'variable') parameters.push(dummy.variable);
  if (typing === undefined || parameters.length !== args.length) {
    scope.settle(name, UNKNOWN);
    return;
  }
  const { type, length } = typing;
  const body = isUnknown(checked) ? failed(checked, [checked], type) : assignable(scope, checked, type, name);
  const definition: StatementFunction = {
    kind: 'statement-function',
    name,
    source: scope.source,
    parameters,
    body,
    length,
  };
  scope.called.delete(name);
  scope.settle(name, definition);
}

/** The CALL statement (15.6.2). */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { discarded } from '../../nodes.js';
import type { Label } from '../../routine-tree.js';
import type { Statement } from '../../tree.js';
import type { Actual } from '../calls/arguments.js';
import { specificFor } from '../calls/generics.js';
import { callSubroutine } from '../calls/subroutines.js';
import { checkOperand } from '../expressions/expressions.js';
import { calleeOf } from '../names.js';
import { isExpression, type Operand } from '../operands.js';
import type { Scope } from '../scope.js';

const isOperand = (actual: Actual): actual is Operand => actual.kind !== 'alternate-return';

export function checkCall(
  scope: Scope,
  site: syntax.CallStatement,
  labelOf: (use: syntax.Label) => Label,
): Statement[] {
  const nodes = [...site.args, ...(site.keywords ?? []).map(({ value }) => value)];
  const given = nodes.map((node) => (node.kind === 'alternate-return' ? node : checkOperand(scope, node)));
  const operands = given.filter(isOperand);
  const alternates = given.flatMap((actual) => (isOperand(actual) ? [] : labelOf(actual.target)));
  let callee = calleeOf(scope, site.callee, 'subroutine');
  if (callee.kind === 'generic') callee = specificFor(scope, site, given);

  let statements: Statement[] | undefined;
  if (callee.kind === 'routine' && callee.tree.kind === 'subroutine') {
    statements = callSubroutine(scope, site, callee, given, alternates);
  } else if (callee.kind === 'built-in' && callee.run !== undefined) {
    statements = callee.run(scope, site, operands);
  } else if (callee.kind !== 'unknown') {
    scope.report(site.callee, messages.notASubroutine(site.callee.name));
  }
  return statements ?? [discarded(site, operands.filter(isExpression))];
}

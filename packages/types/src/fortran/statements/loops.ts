/** The heads of DO loops (11.10). */
import type * as syntax from '@formula77/syntax/internal';
import { isFloating } from '../../arithmetic.js';
import * as messages from '../../messages/index.js';
import { constant, converted, failed, hasFailed, isUnknown } from '../../nodes.js';
import type { CountedLoop } from '../../routine-tree.js';
import type { Expression, VariableReference } from '../../tree.js';
import { checkExpression } from '../expressions/expressions.js';
import type { Scope } from '../scope.js';
import { checkTargetVariable } from './assignments.js';

export type LoopHead = Omit<CountedLoop, 'body'>;

function isCountable(scope: Scope, value: Expression, role: string): boolean {
  if (isUnknown(value)) return false;
  if (value.type === 'integer' || isFloating(value.type)) return true;
  scope.report(value, messages.notOrdered(role, value.type));
  return false;
}

/** Each of the three values is converted to the variable's type (11.10.3). */
export function headFor(
  scope: Scope,
  at: syntax.Range,
  variable: VariableReference,
  control: syntax.LoopControl,
): LoopHead {
  const { type } = variable;
  const [from, to, step] = [control.from, control.to, control.step].map((node) => {
    if (node === undefined) return constant(variable, type, 1);
    const value = checkExpression(scope, node, type);
    return isCountable(scope, value, 'a bound of a DO')
      ? converted(value, type)
      : failed(value, [value], type);
  });
  return { kind: 'do', start: at.start, end: at.end, variable, from, to, step };
}

/** Absent after an error in its variable. */
export function countedHead(
  scope: Scope,
  at: syntax.Range,
  control: syntax.LoopControl,
): LoopHead | undefined {
  const variable = checkTargetVariable(scope, control.variable);
  if (hasFailed(variable) || !isCountable(scope, variable, 'the variable of a DO')) return undefined;
  if (variable.kind === 'variable') return headFor(scope, at, variable, control);
  scope.report(variable, messages.notAVariable());
  return undefined;
}

/** The statements that lead elsewhere: every GO TO, the arithmetic IF, EXIT, CYCLE, RETURN and STOP. */
import type * as syntax from '@formula77/syntax/internal';
import { isFloating } from '../../arithmetic.js';
import { foldedValue } from '../../fold.js';
import * as messages from '../../messages/index.js';
import { assignment, constant, failed, hasFailed, isUnknown, jump, operation, raise } from '../../nodes.js';
import type { Label } from '../../routine-tree.js';
import type { Expression, Statement, VariableReference } from '../../tree.js';
import { checkExpression } from '../expressions/expressions.js';
import { requireInteger } from '../expressions/requirements.js';
import type { Scope } from '../scope.js';
import { checkTargetVariable } from './assignments.js';
import type { Control } from './control.js';

const integer = (scope: Scope, node: syntax.Expression, role: string): Expression =>
  requireInteger(scope, checkExpression(scope, node), role);

export function computedGoTo(scope: Scope, control: Control, statement: syntax.ComputedGoTo): Statement {
  const { start, end } = statement;
  const selector = integer(scope, statement.index, 'the index of a computed GO TO');
  return {
    kind: 'computed-jump',
    start,
    end,
    selector,
    targets: statement.targets.map((use) => control.target(use)),
  };
}

export function arithmeticIf(scope: Scope, control: Control, statement: syntax.ArithmeticIf): Statement {
  const { start, end } = statement;
  let value = checkExpression(scope, statement.value);
  if (!isUnknown(value) && value.type !== 'integer' && !isFloating(value.type)) {
    scope.report(value, messages.notOrdered('the value of an arithmetic IF', value.type));
    value = failed(value, [value], 'integer');
  }
  const [negative, zero, positive] = statement.targets.map((use) => control.target(use));
  return { kind: 'arithmetic-if', start, end, value, targets: [negative, zero, positive] };
}

function labelVariable(scope: Scope, reference: Expression | undefined): VariableReference | undefined {
  if (reference === undefined || hasFailed(reference)) return undefined;
  if (reference.kind === 'variable' && reference.type === 'integer') return reference;
  scope.report(reference, messages.notLabelVariable());
  return undefined;
}

/** 10.3. The variable takes the label's number. */
export function assignLabel(scope: Scope, statement: syntax.AssignStatement): Statement[] {
  const { label } = statement;
  const target = labelVariable(scope, checkTargetVariable(scope, statement.variable));
  if (target === undefined) return [];
  return [assignment(statement, target, constant(label, 'integer', label.value))];
}

/** What one arm of an assigned GO TO counts as, in characters of source. */
const ARM_LENGTH = 20;

function unlistedTargets(scope: Scope, control: Control, variable: syntax.Name): Map<number, Label> {
  if (!scope.session.mayRepeat(scope.source, variable)) return new Map();
  const labels = control.labelsAssignedTo(variable.name);
  if (labels.size === 0) scope.report(variable, messages.neverAssigned(variable.name));
  scope.session.spend('repeatedText', ARM_LENGTH * labels.size, scope.source, variable);
  return labels;
}

/** 11.3. It becomes a block IF. A variable that holds none of the labels is the fault `domain`. */
export function assignedGoTo(scope: Scope, control: Control, statement: syntax.AssignedGoTo): Statement[] {
  const { start, end, targets } = statement;
  const variable = labelVariable(scope, checkExpression(scope, statement.variable));
  if (variable === undefined) return [];
  const labels = targets
    ? new Map(targets.map((use) => [use.value, control.target(use)]))
    : unlistedTargets(scope, control, statement.variable);
  const arms = [...labels].map(([value, label]) => ({
    condition: operation(variable, 'equal', 'logical', [variable, constant(variable, 'integer', value)]),
    body: [jump(variable, label)],
  }));
  const detail = `${statement.variable.name} holds no label that this GO TO can reach`;
  return [{ kind: 'if', start, end, arms, otherwise: [raise(statement, 'domain', detail)] }];
}

export function loopExit({ open }: Control, statement: syntax.LoopExit): Statement[] {
  const { kind, construct } = statement;
  const found = open.findLast(({ tree }) =>
    construct ? tree.construct?.name === construct.name : tree.kind === 'do',
  );
  if (found === undefined) return [];
  found[kind] ??= { name: kind };
  return [jump(statement, found[kind])];
}

export function checkReturn(scope: Scope, { start, end, alternate }: syntax.BareStatement): Statement {
  if (alternate === undefined) return { kind: 'return', start, end };
  if (scope.owner.unit?.tree.kind !== 'subroutine')
    scope.report(alternate, messages.alternateOutsideSubroutine());
  return {
    kind: 'return',
    start,
    end,
    alternate: integer(scope, alternate, 'the number of an alternate RETURN'),
  };
}

/** What is constant in a message: `'BAD ' // NAME` gives `BAD ...`. */
export function textOf(scope: Scope, message: Expression): string {
  const pieces: string[] = [];
  const pending = [message];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.kind === 'operation' && node.operation === 'concatenate')
      pending.push(...node.operands.toReversed());
    else pieces.push(String(foldedValue(node, scope) ?? '...'));
  }
  return pieces.join('').trim();
}

/** 11.12. In a main program, one with no code is the end of the row. */
export function checkStop(scope: Scope, statement: syntax.StopStatement): Statement {
  const { kind, code, start, end } = statement;
  const isMain = scope.owner.kind !== 'routine';
  if (code !== undefined) return raise(statement, 'stop', textOf(scope, checkExpression(scope, code)));
  return kind === 'stop' && isMain ? { kind: 'return', start, end } : raise(statement, 'stop');
}

/** References to statement functions, FUNCTIONs and the caller's own functions. */
import type * as syntax from '@formula77/syntax/internal';
import { MAX_SPECIFYING } from '../../limits.js';
import * as messages from '../../messages/index.js';
import { assignment, callOf, compound, declaredLength, failed, variableAt } from '../../nodes.js';
import type { Call, Expression, ExternalFunction, StatementFunction } from '../../tree.js';
import { elementwise } from '../arrays/elemental.js';
import { aggregateResult } from '../arrays/results.js';
import { homeOf } from '../association.js';
import type { RoutineUnit } from '../entities.js';
import { isExpression, type Operand, type Quantity } from '../operands.js';
import type { Scope } from '../scope.js';
import { hasType, isElemental, type Match, match, type Passing, pass } from './arguments.js';

/** The caller may declare a function's type (15.2.1), and gives the length of a `CHARACTER*(*)` one. */
function asDeclared(scope: Scope, node: syntax.Application, call: Call): Expression {
  const home = homeOf(scope, node.callee.name);
  const { name } = home;
  const declared = home.scope.declarations.get(name)?.typed;
  if (declared === undefined) return call;
  const { type } = call;
  const length = type === 'character' ? declaredLength(call) : undefined;
  if (declared.type !== type || (length ?? declared.length) !== (declared.length ?? length)) {
    const message = messages.mismatch(messages.resultDeclaredOtherwise(name, declared, { type, length }));
    const reason = scope.finding(node.callee, message);
    scope.session.tell(reason);
    home.scope.condemn(name, reason);
    return failed(node, [call]);
  }
  if (length !== undefined || declared.length === undefined) return call;
  // A statement function of no arguments is how the tree pads or cuts a value.
  const fitting: StatementFunction = {
    kind: 'statement-function',
    name,
    source: scope.source,
    parameters: [],
    body: call,
    length: declared.length,
  };
  return callOf(node, type, fitting, []);
}

function isCallable(scope: Scope, node: syntax.Application): boolean {
  const isAllowed =
    !scope.isSpecifying || (scope.isInVaryingBound && scope.library.specifying < MAX_SPECIFYING);
  if (!isAllowed) scope.report(node, messages.callInDeclaration(node.callee.name));
  return isAllowed;
}

export function callByValue(
  scope: Scope,
  node: syntax.Application,
  callee: StatementFunction | ExternalFunction,
  args: Expression[],
): Expression {
  if (!isCallable(scope, node)) return failed(node);
  const { name } = node.callee;
  const isExternal = callee.kind === 'external';
  const types = isExternal ? callee.args : callee.parameters.map(({ type }) => type);
  const result = isExternal ? callee.returns : callee.body.type;
  if (args.length !== types.length) {
    scope.report(
      node,
      messages.mismatch(messages.argumentCount(name, args.length, types.length, types.length)),
    );
    return failed(node, args, result);
  }
  for (const [position, type] of types.entries()) hasType(scope, name, position, args[position], type);
  const call = callOf(node, result, callee, args);
  return isExternal ? asDeclared(scope, node, call) : call;
}

/** The value of a call, with the statements that must run around it. */
function surrounded(scope: Scope, call: Expression, { before, after }: Passing): Expression {
  if (after.length === 0) return before.length === 0 ? call : compound(call, before, call);
  const result = variableAt(call, scope.temporary('result', call.type));
  return compound(call, [...before, assignment(call, result, call), ...after], result);
}

function reference(
  scope: Scope,
  node: syntax.Application,
  matched: Match,
  values: Match['values'],
): Quantity {
  const passing = pass(scope, node, matched, values);
  const { routine, isSound } = matched.instance;
  if (!isSound) return failed(node, passing.args);
  if (routine.kind === 'subroutine') return aggregateResult(scope, node, matched.instance, passing);
  const call = asDeclared(scope, node, callOf(node, routine.result.type, routine, passing.args));
  return call.kind === 'call' ? surrounded(scope, call, passing) : call;
}

export function callFunction(
  scope: Scope,
  node: syntax.Application,
  unit: RoutineUnit,
  args: Operand[],
): Operand {
  if (!isCallable(scope, node)) return failed(node);
  const isFunction = unit.tree.kind === 'function';
  if (!isFunction) scope.report(node.callee, messages.notAFunction(unit.name));
  const matched = isFunction ? match(scope, node, unit, args) : undefined;
  if (matched === undefined) return failed(node, args.filter(isExpression));
  const call = (values: Match['values']): Quantity => reference(scope, node, matched, values);
  return isElemental(matched) ? elementwise(scope, node, matched.values, call) : call(matched.values);
}

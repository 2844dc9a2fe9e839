/**
 * Calls of statement functions, FUNCTIONs and the caller's own functions. Arguments are never converted
 * (15.9).
 */
import type { Type } from '@formula77/operations';
import type * as syntax from '@formula77/syntax';
import * as messages from '../messages/index.js';
import { callOf, declaredLength, failed, isUnknown, isWholeArray } from '../nodes.js';
import type { Call, Expression, ExternalFunction, StatementFunction, Variable } from '../tree.js';
import type { Passed } from './library.js';
import { type FunctionUnit, isProcedure, type Procedure, type Scope, UNKNOWN } from './scope.js';

function hasCount(scope: Scope, node: syntax.Application, count: number): boolean {
  const { callee, args } = node;
  if (args.length !== count) {
    scope.report(node, messages.argumentCount(callee.name, args.length, count, count));
  }
  return args.length === count;
}

function hasType(
  scope: Scope,
  node: syntax.Application,
  position: number,
  actual: Expression,
  type: Type,
): boolean {
  if (isUnknown(actual)) return false;
  if (actual.type !== type) {
    scope.report(actual, messages.argumentType(node.callee.name, position, type, actual.type));
  }
  return actual.type === type;
}

/** An array is passed whole, or from one of its elements on (15.9.3.3). */
function checkShape(scope: Scope, callee: string, actual: Expression, dummy: Variable): void {
  if (dummy.dimensions.length === 0) {
    if (isWholeArray(actual)) scope.report(actual, messages.arrayForScalar(callee, dummy.name));
  } else if (actual.kind !== 'element' && !isWholeArray(actual)) {
    scope.report(actual, messages.scalarForArray(callee, dummy.name));
  } else if (dummy.length !== undefined && dummy.length !== (declaredLength(actual) ?? dummy.length)) {
    scope.report(actual, messages.arrayLengthsDiffer(callee, dummy.name));
  }
}

const UNPASSABLE: ReadonlySet<string> = new Set(['convert', 'max', 'min', 'character', 'characterCode']);

/** 8.7 and 8.8: a function that is passed is named in EXTERNAL, or is a specific name in INTRINSIC. */
function objectionToPassing(scope: Scope, name: string, procedure: Procedure): messages.Message | undefined {
  if (scope.dummies.has(name)) return undefined;
  if (scope.declarationOf(name)?.procedure === undefined) return messages.undeclaredProcedure(name);
  if (procedure.kind !== 'intrinsic') return undefined;
  const { row, forms } = procedure;
  const isSpecific = forms.some((form) => form.names.includes(name) && form.result !== 'logical');
  const isPassable = isSpecific && 'operation' in row && !UNPASSABLE.has(row.operation);
  return isPassable ? undefined : messages.unpassableIntrinsic(name);
}

function passedAs(scope: Scope, argument: syntax.Expression): Passed {
  if (argument.kind !== 'name') return undefined;
  const entity = scope.settled(argument.name);
  if (entity === undefined || entity.kind === 'unknown') return entity;
  if (!isProcedure(entity)) return undefined;
  const objection = objectionToPassing(scope, argument.name, entity);
  if (objection !== undefined) scope.report(argument, objection);
  return objection === undefined ? entity : UNKNOWN;
}

function callSubprogram(
  scope: Scope,
  node: syntax.Application,
  unit: FunctionUnit,
  args: Expression[],
): Expression {
  if (!hasCount(scope, node, unit.tree.parameters.length)) return failed(node, args);
  const passed = node.args.map((argument) => passedAs(scope, argument));
  const instance = scope.library.instanceOf(unit, passed);
  if (instance === undefined) return failed(node, args);
  const values: Expression[] = [];
  for (const [position, dummy] of instance.dummies.entries()) {
    const actual = args[position];
    if (dummy.kind === 'variable') {
      values.push(actual);
      if (hasType(scope, node, position, actual, dummy.variable.type)) {
        checkShape(scope, unit.name, actual, dummy.variable);
      }
    } else if (instance.wantsFunction[position] && passed[position] === undefined && !isUnknown(actual)) {
      scope.report(actual, messages.valueForFunction(unit.name, unit.tree.parameters[position].name));
    }
  }
  const { subprogram } = instance;
  return instance.isTyped ? callOf(node, subprogram.result.type, subprogram, values) : failed(node, args);
}

/** The caller may declare a function's type (15.2.1), and gives the length of a `CHARACTER*(*)` one. */
function asDeclared(scope: Scope, node: syntax.Application, call: Call): Expression {
  const { name } = node.callee;
  const declared = scope.declarations.get(name)?.typed;
  if (declared === undefined) return call;
  const { type } = call;
  const length = type === 'character' ? declaredLength(call) : undefined;
  if (declared.type !== type || (length ?? declared.length) !== (declared.length ?? length)) {
    scope.report(node.callee, messages.resultDeclaredOtherwise(name, declared, { type, length }));
    scope.settle(name, UNKNOWN);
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

function callByValue(
  scope: Scope,
  node: syntax.Application,
  callee: StatementFunction | ExternalFunction,
  args: Expression[],
): Expression {
  const isExternal = callee.kind === 'external';
  const types = isExternal ? callee.args : callee.parameters.map(({ type }) => type);
  const result = isExternal ? callee.returns : callee.body.type;
  if (!hasCount(scope, node, types.length)) return failed(node, args, result);
  for (const [position, type] of types.entries()) hasType(scope, node, position, args[position], type);
  return callOf(node, result, callee, args);
}

export function callFunction(
  scope: Scope,
  node: syntax.Application,
  callee: StatementFunction | ExternalFunction | FunctionUnit,
  args: Expression[],
): Expression {
  if (scope.isSpecifying) {
    scope.report(node, messages.callInDeclaration(callee.name));
    return failed(node);
  }
  const call =
    callee.kind === 'function'
      ? callSubprogram(scope, node, callee, args)
      : callByValue(scope, node, callee, args);
  return call.kind === 'call' && callee.kind !== 'statement-function' ? asDeclared(scope, node, call) : call;
}

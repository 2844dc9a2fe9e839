/** Types a BASIC expression (ECMA-55 section 8) or relation (section 12). */
import type * as syntax from '@formula77/syntax/internal';
import { isArithmetic, isComplex } from '../arithmetic.js';
import { element } from '../arrays.js';
import { basicIntrinsics, type NamedIntrinsic } from '../intrinsics/table.js';
import * as messages from '../messages/index.js';
import { callOf, constant, converted, failed, isUnknown, operation, variableAt } from '../nodes.js';
import { roundedLiteral } from '../numbers.js';
import { BINARY, operatorRange, UNARY } from '../operators.js';
import { reduceTree, syntaxChildren } from '../traverse.js';
import type { Dimension, Expression, ExternalFunction } from '../tree.js';
import type { Scope } from './scope.js';

/** The upper bound of an array that no DIM declares (18.4). */
const IMPLICIT_BOUND = 10;
const MAX_RANK = 2;

const isString = (node: Expression): boolean => node.type === 'character';

/** Strings take part in no operation. Reports the first. */
export function areNumbers(scope: Scope, operands: readonly Expression[]): boolean {
  const string = operands.find(isString);
  if (string !== undefined) scope.report(string, messages.stringForNumber());
  return string === undefined;
}

function hasCount(scope: Scope, at: syntax.Range, name: string, args: Expression[], count: number): boolean {
  if (args.length !== count) scope.report(at, messages.argumentCount(name, args.length, count, count));
  return args.length === count && areNumbers(scope, args);
}

function supplied(
  scope: Scope,
  at: syntax.Range,
  { name, row }: NamedIntrinsic,
  args: Expression[],
): Expression {
  if (!hasCount(scope, at, name, args, row.parameters.length)) return failed(at, args, scope.numeric);
  if (!('operation' in row)) return { kind: 'random', start: at.start, end: at.end, type: scope.numeric };
  const node = operation(at, row.operation, scope.numeric, args);
  node.intrinsic = name;
  return node;
}

/** BASIC has one kind of number, so it is converted to and from whatever the caller's function has. */
function external(scope: Scope, at: syntax.Range, callee: ExternalFunction, args: Expression[]): Expression {
  if ([...callee.args, callee.returns].some((type) => !isArithmetic(type) || isComplex(type))) {
    scope.report(at, messages.signatureNotNumeric(callee.name));
    return failed(at, args, scope.numeric);
  }
  if (!hasCount(scope, at, callee.name, args, callee.args.length)) return failed(at, args, scope.numeric);
  const values = args.map((argument, position) => converted(argument, callee.args[position]));
  return converted(callOf(at, callee.returns, callee, values), scope.numeric);
}

function call(scope: Scope, at: syntax.Range, node: syntax.Name, args: Expression[]): Expression {
  const { name } = node;
  const definition = scope.definitions.get(name);
  if (definition !== undefined) {
    const isSound = hasCount(scope, at, name, args, definition.parameters.length);
    return isSound ? callOf(at, scope.numeric, definition, args) : failed(at, args, scope.numeric);
  }
  const own = scope.session.external(name);
  if (own !== undefined) return external(scope, at, own, args);
  const intrinsic = basicIntrinsics.get(name);
  if (intrinsic !== undefined) return supplied(scope, at, intrinsic, args);
  if (!scope.doubtful.has(name)) scope.report(node, messages.unknownBasicFunction(name));
  scope.doubtful.add(name);
  return failed(at, args);
}

const isVariableName = (name: string): boolean => name.length <= 2 && !/^.[A-Z]/.test(name);

/**
 * A variable, or with `rank` an array, which its first use declares. Absent where a letter names two things.
 */
function variableOf(scope: Scope, node: syntax.Name, rank: number): Expression | undefined {
  const { name } = node;
  if (rank === 0 && scope.parameter?.name === name) return variableAt(node, scope.parameter);
  const implicitBounds = (): Dimension[] =>
    Array.from({ length: rank }, () => scope.dimension(node, IMPLICIT_BOUND));
  const variable = scope.variables.get(name) ?? scope.define(node, implicitBounds());
  if ((rank === 0) === (variable.dimensions.length === 0)) return variableAt(node, variable);
  if (!scope.doubtful.has(name)) scope.report(node, messages.bothSimpleAndArray(name));
  scope.doubtful.add(name);
  return undefined;
}

function application(scope: Scope, node: syntax.Application, args: Expression[]): Expression {
  const { name } = node.callee;
  if (name.length > 1) return call(scope, node, node.callee, args);
  if (args.length > MAX_RANK || args.length === 0) {
    if (!scope.doubtful.has(name)) scope.report(node, messages.basicRank(name, args.length));
    return failed(node, args, scope.numeric);
  }
  const array = variableOf(scope, node.callee, args.length);
  if (array?.kind !== 'variable' || !areNumbers(scope, args)) return failed(node, args, scope.numeric);
  const subscripts = args.map((subscript) => converted(subscript, 'integer', 'nearestSubscript'));
  return element(scope, node, array.variable, subscripts);
}

/** 12.2: strings are equal or not, and have no order. */
function relation(scope: Scope, node: syntax.Binary, operands: Expression[]): Expression {
  const [name, operatorClass] = BINARY[node.operator];
  const [left, right] = operands.map(isString);
  if (operands.some(isUnknown)) return failed(node, operands, 'logical');
  if (left !== right) scope.report(operatorRange(node), messages.numberWithString());
  else if (left && operatorClass === 'ordering') scope.report(operatorRange(node), messages.stringsOrdered());
  return operation(node, name, 'logical', operands);
}

function typed(scope: Scope, node: syntax.Expression, operands: Expression[]): Expression {
  switch (node.kind) {
    case 'number':
      return roundedLiteral(node, scope.numeric);
    case 'string':
      return constant(node, 'character', node.value);
    case 'name':
      if (!isVariableName(node.name)) return call(scope, node, node, operands);
      return variableOf(scope, node, 0) ?? failed(node, [], scope.numeric);
    case 'application':
      return application(scope, node, operands);
    case 'parentheses':
    case 'unary':
    case 'binary': {
      if (node.kind === 'binary' && BINARY[node.operator][1] !== 'arithmetic') {
        return relation(scope, node, operands);
      }
      if (!areNumbers(scope, operands)) return failed(node, operands);
      if (node.kind === 'parentheses') return operation(node, 'group', scope.numeric, operands);
      const name = node.kind === 'unary' ? UNARY[node.operator] : BINARY[node.operator][0];
      return operation(node, name, scope.numeric, operands);
    }
    default:
      return failed(node, operands);
  }
}

export function checkExpression(scope: Scope, root: syntax.Expression): Expression {
  return reduceTree<syntax.Expression, Expression>(root, syntaxChildren, (node, operands) =>
    typed(scope, node, operands),
  );
}

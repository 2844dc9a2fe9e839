/** Types a Fortran expression, from its primaries up. */
import type * as syntax from '@formula77/syntax';
import { element } from '../arrays.js';
import * as messages from '../messages/index.js';
import { constant, failed, hasFailed, isUnknown, operation, variableAt } from '../nodes.js';
import { reduceTree, syntaxChildren } from '../traverse.js';
import type { Expression, Variable } from '../tree.js';
import { callFunction } from './calls.js';
import { callIntrinsic, kindArgument } from './intrinsic-calls.js';
import { namedKind } from './kinds.js';
import { complexLiteral, numberLiteral } from './literals.js';
import { calleeOf, entityOf } from './names.js';
import { binary, unary } from './operators.js';
import { requireInteger } from './requirements.js';
import type { Entity, Scope } from './scope.js';

/** Whether a function takes a whole array: a FUNCTION may (5.6), and an inquiry reads only its type. */
function takesArrays(callee: Entity | undefined): boolean {
  if (callee?.kind === 'intrinsic') return 'inquire' in callee.row;
  return callee?.kind === 'function' || callee?.kind === 'unknown';
}

function name(scope: Scope, node: syntax.Name, parent: syntax.Expression | undefined): Expression {
  let callee: Entity | undefined;
  if (parent?.kind === 'application') {
    callee = calleeOf(scope, parent.callee);
    if (
      callee.kind === 'intrinsic' &&
      kindArgument(callee.row, parent) === node &&
      scope.session.isExtended
    ) {
      return namedKind(scope, node);
    }
  }
  const entity = entityOf(scope, node);
  switch (entity.kind) {
    case 'unknown':
      return failed(node);
    case 'constant':
      return { ...constant(node, entity.type, entity.value), name: node.name };
    case 'variable': {
      const reference = variableAt(node, entity.variable);
      if (entity.variable.dimensions.length === 0 || takesArrays(callee)) return reference;
      if (parent?.kind !== 'invalid') scope.report(node, messages.wholeArray(node.name));
      return failed(node, [reference]);
    }
    default:
      // A FUNCTION may be passed another, which its call sees to.
      if (callee?.kind !== 'function' && callee?.kind !== 'unknown') {
        scope.report(node, messages.functionWithoutArguments(node.name));
      }
      return failed(node);
  }
}

function application(scope: Scope, node: syntax.Application, args: Expression[]): Expression {
  const callee = calleeOf(scope, node.callee);
  if (callee.kind === 'intrinsic') return callIntrinsic(scope, node, callee, args);
  if (callee.kind === 'unknown' || callee.kind === 'constant') return failed(node, args);
  if (node.keywords !== undefined) {
    scope.report(node.keywords[0], messages.keywordForOther(node.callee.name));
    return failed(node, args);
  }
  if (callee.kind !== 'variable') return callFunction(scope, node, callee, args);
  const subscripts = args.map((subscript) => requireInteger(scope, subscript, 'a subscript'));
  return element(scope, node, callee.variable, subscripts);
}

/** A named constant as a variable, for `f77-extended` to take a substring of it. */
function constantAsVariable(scope: Scope, parent: Expression): Expression {
  if (parent.kind !== 'constant' || parent.name === undefined) return parent;
  const { name, type, value } = parent;
  if (!scope.session.isExtended) scope.report(parent, messages.substringOfConstant(name));
  const length = (value as string).length;
  const data = new Map([[0, value]]);
  const variable: Variable = {
    name,
    type,
    typedBy: 'declaration',
    length,
    dimensions: [],
    data,
    fixedBy: 'PARAMETER',
  };
  return variableAt(parent, variable);
}

/** 5.7.1: the parent is a CHARACTER variable or array element. */
function substring(scope: Scope, node: syntax.Substring, [first, ...rest]: Expression[]): Expression {
  const bounds = rest.map((bound) => requireInteger(scope, bound, 'a substring bound'));
  if (hasFailed(first)) return failed(node, [first, ...bounds]);
  const parent = first.type === 'character' ? constantAsVariable(scope, first) : first;
  if (parent.type !== 'character' || (parent.kind !== 'variable' && parent.kind !== 'element')) {
    scope.report(parent, messages.substringParent());
    return failed(node, [parent, ...bounds]);
  }
  const from = node.from && bounds[0];
  const to = node.to && bounds.at(-1);
  return { kind: 'substring', start: node.start, end: node.end, type: 'character', parent, from, to };
}

function typed(
  scope: Scope,
  node: syntax.Expression,
  operands: Expression[],
  parent: syntax.Expression | undefined,
): Expression {
  switch (node.kind) {
    case 'number':
      return numberLiteral(scope, node);
    case 'complex':
      return complexLiteral(scope, node, operands);
    case 'logical':
      return constant(node, 'logical', node.value);
    case 'string':
      return constant(node, 'character', node.value);
    case 'name':
      return name(scope, node, parent);
    case 'application':
      return application(scope, node, operands);
    case 'substring':
      return substring(scope, node, operands);
    case 'parentheses':
      return isUnknown(operands[0])
        ? failed(node, operands)
        : operation(node, 'group', operands[0].type, operands);
    case 'unary':
      return unary(scope, node, operands);
    case 'binary':
      return binary(scope, node, operands);
    default:
      return failed(node, operands);
  }
}

export function checkExpression(scope: Scope, root: syntax.Expression): Expression {
  return reduceTree<syntax.Expression, Expression>(root, syntaxChildren, (node, operands, parent) =>
    typed(scope, node, operands, parent),
  );
}

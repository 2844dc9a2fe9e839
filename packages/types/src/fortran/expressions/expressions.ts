/** Types a Fortran expression, from its primaries up. */
import type { Type } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import { element } from '../../arrays.js';
import * as messages from '../../messages/index.js';
import { constant, failed, hasFailed, isUnknown, operation, variableAt } from '../../nodes.js';
import { reduceTree, syntaxChildren } from '../../traverse.js';
import type { Expression, Variable } from '../../tree.js';
import { checkConstructor } from '../arrays/constructors.js';
import { aggregateNode, checkSubscripts, checkTriplet } from '../arrays/index.js';
import { callByValue, callFunction } from '../calls/functions.js';
import { specificFor } from '../calls/generics.js';
import { callIntrinsic, conversionType, kindArgument } from '../calls/intrinsics.js';
import { checkComponent } from '../derived/components.js';
import { wholeStructure } from '../derived/structures.js';
import type { Entity } from '../entities.js';
import { calleeOf, entityOf, isKnown } from '../names.js';
import { isAggregate, isExpression, type Operand, type Quantity } from '../operands.js';
import type { Scope } from '../scope.js';
import { STANDARD_KINDS } from '../units/intrinsic-modules.js';
import { namedKind } from './kinds.js';
import { complexLiteral, numberLiteral } from './literals.js';
import { binary, operandTypes, unary } from './operators.js';
import { quantityOf, requireInteger, scalarOf } from './requirements.js';

function standsForKind(scope: Scope, node: syntax.Name, parent: syntax.Expression | undefined): boolean {
  if (!scope.session.isExtended) return false;
  if (scope.isSpecifying && STANDARD_KINDS.has(node.name) && !isKnown(scope, node.name)) return true;
  if (parent?.kind !== 'application') return false;
  const callee = calleeOf(scope, parent.callee);
  return callee.kind === 'intrinsic' && kindArgument(callee.row, parent) === node;
}

export function operandFor(at: syntax.Name, entity: Entity): Operand {
  const { start, end, name } = at;
  switch (entity.kind) {
    case 'constant':
      return { ...constant(at, entity.type, entity.value), name };
    case 'variable':
      return variableAt(at, entity.variable);
    case 'structure':
      return wholeStructure(at, entity);
    case 'alias':
      return { ...entity.value, start, end };
    default:
      return { kind: 'procedure', start, end, name, procedure: entity };
  }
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

/** An element, or a call of a function that takes values alone. */
function scalarApplication(
  scope: Scope,
  node: syntax.Application,
  args: Expression[],
  callee: Entity,
): Expression {
  if (callee.kind === 'intrinsic') return callIntrinsic(scope, node, callee, args);
  if (node.keywords !== undefined) {
    scope.report(node.keywords[0], messages.keywordForOther(node.callee.name));
    return failed(node, args);
  }
  if (callee.kind === 'statement-function' || callee.kind === 'external')
    return callByValue(scope, node, callee, args);
  if (callee.kind !== 'variable') {
    scope.report(node.callee, messages.scalarWithArguments(node.callee.name));
    return failed(node, args);
  }
  const subscripts = args.map((subscript) => requireInteger(scope, subscript, 'a subscript'));
  return element(scope, node, callee.variable, subscripts);
}

/** A node whose parts are all single values. An application needs what its name stands for. */
export function scalarNode(
  scope: Scope,
  node: syntax.Expression,
  parts: Expression[],
  callee?: Entity,
): Expression {
  switch (node.kind) {
    case 'complex':
      return complexLiteral(scope, node, parts);
    case 'application':
      return scalarApplication(scope, node, parts, callee ?? calleeOf(scope, node.callee));
    case 'substring':
      return substring(scope, node, parts);
    case 'parentheses':
      return isUnknown(parts[0]) ? failed(node, parts) : operation(node, 'group', parts[0].type, parts);
    case 'unary':
      return unary(scope, node, parts);
    case 'binary':
      return binary(scope, node, parts);
    default:
      // Only `f77` gets here, where the parser has refused the node.
      return failed(node, parts);
  }
}

/** `wanted` gives the type that each untyped part is to take. */
function combined(
  scope: Scope,
  node: syntax.Expression,
  operands: Operand[],
  wanted?: readonly (Type | undefined)[],
  callee?: Entity,
): Operand {
  const parts: Quantity[] = operands.map((operand, index) => quantityOf(scope, operand, wanted?.[index]));
  if (scope.session.isExtended && parts.some(isAggregate)) return aggregateNode(scope, node, parts, callee);
  return scalarNode(
    scope,
    node,
    parts.map((part) => scalarOf(scope, part)),
    callee,
  );
}

const isSingle = (arg: Operand): boolean => isExpression(arg) && !isAggregate(arg);

function application(scope: Scope, node: syntax.Application, args: Operand[]): Operand {
  let callee = calleeOf(scope, node.callee);
  if (callee.kind === 'generic') callee = specificFor(scope, node, args);
  switch (callee.kind) {
    case 'unknown':
      return failed(node, args.filter(isExpression));
    case 'routine':
      return callFunction(scope, node, callee, args);
    case 'built-in':
      if (callee.call !== undefined) return callee.call(scope, node, args);
      scope.report(node.callee, messages.notAFunction(callee.name));
      return failed(node);
    case 'intrinsic': {
      // An inquiry reads only the type of an array.
      if ('inquire' in callee.row && args.every(isExpression))
        return callIntrinsic(scope, node, callee, args);
      const type = args.every(isExpression) ? undefined : conversionType(scope, node, callee, args);
      return combined(scope, node, args, type && args.map(() => type), callee);
    }
    case 'alias':
    case 'structure':
      return checkSubscripts(scope, node, callee, args);
    default: {
      const isSection = callee.kind === 'variable' && scope.session.isExtended && !args.every(isSingle);
      return isSection
        ? checkSubscripts(scope, node, callee, args)
        : combined(scope, node, args, undefined, callee);
    }
  }
}

/** The nodes that check their own parts. In `f77` the parser has refused them. */
function extendedNode(
  scope: Scope,
  node: syntax.ArrayConstructor | syntax.Triplet | syntax.Component,
): Operand {
  if (!scope.session.isExtended) return failed(node);
  if (node.kind === 'array') return checkConstructor(scope, node);
  return node.kind === 'triplet' ? checkTriplet(scope, node) : checkComponent(scope, node);
}

function typed(
  scope: Scope,
  node: syntax.Expression,
  operands: Operand[],
  parent?: syntax.Expression,
): Operand {
  const { start, end } = node;
  switch (node.kind) {
    case 'number':
      return numberLiteral(scope, node);
    case 'boz':
      return { kind: 'untyped', start, end, literal: node };
    case 'logical':
      return constant(node, 'logical', node.value);
    case 'string':
      return constant(node, 'character', node.value);
    case 'name':
      return standsForKind(scope, node, parent)
        ? namedKind(scope, node)
        : operandFor(node, entityOf(scope, node));
    case 'application':
      return application(scope, node, operands);
    case 'binary':
      return combined(scope, node, operands, operandTypes(node, operands));
    case 'unary': {
      const [operand] = operands;
      const isSignedLiteral =
        operand.kind === 'untyped' && operand.literal.kind === 'number' && node.operator !== '.NOT.';
      if (!isSignedLiteral) return combined(scope, node, operands);
      return { ...operand, start, end, isNegated: (node.operator === '-') !== (operand.isNegated === true) };
    }
    case 'array':
    case 'triplet':
    case 'component':
      return extendedNode(scope, node);
    case 'implied-list':
      return failed(node);
    case 'invalid':
      return failed(node, operands.filter(isExpression));
    default:
      return combined(scope, node, operands);
  }
}

export function checkOperand(scope: Scope, root: syntax.Expression): Operand {
  return reduceTree<syntax.Expression, Operand>(root, syntaxChildren, (node, operands, parent) =>
    typed(scope, node, operands, parent),
  );
}

/** A single value. `wanted` is the type to which its place converts it, if any. */
export function checkExpression(scope: Scope, root: syntax.Expression, wanted?: Type): Expression {
  return scalarOf(scope, checkOperand(scope, root), wanted);
}

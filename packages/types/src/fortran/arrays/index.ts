/** Array expressions: where the rest of the checker hands them over. Each ends as loops over scalars. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { declaredLength, failed, variableAt } from '../../nodes.js';
import type { Expression } from '../../tree.js';
import { definedOperation, mergeStructures } from '../derived/operators.js';
import type { Entity } from '../entities.js';
import { checkExpression, operandFor, scalarNode } from '../expressions/expressions.js';
import { quantityOf, scalarOf } from '../expressions/requirements.js';
import {
  isExpression,
  isFailure,
  isStructure,
  type Operand,
  type Quantity,
  rankOf,
  type Triplet,
} from '../operands.js';
import type { Scope } from '../scope.js';
import { elementwise, partsOf } from './elemental.js';
import { integer } from './integers.js';
import { asArray, selected, subscripted, wholeValue } from './sections.js';
import { Setup } from './setup.js';

/** An element or a section of an array, which may be one of structures. */
function subscriptedValue(scope: Scope, at: syntax.Range, name: string, array: Quantity, given: Operand[]) {
  const whole = array.kind === 'variable' ? wholeValue(scope, array, array.variable) : array;
  const selection = isStructure(whole) ? whole : whole.kind === 'aggregate' ? whole.section : undefined;
  const setup = new Setup(scope, at, whole.kind === 'aggregate' ? [...whole.setup] : []);
  const subscripts = subscripted(setup, name, selection ?? { subscripts: [] }, given);
  if (selection === undefined || subscripts === undefined) return failed(at, given.filter(isExpression));
  const last = given.at(-1);
  const variable = 'variable' in selection ? selection.variable : selection.variables[0];
  const isOpen = last?.kind === 'triplet' && !last.to && selection.subscripts.at(-1)?.kind === 'run';
  if (isOpen && selection.keepsBounds && !variable.dimensions.at(-1)?.upper) {
    scope.report(at, messages.assumedSizeWhole(name));
    return failed(at);
  }
  if ('variable' in selection) return selected(setup, { variable, subscripts });
  return { ...selection, ...setup.at, subscripts, keepsBounds: false, setup: setup.statements };
}

/** A name with subscripts, of which it or one is an array section, a structure or a vector. */
export function checkSubscripts(
  scope: Scope,
  node: syntax.Application,
  callee: Entity,
  args: Operand[],
): Quantity {
  const { name } = node.callee;
  if (node.keywords === undefined) {
    return subscriptedValue(scope, node, name, quantityOf(scope, operandFor(node.callee, callee)), args);
  }
  scope.report(node.keywords[0], messages.keywordForOther(name));
  return failed(node);
}

/** `A(2:N)` is a section if A is named without subscripts, and otherwise a substring of each element. */
function sectionOfRange(scope: Scope, node: syntax.Substring, [parent, ...bounds]: Quantity[]) {
  const { parent: named, start, end } = node;
  if (named.kind === 'application' || (named.kind === 'component' && named.args)) return undefined;
  const selection = isStructure(parent) ? parent : parent.kind === 'aggregate' ? parent.section : undefined;
  const isArray = named.kind === 'name' || parent.kind === 'variable' || selection?.keepsBounds;
  if (!isArray || rankOf(parent) === 0) return undefined;
  const scalars = bounds.map((bound) => scalarOf(scope, bound));
  const [from, to] = [node.from && scalars[0], node.to && scalars.at(-1)];
  const name = named.kind === 'name' ? named.name : named.name.name;
  return subscriptedValue(scope, node, name, parent, [{ kind: 'triplet', start, end, from, to }]);
}

/** An inquiry reads only the type or the length of an array. */
function asksOfType(callee: Entity | undefined): boolean {
  if (callee?.kind !== 'intrinsic') return false;
  const { row } = callee;
  return 'inquire' in row || ('operation' in row && row.operation === 'length');
}

/** A node of which some part is an array or a structure. An application needs what its name stands for. */
export function aggregateNode(
  scope: Scope,
  node: syntax.Expression,
  parts: Quantity[],
  callee?: Entity,
): Quantity {
  if (parts.some(isFailure)) return failed(node, parts.filter(isExpression));
  const section = node.kind === 'substring' ? sectionOfRange(scope, node, parts) : undefined;
  if (section !== undefined) return section;
  const isMerge = callee?.kind === 'intrinsic' && callee.name === 'MERGE';
  if (parts.some(isStructure)) {
    return isMerge ? mergeStructures(scope, node, parts) : definedOperation(scope, node, parts);
  }
  const apply = (elements: readonly (Quantity | undefined)[]) =>
    scalarNode(scope, node, elements as Expression[], callee);
  if (asksOfType(callee)) return apply(parts.map((part) => typeSample(scope, part)));
  if (callee !== undefined && callee.kind !== 'intrinsic')
    return apply(parts.map((part) => scalarOf(scope, part)));
  if (node.kind === 'substring') return partsOf(scope, node, parts, apply);
  return elementwise(scope, node, parts, apply, scope.isMasked || isMerge);
}

/** A scalar that has an array's type and length. */
function typeSample(scope: Scope, value: Quantity): Quantity {
  if (isStructure(value) || rankOf(value) === 0) return value;
  const array = value.kind === 'variable' ? wholeValue(scope, value, value.variable) : asArray(scope, value);
  const first = array.at(array.shape.map(() => integer(value, 1)));
  const length = declaredLength(first);
  if (value.type === 'character' && length === undefined)
    return new Setup(scope, value, array.setup).giving(first);
  return variableAt(value, scope.temporary('element', value.type, [], length));
}

export function checkTriplet(scope: Scope, node: syntax.Triplet): Triplet {
  const [from, to, step] = [node.from, node.to, node.step].map(
    (part) => part && checkExpression(scope, part),
  );
  return { kind: 'triplet', start: node.start, end: node.end, from, to, step };
}

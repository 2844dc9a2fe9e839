/** `H%AREA`, `G(I)%SIDES(2)` and `Z%RE`. */
import type * as syntax from '@formula77/syntax/internal';
import { isComplex } from '../../arithmetic.js';
import * as messages from '../../messages/index.js';
import { failed, variableAt } from '../../nodes.js';
import type { Expression } from '../../tree.js';
import { partsOf } from '../arrays/elemental.js';
import { selected, subscripted, wholeRuns } from '../arrays/sections.js';
import { Setup } from '../arrays/setup.js';
import { shapeOf } from '../arrays/values.js';
import { checkOperand } from '../expressions/expressions.js';
import { quantityOf } from '../expressions/requirements.js';
import { isFailure, isStructure, type Quantity, rankOf } from '../operands.js';
import type { Scope } from '../scope.js';
import { complexPart } from './complex-parts.js';
import type { Structure } from './structures.js';
import { type Component, componentNamed, describedType } from './types.js';

/** One component of a structure, whole or with subscripts. */
export function componentOf(
  scope: Scope,
  at: syntax.Range,
  parent: Structure,
  component: Component,
  args?: readonly syntax.Expression[],
): Quantity {
  const { name, derived, rank, first, count } = component;
  const variables = parent.variables.slice(first, first + count);
  const [variable] = variables;
  const setup = new Setup(scope, at, [...parent.setup]);
  const end = variable.dimensions.length - parent.subscripts.length;
  const whole = { subscripts: wholeRuns(at, variable).slice(end - rank, end), keepsBounds: true };
  const given = args?.map((arg) => checkOperand(scope, arg));
  const own = given ? subscripted(setup, name, whole, given) : whole.subscripts;
  if (own === undefined) return failed(at);
  if (rankOf(parent) > 0 && shapeOf({ subscripts: own }).length > 0) {
    scope.report(at, messages.twoArrayParts(name));
    return failed(at);
  }
  const selection = { subscripts: [...own, ...parent.subscripts], keepsBounds: rank > 0 && !given };
  if (derived)
    return { kind: 'aggregate', ...setup.at, derived, variables, ...selection, setup: setup.statements };
  if (selection.keepsBounds && parent.subscripts.length === 0) return variableAt(at, variable);
  return selected(setup, { variable, ...selection });
}

export function checkComponent(scope: Scope, node: syntax.Component): Quantity {
  const parent = quantityOf(scope, checkOperand(scope, node.parent));
  const { name } = node.name;
  if (isFailure(parent)) return failed(node);
  if (isStructure(parent)) {
    const component = componentNamed(parent.derived, name);
    if (component?.count) return componentOf(scope, node, parent, component, node.args);
    if (component?.obstacle) scope.session.tell(component.obstacle);
    if (component !== undefined) return failed(node);
    if (node.args)
      scope.refuse(node.name, `the type-bound procedure ${name}`, 'call the routine by its own name');
    else scope.report(node.name, messages.noComponent(describedType(parent), name));
    return failed(node);
  }
  if (!isComplex(parent.type) || (name !== 'RE' && name !== 'IM') || node.args) {
    scope.report(node.name, messages.noComponent(describedType(parent), name));
    return failed(node);
  }
  const partOf = ([value]: readonly (Quantity | undefined)[]) => complexPart(node, value as Expression, name);
  return rankOf(parent) > 0 ? partsOf(scope, node, [parent], partOf) : partOf([parent]);
}

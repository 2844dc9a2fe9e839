/** `POINT(1., Y=2.)`: the name of a type makes a value of it. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { failed } from '../../nodes.js';
import { assign } from '../arrays/assignment.js';
import { Setup } from '../arrays/setup.js';
import type { BuiltIn } from '../entities.js';
import { quantityOf } from '../expressions/requirements.js';
import { isExpression, isFailure, type Operand } from '../operands.js';
import type { Scope } from '../scope.js';
import { componentOf } from './components.js';
import { assignDefaults } from './defaults.js';
import { newStructure } from './structures.js';
import { type Component, componentNamed, type DerivedType } from './types.js';

/** The component that each argument is for. Absent after an error. */
function componentsFor(
  scope: Scope,
  node: syntax.Application,
  derived: DerivedType,
): Component[] | undefined {
  const { name, components } = derived;
  if (node.args.length > components.length) {
    scope.report(node, messages.argumentCount(name, node.args.length, components.length, components.length));
    return undefined;
  }
  const given = components.slice(0, node.args.length);
  for (const { name: keyword } of node.keywords ?? []) {
    const component = componentNamed(derived, keyword.name);
    if (component === undefined || given.includes(component)) {
      const names = components.map((each) => each.name);
      scope.report(keyword, messages.wrongKeyword(name, keyword.name, names));
      return undefined;
    }
    given.push(component);
  }
  const obstacle = given.find((component) => component.obstacle)?.obstacle;
  if (obstacle) scope.session.tell(obstacle);
  return given.every(({ count }) => count > 0) ? given : undefined;
}

function construct(scope: Scope, node: syntax.Application, derived: DerivedType, args: Operand[]): Operand {
  const given = args.some(isFailure) ? undefined : componentsFor(scope, node, derived);
  if (given === undefined) return failed(node, args.filter(isExpression));
  const isLeftOut = (leaf: number): boolean =>
    !given.some(({ first, count }) => leaf >= first && leaf < first + count);
  const lacking = derived.leaves.find(({ defaults }, leaf) => defaults === undefined && isLeftOut(leaf));
  if (lacking !== undefined) {
    scope.report(node, messages.missingComponent(derived.name, lacking.path.slice(1)));
    return failed(node, args.filter(isExpression));
  }
  const setup = new Setup(scope, node);
  const structure = newStructure(setup, derived, []);
  for (const [position, component] of given.entries()) {
    const target = componentOf(scope, node, structure, component);
    const value = quantityOf(scope, args[position], target.type);
    assign(new Setup(scope, value, setup.statements), target, value);
  }
  assignDefaults(setup, structure, isLeftOut);
  return { ...structure, setup: setup.statements };
}

export function constructorOf(derived: DerivedType): BuiltIn {
  const call: BuiltIn['call'] = (scope, node, args) => construct(scope, node, derived, args);
  return { kind: 'built-in', name: derived.name, derived, call };
}

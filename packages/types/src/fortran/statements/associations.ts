/** The names that ASSOCIATE gives. One stands for a variable, or holds the value of any other expression. */
import type * as syntax from '@formula77/syntax/internal';
import { assignment, isUnknown, variableAt } from '../../nodes.js';
import type { ElementReference, Expression, Statement, VariableReference } from '../../tree.js';
import { associateAggregate } from '../arrays/associations.js';
import { type Entity, UNKNOWN } from '../entities.js';
import { checkOperand } from '../expressions/expressions.js';
import { quantityOf } from '../expressions/requirements.js';
import type { Scope } from '../scope.js';

/** Evaluates an expression now, so that later assignments do not change it. */
function held(scope: Scope, name: string, value: Expression, before: Statement[]): VariableReference {
  const copy = variableAt(value, scope.temporary(name, value.type));
  before.push(assignment(value, copy, value));
  return copy;
}

export function associatedEntity(
  scope: Scope,
  { name, value: node }: syntax.Definition,
  before: Statement[],
): Entity {
  const value = quantityOf(scope, checkOperand(scope, node));
  const pinned = (index: Expression): Expression =>
    index.kind === 'constant' ? index : held(scope, 'index', index, before);
  const pinnedElement = (element: ElementReference): ElementReference => ({
    ...element,
    subscripts: element.subscripts.map(pinned),
  });
  switch (value.kind) {
    case 'aggregate':
      return associateAggregate(scope, value, before);
    case 'variable':
      return { kind: 'variable', variable: value.variable };
    case 'element':
      return { kind: 'alias', value: pinnedElement(value) };
    case 'substring': {
      const parent = value.parent.kind === 'element' ? pinnedElement(value.parent) : value.parent;
      const [from, to] = [value.from, value.to].map((bound) => bound && pinned(bound));
      return { kind: 'alias', value: { ...value, parent, from, to } };
    }
    default:
      return isUnknown(value)
        ? UNKNOWN
        : { kind: 'variable', variable: held(scope, name.name, value, before).variable };
  }
}

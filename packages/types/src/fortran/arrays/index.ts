/** Array expressions: where the rest of the checker hands them over. Each ends as loops over scalars. */
import type * as syntax from '@formula77/syntax';
import { failed } from '../../nodes.js';
import type { Dimension, Expression, Statement, Variable } from '../../tree.js';
import type { Passing } from '../calls/arguments.js';
import type { BuiltIn, Entity } from '../entities.js';
import type { Operand, Quantity } from '../operands.js';
import type { Scope } from '../scope.js';
import type { Dummy } from '../units/instance.js';

function refuse(scope: Scope, at: syntax.Range, what: string): Expression {
  scope.refuse(at, what, 'write it element by element');
  return failed(at);
}

/** SUM, SIZE and their kin. A source's own name hides one. */
export const arrayFunctions: readonly BuiltIn[] = [];

/**
 * In `f77-extended`: a constructor, triplet, implied list or component, whose parts are not yet checked, or
 * any other node of which a checked part is an array or a structure. `scalarNode` checks it for one element.
 */
export function aggregateNode(scope: Scope, node: syntax.Expression, _parts: Quantity[]): Operand {
  return refuse(scope, node, 'an array expression');
}

/** An assignment of which either side is an array or a structure. */
export function assignAggregate(
  scope: Scope,
  at: syntax.Assignment,
  _target: Quantity,
  _value: Quantity,
): Statement[] {
  refuse(scope, at, 'an assignment to an array');
  return [];
}

export function checkWhere(scope: Scope, statement: syntax.Where): Statement[] {
  refuse(scope, statement, 'WHERE');
  return [];
}

/** The bounds of a dummy array that is declared with `:`. */
export function assumedShape(
  scope: Scope,
  array: syntax.Name,
  _bounds: readonly syntax.Bounds[],
): Dimension[] | undefined {
  refuse(scope, array, 'an array of assumed shape');
  return undefined;
}

/** The parameters of the typed tree that stand for one dummy argument. */
export function parametersOf(entity: Entity): Variable[] {
  return entity.kind === 'variable' ? [entity.variable] : [];
}

/** Adds to `passing` for a dummy argument that needs more than one plain argument, or gives false. */
export function passAggregate(
  scope: Scope,
  actual: Quantity | undefined,
  _dummy: Dummy,
  passing: Passing,
): boolean {
  if (actual?.kind !== 'aggregate') return false;
  passing.args.push(refuse(scope, actual, 'an array expression'));
  return true;
}

/** A reference to an ELEMENTAL function with arrays. `call` checks it for one element of each. */
export function elementalFunction(
  scope: Scope,
  at: syntax.Range,
  _actuals: readonly (Quantity | undefined)[],
  _call: (scalars: readonly (Quantity | undefined)[]) => Operand,
): Operand {
  return refuse(scope, at, 'an ELEMENTAL call with arrays');
}

export function elementalSubroutine(
  scope: Scope,
  at: syntax.Range,
  _actuals: readonly (Quantity | undefined)[],
  _call: (scalars: readonly (Quantity | undefined)[]) => Statement[],
): Statement[] {
  refuse(scope, at, 'an ELEMENTAL call with arrays');
  return [];
}

/** What ASSOCIATE makes of a section, an array value or a structure. It may add to `before`. */
export function associateAggregate(scope: Scope, value: Quantity, _before: Statement[]): Entity {
  return { kind: 'alias', value: refuse(scope, value, 'ASSOCIATE with an array expression') };
}

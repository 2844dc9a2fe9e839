/** Dummy arrays of assumed shape. Each is an adjustable array, whose extents are hidden arguments. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { variableAt } from '../../nodes.js';
import type { Dimension, Expression } from '../../tree.js';
import { checkBound } from '../declarations/bounds.js';
import type { Scope } from '../scope.js';
import { parseShape } from '../units/shapes.js';
import { integer, knownInteger, minus, plus } from './integers.js';

/** Nothing passes the entry its extents: they come from the option `shapes`, or from the size of an input. */
function givenExtents(scope: Scope, array: syntax.Name, rank: number): Expression[] | undefined {
  const { name, start, end } = array;
  const text = scope.session.shapes.get(name);
  const shape = text === undefined ? undefined : parseShape(text);
  if (shape?.length === rank) {
    return shape.map(({ lower, upper }) =>
      integer(array, (knownInteger(upper as Expression) as number) - (knownInteger(lower) as number) + 1),
    );
  }
  if (text === undefined && rank === 1 && scope.declare(name).typed?.derived === undefined) {
    // The array's bounds name the array itself, so it must exist first. Its declarations fill it in.
    const variable = scope.variables.get(name)?.[0] ?? { ...scope.temporary(name, 'real'), isHidden: false };
    scope.variables.set(name, [variable]);
    return [{ kind: 'capacity', start, end, type: 'integer', variable }];
  }
  scope.report(
    array,
    text === undefined ? messages.needsShape(name, rank) : messages.badShape(name, text, rank),
  );
  return undefined;
}

function passedExtents(scope: Scope, array: syntax.Name, rank: number): Expression[] {
  const extents = Array.from({ length: rank }, () => scope.temporary(`the size of ${array.name}`, 'integer'));
  scope.declare(array.name).extents = extents;
  return extents.map((extent) => variableAt(array, extent));
}

/** The bounds of an array that is declared with `:`. Absent after an error. */
export function assumedShape(
  scope: Scope,
  array: syntax.Name,
  bounds: readonly syntax.Bounds[],
): Dimension[] | undefined {
  const { name } = array;
  if (!scope.dummies.has(name) && scope.kind !== 'main') {
    scope.refuse(array, `the deferred shape of ${name}`, 'only a dummy argument may leave out its bounds');
    return undefined;
  }
  if (!bounds.every(({ isAssumedShape }) => isAssumedShape)) {
    scope.report(array, messages.partlyAssumedShape(name));
    return undefined;
  }
  scope.declare(name).isAssumedShape = true;
  const lowers = bounds.map((each) => (each.lower ? checkBound(scope, name, each.lower) : integer(each, 1)));
  const isGiven = scope.isEntry || scope.kind === 'main';
  const extents = (isGiven ? givenExtents : passedExtents)(scope, array, bounds.length);
  if (extents === undefined || !lowers.every((lower) => lower !== undefined)) return undefined;
  return lowers.map((lower, axis) => ({ lower, upper: plus(extents[axis], minus(lower, 1)) }));
}

import { areSoundBounds, sizeOf } from '../../arrays.js';
import { NOWHERE } from '../../draft.js';
import * as messages from '../../messages/index.js';
import { constant, type Mutable } from '../../nodes.js';
import type { Dimension, Variable } from '../../tree.js';
import { type NamedStructure, type NamedVariable, rankOfEntity, variablesOf } from '../entities.js';
import type { Scope } from '../scope.js';

const BOUNDS = /^(?:([-+]?\d{1,9}):)?([-+]?\d{1,9})$/;

/** `'0:3, 2'` gives two dimensions. */
export function parseShape(text: string): Dimension[] | undefined {
  const matches = text
    .replace(/\s/g, '')
    .split(',')
    .map((bounds) => BOUNDS.exec(bounds));
  if (!matches.every((match) => match !== null)) return undefined;
  const bound = (digits: string) => constant(NOWHERE, 'integer', Number(digits) + 0);
  return matches.map(([, lower = '1', upper]) => ({ lower: bound(lower), upper: bound(upper) }));
}

/** An array whose last bound is 1 may be longer than it says. */
function hasOwnShape(dimensions: readonly Dimension[]): boolean {
  const last = dimensions.at(-1)?.upper;
  return sizeOf(dimensions) !== undefined && !(last?.kind === 'constant' && last.value === 1);
}

function applyShape(scope: Scope, name: string, text: string, entity: NamedVariable | NamedStructure): void {
  const variables: readonly Mutable<Variable>[] = variablesOf(entity);
  const { dimensions } = variables[0];
  const own = dimensions.slice(dimensions.length - rankOfEntity(entity));
  const shape = parseShape(text);
  if (shape?.length !== own.length) {
    scope.report(NOWHERE, messages.badShape(name, text, own.length));
  } else if (hasOwnShape(own) && !scope.declarations.get(name)?.isAssumedShape) {
    if (sizeOf(shape) !== sizeOf(own)) scope.report(NOWHERE, messages.shapeOfConstant(name));
  } else {
    for (const variable of variables) {
      const whole = [...variable.dimensions.slice(0, -own.length), ...shape];
      if (areSoundBounds(scope, name, NOWHERE, whole)) variable.shape = whole;
    }
  }
}

export function applyShapes(scope: Scope): void {
  for (const [given, text] of scope.session.shapes) {
    // A FUNCTION's result goes by the function's name too.
    const [name = given] = given === scope.unit?.name ? scope.results : [];
    const entity = scope.entities.get(name);
    if (entity?.kind === 'unknown' || scope.declarations.get(name)?.hasFailed) continue;
    const isPassed = !scope.unit || scope.dummies.has(name) || scope.results.has(name);
    const isData = entity?.kind === 'variable' || entity?.kind === 'structure';
    if (isPassed && isData && rankOfEntity(entity) > 0) applyShape(scope, name, text, entity);
    else scope.report(NOWHERE, messages.shapeOfOther(given));
  }
}

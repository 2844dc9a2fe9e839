/**
 * A structure is one variable for each leaf of its type. An array of structures adds its dimensions to those
 * of each leaf, so `G(I)%SIDES(2)` is the element `(2, I)` of the variable `G%SIDES`.
 */
import type { Range } from '@formula77/syntax';
import { areSoundBounds } from '../../arrays.js';
import type { Statement, Variable } from '../../tree.js';
import { heldSubscripts, runsOver, sectionValue, subscriptsAt, wholeRuns } from '../arrays/sections.js';
import { Setup } from '../arrays/setup.js';
import type { ArrayValue, Indices, Selection, Shape } from '../arrays/values.js';
import { type Declaration, type Entity, type NamedStructure, newVariable, UNKNOWN } from '../entities.js';
import type { Scope } from '../scope.js';
import type { DerivedType } from './types.js';

/** A structure or an array of them. Its subscripts apply to the last dimensions of each variable. */
export interface Structure extends Range, Selection {
  readonly kind: 'aggregate';
  readonly derived: DerivedType;
  readonly type?: undefined;
  /** One for each leaf. */
  readonly variables: readonly Variable[];
  /** Must run once, before it is used. */
  readonly setup: Statement[];
}

/** Makes the variables of a declared name. */
export function declaredStructure(
  scope: Scope,
  at: Range,
  name: string,
  derived: DerivedType,
  declaration: Declaration = {},
): Entity {
  if (!scope.session.spend('components', derived.leaves.length, scope.source, at)) return UNKNOWN;
  const outer = declaration.dimensions ?? [];
  const earlier = scope.variables.get(name);
  const variables = derived.leaves.map(({ path, type, length, dimensions, ranks }, index) => {
    const typing = { type, length, typedBy: 'declaration' } as const;
    const fresh = newVariable(name + path, typing, { ...declaration, dimensions: [...dimensions, ...outer] });
    // An expression among the declarations may have met it before all was said of it.
    return Object.assign(earlier?.[index] ?? {}, fresh, {
      ranks: [...ranks, outer.length],
      isHidden: scope.kind === 'construct',
    });
  });
  if (!variables.every((variable) => areSoundBounds(scope, name, at, variable.dimensions, true)))
    return UNKNOWN;
  scope.variables.set(name, variables);
  return { kind: 'structure', derived, variables, rank: outer.length, extents: declaration.extents };
}

export function wholeStructure(
  { start, end }: Range,
  { derived, variables, rank }: NamedStructure,
): Structure {
  const runs = wholeRuns({ start, end }, variables[0]);
  const subscripts = runs.slice(runs.length - rank);
  return { kind: 'aggregate', start, end, derived, variables, subscripts, keepsBounds: true, setup: [] };
}

/** A temporary, all undefined. */
export function newStructure(setup: Setup, derived: DerivedType, shape: Shape): Structure {
  const { scope, at } = setup;
  scope.session.spend('components', derived.leaves.length, scope.source, at);
  const variables = derived.leaves.map(({ type, length, dimensions }) =>
    setup.array(type, shape, length, false, dimensions),
  );
  return { kind: 'aggregate', ...at, derived, variables, subscripts: runsOver(at, shape), setup: [] };
}

/** Prepares it for use as a whole, in which each leaf has the same subscripts. */
export function heldStructure(setup: Setup, structure: Structure): Structure {
  return { ...setup.prepare(structure), subscripts: heldSubscripts(setup, structure.subscripts) };
}

export function structureAt(structure: Structure, indices: Indices): Structure {
  const subscripts = subscriptsAt(structure, indices).map((index) => ({ kind: 'fixed', index }) as const);
  return { ...structure, subscripts, keepsBounds: false, setup: [] };
}

/** Each leaf of a held structure, with the leaf's own dimensions first. */
export function leavesOf(scope: Scope, structure: Structure): ArrayValue[] {
  const { variables, subscripts } = structure;
  scope.session.spend('components', variables.length, scope.source, structure);
  return variables.map((variable) => {
    const own = wholeRuns(structure, variable).slice(0, variable.dimensions.length - subscripts.length);
    return sectionValue(new Setup(scope, structure), { variable, subscripts: [...own, ...subscripts] });
  });
}

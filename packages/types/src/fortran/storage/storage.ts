/** Gives a place to every variable that outlives a call or shares its storage. */

import { sizeOf } from '../../arrays.js';
import type { Mutable } from '../../nodes.js';
import type { Area } from '../../routine-tree.js';
import type { Variable } from '../../tree.js';
import type { Scope } from '../scope.js';
import { type Group, groupsOf } from './layout.js';

interface OpenArea extends Area {
  readonly members: Variable[];
}

/** Whether a variable keeps its value from one call to the next (8.9). A starting value implies it. */
export function isSaved(scope: Scope, name: string, variable: Variable): boolean {
  if (scope.kind === 'main' || variable.fixedBy === 'PARAMETER') return false;
  if (scope.dummies.has(name) || scope.results.has(name) || sizeOf(variable.dimensions) === undefined)
    return false;
  if (scope.kind === 'module' || scope.savesAll || scope.declarations.get(name)?.isSaved) return true;
  return variable.data !== undefined && scope.kind !== 'program';
}

function put(variable: Mutable<Variable>, area: OpenArea, offset: number): void {
  variable.storage = { area, offset };
  area.members.push(variable);
}

export class Storage {
  readonly commons = new Map<string, OpenArea>();
  /** By the syntax of their scope, so that a routine has the same areas however often it is checked. */
  readonly #saved = new Map<object, Map<string, OpenArea>>();
  readonly #waiting: Scope[] = [];

  /** A scope's variables are placed only at the end, since the routines that it contains may add to them. */
  add(scope: Scope): void {
    this.#waiting.push(scope);
  }

  placeAll(): void {
    for (const scope of this.#waiting.splice(0)) this.#place(scope);
  }

  #place(scope: Scope): void {
    const groups = groupsOf(scope);
    const saved = new Set<Variable>();
    for (const [name, variables] of scope.variables) {
      for (const variable of variables) if (isSaved(scope, name, variable)) saved.add(variable);
    }
    for (const group of groups) this.#placeGroup(scope, group, saved);
    for (const variable of saved) {
      if (variable.storage === undefined) put(variable, this.#savedArea(scope, variable.name), 0);
    }
  }

  #placeGroup(scope: Scope, { common, offsets }: Group, saved: ReadonlySet<Variable>): void {
    const members = [...offsets.keys()];
    const [{ name }] = members;
    let area: OpenArea;
    if (common !== undefined) area = this.#common(common);
    else if (members.some((member) => saved.has(member) || member.data)) area = this.#savedArea(scope, name);
    else area = { kind: 'local', name, isSaved: false, members: [] };
    const lowest = [...offsets.values()].reduce((a, b) => Math.min(a, b));
    for (const [variable, offset] of offsets) put(variable, area, offset - lowest);
  }

  #common(name: string): OpenArea {
    const area = this.commons.get(name) ?? { kind: 'common', name, isSaved: true, members: [] };
    this.commons.set(name, area);
    return area;
  }

  #savedArea(scope: Scope, name: string): OpenArea {
    const { tree } = scope;
    const areas = this.#saved.get(tree ?? scope) ?? new Map<string, OpenArea>();
    this.#saved.set(tree ?? scope, areas);
    const identity =
      tree?.kind === 'module' ? { kind: tree.kind, name: tree.name.name } : { kind: 'local' as const, name };
    const area = areas.get(name) ?? { ...identity, isSaved: true, members: [] };
    areas.set(name, area);
    return area;
  }
}

/** Finds the scope to which a name belongs: this one, a module that it uses, or its host. */
import type { Home, Scope } from './scope.js';

const NONE: readonly Home[] = [];

export function isPublic({ access }: Scope, name: string): boolean {
  return (access?.get(name) ?? access?.get('')) !== 'PRIVATE';
}

/** Adds to `homes` those of `more` that it lacks. */
export function merged(homes: readonly Home[], more: readonly Home[]): readonly Home[] {
  const fresh = more.filter(
    (home) => !homes.some(({ scope, name }) => scope === home.scope && name === home.name),
  );
  return fresh.length === 0 ? homes : [...homes, ...fresh];
}

/** A generic name may be extended by each module that it passes through, and so has several homes. */
function declaredOrUsed(scope: Scope, name: string): readonly Home[] {
  if (!scope.owns(name)) return used(scope, name);
  const own = [{ scope, name }];
  return scope.generics?.has(name) ? merged(own, used(scope, name)) : own;
}

export function exportedBy(module: Scope, name: string): readonly Home[] {
  return isPublic(module, name) ? declaredOrUsed(module, name) : NONE;
}

function used({ imports }: Scope, name: string): readonly Home[] {
  if (imports === undefined) return NONE;
  let homes = imports.found.get(name);
  if (homes !== undefined) return homes;
  homes = imports.listed.get(name) ?? NONE;
  for (const [module, renamed] of imports.opened) {
    if (!renamed.has(name)) homes = merged(homes, exportedBy(module, name));
  }
  imports.found.set(name, homes);
  return homes;
}

/** From the nearest scope that knows the name. There are several where several modules offer it. */
export function homesOf(scope: Scope, name: string): readonly Home[] {
  for (let each: Scope | undefined = scope; each !== undefined; each = each.host) {
    const homes = declaredOrUsed(each, name);
    if (homes.length > 0) return homes;
  }
  return NONE;
}

/** A name that nothing declares belongs to the program unit that uses it. */
export function homeOf(scope: Scope, name: string): Home {
  return homesOf(scope, name)[0] ?? { scope: scope.owner, name };
}

/** Every INTERFACE block of a generic name that a scope sees, the nearest first. */
export function genericHomes(scope: Scope, name: string): readonly Home[] {
  let homes = NONE;
  for (let each: Scope | undefined = scope; each !== undefined; each = each.host) {
    homes = merged(homes, declaredOrUsed(each, name));
  }
  return homes.filter((home) => home.scope.generics?.has(home.name));
}

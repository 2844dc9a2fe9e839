/** USE. A module that is absent, or a name that it lacks, is an error only where the name is used. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import type { Finding } from '../../session.js';
import { exportedBy, isPublic, merged } from '../association.js';
import type { Imports, Scope } from '../scope.js';
import { INTRINSIC_MODULES } from '../units/intrinsic-modules.js';

/** Why a module has no such name. */
function reasonFor(scope: Scope, from: syntax.Name, module: Scope | undefined, node: syntax.Name): Finding {
  const { name } = node;
  const line = scope.lineOf(node);
  if (module === undefined)
    return scope.finding(node, messages.absentModule(from.name, scope.lineOf(from), name));
  if (module.tree === undefined && INTRINSIC_MODULES.has(from.name)) {
    return scope.finding(node, messages.lackingInModule(name, from.name, line));
  }
  const isHidden = !isPublic(module, name) && module.owns(name);
  if (module.absence && !isHidden)
    return scope.finding(node, messages.perhapsFromModule(name, module.absence));
  return scope.finding(node, messages.notInModule(name, from.name, isHidden));
}

function open(imports: Imports, module: Scope, renames: readonly syntax.UsedName[]): void {
  const renamed = imports.opened.get(module) ?? new Set();
  for (const { name } of renames) renamed.add(name.name);
  imports.opened.set(module, renamed);
}

export function checkUse(scope: Scope, statement: syntax.UseStatement): void {
  const { module: from, isOnly, names } = statement;
  const module = scope.library.modules.use(scope, from);
  scope.imports ??= { listed: new Map(), opened: new Map(), found: new Map() };
  const { imports } = scope;
  imports.found.clear();
  for (const { local, name } of names) {
    const homes = module ? exportedBy(module, name.name) : [];
    if (homes.length > 0) imports.listed.set(local.name, merged(imports.listed.get(local.name) ?? [], homes));
    else scope.condemn(local.name, { ...reasonFor(scope, from, module, name), isOfModule: true });
  }
  if (isOnly) return;
  if (module === undefined) {
    scope.absence ??= scope.finding(from, messages.absentModule(from.name, scope.lineOf(from)));
    return;
  }
  open(imports, module, names);
  if (isPublic(module, '')) scope.absence ??= module.absence;
}

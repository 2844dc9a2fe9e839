/** Decides what a name is, at its first use (18.2). */
import type { Name } from '@formula77/syntax';
import * as messages from '../messages/index.js';
import type { Mutable } from '../nodes.js';
import type { Variable } from '../tree.js';
import { homeOf, homesOf } from './association.js';
import { declaredStructure } from './derived/structures.js';
import { type Entity, newVariable, UNKNOWN, type Unknown } from './entities.js';
import { procedureOf, type Role } from './procedures.js';
import type { Home, Scope } from './scope.js';
import { isImplicitNone, typingOf } from './typing.js';

/** What a routine takes from the main scope, under a name that it does not declare. */
function fromOutside(scope: Scope, name: string): Entity | undefined {
  const { outside, defaults } = scope.owner;
  const [home] = outside ? homesOf(outside, name) : [];
  const entity = home?.scope.settled(home.name);
  if (entity === undefined || entity.kind === 'constant' || entity.kind === 'unknown') return entity;
  if (entity.kind === 'variable' && entity.variable.fixedBy === 'PARAMETER') return entity;
  if (entity.kind === 'built-in' && entity.derived) return entity;
  if (entity.kind === 'structure' && entity.variables[0].fixedBy === 'PARAMETER') return entity;
  const isShared = home.scope.kind === 'module' || home.scope.declarations.get(name)?.isInCommon;
  const hasValue = entity.kind === 'variable' && entity.variable.data !== undefined;
  return defaults && (isShared || hasValue || entity.kind === 'statement-function') ? entity : undefined;
}

/** Two modules may offer one name if it is generic, or the same constant or routine. */
function areRivals(first: Home, second: Home): boolean {
  const [a, b] = [first, second].map(({ scope, name }) => scope.settled(name));
  if (a?.kind === 'constant' && b?.kind === 'constant') return a.type !== b.type || a.value !== b.value;
  if (a?.kind === 'generic' || b?.kind === 'generic') return false;
  if (a === undefined && b === undefined) return first.name !== second.name;
  return a !== b;
}

/** The home of a name that is being used, if anything declares it. */
function resolve(scope: Scope, node: Name): Home | undefined {
  const homes = homesOf(scope, node.name);
  if (homes.length === 0) return undefined;
  const [home] = homes;
  const rival = homes.find((other) => other !== home && areRivals(home, other));
  if (rival !== undefined) scope.report(node, messages.ambiguousName(node.name));
  const initializers = home.scope.initializers?.get(home.name)?.splice(0) ?? [];
  for (const initializer of initializers) scope.session.initializers.push(initializer);
  return home;
}

/** Tells the error that has been waiting for a use of the name. */
function used<Used extends Entity>(scope: Scope, entity: Used): Used {
  if (entity.kind === 'unknown' && entity.reason) scope.session.tell(entity.reason);
  return entity;
}

function settleProcedure(scope: Scope, node: Name, home: Home, role: Role): Entity {
  if (!home.scope.owns(home.name)) home.scope.called.add(home.name);
  return home.scope.settle(home.name, procedureOf(scope, node, home, role));
}

/** What the declarations make of a name, which is a variable unless they say otherwise. Not a use of it. */
export function declaredEntity(scope: Scope, node: Name, home = homeOf(scope, node.name)): Entity {
  const { scope: owner, name } = home;
  const declaration = owner.declarationOf(name);
  if (declaration?.isArray && declaration.dimensions === undefined) owner.resolveDeferred();
  const settled = owner.settled(name);
  if (settled !== undefined) return settled;
  if (declaration?.procedure !== undefined) return settleProcedure(scope, node, home, 'argument');
  const typing = typingOf(scope, node, home);
  if (typing === undefined) {
    // A module withholds the errors of its declarations, so a name that it never declares is reported at each use.
    const isReportedAgain = owner.kind === 'module' && !declaration?.hasFailed;
    return isReportedAgain ? UNKNOWN : owner.settle(name, UNKNOWN);
  }
  if (typing.derived)
    return owner.settle(name, declaredStructure(owner, node, name, typing.derived, declaration));
  // An expression among the declarations may have met it before all was said of it.
  const earlier = owner.variables.get(name)?.[0];
  const fresh = newVariable(name, typing, declaration);
  const variable: Mutable<Variable> = earlier ? Object.assign(earlier, fresh) : fresh;
  if (owner.kind === 'construct') variable.isHidden = true;
  owner.variables.set(name, [variable]);
  return owner.settle(name, { kind: 'variable', variable, extents: declaration?.extents });
}

/** A name that nothing declares, in a scope that uses an absent module. */
function fromAbsentModule(scope: Scope, node: Name): Unknown | undefined {
  const { absence, owner, session } = scope;
  const { name } = node;
  if (absence === undefined || owner.settled(name) || owner.declarationOf(name) || session.types.has(name)) {
    return undefined;
  }
  const reason = scope.finding(node, messages.perhapsFromModule(name, absence));
  return owner.settle(name, { kind: 'unknown', reason });
}

/** A name that is about to be defined, and so is never taken from the main scope. */
export function targetEntity(scope: Scope, node: Name): Entity {
  const local = scope.locals?.get(node.name);
  if (local !== undefined) return local;
  const home = resolve(scope, node);
  const needsDeclaring = home === undefined && scope.absence && isImplicitNone(scope.owner, node.name);
  const absent = needsDeclaring ? fromAbsentModule(scope, node) : undefined;
  return used(scope, absent ?? declaredEntity(scope, node, home));
}

/** A name without an argument list. Even SIN is a variable then (18.2.10). */
export function entityOf(scope: Scope, node: Name): Entity {
  const { name } = node;
  const local = scope.locals?.get(name);
  if (local !== undefined) return local;
  const home = resolve(scope, node);
  if (home !== undefined) {
    const entity = declaredEntity(scope, node, home);
    // A procedure that is not PRESENT may be asked about and passed on.
    return entity.kind === 'unknown' && entity.isAbsent ? entity : used(scope, entity);
  }
  const { owner } = scope;
  const borrowed = owner.settled(name) ?? fromOutside(scope, name) ?? fromAbsentModule(scope, node);
  return used(scope, borrowed ? owner.settle(name, borrowed) : declaredEntity(scope, node));
}

/** Whether any scope in sight has a say about a name. */
export function isKnown(scope: Scope, name: string): boolean {
  if (scope.locals?.has(name) || homesOf(scope, name).length > 0) return true;
  return (scope.owner.settled(name) ?? fromOutside(scope, name)) !== undefined;
}

/** Whether the name takes subscripts, or may do so for all that is known of another scope's name. */
export function isArray(scope: Scope, name: string): boolean {
  const home = homeOf(scope, name);
  if (home.scope.declarationOf(home.name)?.isArray) return true;
  const entity = home.scope.settled(home.name);
  if (entity?.kind === 'variable') return entity.variable.dimensions.length > 0;
  if (entity?.kind === 'structure') return entity.rank > 0;
  return entity?.kind === 'alias' || (entity?.kind === 'unknown' && entity.reason?.isOfModule === true);
}

function scalarCallee({ owner }: Scope, node: Name): messages.Message {
  const { name } = node;
  if (name === owner.unit?.name) return messages.recursion(name, owner.lineOf(node));
  return owner.dummies.has(name)
    ? messages.dummyWithArguments(name, owner.isEntry)
    : messages.scalarWithArguments(name);
}

/** A name before an argument list, or after CALL: an array, a procedure, or unknown. */
export function calleeOf(scope: Scope, node: Name, role: Role = 'function'): Entity {
  const { name } = node;
  const found = resolve(scope, node);
  const home = found ?? { scope: scope.owner, name };
  let entity = scope.locals?.get(name) ?? home.scope.settled(home.name);
  if (entity === undefined && isArray(scope, name)) entity = entityOf(scope, node);
  if (found === undefined) entity ??= fromOutside(scope, name);
  entity ??= settleProcedure(scope, node, home, role);
  const isScalar =
    entity.kind === 'constant' || (entity.kind === 'variable' && !entity.variable.dimensions.length);
  if (!isScalar) return used(scope, entity);
  if (!home.scope.doubtful.has(name)) scope.report(node, scalarCallee(scope, node));
  return UNKNOWN;
}

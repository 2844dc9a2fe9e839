/** Decides what a name is and what type it has (4.1.2, 18.2). */
import type { Name } from '@formula77/syntax';
import { fortranIntrinsics } from '../intrinsics/table.js';
import * as messages from '../messages/index.js';
import type { Variable } from '../tree.js';
import { type DeclaredType, type Entity, type Procedure, type Scope, UNKNOWN } from './scope.js';

export interface Typing extends DeclaredType {
  readonly typedBy: Variable['typedBy'];
}

/** The type that the `types` option gives. FUNCTIONs that are only called have names of their own. */
function optionTyping(scope: Scope, node: Name): DeclaredType | undefined {
  const { session } = scope;
  const type = scope.unit === undefined || scope.defaults ? session.types.get(node.name) : undefined;
  if (type === undefined) return undefined;
  if (type === 'double-complex' && !session.isExtended && !session.isDouble) {
    scope.report(node, messages.doubleComplexName(node.name));
  }
  return { type: session.promoted(type) };
}

function implicitTyping(scope: Scope, node: Name): Typing | undefined {
  const hasOwnRules = scope.isImplicitNone || scope.implicit.size > 0;
  const { implicit, isImplicitNone } = hasOwnRules ? scope : (scope.defaults ?? scope);
  const letter = node.name[0];
  if (implicit.has(letter)) {
    const typed = implicit.get(letter);
    return typed && { type: typed.type, length: typed.length, typedBy: 'implicit-statement' };
  }
  if (isImplicitNone) {
    scope.report(node, messages.undeclared(node.name));
    return undefined;
  }
  const type = letter >= 'I' && letter <= 'N' ? 'integer' : scope.session.promoted('real');
  return { type, typedBy: 'first-letter' };
}

/** By declaration, then IMPLICIT, then the first letter. Absent after an error. */
export function typingOf(scope: Scope, node: Name): Typing | undefined {
  const declaration = scope.declarationOf(node.name);
  if (declaration?.hasFailed) return undefined;
  const typed =
    declaration?.typed ?? scope.defaults?.declarations.get(node.name)?.typed ?? optionTyping(scope, node);
  if (typed !== undefined) return { type: typed.type, length: typed.length, typedBy: 'declaration' };
  return scope.doubtful.has(node.name) ? undefined : implicitTyping(scope, node);
}

export function newVariable(name: string, typing: Typing, declared: Partial<Variable> = {}): Variable {
  const { type, typedBy, length } = typing;
  return { name, type, typedBy, length, dimensions: declared.dimensions ?? [], fixedBy: declared.fixedBy };
}

/** What a FUNCTION takes from outside itself, under a name that it does not declare. */
function fromHost(scope: Scope, name: string): Entity | undefined {
  const entity = scope.host?.entities.get(name);
  if (entity === undefined || scope.declarations.has(name) || scope.dummies.has(name)) return undefined;
  if (entity.kind === 'constant' || entity.kind === 'unknown') return entity;
  if (entity.kind === 'variable' && entity.variable.fixedBy === 'PARAMETER') return entity;
  const hasValue = entity.kind === 'variable' && entity.variable.data !== undefined;
  return scope.defaults && (hasValue || entity.kind === 'statement-function') ? entity : undefined;
}

/** A name that is about to be defined, and so is never the host's. */
export function ownEntity(scope: Scope, node: Name): Entity {
  const settled = scope.settled(node.name);
  if (settled !== undefined) return settled;
  const declaration = scope.declarationOf(node.name);
  if (declaration?.procedure !== undefined) return calleeOf(scope, node);
  const typing = typingOf(scope, node);
  if (typing === undefined) return scope.settle(node.name, UNKNOWN);
  return scope.settle(node.name, { kind: 'variable', variable: newVariable(node.name, typing, declaration) });
}

/** A name without an argument list. Even SIN is a variable then (18.2.10). */
export function entityOf(scope: Scope, node: Name): Entity {
  const settled = scope.settled(node.name);
  if (settled !== undefined) return settled;
  const borrowed = fromHost(scope, node.name);
  return borrowed ? scope.settle(node.name, borrowed) : ownEntity(scope, node);
}

/** Whether the unit has any say about a name. */
export function isKnown(scope: Scope, name: string): boolean {
  return (scope.settled(name) ?? scope.declarations.get(name) ?? fromHost(scope, name)) !== undefined;
}

export function isArray(scope: Scope, name: string): boolean {
  return scope.declarationOf(name)?.dimensions !== undefined;
}

/** The caller's own function or the FUNCTION of this name. */
export function externalNamed(scope: Scope, name: string): Procedure | undefined {
  return scope.session.external(name) ?? scope.library.unitNamed(name);
}

/** An intrinsic hides a FUNCTION unless EXTERNAL names it (8.7). One that the standard lacks never does. */
function procedureOf(scope: Scope, node: Name): Procedure | undefined {
  const { name } = node;
  const declared = scope.declarationOf(name)?.procedure;
  const intrinsic = declared === 'external' ? undefined : fortranIntrinsics.get(name);
  if (declared === 'intrinsic') return intrinsic;
  const external = externalNamed(scope, name);
  if (intrinsic === undefined || external?.kind === 'external') return external;
  if (!intrinsic.isExtension) return intrinsic;
  if (external === undefined && !scope.session.isExtended) {
    scope.report(node, messages.extendedIntrinsic(name));
  }
  return external ?? intrinsic;
}

function reportScalarCallee(scope: Scope, node: Name): void {
  const { name } = node;
  if (name === scope.unit?.name) scope.report(node, messages.recursion(name));
  else if (!scope.dummies.has(name)) scope.report(node, messages.scalarWithArguments(name));
  else if (!scope.isUncalled) scope.report(node, messages.dummyWithArguments(name));
}

/** A name before an argument list: an array, a function, or unknown. */
export function calleeOf(scope: Scope, node: Name): Entity {
  const { name } = node;
  const isOwnArray = scope.settled(name) === undefined && isArray(scope, name);
  const entity = isOwnArray ? entityOf(scope, node) : (scope.settled(name) ?? fromHost(scope, name));
  const isInDoubt = scope.doubtful.has(name) || scope.declarationOf(name)?.hasFailed;
  if (entity === undefined) {
    const procedure = procedureOf(scope, node);
    if (procedure === undefined && !isInDoubt) scope.report(node, messages.unknownFunction(name));
    return scope.settle(name, procedure ?? UNKNOWN);
  }
  if (entity.kind !== 'constant' && (entity.kind !== 'variable' || entity.variable.dimensions.length > 0)) {
    return entity;
  }
  if (!isInDoubt) reportScalarCallee(scope, node);
  return UNKNOWN;
}

/** Decides what type a name has (4.1.2). */
import type { Name } from '@formula77/syntax';
import * as messages from '../messages/index.js';
import { homeOf } from './association.js';
import type { DeclaredType, Typing } from './entities.js';
import type { Home, Scope } from './scope.js';

/** The type that the `types` option gives. Routines that are only called have names of their own. */
function optionTyping(scope: Scope, node: Name, home: Home): DeclaredType | undefined {
  const { session } = scope;
  const applies = home.scope.kind === 'main' || home.scope.defaults !== undefined;
  const type = applies ? session.typeOption(home.name) : undefined;
  if (type === undefined) return undefined;
  if (type === 'double-complex' && !session.isExtended && !session.isDouble) {
    scope.report(node, messages.doubleComplexName(node.name));
  }
  return { type: session.promoted(type) };
}

/** The scope whose IMPLICIT statements speak for a letter, if any does. */
function rulerOf(scope: Scope, letter: string): Scope | undefined {
  const rules = (each: Scope): boolean => each.isImplicitNone || each.implicit.has(letter);
  let hasOwnRules = false;
  for (let each: Scope | undefined = scope; each !== undefined; each = each.host) {
    if (rules(each)) return each;
    hasOwnRules ||= each.implicit.size > 0;
  }
  const { defaults } = scope;
  return defaults && !hasOwnRules && rules(defaults) ? defaults : undefined;
}

export function isImplicitNone(scope: Scope, name: string): boolean {
  return rulerOf(scope, name[0])?.isImplicitNone === true;
}

function implicitTyping(scope: Scope, node: Name, home: Home): Typing | undefined {
  const letter = home.name[0];
  const ruler = rulerOf(home.scope, letter);
  if (ruler === undefined) {
    const type = letter >= 'I' && letter <= 'N' ? 'integer' : scope.session.promoted('real');
    return { type, typedBy: 'first-letter' };
  }
  if (!ruler.implicit.has(letter)) scope.report(node, messages.undeclared(node.name));
  const typed = ruler.implicit.get(letter);
  return typed && { ...typed, typedBy: 'implicit-statement' };
}

/** By declaration, then IMPLICIT, then the first letter. Absent after an error. */
export function typingOf(scope: Scope, node: Name, home = homeOf(scope, node.name)): Typing | undefined {
  const { name } = home;
  const declaration = home.scope.declarationOf(name);
  if (declaration?.hasFailed) {
    const entity = home.scope.entities.get(name);
    if (entity?.kind === 'unknown' && entity.reason) scope.session.tell(entity.reason);
    return undefined;
  }
  const typed =
    declaration?.typed ??
    home.scope.defaults?.declarations.get(name)?.typed ??
    optionTyping(scope, node, home);
  // The spread comes last, since V8 makes a new hidden class for each object that adds to one.
  if (typed !== undefined) return { typedBy: 'declaration', ...typed };
  return home.scope.doubtful.has(name) ? undefined : implicitTyping(scope, node, home);
}

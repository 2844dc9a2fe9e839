/** IMPLICIT (8.5) and IMPLICIT NONE. */
import type { ImplicitStatement, LetterRange, Range } from '@formula77/syntax';
import * as messages from '../../messages/index.js';
import type { DeclaredType } from '../entities.js';
import { specifiedType } from '../expressions/specifiers.js';
import type { Scope } from '../scope.js';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

function lettersOf({ first, last }: LetterRange): string[] {
  return [...ALPHABET.slice(ALPHABET.indexOf(first), ALPHABET.indexOf(last) + 1)];
}

/** A PARAMETER that came before has its type already, and 8.6 lets no IMPLICIT change it. */
function retypedConstant(scope: Scope, letters: string[], { type }: DeclaredType): string | undefined {
  for (const [name, entity] of scope.entities) {
    const isImplicit = scope.declarations.get(name)?.typed === undefined && !scope.session.types.has(name);
    if (entity.kind === 'constant' && isImplicit && letters.includes(name[0]) && entity.type !== type) {
      return name;
    }
  }
  return undefined;
}

export function checkImplicit(scope: Scope, statement: ImplicitStatement): void {
  if (scope.isImplicitNone) scope.report(statement, messages.implicitWithNone());
  for (const rule of statement.rules) {
    const typed = specifiedType(scope, rule.type);
    for (const range of rule.letters) {
      const letters = lettersOf(range);
      const fresh = letters.filter((letter) => !scope.implicit.has(letter));
      const repeated = letters.find((letter) => scope.implicit.has(letter));
      if (repeated !== undefined) scope.report(range, messages.letterTypedTwice(repeated));
      const retyped = typed && fresh.length > 0 ? retypedConstant(scope, fresh, typed) : undefined;
      if (retyped !== undefined) scope.report(range, messages.declaredAfterValue(retyped));
      for (const letter of fresh) scope.implicit.set(letter, typed);
    }
  }
}

export function checkImplicitNone(scope: Scope, statement: Range): void {
  if (scope.implicit.size > 0) scope.report(statement, messages.implicitWithNone());
  else scope.isImplicitNone = true;
}

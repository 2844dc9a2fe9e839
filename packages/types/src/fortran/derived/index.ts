/** Derived types: where the rest of the checker hands them over. Each component ends as a variable. */
import type * as syntax from '@formula77/syntax';
import type { DeclaredType } from '../entities.js';
import type { Scope } from '../scope.js';

export function defineType(scope: Scope, definition: syntax.TypeDefinition): void {
  scope.refuse(definition.name, 'a derived type', 'use a variable for each component');
}

/** What `TYPE(T)` selects. Absent after an error. */
export function derivedType(scope: Scope, specifier: syntax.TypeSpecifier): DeclaredType | undefined {
  scope.refuse(specifier, 'a derived type', 'use a variable for each component');
  return undefined;
}

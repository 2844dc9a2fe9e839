import type { Dialect, Type } from 'formula77';

/** A type as its dialect's standard calls it, cut short where that is long. */
export function typeName(type: Type, dialect: Dialect): string {
  if (dialect !== 'basic') return type.replace('-', ' ').toUpperCase();
  if (type === 'logical') return 'relation';
  return type === 'character' ? 'string' : 'number';
}

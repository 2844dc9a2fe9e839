/** Finds the derived type that a name stands for. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { homesOf } from '../association.js';
import type { DeclaredType } from '../entities.js';
import type { Scope } from '../scope.js';
import type { DerivedType } from './types.js';

/** The types of `iso_c_binding` and the IEEE modules. */
const INTRINSIC_TYPE = /^(?:C_PTR|C_FUNPTR|IEEE_\w+_TYPE)$/;

/** The type of this name. Absent after an error. */
export function typeNamed(scope: Scope, node: syntax.Name): DerivedType | undefined {
  const { outside } = scope.owner;
  const homes = [...homesOf(scope, node.name), ...(outside ? homesOf(outside, node.name) : [])];
  // A generic name may be that of a type too.
  const entity = homes.map((home) => home.scope.entities.get(home.name)).find((each) => each !== undefined);
  if (entity?.kind === 'built-in' && entity.derived) return entity.derived;
  if (entity?.kind === 'unknown') {
    if (entity.reason) scope.session.tell(entity.reason);
  } else if (INTRINSIC_TYPE.test(node.name))
    scope.refuse(node, `the type ${node.name}`, 'use the intrinsic types');
  else if (scope.absence) scope.report(node, messages.perhapsFromModule(node.name, scope.absence));
  else scope.report(node, messages.unknownType(node.name));
  return undefined;
}

/** What `TYPE(T)` selects. Absent after an error. */
export function derivedType(scope: Scope, specifier: syntax.TypeSpecifier): DeclaredType | undefined {
  const derived = specifier.derived && typeNamed(scope, specifier.derived);
  return derived && { type: 'logical', derived };
}

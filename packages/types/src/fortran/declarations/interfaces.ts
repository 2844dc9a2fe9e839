/**
 * INTERFACE and PROCEDURE. A call is checked against the routine itself, so an interface only says that a name
 * is a procedure, or gathers procedures under a generic name.
 */
import type * as syntax from '@formula77/syntax/internal';
import type { Generic } from '../entities.js';
import { specifiedType } from '../expressions/specifiers.js';
import type { Scope } from '../scope.js';
import { withholding } from '../tolerance.js';
import { applyAttribute, declareProcedure, declareType } from './attributes.js';

export function checkInterface(scope: Scope, block: syntax.InterfaceBlock): void {
  for (const body of block.bodies) {
    const { name } = body;
    withholding(scope, body, [name.name], () => {
      const isDeclared = scope.declarations.get(name.name)?.procedure === 'external';
      if (!block.isAbstract && !isDeclared) declareProcedure(scope, name, 'external');
    });
  }
  if (block.name === undefined) return;
  const { name } = block.name;
  scope.generics ??= new Map();
  const generic: Generic = scope.generics.get(name) ?? { kind: 'generic', name, specifics: [] };
  scope.generics.set(name, generic);
  for (const specific of [...block.procedures, ...block.bodies.map((body) => body.name)])
    generic.specifics.push(specific);
}

export function checkProcedureDeclaration(scope: Scope, statement: syntax.ProcedureDeclaration): void {
  const typed = statement.type && specifiedType(scope, statement.type);
  for (const name of statement.names) {
    if (statement.type !== undefined) declareType(scope, name, typed);
    declareProcedure(scope, name, 'external');
    for (const attribute of statement.attributes) applyAttribute(scope, name, attribute);
  }
}

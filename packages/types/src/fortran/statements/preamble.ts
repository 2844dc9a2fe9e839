/** What lies between a scope's specifications and its first executable statement. */
import type * as syntax from '@formula77/syntax/internal';
import { sizeOf } from '../../arrays.js';
import type { Statement } from '../../tree.js';
import { checkData } from '../declarations/data.js';
import { isExecutable } from '../declarations/order.js';
import { defineStatementFunction } from '../declarations/statement-functions.js';
import { applyDefaults } from '../derived/defaults.js';
import { baseName } from '../entities.js';
import type { Scope } from '../scope.js';
import { isSaved } from '../storage/storage.js';
import { withholding } from '../tolerance.js';

/** Checks the DATA statements and statement functions that come first, and gives the statements that follow. */
export function checkPreamble(scope: Scope, body: readonly syntax.Statement[]): readonly syntax.Statement[] {
  for (const [index, statement] of body.entries()) {
    if (isExecutable(scope, statement)) return body.slice(index);
    if (statement.kind === 'data') checkData(scope, statement);
    if (statement.kind !== 'assignment') continue;
    withholding(scope, statement, [baseName(statement.target).name], () =>
      defineStatementFunction(scope, statement),
    );
  }
  return [];
}

/** Begins the life of the scope's automatic arrays, and in a BLOCK of all its variables. It follows the body's check. */
export function localDeclarations(scope: Scope, { start, end }: syntax.Range): Statement[] {
  const declarations: Statement[] = [];
  for (const [name, variables] of scope.variables) {
    if (scope.dummies.has(name) || scope.results.has(name)) continue;
    for (const variable of variables) {
      const isAutomatic = scope.kind === 'routine' && sizeOf(variable.dimensions) === undefined;
      const isOfBlock = scope.kind === 'construct' && !variable.fixedBy && !isSaved(scope, name, variable);
      if (isAutomatic || isOfBlock)
        declarations.push({
          kind: 'declare',
          ...(scope.declarations.get(name)?.boundsAt ?? { start, end }),
          variable,
        });
    }
  }
  return [...declarations, ...applyDefaults(scope, { start, end })];
}

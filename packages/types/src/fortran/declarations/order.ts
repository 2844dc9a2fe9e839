/** Tells the statements that are executed from those that come before them (3.5). */
import type * as syntax from '@formula77/syntax/internal';
import { isArray } from '../names.js';
import type { Scope } from '../scope.js';

const SPECIFICATIONS: ReadonlySet<syntax.Statement['kind']> = new Set([
  ...(['type', 'dimension', 'implicit', 'implicit-none', 'parameter', 'external', 'intrinsic'] as const),
  ...(['intent', 'attribute', 'common', 'equivalence', 'save', 'type-definition', 'enumeration'] as const),
  ...(['procedure', 'unsupported-declaration', 'use', 'access', 'interface'] as const),
]);

export const isSpecification = ({ kind }: syntax.Statement): boolean => SPECIFICATIONS.has(kind);

/** `F(X, Y) = ...`, which assigns to an element only if F is an array. */
function looksLikeFunction({ target }: syntax.Assignment): boolean {
  return (
    target.kind === 'application' && !target.keywords && target.args.every(({ kind }) => kind === 'name')
  );
}

/** Whether it is executed, whatever the declarations say. */
export function isCertainlyExecutable(statement: syntax.Statement): boolean {
  const { kind } = statement;
  if (kind === 'assignment') return !looksLikeFunction(statement);
  return !isSpecification(statement) && kind !== 'data' && kind !== 'entry' && kind !== 'invalid';
}

/** What has the form of a statement function is one only where no executable statement came before. */
export function isExecutable(scope: Scope, statement: syntax.Statement): boolean {
  if (isCertainlyExecutable(statement)) return true;
  if (statement.kind !== 'assignment') return false;
  const { name } = (statement.target as syntax.Application).callee;
  return scope.kind === 'construct' || isArray(scope, name) || scope.doubtful.has(name);
}

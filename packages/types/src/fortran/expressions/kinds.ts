/** Kind numbers, and the names that stand for them. */
import type { Type } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import { withKind } from '../../arithmetic.js';
import * as messages from '../../messages/index.js';
import { constant, failed } from '../../nodes.js';
import type { Expression } from '../../tree.js';
import { entityOf, isKnown } from '../names.js';
import type { Scope } from '../scope.js';
import { STANDARD_KINDS } from '../units/intrinsic-modules.js';

const CUSTOMARY_KINDS: ReadonlyMap<string, number> = new Map([
  ['SP', 4],
  ['DP', 8],
  ['WP', 8],
  ...STANDARD_KINDS,
]);

/**
 * A name that stands for a kind. SP, DP, WP and the standard names have their values where nothing defines them.
 */
export function namedKind(scope: Scope, node: syntax.Name): Expression {
  const { name } = node;
  const entity =
    isKnown(scope, name) || (scope.absence && !STANDARD_KINDS.has(name)) ? entityOf(scope, node) : undefined;
  if (entity?.kind === 'constant') return { ...constant(node, entity.type, entity.value), name };
  const customary = CUSTOMARY_KINDS.get(name);
  if (customary !== undefined && entity?.kind !== 'unknown') return constant(node, 'integer', customary);
  if (entity?.kind !== 'unknown' && !scope.doubtful.has(name)) scope.report(node, messages.unknownKind(name));
  // A module's error waits for a use, so each of its declarations must have its own.
  if (scope.kind !== 'module') scope.doubtful.add(name);
  return failed(node);
}

/** A kind that we lack is an error, and is never narrowed. */
export function typeOfKind(
  scope: Scope,
  at: syntax.Range,
  type: Type,
  kind: number | undefined,
): Type | undefined {
  if (kind === undefined) return undefined;
  const found = withKind(type, kind);
  if (found === undefined) scope.report(at, messages.unsupportedKind(type, kind, scope.lineOf(at)));
  return found && scope.session.promoted(found);
}

/** A call of a SUBROUTINE whose arguments have been checked, by CALL or by a defined assignment. */
import type * as syntax from '@formula77/syntax/internal';
import { discarded } from '../../nodes.js';
import type { Label } from '../../routine-tree.js';
import type { Statement } from '../../tree.js';
import { elementalSubroutine } from '../arrays/elemental.js';
import type { RoutineUnit } from '../entities.js';
import type { Scope } from '../scope.js';
import { type Actual, isElemental, type Match, match, pass } from './arguments.js';

/** Absent after an error. */
export function callSubroutine(
  scope: Scope,
  site: syntax.CallStatement,
  unit: RoutineUnit,
  given: Actual[],
  alternates: readonly Label[] = [],
): Statement[] | undefined {
  const matched = match(scope, site, unit, given);
  if (matched === undefined) return undefined;
  const { routine: callee, isSound } = matched.instance;
  const { start, end } = site;
  const call = (values: Match['values']): Statement[] => {
    const { args, before, after } = pass(scope, site, matched, values);
    if (!isSound || callee.kind !== 'subroutine') return [discarded(site, args)];
    return [...before, { kind: 'subroutine-call', start, end, callee, args, alternates }, ...after];
  };
  return isElemental(matched) ? elementalSubroutine(scope, site, matched.values, call) : call(matched.values);
}

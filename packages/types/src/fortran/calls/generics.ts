/** Chooses the routine that a generic name stands for, by the types and ranks of the arguments. */
import * as messages from '../../messages/index.js';
import { genericHomes, homesOf } from '../association.js';
import { isSameType } from '../derived/types.js';
import { type Entity, type Generic, type RoutineUnit, UNKNOWN } from '../entities.js';
import { calleeOf } from '../names.js';
import { isFailure, isStructure, rankOf } from '../operands.js';
import { intrinsicProcedure, procedureOf } from '../procedures.js';
import type { Scope } from '../scope.js';
import { type Actual, type CallSite, isElemental, type Match, match } from './arguments.js';

/** The procedures behind a generic name. One that cannot be found is unknown, with the reason. */
function specificsOf(scope: Scope, name: string): Entity[] {
  return genericHomes(scope, name).flatMap(({ scope: home, name: generic }) =>
    (home.settled(generic) as Generic).specifics.map((node) => {
      // A generic name may be that of one of its own routines.
      const isSameName = home.generics?.has(node.name);
      if (!isSameName) return scope.session.capture(() => calleeOf(home, node, 'argument')).result;
      return (
        home.contained?.get(node.name) ??
        procedureOf(home, node, { scope: home, name: node.name }, 'subroutine')
      );
    }),
  );
}

function fits(matched: Match, ignoresRank: boolean): boolean {
  return matched.instance.dummies.every(({ takes, entity }, position) => {
    const value = matched.values[position];
    if (matched.actuals[position] === undefined) return true;
    if (takes !== 'value' || value === undefined) return takes !== 'value' && value === undefined;
    if (entity.kind === 'structure') {
      const isSame = isStructure(value) && isSameType(value.derived, entity.derived);
      return isSame && (ignoresRank || rankOf(value) === entity.rank);
    }
    if (entity.kind !== 'variable') return false;
    const { type, dimensions } = entity.variable;
    return value.type === type && (ignoresRank || rankOf(value) === dimensions.length);
  });
}

/** The specific routine that takes these arguments, if any. An ELEMENTAL one is the second choice. */
export function findSpecific(scope: Scope, site: CallSite, given: Actual[]): RoutineUnit | undefined {
  const kind = site.kind === 'call' ? 'subroutine' : 'function';
  const matches = specificsOf(scope, site.callee.name).flatMap((unit) => {
    if (unit.kind !== 'routine' || unit.tree.kind !== kind) return [];
    return scope.session.capture(() => match(scope, site, unit, given)).result ?? [];
  });
  const chosen =
    matches.find((each) => fits(each, false)) ??
    matches.find((each) => isElemental(each) && fits(each, true));
  return chosen?.instance.unit;
}

/** Why one of the specific routines could not be tried: it may be the one that was meant. */
function tellObstacle(scope: Scope, site: CallSite, given: Actual[]): boolean {
  for (const specific of specificsOf(scope, site.callee.name)) {
    const tried =
      specific.kind === 'routine'
        ? scope.session.capture(() => match(scope, site, specific, given))
        : undefined;
    const reason =
      specific.kind === 'unknown'
        ? specific.reason
        : tried?.findings.find(({ code }) => code !== 'argument-count');
    if (reason === undefined) continue;
    scope.session.tell(reason);
    return true;
  }
  return false;
}

/** A generic name may extend the intrinsic function, or the constructor of the type, that has the same name. */
function extendedBy(scope: Scope, name: string): Entity | undefined {
  const types = homesOf(scope, name).map((home) => home.scope.entities.get(home.name));
  return types.find((entity) => entity?.kind === 'built-in') ?? intrinsicProcedure(scope, name);
}

export function specificFor(scope: Scope, site: CallSite, given: Actual[]): Entity {
  const { name } = site.callee;
  if (given.some(isFailure)) return UNKNOWN;
  const found =
    findSpecific(scope, site, given) ?? (site.kind === 'call' ? undefined : extendedBy(scope, name));
  if (found === undefined && !tellObstacle(scope, site, given)) scope.report(site, messages.noSpecific(name));
  return found ?? UNKNOWN;
}

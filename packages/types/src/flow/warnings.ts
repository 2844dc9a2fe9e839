/** The warnings that come from the flow of values. */
import * as messages from '../messages/index.js';
import type { Session } from '../session.js';
import type { Variable } from '../tree.js';
import type { Access } from './accesses.js';
import { RangeSet } from './range-set.js';
import type { Flow } from './usage.js';

/** Warns of each variable that is read and that nothing can define. `isGiven` tells those that come with a value. */
export function warnOfUndefined(
  session: Session,
  flow: Flow,
  isGiven: (variable: Variable) => boolean,
): void {
  for (const { variable, mention, need, definedOffsets } of flow.usages.values()) {
    const hasValue =
      definedOffsets !== undefined || variable.data !== undefined || variable.storage !== undefined;
    // A component is read whenever its structure is copied or passed on, and may be undefined then.
    if (variable.ranks !== undefined) continue;
    if (need !== 'required' || hasValue || isGiven(variable)) continue;
    session.report(mention.source, mention, messages.neverDefined(variable.name));
  }
}

/**
 * Whether an access reads a saved value that the unit also changes. `atStart` holds the shared addresses that may
 * be read before the program assigns them.
 */
function isState({ reference, offset, count }: Access, flow: Flow, atStart: RangeSet): boolean {
  const { variable } = reference;
  if (offset === undefined || count !== 1 || flow.usages.get(variable)?.definedOffsets === undefined)
    return false;
  if (variable.storage === undefined) return variable.data !== undefined;
  const addresses = flow.addresses.of(variable, { offset, count });
  const { kind, isSaved } = variable.storage.area;
  const isKept = flow.addresses.initialized.overlaps(addresses) || (isSaved && kind !== 'common');
  return isKept && atStart.overlaps(addresses);
}

/**
 * Warns of each saved variable whose new value comes from the one that an earlier call left. Old values are
 * traced through the assignments in the order of the text. One that the call has set itself is not old, so
 * `IF (FIRST) THEN; X = 1; X = X/3; END IF` passes.
 */
export function warnOfSavedState(session: Session, flow: Flow, atStart: RangeSet): void {
  /** For each variable, the saved addresses from which its latest value was computed. */
  const origins = new Map<Variable, RangeSet>();
  const warned = new Set<Variable>();
  const addressesOf = (access: Access): RangeSet => flow.addresses.of(access.reference.variable, access);
  for (const { action, assigned } of flow.points) {
    let old = RangeSet.EMPTY;
    for (const access of action.accesses) {
      if (access.need !== 'required') continue;
      old = old.union(origins.get(access.reference.variable) ?? RangeSet.EMPTY);
      if (isState(access, flow, atStart)) old = old.union(addressesOf(access).without(assigned));
    }
    for (const access of action.accesses) {
      const { reference, source, defines, offset } = access;
      if (defines === 'never' || offset === undefined) continue;
      const { variable } = reference;
      if (old.isEmpty) origins.delete(variable);
      else origins.set(variable, old);
      const isOwnNewValue = access.callee === undefined || (access.need === 'required' && !access.isImplied);
      if (old.isEmpty || !isOwnNewValue || warned.has(variable) || !old.overlaps(addressesOf(access)))
        continue;
      warned.add(variable);
      session.report(source, reference, messages.savedState(variable.name));
    }
  }
}

/** What a statement may not define. */
import * as messages from '../messages/index.js';
import type { Session } from '../session.js';
import type { Variable } from '../tree.js';
import type { Access } from './accesses.js';

/**
 * How often a variable appears at each offset. One that the text does not settle counts under `undefined`.
 */
type Appearances = Map<number | undefined, number>;

function countAppearances(accesses: readonly Access[]): Map<Variable, Appearances> {
  const counts = new Map<Variable, Appearances>();
  for (const { reference, offset } of accesses) {
    const appearances: Appearances = counts.get(reference.variable) ?? new Map();
    counts.set(reference.variable, appearances.set(offset, (appearances.get(offset) ?? 0) + 1));
  }
  return counts;
}

function appearsElsewhere(offset: number | undefined, appearances: Appearances): boolean {
  if (appearances.get(offset) !== 1) return true;
  return offset === undefined ? appearances.size > 1 : appearances.has(undefined);
}

/** 6.6: an argument that a call defines must not appear elsewhere in the statement. */
export function checkDefinitions(session: Session, accesses: readonly Access[]): void {
  let counts: Map<Variable, Appearances> | undefined;
  for (const { reference, source, offset, defines, callee } of accesses) {
    if (defines === 'never') continue;
    const { variable } = reference;
    if (variable.fixedBy !== undefined) {
      session.report(source, reference, messages.assignedFixed(variable.name, variable.fixedBy));
    }
    if (callee === undefined) continue;
    counts ??= countAppearances(accesses);
    const appearances = counts.get(variable);
    if (appearances === undefined || !appearsElsewhere(offset, appearances)) continue;
    session.report(source, reference, messages.sideEffect(callee, variable.name));
    counts.delete(variable);
  }
}

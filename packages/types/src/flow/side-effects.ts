/** What a statement may not define. */

import type { Source } from '@formula77/syntax';
import * as messages from '../messages/index.js';
import { isReference, type Mutable } from '../nodes.js';
import type { Raise } from '../routine-tree.js';
import type { Session } from '../session.js';
import { forEachNode } from '../traverse.js';
import type { Variable } from '../tree.js';
import type { Access } from './accesses.js';
import { type CallSite, isCallSite, nodesOf } from './calls.js';
import { definedBy } from './definitions.js';

/**
 * How often a variable appears at each offset. An element whose subscripts vary counts under `undefined`.
 */
type Appearances = Map<number | undefined, number>;

function countAppearances(accesses: readonly Access[]): Map<Variable, Appearances> {
  const counts = new Map<Variable, Appearances>();
  for (const { reference, offset, isImplied } of accesses) {
    if (isImplied) continue;
    const appearances: Appearances = counts.get(reference.variable) ?? new Map();
    counts.set(reference.variable, appearances.set(offset, (appearances.get(offset) ?? 0) + 1));
  }
  return counts;
}

function appearsElsewhere(offset: number | undefined, appearances: Appearances): boolean {
  if (appearances.get(offset) !== 1) return true;
  return offset === undefined ? appearances.size > 1 : appearances.has(undefined);
}

function checkFixed(session: Session, { reference, source, defines, callee, isImplied }: Access): void {
  const { name, fixedBy } = reference.variable;
  // For a host's variable, the error is reported inside the contained routine.
  if (fixedBy === undefined || (isImplied && callee)) return;
  // A library's SUBROUTINE often assigns to an argument only when another argument asks it to.
  const isDoubtful = callee?.kind === 'subroutine' && defines === 'sometimes';
  const message = isDoubtful
    ? messages.fixedMayBeAssigned(callee.name, name)
    : messages.assignedFixed(name, fixedBy);
  session.report(source, reference, message);
}

/** 6.6: an argument that a FUNCTION defines must not appear elsewhere in the statement. */
export function checkDefinitions(session: Session, accesses: readonly Access[]): void {
  let counts: Map<Variable, Appearances> | undefined;
  for (const access of accesses) {
    const { reference, source, offset, defines, callee, isImplied } = access;
    if (defines === 'never') continue;
    checkFixed(session, access);
    if (callee?.kind !== 'subprogram' || isImplied) continue;
    const { variable } = reference;
    counts ??= countAppearances(accesses);
    const appearances = counts.get(variable);
    if (appearances === undefined || !appearsElsewhere(offset, appearances)) continue;
    const message = session.isExtended ? messages.sideEffectInOrder : messages.sideEffect;
    session.report(source, reference, message(callee.name, variable.name));
    counts.delete(variable);
  }
}

/** A function's own saved variables do not count: most only record that it has been called. */
function hasSideEffect({ callee, args }: CallSite): boolean {
  const { variables, areas } = definedBy(
    callee.kind === 'statement-function' ? nodesOf(callee) : callee.body,
  );
  if (callee.parameters.some((parameter, index) => variables.has(parameter) && isReference(args[index])))
    return true;
  return [...areas].some(({ kind }) => kind !== 'local');
}

/** The list of a WRITE is never evaluated, so a call in it must not matter to what follows. */
export function checkSkippedCalls(session: Session, source: Source, raise: Mutable<Raise>): void {
  forEachNode(raise.skipped ?? [], (node) => {
    if (!isCallSite(node) || !hasSideEffect(node)) return;
    const message = messages.sideEffectInOutput(node.callee.name, session.toleratesUnsupported);
    session.report(source, node, message);
    raise.code = 'unsupported';
    raise.detail = message.message;
  });
}

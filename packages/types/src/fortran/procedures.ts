/** Finds the procedure that a name stands for: an intrinsic, a routine, or one of the caller's functions. */
import type { Name } from '@formula77/syntax';
import { fortranIntrinsics } from '../intrinsics/table.js';
import * as messages from '../messages/index.js';
import { type Procedure, UNKNOWN, type Unknown } from './entities.js';
import { LACKING_FUNCTIONS, LACKING_SUBROUTINES } from './lacking.js';
import type { Home, Scope } from './scope.js';

/** How the name is used: before an argument list, after CALL, or passed on. */
export type Role = 'function' | 'subroutine' | 'argument';

/** The caller's own function or the routine of this name. */
export function externalNamed({ library, session }: Scope, name: string): Procedure | undefined {
  const routine = library.routineNamed(name);
  return session.external(name) ?? routine;
}

export function intrinsicProcedure({ library }: Scope, name: string): Procedure | undefined {
  return fortranIntrinsics.get(name) ?? library.builtIns.get(name);
}

export const isStandard = (intrinsic: Procedure): boolean =>
  intrinsic.kind === 'intrinsic' && !intrinsic.isExtension;

/** An intrinsic hides a FUNCTION unless EXTERNAL names it (8.7). One that the standard lacks never does. */
function find(scope: Scope, node: Name, home: Home, role: Role): Procedure | undefined {
  const { name } = home;
  const declared = home.scope.declarationOf(name)?.procedure;
  const isIntrinsicHidden = declared === 'external' || role === 'subroutine';
  const intrinsic = isIntrinsicHidden ? undefined : intrinsicProcedure(scope, name);
  if (declared === 'intrinsic') return intrinsic;
  if (intrinsic && isStandard(intrinsic)) return scope.session.external(name) ?? intrinsic;
  const external = externalNamed(scope, name);
  if (external === undefined && intrinsic && !scope.session.isExtended) {
    scope.report(node, messages.extendedIntrinsic(name));
  }
  // A lone expression has no place for a USE statement.
  const isOutside = home.scope.kind === 'main';
  return external ?? intrinsic ?? (isOutside ? scope.library.moduleProcedure(name) : undefined);
}

function absence(scope: Scope, node: Name, home: Home, role: Role): messages.Message {
  const { name } = home;
  const line = scope.lineOf(node);
  const declared = home.scope.declarationOf(name)?.procedure;
  const lacking = role === 'subroutine' ? LACKING_SUBROUTINES : LACKING_FUNCTIONS;
  if (declared !== 'external' && lacking.has(name)) return messages.lackingIntrinsic(name, role, line);
  if (scope.absence && !home.scope.owns(name)) return messages.perhapsFromModule(name, scope.absence);
  if (role === 'subroutine') return messages.absentSubroutine(name, line);
  return declared === 'external' ? messages.absentRoutine(name) : messages.unknownFunction(name);
}

/** Where there is none, the error waits in the result, for each use of the name to tell. */
export function procedureOf(scope: Scope, node: Name, home: Home, role: Role): Procedure | Unknown {
  const procedure = find(scope, node, home, role);
  if (procedure !== undefined) return procedure;
  const isInDoubt = home.scope.doubtful.has(home.name) || home.scope.declarationOf(home.name)?.hasFailed;
  return isInDoubt
    ? UNKNOWN
    : { kind: 'unknown', reason: scope.finding(node, absence(scope, node, home, role)) };
}

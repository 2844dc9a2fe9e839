/** Program units, and the statements by which they reach each other. A unit's range runs through its END. */
import type { Range } from '../source.js';
import type { Access, TypeSpecifier } from './declarations.js';
import type { Name } from './expressions.js';
import type { Statement } from './statements.js';

interface UnitBody extends Range {
  readonly body: readonly Statement[];
  /** The routines after CONTAINS. */
  readonly contains?: readonly Routine[];
}

interface RoutineBody extends UnitBody {
  readonly name: Name;
  readonly prefixes: readonly ('PURE' | 'ELEMENTAL')[];
  readonly isRecursive?: true;
}

/** From FUNCTION to END. */
export interface FunctionSubprogram extends RoutineBody {
  readonly type?: TypeSpecifier;
  readonly parameters: readonly Name[];
  /** The R of `RESULT(R)`. */
  readonly result?: Name;
}

/** A FUNCTION as the parser gives it, which tells it from the other units. */
export interface FunctionUnit extends FunctionSubprogram {
  readonly kind: 'function';
}

export interface Subroutine extends RoutineBody {
  readonly kind: 'subroutine';
  /** `*` stands for an alternate return. */
  readonly parameters: readonly (Name | '*')[];
}

export type Routine = FunctionUnit | Subroutine;

export interface MainProgram extends UnitBody {
  readonly kind: 'program';
  readonly name: Name;
}

export interface BlockData extends UnitBody {
  readonly kind: 'block-data';
  readonly name?: Name;
}

export interface Module extends UnitBody {
  readonly kind: 'module';
  readonly name: Name;
}

export type ProgramUnit = Routine | MainProgram | BlockData | Module;

/** It stands in a routine's body, outside any construct. */
export interface EntryStatement extends Range {
  readonly kind: 'entry';
  readonly name: Name;
  readonly parameters: readonly (Name | '*')[];
  readonly result?: Name;
}

/** `LOCAL => NAME`, or a name as both. */
export interface UsedName {
  readonly local: Name;
  readonly name: Name;
}

/** Here, in PUBLIC and in INTERFACE, a name may also be spelt as `OPERATOR(+)` or `ASSIGNMENT(=)`. */
export interface UseStatement extends Range {
  readonly kind: 'use';
  readonly module: Name;
  /** Without ONLY, `names` holds the renames. */
  readonly isOnly: boolean;
  readonly names: readonly UsedName[];
}

/** PUBLIC or PRIVATE. With no names, it sets the module's default. */
export interface AccessStatement extends Range {
  readonly kind: 'access';
  readonly access: Access;
  readonly names: readonly Name[];
}

/** From INTERFACE to END INTERFACE. Its bodies may use their host's names, as if by IMPORT. */
export interface InterfaceBlock extends Range {
  readonly kind: 'interface';
  /** The generic name. */
  readonly name?: Name;
  readonly isAbstract?: true;
  readonly bodies: readonly Routine[];
  /** Those of MODULE PROCEDURE. */
  readonly procedures: readonly Name[];
}

/** A whole text. Comments, line numbers and END leave no node. */
export interface Block {
  readonly kind: 'block';
  /** The statements outside every program unit. */
  readonly body: readonly Statement[];
  /** The routines after a CONTAINS among those statements. */
  readonly contains?: readonly Routine[];
  readonly functions: readonly FunctionSubprogram[];
  /** The program units other than FUNCTIONs. */
  readonly units?: readonly Exclude<ProgramUnit, FunctionUnit>[];
}

/** What a Fortran name can stand for, and what declarations say of it before that is settled. */
import type { Type, Value } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import type { ParsedFile } from '@formula77/syntax/internal';
import type { NamedIntrinsic } from '../intrinsics/table.js';
import type { Finding } from '../session.js';
import type { Dimension, ExternalFunction, Statement, StatementFunction, Variable } from '../tree.js';
import type { DerivedType } from './derived/types.js';
import type { Operand, Quantity } from './operands.js';
import type { Scope } from './scope.js';

export interface DeclaredType {
  readonly type: Type;
  /** Absent for `*(*)`, and for every type but CHARACTER. */
  readonly length?: number;
  /** Set for `TYPE(T)`, and `type` then means nothing. */
  readonly derived?: DerivedType;
}

export interface Typing extends DeclaredType {
  readonly typedBy: Variable['typedBy'];
}

/** What the specification statements say of a name. */
export interface Declaration {
  typed?: DeclaredType;
  /** Set from its declarator on. `dimensions` may come later, once the names in its bounds are declared. */
  isArray?: true;
  dimensions?: readonly Dimension[];
  boundsAt?: syntax.Range;
  isAssumedShape?: true;
  /** The hidden arguments that give the extents of an assumed shape. */
  extents?: readonly Variable[];
  procedure?: 'external' | 'intrinsic';
  fixedBy?: Variable['fixedBy'];
  intent?: syntax.Intent;
  isOptional?: true;
  isValue?: true;
  isSaved?: true;
  isInCommon?: true;
  /** An error in it has been reported. */
  hasFailed?: true;
}

export interface NamedVariable {
  readonly kind: 'variable';
  readonly variable: Variable;
  readonly extents?: Declaration['extents'];
}

/** A variable or a named constant of a derived type. */
export interface NamedStructure {
  readonly kind: 'structure';
  readonly derived: DerivedType;
  /** One for each leaf of the type. */
  readonly variables: readonly Variable[];
  readonly rank: number;
  readonly extents?: Declaration['extents'];
}

export interface NamedConstant extends DeclaredType {
  readonly kind: 'constant';
  readonly value: Value;
}

/** A name that ASSOCIATE gives to a part of a variable. */
export interface Alias {
  readonly kind: 'alias';
  readonly value: Quantity;
}

/** A FUNCTION, a SUBROUTINE or an ENTRY, not yet checked. */
export interface RoutineUnit {
  readonly kind: 'routine';
  readonly name: string;
  readonly tree: syntax.Routine;
  readonly entry?: syntax.EntryStatement;
  readonly file: ParsedFile;
  /** The module or routine that CONTAINS it. */
  readonly host?: Scope;
}

/** The name of an INTERFACE block. */
export interface Generic {
  readonly kind: 'generic';
  readonly name: string;
  /** Names in the scope that holds the block. */
  readonly specifics: syntax.Name[];
}

/** A function or subroutine that is no row of the intrinsic table, and checks its own calls. */
export interface BuiltIn {
  readonly kind: 'built-in';
  readonly name: string;
  /** Set for the name of a derived type, which is its constructor too. */
  readonly derived?: DerivedType;
  readonly call?: (scope: Scope, node: syntax.Application, args: Operand[]) => Operand;
  readonly run?: (scope: Scope, node: syntax.CallStatement, args: Operand[]) => Statement[];
}

/** A name that cannot be used. */
export interface Unknown {
  readonly kind: 'unknown';
  /** An error that matters only where the name is used. Without one, an error has been reported already. */
  readonly reason?: Finding;
  /** It is an OPTIONAL procedure that the call leaves out. */
  readonly isAbsent?: true;
}

export const UNKNOWN: Unknown = { kind: 'unknown' };

export type Procedure =
  (NamedIntrinsic | StatementFunction | ExternalFunction) | (RoutineUnit | Generic | BuiltIn);

export type Entity = NamedVariable | NamedStructure | NamedConstant | Alias | Procedure | Unknown;

export function newVariable(name: string, typing: Typing, declared: Declaration = {}): Variable {
  const { type, typedBy, length } = typing;
  return { name, type, typedBy, length, dimensions: declared.dimensions ?? [], fixedBy: declared.fixedBy };
}

/** The names of a routine's heading, or of its ENTRY statement. */
export function headingOf({ tree, entry }: RoutineUnit): syntax.Routine | syntax.EntryStatement {
  return entry ?? tree;
}

/** A routine and each of its ENTRY points. */
export function unitsOf(tree: syntax.Routine, file: ParsedFile, host?: Scope): RoutineUnit[] {
  const unit: RoutineUnit = { kind: 'routine', name: tree.name.name, tree, file, host };
  const entries = tree.body.filter((statement) => statement.kind === 'entry');
  return [unit, ...entries.map((entry) => ({ ...unit, name: entry.name.name, entry }))];
}

/** The name that a reference starts with. */
export function baseName(reference: syntax.Reference): syntax.Name {
  let part = reference;
  while (part.kind === 'substring' || part.kind === 'component') part = part.parent;
  return part.kind === 'application' ? part.callee : part;
}

export function namesInData(targets: readonly syntax.DataTarget[]): string[] {
  return targets.flatMap((target) =>
    target.kind === 'implied-do' ? namesInData(target.targets) : baseName(target).name,
  );
}

const PROCEDURES: ReadonlySet<Entity['kind']> = new Set([
  ...(['intrinsic', 'statement-function', 'external'] as const),
  ...(['routine', 'generic', 'built-in'] as const),
]);

export const isProcedure = (entity: Entity): entity is Procedure => PROCEDURES.has(entity.kind);

/** The variables that hold a name's value. */
export function variablesOf(entity: Entity | undefined): readonly Variable[] {
  if (entity?.kind === 'structure') return entity.variables;
  return entity?.kind === 'variable' ? [entity.variable] : [];
}

export function rankOfEntity(entity: NamedVariable | NamedStructure): number {
  return entity.kind === 'structure' ? entity.rank : entity.variable.dimensions.length;
}

/** The parameters of the typed tree that stand for one dummy argument. */
export function parametersOf(entity: Entity): Variable[] {
  return [...variablesOf(entity), ...(('extents' in entity && entity.extents) || [])];
}

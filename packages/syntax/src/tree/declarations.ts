import type { Range } from '../source.js';
import type { Definition, Expression, LoopControl, Name, NumberLiteral, Reference } from './expressions.js';
import type { InvalidStatement } from './statements.js';

export type TypeName =
  | ('INTEGER' | 'REAL' | 'DOUBLE PRECISION' | 'COMPLEX' | 'DOUBLE COMPLEX')
  | ('LOGICAL' | 'CHARACTER' | 'TYPE' | 'CLASS');

/** A CHARACTER length. The `:` of an allocatable is given as `*`. */
export type Length = Expression | '*';

export interface TypeSpecifier extends Range {
  readonly name: TypeName;
  /** The 8 of `REAL*8`. BYTE is `INTEGER*1`. */
  readonly bytes?: number;
  /** The DP of `REAL(DP)` and `REAL(KIND=DP)`. */
  readonly kindParameter?: Expression;
  /** The 4 of `CHARACTER*4`, `CHARACTER*(4)`, `CHARACTER(4)` and `CHARACTER(LEN=4)`. */
  readonly length?: Length;
  /** The T of `TYPE(T)` and `CLASS(T)`. Absent in `CLASS(*)`. */
  readonly derived?: Name;
}

/** One dimension of an array. */
export interface Bounds extends Range {
  readonly lower?: Expression;
  readonly upper: Expression | '*';
  /** Written as `:` or `0:`. `upper` is then `*`. */
  readonly isAssumedShape?: true;
}

/** One name of a type statement, DIMENSION or DIM. */
export interface Entity extends Range {
  readonly name: Name;
  readonly dimensions?: readonly Bounds[];
  /** The 4 of `S*4`. */
  readonly length?: Length;
  readonly initial?: Expression;
  /** The old-style initial values of `REAL G /9.81/`. */
  readonly values?: readonly DataValue[];
}

export type Intent = 'IN' | 'OUT' | 'INOUT';

/** The attributes that may also be statements of their own, as in `OPTIONAL :: X`. */
export type PlainAttribute =
  | ('OPTIONAL' | 'VALUE' | 'PROTECTED' | 'TARGET' | 'VOLATILE' | 'CONTIGUOUS' | 'ASYNCHRONOUS')
  | ('POINTER' | 'ALLOCATABLE');

export type Access = 'PUBLIC' | 'PRIVATE';

/** BIND changes no value, and leaves no node. */
export type Attribute = Range &
  (
    | { readonly name: 'PARAMETER' | 'EXTERNAL' | 'INTRINSIC' | 'SAVE' | Access | PlainAttribute }
    | { readonly name: 'INTENT'; readonly intent: Intent }
    | { readonly name: 'DIMENSION'; readonly dimensions: readonly Bounds[] }
  );

export interface TypeStatement extends Range {
  readonly kind: 'type';
  readonly type: TypeSpecifier;
  readonly attributes: readonly Attribute[];
  readonly entities: readonly Entity[];
}

/** DIMENSION, or BASIC's DIM, whose bounds are unsigned integers. Every entity has dimensions. */
export interface DimensionStatement extends Range {
  readonly kind: 'dimension';
  readonly entities: readonly Entity[];
}

/** `A-H`, or one letter as both ends. `first` never comes after `last`. */
export interface LetterRange extends Range {
  readonly first: string;
  readonly last: string;
}

export interface ImplicitRule {
  readonly type: TypeSpecifier;
  readonly letters: readonly LetterRange[];
}

export interface ImplicitStatement extends Range {
  readonly kind: 'implicit';
  readonly rules: readonly ImplicitRule[];
}

export interface ParameterStatement extends Range {
  readonly kind: 'parameter';
  readonly definitions: readonly Definition[];
}

/** `(A(I), I = 1, 9, 2)` in DATA. */
export interface ImpliedDo extends Range, LoopControl {
  readonly kind: 'implied-do';
  readonly targets: readonly DataTarget[];
}

export type DataTarget = Reference | ImpliedDo;

/** `2*-1.5`. The value is a literal, a name or a structure, and may have a sign. */
export interface DataValue extends Range {
  readonly repeat?: NumberLiteral | Name;
  readonly value: Expression;
}

/** `A, B /1., 2./` */
export interface DataSet extends Range {
  readonly targets: readonly DataTarget[];
  readonly values: readonly DataValue[];
}

export interface DataStatement extends Range {
  readonly kind: 'data';
  readonly sets: readonly DataSet[];
}

export interface ProcedureStatement extends Range {
  readonly kind: 'external' | 'intrinsic';
  readonly names: readonly Name[];
}

/** `INTENT(IN) X, Y` as a statement of its own. */
export interface IntentStatement extends Range {
  readonly kind: 'intent';
  readonly intent: Intent;
  readonly names: readonly Name[];
}

/** `OPTIONAL X, Y` or `ALLOCATABLE :: A(:)`. */
export interface AttributeStatement extends Range {
  readonly kind: 'attribute';
  readonly name: PlainAttribute;
  readonly entities: readonly Entity[];
}

/** `/NAME/ X, A(10)`. Blank COMMON has no name. */
export interface CommonGroup extends Range {
  readonly name?: Name;
  readonly entities: readonly Entity[];
}

export interface CommonStatement extends Range {
  readonly kind: 'common';
  readonly groups: readonly CommonGroup[];
}

export interface EquivalenceStatement extends Range {
  readonly kind: 'equivalence';
  readonly sets: readonly (readonly Reference[])[];
}

/** With both lists empty, it saves everything. */
export interface SaveStatement extends Range {
  readonly kind: 'save';
  readonly names: readonly Name[];
  readonly commons: readonly Name[];
}

/** From `TYPE T` to END TYPE. SEQUENCE, PRIVATE and bound procedures leave no node. */
export interface TypeDefinition extends Range {
  readonly kind: 'type-definition';
  readonly name: Name;
  readonly access?: Access;
  /** The B of `EXTENDS(B)`. */
  readonly parent?: Name;
  readonly components: readonly (
    | TypeStatement
    | ProcedureDeclaration
    | UnsupportedDeclaration
    | InvalidStatement
  )[];
}

/** From ENUM to END ENUM: INTEGER constants, each by default one more than the last, from 0. */
export interface Enumeration extends Range {
  readonly kind: 'enumeration';
  readonly entities: readonly Entity[];
}

/** `PROCEDURE(MODEL), OPTIONAL :: F`, or `PROCEDURE(REAL) F`. */
export interface ProcedureDeclaration extends Range {
  readonly kind: 'procedure';
  readonly model?: Name;
  readonly type?: TypeSpecifier;
  readonly attributes: readonly Attribute[];
  readonly names: readonly Name[];
}

/** NAMELIST, a Cray POINTER or a RECORD. It matters only where one of its names is used. */
export interface UnsupportedDeclaration extends Range {
  readonly kind: 'unsupported-declaration';
  readonly name: string;
  readonly help: string;
  readonly names: readonly string[];
}

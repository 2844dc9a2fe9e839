/**
 * The syntax tree of all three dialects, as plain data. Names are in upper case, and every range is a pair
 * of offsets into the original text. An optional property that does not apply is absent.
 *
 * A sum of 100,000 terms is a tree as deep, along `left`. Walk that edge with a loop: every other edge is
 * bounded by the nesting limit.
 */
import type { Range } from './source.js';

/** An unsigned number, not yet rounded. */
export interface NumberLiteral extends Range {
  readonly kind: 'number';
  /** What its form says: no point or exponent, a point or an E, or a D. */
  readonly type: 'integer' | 'real' | 'double';
  /** In upper case, without blanks or suffix: `12`, `1.`, `.5E-3`, `1D0`. */
  readonly text: string;
  /** What follows the underscore of a kind suffix: `8`, `DP`. */
  readonly suffix?: string;
}

/** `(1., -2.)`. A part is a number or, in `f77-extended`, a name, and may have a sign. */
export interface ComplexLiteral extends Range {
  readonly kind: 'complex';
  readonly re: Expression;
  readonly im: Expression;
}

export interface LogicalLiteral extends Range {
  readonly kind: 'logical';
  readonly value: boolean;
}

export interface StringLiteral extends Range {
  readonly kind: 'string';
  readonly value: string;
}

/** A variable, a named constant or a whole array; in BASIC also `A$`, `RND` and `FNA`. */
export interface Name extends Range {
  readonly kind: 'name';
  readonly name: string;
}

/** `F(X, Y)`: a function reference or an array element. Only declarations tell which. */
export interface Application extends Range {
  readonly kind: 'application';
  readonly callee: Name;
  readonly args: readonly Expression[];
  /** The arguments written as `KIND=8`, which follow the others. */
  readonly keywords?: readonly Definition[];
}

export interface Substring extends Range {
  readonly kind: 'substring';
  readonly parent: Name | Application;
  readonly from?: Expression;
  readonly to?: Expression;
}

export interface Parentheses extends Range {
  readonly kind: 'parentheses';
  readonly operand: Expression;
}

export type UnaryOperator = '+' | '-' | '.NOT.';

export interface Unary extends Range {
  readonly kind: 'unary';
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

/** One spelling stands for all: `**` for BASIC's `^`, `.NE.` for `/=` and `<>`, `.NEQV.` for `.XOR.`. */
export type BinaryOperator =
  | ('+' | '-' | '*' | '/' | '**' | '//')
  | ('.LT.' | '.LE.' | '.EQ.' | '.NE.' | '.GT.' | '.GE.')
  | ('.AND.' | '.OR.' | '.EQV.' | '.NEQV.');

export interface Binary extends Range {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
  readonly operatorStart: number;
  readonly operatorEnd: number;
}

/** Stands where an error has been reported. */
export interface Invalid extends Range {
  readonly kind: 'invalid';
  /** The expressions that could still be read there, which may hold errors of their own. */
  readonly parts: readonly Expression[];
}

export type Reference = Name | Application | Substring;

export type Expression =
  | NumberLiteral
  | ComplexLiteral
  | LogicalLiteral
  | StringLiteral
  | Reference
  | Parentheses
  | Unary
  | Binary
  | Invalid;

/** `NAME = value`, in PARAMETER or as an argument. */
export interface Definition extends Range {
  readonly name: Name;
  readonly value: Expression;
}

export type TypeName =
  ('INTEGER' | 'REAL' | 'DOUBLE PRECISION' | 'COMPLEX' | 'DOUBLE COMPLEX') | ('LOGICAL' | 'CHARACTER');

/** A CHARACTER length. */
export type Length = Expression | '*';

export interface TypeSpecifier extends Range {
  readonly name: TypeName;
  /** The 8 of `REAL*8`. */
  readonly bytes?: number;
  /** The DP of `REAL(DP)` and `REAL(KIND=DP)`. */
  readonly kindParameter?: Expression;
  /** The 4 of `CHARACTER*4`, `CHARACTER*(4)`, `CHARACTER(4)` and `CHARACTER(LEN=4)`. */
  readonly length?: Length;
}

/** One dimension of an array. */
export interface Bounds extends Range {
  readonly lower?: Expression;
  readonly upper: Expression | '*';
}

/** `(/ 1, 2 /)` or `[1, 2]`, as an initial value. */
export interface ArrayConstructor extends Range {
  readonly kind: 'array';
  readonly items: readonly Expression[];
}

/** One name of a type statement, DIMENSION or DIM. */
export interface Entity extends Range {
  readonly name: Name;
  readonly dimensions?: readonly Bounds[];
  /** The 4 of `S*4`. */
  readonly length?: Length;
  readonly initial?: Expression | ArrayConstructor;
}

export type Intent = 'IN' | 'OUT' | 'INOUT';

export type Attribute = Range &
  (
    | { readonly name: 'PARAMETER' | 'EXTERNAL' | 'INTRINSIC' }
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
export interface ImpliedDo extends Range {
  readonly kind: 'implied-do';
  readonly targets: readonly DataTarget[];
  readonly variable: Name;
  readonly from: Expression;
  readonly to: Expression;
  readonly step?: Expression;
}

export type DataTarget = Reference | ImpliedDo;

/** `2*-1.5`. The value is a literal or a name, and may have a sign. */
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

/** An assignment, BASIC's LET, or a statement function, which only declarations tell from an assignment. */
export interface Assignment extends Range {
  readonly kind: 'assignment';
  readonly target: Reference;
  readonly value: Expression;
}

/** The IF or an ELSE IF. Its range is that of the one statement, up to THEN. */
export interface Arm extends Range {
  readonly condition: Expression;
  readonly body: readonly Statement[];
}

/** A block IF, or a logical IF as one arm that holds one statement. */
export interface IfStatement extends Range {
  readonly kind: 'if';
  readonly arms: readonly Arm[];
  readonly otherwise: readonly Statement[];
}

/** BASIC's DEF. */
export interface DefStatement extends Range {
  readonly kind: 'def';
  readonly name: Name;
  readonly parameter?: Name;
  readonly body: Expression;
}

export interface OptionBaseStatement extends Range {
  readonly kind: 'option-base';
  readonly base: 0 | 1;
}

export interface BareStatement extends Range {
  readonly kind: 'implicit-none' | 'continue' | 'return';
}

/** A statement that is unsupported or could not be read. Its error has been reported. */
export interface InvalidStatement extends Range {
  readonly kind: 'invalid';
  /** The names in it, any of which it may have been meant to declare or define. */
  readonly names: readonly string[];
}

export type Statement =
  | TypeStatement
  | DimensionStatement
  | ImplicitStatement
  | ParameterStatement
  | DataStatement
  | ProcedureStatement
  | IntentStatement
  | Assignment
  | IfStatement
  | DefStatement
  | OptionBaseStatement
  | BareStatement
  | InvalidStatement;

/** From FUNCTION to END. */
export interface FunctionSubprogram extends Range {
  readonly name: Name;
  readonly type?: TypeSpecifier;
  readonly prefixes: readonly ('PURE' | 'ELEMENTAL')[];
  readonly parameters: readonly Name[];
  /** The R of `RESULT(R)`. */
  readonly result?: Name;
  readonly body: readonly Statement[];
}

/** Comments, labels, line numbers and END leave no node. */
export interface Block {
  readonly kind: 'block';
  /** The statements outside every FUNCTION. */
  readonly body: readonly Statement[];
  readonly functions: readonly FunctionSubprogram[];
}

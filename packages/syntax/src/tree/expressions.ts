import type { Range } from '../source.js';
import type { TypeSpecifier } from './declarations.js';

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
  /** Written as `4HABCD`, which only DATA and the arguments of a CALL may hold. */
  readonly isHollerith?: true;
}

/** `Z'7FF'`, `O'17'` or `B'101'`. */
export interface BozLiteral extends Range {
  readonly kind: 'boz';
  readonly radix: 2 | 8 | 16;
  readonly digits: string;
}

/** A variable, a named constant or a whole array; in BASIC also `A$`, `RND` and `FNA`. */
export interface Name extends Range {
  readonly kind: 'name';
  readonly name: string;
}

/** `F(X, Y)`: a function reference, an array element, a section or a structure. Only declarations tell which. */
export interface Application extends Range {
  readonly kind: 'application';
  readonly callee: Name;
  readonly args: readonly Expression[];
  /** The arguments written as `KIND=8`, which follow the others. */
  readonly keywords?: readonly Definition[];
}

/** `1:N:2`, as one of the `args` of an application or a component, and nowhere else. */
export interface Triplet extends Range {
  readonly kind: 'triplet';
  readonly from?: Expression;
  readonly to?: Expression;
  readonly step?: Expression;
}

/** `H%AREA`, `H%SIDES(2)` or `Z%RE`. */
export interface Component extends Range {
  readonly kind: 'component';
  readonly parent: Reference;
  readonly name: Name;
  readonly args?: readonly Expression[];
}

/** `S(1:2)`. Where the parent is a whole array, this is a section: only declarations tell. */
export interface Substring extends Range {
  readonly kind: 'substring';
  readonly parent: Name | Application | Component;
  readonly from?: Expression;
  readonly to?: Expression;
}

/** `(/ 1, 2 /)`, `[1, 2]` or `[REAL :: 1, 2]`. */
export interface ArrayConstructor extends Range {
  readonly kind: 'array';
  readonly type?: TypeSpecifier;
  readonly items: readonly Expression[];
}

/** `I = 1, 9, 2`, or in FORALL `I = 1:9:2`. */
export interface LoopControl {
  readonly variable: Name;
  readonly from: Expression;
  readonly to: Expression;
  readonly step?: Expression;
}

/** `(I**2, I = 1, 9)`, as one of the `items` of a constructor, a WRITE or another of these, and nowhere else. */
export interface ImpliedList extends Range, LoopControl {
  readonly kind: 'implied-list';
  readonly items: readonly Expression[];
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

export type Reference = Name | Application | Substring | Component;

export type Expression =
  | NumberLiteral
  | ComplexLiteral
  | LogicalLiteral
  | StringLiteral
  | BozLiteral
  | Reference
  | Triplet
  | ArrayConstructor
  | ImpliedList
  | Parentheses
  | Unary
  | Binary
  | Invalid;

/** `NAME = value`, in PARAMETER or as an argument. */
export interface Definition extends Range {
  readonly name: Name;
  readonly value: Expression;
}

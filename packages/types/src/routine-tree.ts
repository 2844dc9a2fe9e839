/**
 * The part of the typed tree that whole routines need: shared storage, loops, jumps and calls. Modules,
 * generic names, array expressions and derived types do not get this far.
 */
import type { Type } from '@formula77/operations';
import type { Range } from '@formula77/syntax';
import type { Expression, Statement, Subprogram, Variable, VariableReference } from './tree.js';

/** A COMMON block, a set of equivalenced variables, or one saved or module variable. Compare by identity. */
export interface Area {
  readonly kind: 'common' | 'module' | 'local';
  /** That of the COMMON block, which is empty for blank COMMON, or of the module. */
  readonly name: string;
  /** A saved area lasts for the row, and starts from its members' `data`, or else at zero. */
  readonly isSaved: boolean;
  /** Every variable that lies in it, of any routine that is reached and of BLOCK DATA. */
  readonly members: readonly Variable[];
}

/** A SUBROUTINE, or an ENTRY of one. `parameters` leaves out the asterisks of alternate returns. */
export interface Subroutine extends Omit<Subprogram, 'kind' | 'result'> {
  readonly kind: 'subroutine';
  /** Set for a FUNCTION whose result is an array or a structure: the last parameters, which receive it. */
  readonly results?: readonly Variable[];
}

export type Routine = Subprogram | Subroutine;

/** A place that can be jumped to, from anywhere in the same routine. Compare by identity. */
export interface Label {
  /** For listings: `10`, or `exit`. */
  readonly name: string;
}

/** Marks where a label is. */
export interface LabelMark extends Range {
  readonly kind: 'label';
  readonly label: Label;
}

/** GO TO, EXIT or CYCLE. A jump to an earlier statement is a step. */
export interface Jump extends Range {
  readonly kind: 'jump';
  readonly target: Label;
}

/** A computed GO TO (11.2). It goes on to the next statement where the INTEGER is not from 1 to the count. */
export interface ComputedJump extends Range {
  readonly kind: 'computed-jump';
  readonly selector: Expression;
  readonly targets: readonly Label[];
}

/** 11.4. A NaN takes the third label. */
export interface ArithmeticIf extends Range {
  readonly kind: 'arithmetic-if';
  readonly value: Expression;
  readonly targets: readonly [negative: Label, zero: Label, positive: Label];
}

/** A counted DO (11.10). The three values have the variable's type. The range is the DO statement's own. */
export interface CountedLoop extends Range {
  readonly kind: 'do';
  readonly variable: VariableReference;
  readonly from: Expression;
  readonly to: Expression;
  readonly step: Expression;
  readonly body: readonly Statement[];
  /** Set for a loop over the elements of an array expression. */
  readonly isElementwise?: boolean;
}

/** DO WHILE, or without a condition a DO that only a jump leaves. */
export interface OpenLoop extends Range {
  readonly kind: 'while';
  readonly condition?: Expression;
  readonly body: readonly Statement[];
}

export interface SubroutineCall extends Range {
  readonly kind: 'subroutine-call';
  readonly callee: Subroutine;
  /** One for each parameter, and of its type. References are passed by reference, and the rest as copies. */
  readonly args: readonly Expression[];
  /** Where `RETURN 1`, `RETURN 2` and so on lead. */
  readonly alternates: readonly Label[];
}

/** A fault in every row that reaches it. `output` lets the row go on, and the others end it. */
export interface Raise extends Range {
  readonly kind: 'raise';
  readonly code: 'stop' | 'unsupported' | 'domain' | 'subscript' | 'output';
  /** For the fault's message: STOP's code or text, or what it is that cannot be run. */
  readonly detail?: string;
  /** The calls in the list of a WRITE. They are never evaluated, so none may have a side effect. */
  readonly skipped?: readonly Expression[];
}

/**
 * Begins the life of an automatic array, a temporary, or a variable of a BLOCK: its bounds are evaluated
 * now, and it becomes undefined. Lowering must be able to bound its size, from constants and `capacity`.
 */
export interface Declare extends Range {
  readonly kind: 'declare';
  readonly variable: Variable;
  /** Set for a temporary that is always assigned before it is read, which saves keeping track of that. */
  readonly isScratch?: boolean;
}

export type ControlStatement =
  LabelMark | Jump | ComputedJump | ArithmeticIf | CountedLoop | OpenLoop | SubroutineCall | Raise | Declare;

interface Node extends Range {
  readonly type: Type;
}

/** Runs statements, and then gives a value: SUM(A) is a loop and then its total. No jump leaves the body. */
export interface Compound extends Node {
  readonly kind: 'compound';
  readonly body: readonly Statement[];
  readonly value: Expression;
}

/** As an argument: an OPTIONAL one that is left out. A dummy that is absent may itself be passed on. */
export interface Absent extends Node {
  readonly kind: 'absent';
}

/** PRESENT(variable). */
export interface Present extends Node {
  readonly kind: 'present';
  readonly variable: Variable;
}

/**
 * The INTEGER count of elements from an array's first to the end of the storage that it lies in. It is the
 * size of an input that is given flat, and `MIN(n, capacity)` is an extent that lowering can bound.
 */
export interface Capacity extends Node {
  readonly kind: 'capacity';
  readonly variable: Variable;
}

/** The INTEGER lower bound or extent of a dimension, as it was when the array's life began. */
export interface Bound extends Node {
  readonly kind: 'bound';
  readonly variable: Variable;
  /** Counted from 0. */
  readonly axis: number;
  readonly asks: 'lower' | 'extent';
}

/** One dimension of a section that is passed. Its expressions are constants or temporaries. */
export interface SectionRun {
  readonly axis: number;
  readonly step: Expression;
  readonly count: Expression;
}

export type RoutineExpression = Compound | Absent | Present | Capacity | Bound;

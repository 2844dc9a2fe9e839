import type { Range } from '../source.js';
import type { Construct, LoopExit } from './constructs.js';
import type * as declarations from './declarations.js';
import type { Definition, Expression, Name, Reference } from './expressions.js';
import type { AccessStatement, EntryStatement, InterfaceBlock, UseStatement } from './units.js';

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
  readonly construct?: Name;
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
  /** The 2 of `RETURN 2`. */
  readonly alternate?: Expression;
}

/** A use of a label. Unless an error has been reported, its unit has one `LabelStatement` with this value. */
export interface Label extends Range {
  readonly value: number;
}

/**
 * Marks the place of a label that something jumps to or assigns. Other labels leave no node. It precedes the
 * labelled statement. That of an END or END DO is the last of the body, and that of an END IF or END SELECT
 * follows the construct.
 */
export interface LabelStatement extends Range {
  readonly kind: 'label';
  readonly value: number;
}

export interface GoTo extends Range {
  readonly kind: 'go-to';
  readonly target: Label;
}

/** `GO TO (10, 20), I` */
export interface ComputedGoTo extends Range {
  readonly kind: 'computed-go-to';
  readonly targets: readonly Label[];
  readonly index: Expression;
}

/** `GO TO I` or `GO TO I, (10, 20)` */
export interface AssignedGoTo extends Range {
  readonly kind: 'assigned-go-to';
  readonly variable: Name;
  readonly targets?: readonly Label[];
}

/** `ASSIGN 10 TO I` */
export interface AssignStatement extends Range {
  readonly kind: 'assign';
  readonly label: Label;
  readonly variable: Name;
  /** The label is a FORMAT's, which has no `LabelStatement`. */
  readonly isFormat?: true;
}

export interface ArithmeticIf extends Range {
  readonly kind: 'arithmetic-if';
  readonly value: Expression;
  /** For a negative value, zero and a positive one. */
  readonly targets: readonly [Label, Label, Label];
}

/** `*10` among the arguments of a CALL. */
export interface AlternateReturn extends Range {
  readonly kind: 'alternate-return';
  readonly target: Label;
}

export interface CallStatement extends Range {
  readonly kind: 'call';
  readonly callee: Name;
  readonly args: readonly (Expression | AlternateReturn)[];
  readonly keywords?: readonly Definition[];
}

export interface StopStatement extends Range {
  readonly kind: 'stop' | 'error-stop';
  readonly code?: Expression;
}

/** WRITE, PRINT or PAUSE. The format and the other specifiers leave no node. One with IOSTAT is `unsupported`. */
export interface WriteStatement extends Range {
  readonly kind: 'write';
  /** `*` for PRINT and PAUSE. */
  readonly unit: Expression | '*';
  readonly items: readonly Expression[];
}

/** A statement or a whole construct that would be executed, and that we cannot run: READ, ALLOCATE, SELECT TYPE. */
export interface UnsupportedStatement extends Range {
  readonly kind: 'unsupported';
  readonly name: string;
  readonly help: string;
  /** The names in it, any of which it may define. */
  readonly names: readonly string[];
  /** Where it may jump, as by `END=10`. */
  readonly targets: readonly Label[];
}

/** A statement that could not be read. Its error has been reported. */
export interface InvalidStatement extends Range {
  readonly kind: 'invalid';
  /** The names in it, any of which it may have been meant to declare or define. */
  readonly names: readonly string[];
}

/** The statements that are not executed, but for DATA, ENTRY and statement functions. */
export type Specification =
  | declarations.TypeStatement
  | declarations.DimensionStatement
  | declarations.ImplicitStatement
  | declarations.ParameterStatement
  | declarations.ProcedureStatement
  | declarations.IntentStatement
  | declarations.AttributeStatement
  | declarations.CommonStatement
  | declarations.EquivalenceStatement
  | declarations.SaveStatement
  | declarations.TypeDefinition
  | declarations.Enumeration
  | declarations.ProcedureDeclaration
  | declarations.UnsupportedDeclaration
  | UseStatement
  | AccessStatement
  | InterfaceBlock;

export type Jump = GoTo | ComputedGoTo | AssignedGoTo | ArithmeticIf | LoopExit;

/** FORMAT and IMPORT leave no node. */
export type Statement =
  | Specification
  | declarations.DataStatement
  | EntryStatement
  | Assignment
  | IfStatement
  | Construct
  | LabelStatement
  | Jump
  | AssignStatement
  | CallStatement
  | StopStatement
  | WriteStatement
  | DefStatement
  | OptionBaseStatement
  | BareStatement
  | UnsupportedStatement
  | InvalidStatement;

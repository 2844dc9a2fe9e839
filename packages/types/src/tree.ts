/**
 * The typed tree: where a dialect ends. Names are resolved, every conversion is a node, and the dialect's
 * fault rules are data.
 *
 * A sum of 100,000 terms is a tree as deep, along first operands. Walk that edge with a loop: every other
 * edge is bounded by the nesting limit.
 */
import type { Operation, Rules, Type, TypedOperation, Value } from '@formula77/operations';
import type { Range, Source } from '@formula77/syntax';
import type { Area, ControlStatement, Routine, RoutineExpression, SectionRun } from './routine-tree.js';

/** A node's range lies in the text of the enclosing program or function. */
export type { Range };

/** One object for each variable, dummy argument or function result: compare them by identity. */
export interface Variable {
  readonly name: string;
  readonly type: Type;
  /** Where the type came from. */
  readonly typedBy: 'declaration' | 'implicit-statement' | 'first-letter' | 'dialect';
  /** The declared length of a CHARACTER variable. Without one, a value keeps its own. */
  readonly length?: number;
  /** Empty for a scalar. */
  readonly dimensions: readonly Dimension[];
  /** Starting values from DATA, already of this type and length, by column-major offset from 0. */
  readonly data?: ReadonlyMap<number, Value>;
  /** Why nothing may assign to it. */
  readonly fixedBy?: 'PARAMETER' | 'INTENT(IN)' | 'PURE';
  /** Set where it outlives a call, or shares its storage. `offset` counts bytes from the area's start. */
  readonly storage?: { readonly area: Area; readonly offset: number };
  /** For a dummy array of the entry: the constant bounds of what is passed, from the option `shapes`. */
  readonly shape?: readonly Dimension[];
  /** Set for a dummy argument that is INTENT(OUT). */
  readonly intent?: 'out';
  /** Set for a dummy argument that is OPTIONAL. */
  readonly isOptional?: boolean;
  /** For a component, such as `G%SIDES`: how many of its dimensions each part of its name has, the last's first. */
  readonly ranks?: readonly number[];
  /** Whether it is among the `lends` of its routine or program. */
  readonly isLent?: boolean;
  /** Set for a temporary or a variable of a BLOCK, which is never an input or an output. */
  readonly isHidden?: boolean;
}

/** INTEGER bounds: constants, unless the array is a dummy argument or automatic. `upper` is absent for `*`. */
export interface Dimension {
  readonly lower: Expression;
  readonly upper?: Expression;
}

interface Node extends Range {
  readonly type: Type;
}

/** A literal, a named constant, or an inquiry such as HUGE or the LEN of a declared length. */
export interface Constant extends Node {
  readonly kind: 'constant';
  readonly value: Value;
  /** Set for a named constant. */
  readonly name?: string;
  /** A literal that does not fit its type. BASIC reports it on evaluation; Fortran only underflows. */
  readonly range?: 'overflow' | 'underflow';
}

/** A scalar, or as an argument of a FUNCTION a whole array. */
export interface VariableReference extends Node {
  readonly kind: 'variable';
  readonly variable: Variable;
}

export interface ElementReference extends Node {
  readonly kind: 'element';
  readonly variable: Variable;
  readonly subscripts: readonly Expression[];
  /** Its column-major offset from 0, where the subscripts are constant and within constant bounds. */
  readonly offset?: number;
  /** As an argument: it stands for the section that starts at this element, and runs along these dimensions. */
  readonly section?: readonly SectionRun[];
}

export interface SubstringReference extends Node {
  readonly kind: 'substring';
  readonly parent: VariableReference | ElementReference;
  readonly from?: Expression;
  readonly to?: Expression;
}

export type Reference = VariableReference | ElementReference | SubstringReference;

/** An operator, an intrinsic function, a pair of parentheses or a conversion. */
export interface OperationNode extends Node {
  readonly kind: 'operation';
  readonly operation: Operation;
  readonly operands: readonly Expression[];
  /** The intrinsic's name as called, in upper case. */
  readonly intrinsic?: string;
  /** The value of a constant to a constant INTEGER power, which is rounded once. `perform` reads it. */
  readonly folded?: TypedOperation['folded'];
  /** A conversion that the standard implies and the text does not show. */
  readonly implied?: boolean;
  /**
   * What a call in an operand that need not be evaluated would define (6.6.1). After `and` and `or` it is
   * undefined in the rows that skip the second operand, and after any other operation in every row.
   */
  readonly undefines?: readonly (VariableReference | ElementReference)[];
}

export interface Call extends Node {
  readonly kind: 'call';
  readonly callee: StatementFunction | Subprogram | ExternalFunction;
  /** Each of the dummy argument's type. A FUNCTION takes those that are references by reference. */
  readonly args: readonly Expression[];
}

/** BASIC's RND. */
export interface Random extends Node {
  readonly kind: 'random';
}

export type Expression = Constant | Reference | OperationNode | Call | Random | RoutineExpression;

/** A Fortran statement function or a BASIC DEF. Its other variables are those of the unit that calls it. */
export interface StatementFunction {
  readonly kind: 'statement-function';
  readonly name: string;
  readonly source: Source;
  readonly parameters: readonly Variable[];
  /** Already converted to the function's type. */
  readonly body: Expression;
  /** The declared length of a CHARACTER result. */
  readonly length?: number;
}

/**
 * A FUNCTION, or an ENTRY of one, whose body then begins with a jump. Its locals start undefined at every
 * call, but for those with `data` or in a saved area. Routines may reach each other in a circle.
 */
export interface Subprogram {
  readonly kind: 'subprogram';
  readonly name: string;
  readonly source: Source;
  readonly parameters: readonly Variable[];
  readonly result: Variable;
  readonly body: readonly Statement[];
  /** The place of the function's name, for the fault of a result left undefined. */
  readonly header: Range;
  /** Its variables that the procedures which it CONTAINS may mention. */
  readonly lends?: ReadonlySet<Variable>;
}

/** One of the caller's own functions. */
export interface ExternalFunction {
  readonly kind: 'external';
  readonly name: string;
  readonly args: readonly Type[];
  readonly returns: Type;
  /** It only watches: the call's value is its first argument, with all that lowering knows of that. */
  readonly isProbe?: boolean;
}

export interface Assignment extends Range {
  readonly kind: 'assignment';
  readonly target: Reference;
  /** Already converted to the target's type, but not yet padded or cut to its length. */
  readonly value: Expression;
  /** Set where only the real (0) or the imaginary (1) part of a complex target is assigned. */
  readonly part?: 0 | 1;
  /** Set where the value is a reference that may be undefined, which the target then becomes. */
  readonly isCopy?: boolean;
}

/** A logical IF, or a block IF with its ELSE IF arms. */
export interface If extends Range {
  readonly kind: 'if';
  readonly arms: readonly { readonly condition: Expression; readonly body: readonly Statement[] }[];
  readonly otherwise: readonly Statement[];
}

export interface Return extends Range {
  readonly kind: 'return';
  /** The INTEGER of `RETURN n`. */
  readonly alternate?: Expression;
}

export type Statement = Assignment | If | Return | ControlStatement;

export interface Input {
  readonly variable: Variable;
  /** Only some paths assign it, or only a part of it: a value, if one is given, is where it starts. */
  readonly optional: boolean;
  /** Its first mention, and the text that holds it. */
  readonly mention: Range & { readonly source: Source };
  /** What the caller knows it as, where that is not the variable's name: `PHYS.EPS`. */
  readonly name?: string;
}

export interface Output {
  /** `Y`, `RATE(3)`, a function's name, or `RESULT` for a lone expression. */
  readonly name: string;
  /** Evaluated after the last statement. */
  readonly value: Expression;
  /** Whether a row that leaves it unassigned is a fault. If not, it holds NaN, 0, false or blanks. */
  readonly required: boolean;
}

/** The expression of a PARAMETER or of an initial value, converted to its name's type. */
export interface Initializer {
  readonly source: Source;
  readonly value: Expression;
}

/**
 * A block, or a lone expression as a block with no statements and one output. Where the source is a
 * routine, its body is `body` and its dummy arguments come first in `inputs`.
 */
export interface Program {
  readonly source: Source;
  readonly rules: Rules;
  /** In the order of their first mention. */
  readonly inputs: readonly Input[];
  readonly body: readonly Statement[];
  readonly outputs: readonly Output[];
  /** Evaluated already: they are kept for warnings. */
  readonly initializers: readonly Initializer[];
  /** The routine whose body `body` is, if any. */
  readonly entry?: Routine;
  /** The main program's variables that the procedures which it CONTAINS may mention. */
  readonly lends?: ReadonlySet<Variable>;
  /** OPTIONAL arguments of the entry that are never PRESENT. One that is an input is PRESENT where given. */
  readonly absent?: ReadonlySet<Variable>;
  /** Set under `uninitialized: 'zero'`. */
  readonly startsAtZero?: boolean;
  /** Set under `unsupported: 'fault'`. */
  readonly toleratesUnsupported?: boolean;
}

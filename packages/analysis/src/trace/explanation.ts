/** What one row of statements or of a routine did, as plain data. */
import type { Type } from '@formula77/operations';
import type { ActiveCall, Diagnostic, Span } from '@formula77/syntax';
import type { ExplainedFault, Shown } from '../explain/explanation.js';

export interface BlockExplanation {
  /** The routine or PROGRAM that was run, if it is one. */
  readonly entry?: string;
  /** Without values where an input is missing or a fault ends the row. */
  readonly outputs: readonly NamedValue[];
  /** In the order of time. A loop keeps its first three turns and its last, and the whole is cut to about 500. */
  readonly statements: readonly ExplainedStatement[];
  /** How many statements the row ran, listed or not. */
  readonly statementsRun: number;
  /** The inputs that were given no value. If there are any, nothing is run. */
  readonly missing: readonly string[];
  /** The fault that `evaluate` would throw, and the index of its statement if it lies in one. */
  readonly fault?: RowFault & { readonly statement?: number };
  /** The faults that `onFault` would be told of. */
  readonly faults: readonly RowFault[];
  readonly divergence?: BlockDivergence;
  readonly warnings: readonly Diagnostic[];
}

export interface NamedValue extends Shown {
  /** `X`, `A(2,3)` or `S(1:4)`. */
  readonly name: string;
  readonly type: Type;
}

/** Its own `value` is the one that decides a `test`. */
export interface ExplainedStatement extends Shown {
  /**
   * A `test` is the condition of an IF, CASE or DO WHILE, or the number of an arithmetic IF or computed GO TO.
   * A `loop` is a DO, or a label that a jump leads back to, and a `turn` begins one of its turns.
   */
  readonly kind: 'assignment' | 'test' | 'loop' | 'turn' | 'call' | 'jump' | 'return' | 'output' | 'stop';
  /** On one line, with `...` for the middle of a long one. */
  readonly text: string;
  readonly span: Span;
  /** The routine that holds it, if any. */
  readonly routine?: string;
  /** How many loops and calls it lies in. What a statement calls comes after it, one deeper. */
  readonly depth: number;
  /** The first few variables and elements whose values it used. */
  readonly reads: readonly NamedValue[];
  /** The first few that it assigned. For a turn, the DO variable. */
  readonly writes: readonly NamedValue[];
  /** How many more it assigned. */
  readonly moreWrites?: number;
  /** For a loop, the count of its turns. */
  readonly turns?: number;
  /** For a turn, its number from 1. */
  readonly turn?: number;
  /** How many statements ran just before it and are not listed. */
  readonly leftOut?: number;
}

export interface RowFault extends ExplainedFault {
  /** The calls that were under way, innermost first, if there were any. */
  readonly calls?: readonly ActiveCall[];
}

/** The first value at which plain JavaScript doubles give something else. */
export interface BlockDivergence {
  /** An index into `statements`. */
  readonly statement: number;
  /** The operation, literal or input. */
  readonly text: string;
  readonly span: Span;
  readonly reason: string;
  /** What the program has there, with the digits of a double, and what JavaScript has. */
  readonly own: Shown;
  readonly javascript: Shown;
}

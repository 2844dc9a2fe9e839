/** What each language's checker hands to the passes that know no language. */

import type { Source } from '@formula77/syntax';
import type * as syntax from '@formula77/syntax/internal';
import type { Routine } from './routine-tree.js';
import type { Expression, Statement, Variable } from './tree.js';

export interface Text<Tree> {
  readonly tree: Tree;
  readonly source: Source;
}

export interface BlockDraft {
  /** The text that holds `body`. */
  readonly source: Source;
  readonly body: readonly Statement[];
  /** That of the routine or PROGRAM that it runs, if any. */
  readonly name?: string;
  /** Whether that is merely the first of several routines. */
  readonly hasOtherRoutines?: boolean;
  /** The routine that it runs, if any, whose body is `body`. */
  readonly entry?: Routine;
  /** Whether the option `entry` chose what runs. No local variable is then an input. */
  readonly isEntryNamed?: boolean;
  /** The main program's variables that the procedures which it CONTAINS may mention. */
  readonly lends?: ReadonlySet<Variable>;
  /** The variables, such as `H%AREA`, that make up a variable of a derived type. */
  componentsOf?(name: string): readonly Variable[];
  /** The variable or named constant that has this name, if the block knows one. */
  lookUp(name: string): Expression | undefined;
}

export interface ExpressionDraft extends Pick<BlockDraft, 'lookUp'> {
  readonly value: Expression;
}

export interface Language {
  expression(text: Text<syntax.Expression>): ExpressionDraft;
  /** It takes the options `outputs` and `entry`, in upper case. Absent where there is nothing to run. */
  block(wanted: readonly string[], entry: string | undefined): BlockDraft | undefined;
}

/** The place of a problem that lies in an option, or in the text as a whole. */
export const NOWHERE: syntax.Range = { start: 0, end: 0 };

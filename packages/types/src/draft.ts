/** What each language's checker hands to the passes that know no language. */
import type * as syntax from '@formula77/syntax';
import type { Source } from '@formula77/syntax';
import type { Expression, Statement, Subprogram } from './tree.js';

export interface Text<Tree> {
  readonly tree: Tree;
  readonly source: Source;
}

export type Declarations = Text<syntax.Block> | undefined;

export interface BlockDraft {
  readonly body: readonly Statement[];
  /** Where the source is a FUNCTION: the one that it runs, whose body is `body`. */
  readonly entry?: Subprogram;
  /** The variable or named constant that has this name, if the block knows one. */
  lookUp(name: string): Expression | undefined;
}

export interface Language {
  expression(text: Text<syntax.Expression>, declarations: Declarations): Expression;
  /** `wanted` is the `outputs` option, in upper case. */
  block(text: Text<syntax.Block>, declarations: Declarations, wanted: readonly string[]): BlockDraft;
}

/** The place of a problem that lies in an option, or in the text as a whole. */
export const NOWHERE: syntax.Range = { start: 0, end: 0 };

/** What the probes in a program report as a row runs. */
import type { Range, Source } from '@formula77/syntax';
import type { Assignment, Expression, Variable } from '@formula77/types';
import type { ExplainedStatement } from './explanation.js';

/** The main program or a routine. Compare by identity. */
export interface Unit {
  readonly name: string | undefined;
  readonly source: Source;
}

/** A statement as the text shows it. The typed tree may have many for it, as for an assignment of arrays. */
export interface Site {
  readonly kind: ExplainedStatement['kind'];
  readonly unit: Unit;
  readonly range: Range;
  /** Sites are numbered in the order of their unit's text. */
  readonly number: number;
  /** For a loop made of jumps, which has no statement of its own. */
  readonly label?: string;
  /** For a loop: the number of the last site in it. */
  last?: number;
}

export type Event =
  | { readonly kind: 'begin'; readonly site: Site }
  /** Its value is the DO variable's, if there is one. */
  | { readonly kind: 'turn'; readonly site: Site; readonly variable?: Variable }
  | { readonly kind: 'decision'; readonly site: Site; readonly node: Expression }
  | { readonly kind: 'assigned'; readonly site: Site; readonly assignment: Assignment }
  /** In the body of a statement function there is no site. */
  | { readonly kind: 'value'; readonly site?: Site; readonly node: Expression; readonly source: Source };

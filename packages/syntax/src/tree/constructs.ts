/** The statements that hold others, but for IF. `construct` is the OUTER of `OUTER: DO`. */
import type { Range } from '../source.js';
import type { Definition, Expression, LoopControl, Name, Triplet } from './expressions.js';
import type { Arm, Statement } from './statements.js';

/** The parentheses of FORALL and DO CONCURRENT. */
export interface ForallHeader {
  readonly controls: readonly LoopControl[];
  readonly mask?: Expression;
}

/** At most one of `control`, `condition` and `concurrent` is present. With none, only a jump ends the loop. */
export interface DoLoop extends Range {
  readonly kind: 'do';
  readonly construct?: Name;
  /** The 10 of `DO 10`. The terminal statement is the last of the body: of the innermost, if loops share it. */
  readonly terminal?: number;
  readonly control?: LoopControl;
  /** That of DO WHILE. */
  readonly condition?: Expression;
  readonly concurrent?: ForallHeader;
  readonly body: readonly Statement[];
}

/** Unless an error has been reported, it lies in a DO, or in a construct of this name. */
export interface LoopExit extends Range {
  readonly kind: 'exit' | 'cycle';
  readonly construct?: Name;
}

/** Its range is that of the CASE statement. */
export interface Case extends Range {
  /** Values, and ranges as triplets with no step. Absent in CASE DEFAULT, which may stand anywhere. */
  readonly values?: readonly (Expression | Triplet)[];
  readonly body: readonly Statement[];
}

export interface SelectCase extends Range {
  readonly kind: 'select';
  readonly construct?: Name;
  readonly selector: Expression;
  readonly cases: readonly Case[];
}

/** BLOCK. Its body starts with its own specifications. */
export interface BlockConstruct extends Range {
  readonly kind: 'block-construct';
  readonly construct?: Name;
  readonly body: readonly Statement[];
}

export interface Associate extends Range {
  readonly kind: 'associate';
  readonly construct?: Name;
  readonly associations: readonly Definition[];
  readonly body: readonly Statement[];
}

/** A WHERE construct, or a WHERE statement as one arm. An arm's `condition` is its mask. */
export interface Where extends Range {
  readonly kind: 'where';
  readonly construct?: Name;
  readonly arms: readonly Arm[];
  readonly otherwise: readonly Statement[];
}

/** A FORALL construct, or a FORALL statement with a body of one. */
export interface Forall extends Range, ForallHeader {
  readonly kind: 'forall';
  readonly construct?: Name;
  readonly body: readonly Statement[];
}

export type Construct = DoLoop | SelectCase | BlockConstruct | Associate | Where | Forall;

/** The statements that open, divide or close a run of others. They leave no node of their own. */
import type { Range } from '../source.js';
import type * as tree from '../tree.js';

type Without<Node, Key extends PropertyKey> = Node extends unknown ? Omit<Node, Key> : never;

/** What the first statement of a program unit says. */
export type Header = Without<tree.ProgramUnit, 'body' | 'contains'>;

/** What the first statement of a construct says. */
export type Head =
  | (Range & { readonly kind: 'if' | 'where'; readonly condition: tree.Expression })
  | Without<tree.DoLoop | tree.BlockConstruct | tree.Associate | tree.Forall, 'body'>
  | Omit<tree.SelectCase, 'cases'>
  | Omit<tree.TypeDefinition, 'components'>
  | Omit<tree.Enumeration, 'entities'>
  | tree.UnsupportedStatement
  | tree.UnsupportedDeclaration;

/** `keyword` is the word that follows the END which closes it. */
export interface Opening extends Range {
  readonly kind: 'open';
  readonly keyword: string;
  readonly head: Head;
  readonly construct?: tree.Name;
}

export interface Branch extends Range {
  readonly kind: 'branch';
  readonly keyword: 'ELSE IF' | 'ELSE' | 'ELSEWHERE' | 'CASE';
  readonly condition?: tree.Expression;
  readonly values?: readonly tree.Expression[];
  readonly construct?: tree.Name;
}

/** `keyword` is empty for a plain END. */
export interface End extends Range {
  readonly kind: 'end';
  readonly keyword: string;
  readonly name?: tree.Name;
}

/** Without a header the unit has been refused, and is read only to find its END. */
export interface UnitStart extends Range {
  readonly kind: 'unit';
  readonly keyword: string;
  readonly header?: Header;
  /** Stands for the statement, where an error in it has been reported. */
  readonly invalid?: tree.InvalidStatement;
}

export type Marker =
  | Opening
  | Branch
  | End
  | UnitStart
  | (Range & {
      readonly kind: 'open-interface';
      readonly head: Omit<tree.InterfaceBlock, 'bodies' | 'procedures'>;
    })
  | (Range & { readonly kind: 'module-procedure'; readonly names: readonly tree.Name[] })
  | (Range & { readonly kind: 'contains' | 'format' | 'ignored' | 'unknown' });

export type Read = tree.Statement | Marker;

/** What the statements before this one tell. Without blanks, some statements can be told apart only so. */
export interface Surroundings {
  /** No statement of this program unit has come before. */
  readonly startsUnit: boolean;
  /** No statement that is surely executable has come before. */
  readonly isDeclaring: boolean;
  /** The part that the statement lies directly in. `bindings` follow the CONTAINS of a TYPE. */
  readonly part: 'body' | 'interface' | 'contains' | 'type' | 'bindings';
}

export function opening(keyword: string, head: Head): Opening {
  return { kind: 'open', keyword, head, start: head.start, end: head.end };
}

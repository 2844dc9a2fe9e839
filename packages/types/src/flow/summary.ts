/** What a caller needs to know of a routine. */
import type { Variable } from '../tree.js';
import type { RangeSet } from './range-set.js';

/** What is done with a variable. */
export interface Effect {
  /** Whether its earlier value is read: `required` if nothing can define it first, and `optional` if something may. */
  readonly need: 'required' | 'optional' | 'none';
  readonly defines: 'always' | 'sometimes' | 'never';
}

/** What is done with the addresses of COMMON, of modules and of other areas. */
export interface SharedEffect {
  /** Those that may be read before they are defined. */
  readonly exposed: RangeSet;
  /** Those that are defined on every path that returns. */
  readonly assigned: RangeSet;
}

export interface Summary extends SharedEffect {
  readonly parameters: readonly Effect[];
  /** The variables of its host that it mentions, itself or through its calls. */
  readonly borrowed: ReadonlyMap<Variable, Effect>;
}

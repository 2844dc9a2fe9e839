import type { Value } from '@formula77/operations';
import type { CheckOptions, Signature } from '@formula77/types';

/**
 * By name in upper case, each of its variable's type, and an array flat in column-major order, with a hole for an
 * element that is not known. A number for a REAL
 * may have all the digits of a double: it is rounded, but JavaScript's side of the comparison keeps them.
 */
export type Inputs = ReadonlyMap<string, Value | readonly Value[]>;

export interface ExplainOptions extends CheckOptions {
  /** Each must return a value of its type. */
  readonly functions?: Readonly<Record<string, Signature & { call(...args: Value[]): Value }>>;
  /** By default a fault ends the evaluation. It is never thrown. */
  readonly faults?: 'throw' | 'continue';
  /** For BASIC's RND. */
  readonly seed?: number;
  readonly maxSteps?: number;
  /** Whether to evaluate the alternative forms too. */
  readonly alternatives?: boolean;
}

/** What the generators of random routines share. */
import type { Random } from '../random.js';
import { elementNames, type Variable } from '../variables.js';

export type Lines = readonly string[];
export type Numeric = 'integer' | 'real' | 'double';

export interface Operand extends Variable {
  /** Nothing here may define it: a DO variable, or a dummy argument that may be passed a constant. */
  readonly isFixed?: boolean;
  /** Other names may refer to its storage. */
  readonly isShared?: boolean;
}

export interface Dummy extends Operand {
  /** How an array's bounds are declared. An adjustable one takes its size as the next argument. */
  readonly style?: 'explicit' | 'assumed-size' | 'adjustable' | 'assumed-shape';
  readonly isOptional?: boolean;
}

/** A `pure` function defines nothing but its own variables. The others take NH and XH first, to add to them. */
export interface Signature {
  readonly name: string;
  readonly kind: 'subroutine' | 'function' | 'pure';
  readonly type: Numeric;
  readonly dummies: readonly Dummy[];
  readonly alternates: number;
}

export interface Scope {
  readonly random: Random;
  /** Whether to write Fortran 90. */
  readonly isModern: boolean;
  readonly own: Signature;
  readonly variables: readonly Operand[];
  readonly callees: readonly Signature[];
}

export const NUMERIC: readonly Numeric[] = ['integer', 'integer', 'real', 'real', 'double'];

export const sizeOf = (variable: Variable): number => elementNames(variable).length;

export const isNumeric = ({ type }: Variable): boolean => NUMERIC.includes(type as Numeric);

/** Calls one of the makers, each with a chance in proportion to its weight. */
export function oneOf<T>(random: Random, choices: readonly (readonly [weight: number, make: () => T])[]): T {
  let left = random.between(
    0,
    choices.reduce((sum, [weight]) => sum + weight, 0),
  );
  for (const [weight, make] of choices) {
    left -= weight;
    if (left < 0) return make();
  }
  throw new Error('nothing to choose from');
}

/** The shape of a row of the intrinsic table. */
import type { Operation, Type, Value } from '@formula77/operations';
import type { Dialect } from '@formula77/syntax';

/** All the arguments of one call share a type (15.3.1). */
export interface Form {
  readonly argument: Type;
  readonly result: Type;
  /** The specific names, which take this form alone. */
  readonly names: readonly string[];
}

interface Row {
  /** It takes every form. */
  readonly name: string;
  /** `Y?` may be left out, and `...` stands for any number more. `KIND` is a constant INTEGER. */
  readonly parameters: readonly string[];
  /** The type of the last parameter, where that is the same in every form. A REAL serves for a `D`. */
  readonly last?: Type;
  readonly forms: readonly Form[];
  /** The function that the generic name stands for where it is given two arguments, in `f77-extended`. */
  readonly withTwo?: string;
  /** In `f77-extended`: the wider type serves where REAL and DOUBLE PRECISION arguments are mixed. */
  readonly mixesPrecisions?: true;
  /** Where it is defined. */
  readonly clause: string;
  readonly summary: string;
  readonly example: readonly [source: string, value: Value];
}

type Meaning =
  | { readonly operation: Operation }
  /** A constant that depends on the argument's type alone, or also on a constant `last` argument. */
  | { readonly inquire: (type: Type, last?: number) => number }
  /** A constant that depends on constant arguments, of which an absent one is 0. */
  | { readonly select: (...args: number[]) => number }
  | { readonly isRandom: true };

export type IntrinsicRow = Row & Meaning;

export type Intrinsic = IntrinsicRow & {
  /** The first that has it: `f77-extended` has all of `f77`'s. */
  readonly dialect: Dialect;
  /** Old sources use this name for their own ends, so one that declares or defines it hides the function. */
  readonly isHiddenBySource?: true;
};

export const I = 'integer';
export const R = 'real';
export const D = 'double';
export const C = 'complex';
/** Forms with a double complex argument belong to `f77-extended`. */
export const Z = 'double-complex';
export const L = 'logical';
export const CH = 'character';

export function form(argument: Type, result: Type, ...names: string[]): Form {
  return { argument, result, names };
}

/** A form whose result has the type of its arguments. */
export function same(type: Type, ...names: string[]): Form {
  return form(type, type, ...names);
}

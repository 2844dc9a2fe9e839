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
  /**
   * `Y?` may be left out, and `...` stands for any number more. `KIND` and `MASK` have types of their own.
   */
  readonly parameters: readonly string[];
  readonly forms: readonly Form[];
  /** In `f77-extended`: the wider type serves where REAL and DOUBLE PRECISION arguments are mixed. */
  readonly mixesPrecisions?: true;
  /** Where it is defined. */
  readonly clause: string;
  readonly summary: string;
  readonly example: readonly [source: string, value: Value];
}

type Meaning =
  | { readonly operation: Operation }
  /** A constant that depends on the argument's type alone. */
  | { readonly inquire: (type: Type) => number }
  /** A constant that depends on constant arguments, of which an absent one is 0. */
  | { readonly select: (...args: number[]) => number }
  | { readonly isRandom: true };

export type IntrinsicRow = Row & Meaning;

/** `dialect` is the first that has it: `f77-extended` has all of `f77`'s. */
export type Intrinsic = IntrinsicRow & { readonly dialect: Dialect };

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

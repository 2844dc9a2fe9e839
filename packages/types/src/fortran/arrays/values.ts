/** An array value is a shape and a rule for its elements. No element is computed until a loop asks for it. */
import type { Type } from '@formula77/operations';
import type { Range } from '@formula77/syntax';
import type { Expression, Statement, Variable } from '../../tree.js';
import { integer, knownInteger, least, plus, quotient, remainder, times } from './integers.js';

/** One dimension of a value. Its expressions are cheap, and do not change while the value is in use. */
export interface Extent {
  /** Never negative. */
  readonly count: Expression;
  /** What `count` cannot exceed, in a form that lets lowering make room for a temporary. */
  readonly limit?: Expression;
}

export type Shape = readonly Extent[];

/** One for each dimension of a value, counted from 1 whatever its bounds. */
export type Indices = readonly Expression[];

/** Evenly spaced subscripts. `isWhole` says that they are all those of their dimension, in order. */
export interface Run {
  readonly kind: 'run';
  readonly from: Expression;
  readonly step: Expression;
  readonly extent: Extent;
  readonly isWhole?: boolean;
}

/** What a section takes from one dimension of its variable. */
export type Subscript =
  | Run
  | { readonly kind: 'fixed'; readonly index: Expression }
  | { readonly kind: 'vector'; readonly indices: ArrayValue; readonly extent: Extent };

export interface Selection {
  readonly subscripts: readonly Subscript[];
  /** Set where it is named without subscripts, as `G(I)%SIDES` is, and so keeps its declared lower bounds. */
  readonly keepsBounds?: boolean;
}

export interface Section extends Selection {
  readonly variable: Variable;
}

export interface ArrayValue extends Range {
  readonly kind: 'aggregate';
  readonly derived?: undefined;
  readonly type: Type;
  readonly shape: Shape;
  /** Must run once, before the shape or any element is used. */
  readonly setup: Statement[];
  readonly at: (indices: Indices) => Expression;
  /** Set where its elements are those of a variable. */
  readonly section?: Section;
  /** Set where its elements are parts of a variable's: `Z%RE`, or substrings. */
  readonly isPart?: boolean;
  /** The longest chain of elemental operations that `at` goes through. */
  readonly depth?: number;
}

export function arrayValue(
  { start, end }: Range,
  type: Type,
  shape: Shape,
  setup: Statement[],
  at: ArrayValue['at'],
): ArrayValue {
  return { kind: 'aggregate', start, end, type, shape, setup, at };
}

export function shapeOf({ subscripts }: Selection): Shape {
  return subscripts.flatMap((subscript) => (subscript.kind === 'fixed' ? [] : subscript.extent));
}

export function fixedExtent(at: Range, count: number): Extent {
  return { count: integer(at, count) };
}

/** The count, in a form whose greatest value lowering can find. */
export function bounded({ count, limit }: Extent): Expression {
  return limit === undefined || count.kind === 'constant' ? count : least(count, limit);
}

/** The extent of all the elements in one row. */
export function flattened(at: Range, shape: Shape): Extent {
  const product = (factors: Expression[]): Expression => factors.reduce(times, integer(at, 1));
  return { count: product(shape.map(({ count }) => count)), limit: product(shape.map(bounded)) };
}

export function knownCounts(shape: Shape): number[] | undefined {
  const counts = shape.map(({ count }) => knownInteger(count));
  return counts.every((count) => count !== undefined) ? counts : undefined;
}

export function knownSize(shape: Shape): number | undefined {
  return knownCounts(shape)?.reduce((size, count) => size * count, 1);
}

/** The indices of the element at a column-major offset from 0. */
export function indicesAt(at: Range, counts: readonly number[], offset: number): Indices {
  let rest = offset;
  return counts.map((count) => {
    const index = integer(at, (rest % count) + 1);
    rest = Math.floor(rest / count);
    return index;
  });
}

/** The element at a column-major offset from 0. */
export function atOffset({ shape, at }: ArrayValue, offset: Expression): Expression {
  let rest = offset;
  const indices = shape.map(({ count }, axis) => {
    const index = axis === shape.length - 1 ? rest : remainder(rest, count);
    rest = quotient(rest, count);
    return plus(index, 1);
  });
  return at(indices);
}

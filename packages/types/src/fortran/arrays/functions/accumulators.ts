/** What each reduction does with one element after another. */
import type { Operation, Type } from '@formula77/operations';
import { isComplex, largest } from '../../../arithmetic.js';
import { assignment, constant, operation, when } from '../../../nodes.js';
import type { Expression, Statement } from '../../../tree.js';
import { comparison, integer, plus } from '../integers.js';
import { Setup } from '../setup.js';
import type { Indices } from '../values.js';

export interface Accumulator {
  readonly take: (element: Expression, indices: Indices) => Statement[];
  /** One value, or for a location one for each dimension. */
  readonly results: readonly Expression[];
}

/** Adds the statements that start an accumulator, for elements of this type that have `rank` indices. */
export type Start = (setup: Setup, type: Type, rank: number) => Accumulator;

/** `identity` is 0 or 1, which for a LOGICAL is false or true. */
function folding(name: Operation, identity: number): Start {
  return (setup, type) => {
    const { at } = setup;
    const number = isComplex(type) ? { re: identity, im: 0 } : identity;
    const total = setup.variable('total', constant(at, type, type === 'logical' ? identity === 1 : number));
    const take = (element: Expression) => [
      assignment(at, total, operation(at, name, type, [total, element])),
    ];
    return { take, results: [total] };
  };
}

export const sum = folding('add', 0);
export const product = folding('multiply', 1);
export const any = folding('or', 0);
export const all = folding('and', 1);

export const count: Start = (setup) => {
  const { at } = setup;
  const total = setup.variable('count', integer(at, 0));
  return {
    take: (element) => [when(at, element, [assignment(at, total, plus(total, 1))])],
    results: [total],
  };
};

export const norm: Start = (setup, type, rank) => {
  const { scope, at } = setup;
  const squares = sum(setup, type, rank);
  const take = (element: Expression, indices: Indices): Statement[] => {
    const turn = new Setup(scope, at);
    const value = turn.variable('element', element);
    return [...turn.statements, ...squares.take(operation(at, 'multiply', type, [value, value]), indices)];
  };
  return { take, results: [operation(at, 'sqrt', type, squares.results)] };
};

/**
 * The greatest or least element, or its place. As in gfortran, a NaN wins only where all are NaNs, and an
 * empty array gives the far end of the type's range, at the place 0.
 */
export function extreme(beats: Operation, gives: 'value' | 'place'): Start {
  return (setup, type, rank) => {
    const { scope, at } = setup;
    const lowest = -largest(type) - Number(type === 'integer');
    const best = setup.variable(
      'best',
      constant(at, type, beats.startsWith('greater') ? lowest : largest(type)),
    );
    const isFirst = setup.variable('isFirst', constant(at, 'logical', true));
    const places = Array.from({ length: gives === 'place' ? rank : 0 }, () =>
      setup.variable('place', integer(at, 0)),
    );
    const take = (element: Expression, indices: Indices): Statement[] => {
      const turn = new Setup(scope, at);
      const value = turn.variable('element', element);
      let wins = comparison('or', isFirst, comparison(beats, value, best));
      if (type !== 'integer') {
        const endsNaNs = comparison(
          'and',
          comparison('notEqual', best, best),
          comparison('equal', value, value),
        );
        wins = comparison('or', wins, endsNaNs);
      }
      const moves = places.map((place, axis) => assignment(at, place, indices[axis]));
      const passed = assignment(at, isFirst, constant(at, 'logical', false));
      return [...turn.statements, when(at, wins, [assignment(at, best, value), ...moves]), passed];
    };
    return { take, results: gives === 'place' ? places : [best] };
  };
}

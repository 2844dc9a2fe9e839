/** Builds the INTEGER arithmetic of subscripts and extents, as simple as its constants let it be. */
import type { Operation } from '@formula77/operations';
import type { Range } from '@formula77/syntax';
import { constant, operation } from '../../nodes.js';
import type { Expression } from '../../tree.js';

export const integer = (at: Range, value: number): Expression => constant(at, 'integer', value);

export function knownInteger(node: Expression): number | undefined {
  return node.kind === 'constant' ? (node.value as number) : undefined;
}

type Term = Expression | number;

const fits = (value: number): boolean => Math.abs(value) < 2 ** 31;

function combine(name: Operation, a: Expression, term: Term, compute: (a: number, b: number) => number) {
  const b = typeof term === 'number' ? integer(a, term) : term;
  const value = compute(knownInteger(a) ?? Number.NaN, knownInteger(b) ?? Number.NaN);
  return fits(value) ? integer(a, value | 0) : operation(a, name, 'integer', [a, b]);
}

const knownTerm = (term: Term): number | undefined => (typeof term === 'number' ? term : knownInteger(term));

/** `N - 1` gives N and -1. A constant has no base. */
export function asSum(node: Expression): [base: Expression | undefined, addend: number] {
  if (node.kind === 'constant') return [undefined, node.value as number];
  if (node.kind !== 'operation' || (node.operation !== 'add' && node.operation !== 'subtract')) {
    return [node, 0];
  }
  const addend = knownInteger(node.operands[1]);
  if (addend === undefined) return [node, 0];
  return [node.operands[0], node.operation === 'add' ? addend : -addend];
}

export function plus(a: Expression, b: Term): Expression {
  const addend = knownTerm(b);
  if (addend === undefined && a.kind === 'constant') return plus(b as Expression, a);
  const [base, earlier] = asSum(a);
  const total = earlier + (addend ?? Number.NaN);
  if (base === undefined || !fits(total)) return combine('add', a, b, (x, y) => x + y);
  return total === 0 ? base : operation(a, 'add', 'integer', [base, integer(a, total)]);
}

export function minus(a: Expression, b: Term): Expression {
  const known = knownTerm(b);
  return known === undefined ? combine('subtract', a, b, (x, y) => x - y) : plus(a, -known);
}

export function times(a: Expression, b: Expression): Expression {
  if (knownInteger(a) === 1) return b;
  return knownInteger(b) === 1 ? a : combine('multiply', a, b, (x, y) => x * y);
}

export function quotient(a: Expression, b: Expression): Expression {
  return knownInteger(b) === 1 ? a : combine('divide', a, b, (x, y) => Math.trunc(x / y));
}

export function remainder(a: Expression, b: Expression): Expression {
  return knownInteger(b) === 1 ? integer(a, 0) : combine('mod', a, b, (x, y) => x % y);
}

export const least = (a: Expression, b: Term): Expression => combine('min', a, b, Math.min);
export const greatest = (a: Expression, b: Term): Expression => combine('max', a, b, Math.max);

/** How many values `from:to:step` has. */
export function tripCount(from: Expression, to: Expression, step: Expression): Expression {
  return greatest(quotient(plus(minus(to, from), step), step), 0);
}

/** The value of a progression at an index that counts from 1. */
export function nth(from: Expression, step: Expression, index: Expression): Expression {
  if (knownInteger(step) === 1) return plus(index, minus(from, 1));
  return plus(times(minus(index, 1), step), from);
}

export function comparison(name: Operation, a: Expression, b: Expression): Expression {
  return operation(a, name, 'logical', [a, b]);
}

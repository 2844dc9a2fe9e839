/** Arrays in both languages: their size, and the place of an element (5.4.3). */
import type { Range } from '@formula77/syntax';
import { foldedValue } from './fold.js';
import { MAX_ELEMENTS } from './limits.js';
import * as messages from './messages/index.js';
import { failed } from './nodes.js';
import type { Context } from './session.js';
import type { Dimension, Expression, Variable } from './tree.js';

function constantBounds({ lower, upper }: Dimension): [number, number] | undefined {
  if (lower.kind !== 'constant' || upper?.kind !== 'constant') return undefined;
  return [lower.value as number, upper.value as number];
}

/** The number of elements, 1 for a scalar, if every bound is constant. */
export function sizeOf(dimensions: readonly Dimension[]): number | undefined {
  let size = 1;
  for (const dimension of dimensions) {
    const bounds = constantBounds(dimension);
    if (bounds === undefined) return undefined;
    size *= Math.max(bounds[1] - bounds[0] + 1, 0);
  }
  return size;
}

/** Reports bounds that are too far apart, or the wrong way round where an array may not be empty. */
export function areSoundBounds(
  context: Context,
  name: string,
  at: Range,
  dimensions: readonly Dimension[],
  mayBeEmpty = false,
): boolean {
  for (const bounds of dimensions.map(constantBounds)) {
    if (mayBeEmpty || bounds === undefined || bounds[0] <= bounds[1]) continue;
    context.report(at, messages.emptyDimension(name, ...bounds));
    return false;
  }
  if ((sizeOf(dimensions) ?? 0) <= MAX_ELEMENTS) return true;
  context.report(at, messages.arrayTooLarge(name));
  return false;
}

/** The offset of an element from 0, if it is certainly within the bounds. */
export function offsetOf({ dimensions }: Variable, subscripts: readonly number[]): number | undefined {
  if (subscripts.length !== dimensions.length) return undefined;
  let offset = 0;
  for (let axis = dimensions.length - 1; axis >= 0; axis--) {
    const [lower, upper] = constantBounds(dimensions[axis]) ?? [1, 0];
    const subscript = subscripts[axis];
    if (!(lower <= subscript && subscript <= upper)) return undefined;
    offset = offset * (upper - lower + 1) + subscript - lower;
  }
  return offset;
}

/** The subscripts of the element at an offset, in an array whose bounds are constant. */
export function subscriptsAt({ dimensions }: Variable, offset: number): number[] {
  let rest = offset;
  return dimensions.map((dimension) => {
    const [lower, upper] = constantBounds(dimension) as [number, number];
    const extent = upper - lower + 1;
    const subscript = lower + (rest % extent);
    rest = Math.floor(rest / extent);
    return subscript;
  });
}

/** An element whose subscripts are INTEGER. Their bounds are checked on evaluation. */
export function element(
  context: Context,
  at: Range,
  variable: Variable,
  subscripts: Expression[],
): Expression {
  const { name, type, dimensions } = variable;
  if (subscripts.length !== dimensions.length) {
    context.report(at, messages.subscriptCount(name, dimensions.length, subscripts.length));
    return failed(at, subscripts, type);
  }
  const values = subscripts.map((each) => (foldedValue(each, context) as number) ?? Number.NaN);
  const offset = offsetOf(variable, values);
  return { kind: 'element', start: at.start, end: at.end, type, variable, subscripts, offset };
}

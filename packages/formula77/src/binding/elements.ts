/** Array elements as inputs of their own, under names such as `J(4)`, `R(1,2)` and `CELL(3)%AREA`. */
import type { Dimension, Expression, Variable } from '@formula77/types';
import { badInput } from '../bad-input.js';

/** A bound that is not a constant is absent. */
export interface Bounds {
  readonly lower?: number;
  readonly upper?: number;
}

export interface ElementName {
  /** Upper case, without the subscripts: `CELL%AREA`. */
  readonly array: string;
  /** The one that varies fastest comes first, which is that of the last component. */
  readonly subscripts: readonly number[];
}

const SUBSCRIPTS = /\(([+-]?\d+(?:,[+-]?\d+)*)\)/g;

export function parseElementName(key: string): ElementName | undefined {
  if (!key.includes('(')) return undefined;
  const name = key.replaceAll(' ', '').toUpperCase();
  const lists = [...name.matchAll(SUBSCRIPTS)].map(([, list]) => list.split(',').map(Number));
  if (lists.length === 0) return undefined;
  return { array: name.replace(SUBSCRIPTS, ''), subscripts: lists.reverse().flat() };
}

function constantOf(bound: Expression | undefined): number | undefined {
  return bound?.kind === 'constant' ? (bound.value as number) : undefined;
}

/** Those of the option `shapes`, or else those declared. */
export function boundsOf({ shape, dimensions }: Variable): Bounds[] {
  const describe = ({ lower, upper }: Dimension): Bounds => ({
    lower: constantOf(lower),
    upper: constantOf(upper),
  });
  return (shape ?? dimensions).map(describe);
}

/** The number of elements, where the bounds tell. */
export function sizeOf(bounds: readonly Bounds[]): number | undefined {
  let size = 1;
  for (const { lower, upper } of bounds) {
    if (lower === undefined || upper === undefined) return undefined;
    size *= Math.max(upper - lower + 1, 0);
  }
  return size;
}

/** The column-major offset from 0, or undefined where the array has no such element. */
export function offsetOf({ array, subscripts }: ElementName, bounds: readonly Bounds[]): number | undefined {
  if (subscripts.length !== bounds.length) return undefined;
  let offset = 0;
  let stride = 1;
  for (const [at, { lower, upper }] of bounds.entries()) {
    if (lower === undefined || (upper === undefined && at < bounds.length - 1)) {
      const help = `give them in the option shapes, such as { ${array}: '${bounds.map(() => 3).join(',')}' }`;
      throw badInput(`${array} is given by its elements, but its bounds are not constants`, help);
    }
    if (subscripts[at] < lower || (upper !== undefined && subscripts[at] > upper)) return undefined;
    offset += (subscripts[at] - lower) * stride;
    stride *= (upper ?? lower) - lower + 1;
  }
  return offset;
}

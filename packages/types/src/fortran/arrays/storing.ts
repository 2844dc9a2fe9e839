import { when } from '../../nodes.js';
import { findNode } from '../../traverse.js';
import { storeInto } from '../derived/complex-parts.js';
import { safeOrder } from './overlap.js';
import { newArray } from './sections.js';
import type { Setup } from './setup.js';
import type { ArrayValue, Indices, Shape } from './values.js';

/** The elements that a WHERE lets an assignment store. It is prepared already. */
export type Mask = Pick<ArrayValue, 'shape' | 'at'>;

export interface Storing {
  readonly shape: Shape;
  readonly valueAt: ArrayValue['at'];
  readonly maskAt?: ArrayValue['at'];
  /** Set for a component of a structure, which may be undefined. */
  readonly isCopy?: boolean;
}

/** Stores into each element of a prepared target, through a temporary only if the two sides overlap. */
export function storeElements(setup: Setup, target: ArrayValue, storing: Storing): void {
  const { shape, valueAt, maskAt, isCopy } = storing;
  const { scope, at } = setup;
  const store =
    (into: ArrayValue, from: ArrayValue['at'], where?: ArrayValue['at']) => (indices: Indices) => {
      const statement = storeInto(at, into.at(indices), from(indices), isCopy);
      return [where ? when(at, where(indices), [statement]) : statement];
    };
  const any = setup.anyIndices(shape);
  const [written, value] = [target.at(any), valueAt(any)];
  const staysLoop = findNode(value, ({ kind }) => kind === 'call') !== undefined;
  const order = safeOrder(scope, written, target.section, maskAt ? [maskAt(any), value] : [value]);
  if (order !== 'none') {
    setup.forEach(shape, store(target, valueAt, maskAt), { isBackward: order === 'backward', staysLoop });
    return;
  }
  const mask = maskAt && newArray(setup, maskAt(any), shape);
  if (mask) setup.forEach(shape, store(mask, maskAt));
  const waiting = newArray(setup, written, shape, !isCopy);
  setup.forEach(shape, store(waiting, valueAt, mask?.at), { staysLoop });
  setup.forEach(shape, store(target, waiting.at, mask?.at));
}

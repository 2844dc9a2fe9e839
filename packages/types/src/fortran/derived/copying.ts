/** Assigns structures, leaf by leaf. A component that is undefined may be copied, and stays so. */

import { copied } from '../arrays/sections.js';
import type { Setup } from '../arrays/setup.js';
import { type Mask, storeElements } from '../arrays/storing.js';
import { arrayValue, type Indices, shapeOf } from '../arrays/values.js';
import { rankOf } from '../operands.js';
import { heldStructure, leavesOf, type Structure } from './structures.js';

export function copyStructure(setup: Setup, left: Structure, right: Structure, given?: Mask): void {
  const { scope } = setup;
  const [value, target] = [heldStructure(setup, right), heldStructure(setup, left)];
  let outer = rankOf(value) === 0 ? shapeOf(target) : setup.conform(shapeOf(target), shapeOf(value));
  // The mask may read a leaf that is stored before the others.
  const mask = given && copied(setup, arrayValue(setup.at, 'logical', given.shape, [], given.at));
  if (mask) outer &&= setup.conform(outer, mask.shape);
  if (outer === undefined) return;
  const values = leavesOf(scope, value);
  for (const [index, leaf] of leavesOf(scope, target).entries()) {
    const own = leaf.shape.slice(0, leaf.shape.length - outer.length);
    const maskAt = mask && ((indices: Indices) => mask.at(indices.slice(own.length)));
    storeElements(setup, leaf, {
      shape: [...own, ...outer],
      valueAt: values[index].at,
      maskAt,
      isCopy: true,
    });
  }
}

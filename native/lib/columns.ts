/** What the addon does for columns, outside any job. */
import type { Column } from '@formula77/tape';
import { requireRuntime } from './status.js';

/** Fills a column of numbers from a typed array of its length. False means that some value needs a closer look. */
export function narrow(from: ArrayLike<unknown>, to: Column): boolean {
  return requireRuntime().addon.narrow(from, to);
}

/** Makes a long array that has not been written yet quicker to fill. */
export function prepareOutput(output: Column): void {
  requireRuntime().addon.prepareOutput(output);
}

/** Seeded tables of arguments. */
import type { Subject } from './catalog.js';
import type { Table } from './format.js';
import { Draw } from './regions/draw.js';

export interface Arguments {
  readonly rows: number;
  readonly table: Table;
  /** The name of the region that each row comes from. */
  readonly origins: readonly string[];
}

/** A kernel takes a multiple of this many rows. */
const lanes = 16;

/** Regions come in short runs and long ones, so that some vectors mix them and some hold only one. */
export function drawArguments(
  { arity, format, regions }: Subject,
  atLeast: number,
  seed: number,
  names = ['ordinary', 'ordinary', ...Object.keys(regions)],
): Arguments {
  const draw = new Draw(format, seed);
  const rows = Math.ceil(atLeast / lanes) * lanes;
  const table = new format.Table(rows * arity);
  const origins: string[] = [];
  while (origins.length < rows) {
    const name = draw.pick(names);
    const end = Math.min(rows, origins.length + (draw.chance(0.97) ? 1 : 4 * lanes));
    while (origins.length < end) {
      for (const [at, value] of regions[name](draw).entries()) table[at * rows + origins.length] = value;
      origins.push(name);
    }
  }
  return { rows, table, origins };
}

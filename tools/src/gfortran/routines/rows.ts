/** The arguments of a random program's entry. */
import type { Random } from '../random.js';
import { elementNames, type Variable } from '../variables.js';
import { ARGUMENTS } from './units.js';

/** A value for each scalar and each element. */
export type Row = Readonly<Record<string, number>>;

/** The longest type comes first, so that a COMMON block of them has no gaps. */
export const RECORD: readonly Variable[] = [
  { name: 'XH', type: 'double' },
  ...ARGUMENTS,
  { name: 'NH', type: 'integer' },
];

export const COLUMNS = RECORD.flatMap((variable) =>
  elementNames(variable).map((name) => ({ name, type: variable.type })),
);

export function randomRow(random: Random): Row {
  const values = COLUMNS.map(({ name, type }) => {
    if (type === 'integer') return [name, random.integer(-9, 20)];
    return [name, type === 'real' ? Math.fround(random.between(-9, 9)) : random.between(-9, 9)];
  });
  return Object.fromEntries(values);
}

/** Awkward values for whatever inputs a text turns out to have. */
import type { InputDescription, Inputs, Type, Value } from 'formula77';
import type { Random } from '../gfortran/random.js';

const INTEGERS = [0, 1, 1, 2, 2, 3, -1, -7, 40, 2 ** 31 - 1, -(2 ** 31)];
const REALS = [0, -0, 1, 2, 0.5, -1.5, 3, 100, 1e-40, 3e38, -3e38, Infinity, Number.NaN];
/** A larger array gets no value, which is an error like any other. */
const MOST_ELEMENTS = 10_000;

function randomValue(random: Random, type: Type): Value {
  if (type === 'integer') return random.pick(INTEGERS);
  if (type === 'logical') return random.chance(0.5);
  if (type === 'character') return random.pick(['', 'A', 'AB ', 'ABCDEFGHIJ', '\u{1F600}']);
  return type.endsWith('complex') ? { re: random.pick(REALS), im: random.pick(REALS) } : random.pick(REALS);
}

export interface Table {
  readonly rows: readonly Inputs[];
  /** The same values, for a batch. */
  readonly columns: Inputs;
}

/** The table's rows, over and over. */
export function repeated({ rows, columns }: Table, times: number): Inputs {
  const entries = Object.entries(columns).map(([name, values]) => [
    name,
    values === rows[0][name] ? values : Array(times).fill(values).flat(),
  ]);
  return Object.fromEntries(entries);
}

export function randomTable(random: Random, inputs: readonly InputDescription[], count: number): Table {
  const rows = Array.from({ length: count }, (): Record<string, Inputs[string]> => ({}));
  const columns: Record<string, Inputs[string]> = {};
  for (const { name, type, dimensions, optional } of inputs) {
    const size = dimensions?.reduce(
      (product, { lower = 1, upper = lower + 3 }) => product * (upper - lower + 1),
      1,
    );
    if ((size ?? 0) > MOST_ELEMENTS || (optional && random.chance(0.5))) continue;
    const values = Array.from({ length: size ?? count }, () => randomValue(random, type));
    columns[name] = values;
    for (const [index, row] of rows.entries()) row[name] = dimensions ? values : values[index];
  }
  return { rows, columns };
}

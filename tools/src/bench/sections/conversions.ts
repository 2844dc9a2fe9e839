/** What it costs to give a column in another array type than its input's own. */
import { compile } from 'formula77';
import type { Settings } from '../heat.js';
import { assertAgreement, contender, race } from '../race.js';
import { format, type Report } from '../report.js';
import { newColumn } from '../workload.js';

const pairs = [
  ['real', Float64Array],
  ['real', Int32Array],
  ['real', Int16Array],
  ['double', Float32Array],
  ['double', Int32Array],
  ['integer', Int16Array],
  ['integer', Float64Array],
] as const;

export async function conversions({ rows, rounds }: Settings): Promise<Report> {
  const timed = [];
  for (const [type, OtherArray] of pairs) {
    const name = `${OtherArray.name} for ${type}`;
    const formula = compile('X + X', { types: { X: type }, backend: 'native' });
    const own = newColumn(type, rows).map((_, row) => (row * 7919) % 30_011);
    const out = newColumn(type, rows);
    const field = [own, new OtherArray(own)].map((column) =>
      contender({ rows, out }, () => formula.batch({ X: column }, { out, threads: 1 })),
    );
    assertAgreement(name, type, await field[0].results(), await field[1].results());
    const [direct, converted] = await race(field, rounds);
    timed.push({ name, direct, converted, value: converted - direct });
  }
  const table = {
    caption: 'Nanoseconds per row of X + X.',
    columns: ['Column', 'Its own type', 'Converted', 'More'],
    rows: timed.map(({ name, direct, converted, value }) => [
      name,
      ...[direct, converted, value].map(format),
    ]),
  };
  const title = 'A column of another array type: ns more for each value';
  return { tables: [table], measures: [{ title, figures: timed, aim: { eachAtMost: 1 } }], notes: [] };
}

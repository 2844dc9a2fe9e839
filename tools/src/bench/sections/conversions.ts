/** What it costs to give a column in another array type than its input's own, or in an Arrow table. */
import { tableFromArrays } from '@uwdata/flechette';
import { compile } from 'formula77';
import type { Settings } from '../heat.js';
import { assertAgreement, contender, race } from '../race.js';
import { type Figure, format, type Report } from '../report.js';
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

/** An Arrow table's time over that of bare typed arrays, in one chunk and in chunks of usual lengths. */
async function arrowTables({ rows, rounds }: Settings): Promise<Figure[]> {
  const formula = compile('X*Y + 2*X', { backend: 'native' });
  const X = Float32Array.from({ length: rows }, (_, row) => row % 1000);
  const columns = { X, Y: X.map((x) => x + 0.5) };
  const out = new Float32Array(rows);
  const figures = [];
  for (const maxBatchRows of [rows, 2 ** 16, 2 ** 11]) {
    const name = `chunks of ${format(maxBatchRows)} rows`;
    const field = [columns, tableFromArrays(columns, { maxBatchRows })].map((inputs) =>
      contender({ rows, out }, () => formula.batch(inputs, { out, threads: 1 })),
    );
    assertAgreement(name, 'real', await field[0].results(), await field[1].results());
    const [bare, arrow] = await race(field, rounds);
    figures.push({ name, value: arrow / bare });
  }
  return figures;
}

export async function conversions(settings: Settings): Promise<Report> {
  const { rows, rounds } = settings;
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
  const chunked = await arrowTables(settings);
  const arrowTitle = 'An Arrow table: time over bare typed arrays';
  const arrowTable = {
    caption: `${arrowTitle}, for X*Y + 2*X.`,
    columns: ['Table', 'Time'],
    rows: chunked.map(({ name = '', value }) => [name, format(value)]),
  };
  const measures = [
    { title, figures: timed, aim: { eachAtMost: 1 } },
    { title: arrowTitle, figures: chunked, aim: { eachAtMost: 1.2 } },
  ];
  return { tables: [table, arrowTable], measures, notes: [] };
}

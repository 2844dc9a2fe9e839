// Tables that we did not write, from the npm package vega-datasets.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { backends, dataset, run } from './command.js';

const { fround } = Math;
const linesOf = (text) => text.trimEnd().split(/\r?\n/);

/** Checks that each line of the input is kept, and returns the line's cells with its result last. */
function rowsWithResults(name, output, separator = ',') {
  const lines = linesOf(output);
  expect(lines.map((line) => line.slice(0, line.lastIndexOf(separator)))).toEqual(
    linesOf(readFileSync(dataset(name), 'utf8')),
  );
  return lines.slice(1).map((line) => line.split(separator).map(Number));
}

describe.each(backends)('on the backend %s', (backend) => {
  test("Seattle's weather in Fahrenheit", async () => {
    const { stdout, stderr } = await run(
      'TEMP_MAX*1.8 + 32',
      '',
      dataset('seattle-weather.csv'),
      '--backend',
      backend,
    );
    const rows = rowsWithResults('seattle-weather.csv', stdout);
    expect([rows.length, stderr]).toEqual([1461, '']);
    expect(rows.map((row) => fround(row.at(-1)))).toEqual(
      rows.map((row) => fround(fround(fround(row[2]) * fround(1.8)) + 32)),
    );
  });

  test('airports, whose names have commas and quotes', async () => {
    const args = [dataset('airports.csv'), '--backend', backend];
    expect((await run('LATITUDE - LONGITUDE', '', ...args)).stderr).toMatch(
      /LATITUDE is INTEGER by its first letter.*\n.*airports\.csv, line 2, row 1, column 6/,
    );
    const { stdout } = await run(
      'LATITUDE - LONGITUDE',
      '',
      ...args,
      '--declare',
      'IMPLICIT DOUBLE PRECISION (L)',
    );
    const rows = rowsWithResults('airports.csv', stdout);
    expect(rows).toHaveLength(3376);
    expect(rows.map((row) => row.at(-1))).toEqual(rows.map((row) => row.at(-3) - row.at(-2)));
  });
});

test('unemployment, with tabs and bare points', async () => {
  const rows = rowsWithResults(
    'unemployment.tsv',
    (await run('RATE', '', dataset('unemployment.tsv'))).stdout,
    '\t',
  );
  expect(rows.map((row) => row[2])).toEqual(rows.map((row) => row[1]));
});

test.each(['tsv', 'blank', 'jsonl', 'arrow', 'arrow-stream'])(
  'the airports give the same results by way of %s',
  async (format) => {
    const formula = [
      'LATITUDE + LEN(NAME)',
      '--types',
      'LATITUDE=double,NAME=character',
      '--results-only',
      '--to',
      'csv',
    ];
    const { bytes } = await run('0', '', dataset('airports.csv'), '--to', format, '--no-na');
    const direct = await run(formula[0], '', dataset('airports.csv'), ...formula.slice(1));
    expect(linesOf(direct.stdout)).toHaveLength(3377);
    expect((await run(formula[0], bytes, ...formula.slice(1))).stdout).toBe(direct.stdout);
  },
);

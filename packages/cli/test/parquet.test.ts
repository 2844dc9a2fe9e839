// DuckDB writes the inputs and reads the outputs.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { executable, run, scratchFile, scratchFolder, tableCase } from './command.js';

const connection = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
const query = async (sql) => (await connection.runAndReadAll(sql)).getRowsJson();

test('many row groups pass through, from a file or a pipe', async () => {
  const [input, output] = ['in', 'out'].map((name) => join(scratchFolder(), `${name}.parquet`));
  const columns = `i, NULLIF(i % 100, 7)/4 AS x, 'r' || i AS s, [i, 1] AS list, (i/100)::DECIMAL(9,2) AS d,
    DATE '2024-01-01' + (i % 9)::INT AS day, TIMESTAMP '2024-01-01 12:00:00' AS noon, MAP {'k': i} AS map`;
  await query(`COPY (SELECT ${columns} FROM range(150000) t(i)) TO '${input}' (ROW_GROUP_SIZE 40000)`);
  expect((await run('2*X + I', '', input, '-o', output)).status).toBe(0);
  const expected = `SELECT *, (2*x + i)::FLOAT AS RESULT FROM '${input}'`;
  expect(await query(`DESCRIBE FROM '${output}'`)).toEqual(await query(`DESCRIBE ${expected}`));
  expect(await query(`SELECT count(*) FROM (${expected} INTERSECT ALL FROM '${output}')`)).toEqual([
    ['150000'],
  ]);
  expect(await query(`SELECT num_rows, num_row_groups FROM parquet_file_metadata('${output}')`)).toEqual([
    ['150000', '2'],
  ]);
  expect((await run('2*X + I', readFileSync(input))).bytes.equals(readFileSync(output))).toBe(true);
});

test.each([
  [
    'X,s,s,ok\n1.5,a,b,true\nNA,007,,\n',
    [
      [1.5, 'a', 'b', true, 3],
      [null, '007', null, null, null],
    ],
  ],
  ['X,s\n', []],
])('the text %j becomes Parquet', async (table, rows) => {
  const path = join(scratchFolder(), 't.parquet');
  await run('2*X', table, '-o', path);
  expect(await query(`FROM '${path}'`)).toEqual(rows);
  expect((await run('X', '', path, '--to', 'jsonl')).stdout.split('\n')).toHaveLength(rows.length + 1);
});

test('a column of text may be called PAR1', async () => {
  expect((await run('PAR1', 'PAR1\n1\n')).stdout).toBe('PAR1,RESULT\n1,1.0\n');
});

// These run in a process of their own, since the library may trap.
const inChild = (...args) => spawnSync(process.execPath, [executable, 'run', ...args], { encoding: 'utf8' });

test.each(['map-union.arrow', 'dict-list.arrow'])('%s has types that Parquet lacks', (name) => {
  const { status, stderr } = inChild('1', tableCase(name), '-o', join(scratchFolder(), 't.parquet'));
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error.*cannot be written as Parquet.*\n.*\n$/),
  ]);
});

test('rows are not lost where the footer says that there are none', async () => {
  const { bytes } = await run('X', 'X\n1\n2\n3\n', '--to', 'parquet');
  // In Thrift: the total of 3 rows, and then the start of a list of one row group.
  bytes[bytes.lastIndexOf(Buffer.of(0x16, 0x06, 0x19, 0x1c)) + 1] = 0;
  const { status, stderr } = await run('X', bytes);
  expect([status, stderr]).toEqual([1, expect.stringContaining('only 0 of its 3 rows could be read')]);
});

test('a note gives the range of the times in a file from Spark', async () => {
  const path = join(scratchFolder(), 't.parquet');
  await query(`COPY (SELECT 1 AS x, TIMESTAMP_NS '2024-01-01 12:00:00' AS noon) TO '${path}'`);
  const bytes = readFileSync(path);
  expect((await run('X', bytes)).stderr).toBe('');
  bytes.write('parquet-mr', bytes.lastIndexOf('DuckDB'));
  expect((await run('X', bytes)).stderr).toContain('outside the years 1678 to 2261');
});

test('a damaged file gets a message', async () => {
  const { bytes } = await run('X', 'X\n1\n2\n', '--to', 'parquet');
  for (const damaged of [bytes.subarray(0, -9), Buffer.from(bytes).fill(0x7f, 6, 40)]) {
    const { status, stderr } = inChild('X', scratchFile('t.parquet', damaged), '--to', 'csv', '--quiet');
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^error.*cannot be read as Parquet.*\n.*\n$/),
    ]);
  }
});

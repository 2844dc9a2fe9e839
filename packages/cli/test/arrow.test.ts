// Apache's own library makes the inputs and reads the outputs, so the command's Arrow code is not its own judge.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { dataset, formula77, isInstalled, run, scratchFile } from './command.js';

const vector = arrow.vectorFromArray;
const encode = (columns, format = 'stream') => arrow.tableToIPC(new arrow.Table(columns), format);
const column = (bytes, name) => [...arrow.tableFromIPC(bytes).getChild(name)];
const types = (bytes) => arrow.tableFromIPC(bytes).schema.fields.map(({ name, type }) => `${name}: ${type}`);

describe.each(['file', 'stream'])('the %s format', (format) => {
  const table = new arrow.Table({
    x: vector([1.5, null, 3], new arrow.Float32()),
    kind: vector(['a', 'b', 'a']),
    big: vector([2n ** 62n, 1n, null], new arrow.Int64()),
    list: vector([[1], [], [2, 3]], new arrow.List(new arrow.Field('item', new arrow.Int32()))),
  });
  const input = arrow.tableToIPC(table.concat(table), format);

  test.each(['a file', 'a pipe'])('passes through from %s, with its columns as they were', async (way) => {
    const { bytes, stderr } = await (way === 'a pipe'
      ? run('2*X', input)
      : run('2*X', '', scratchFile('t.bin', input)));
    expect(bytes.toString('latin1', 0, 6) === 'ARROW1').toBe(format === 'file');
    expect(types(bytes)).toEqual([...types(input), 'RESULT: Float32']);
    expect(column(bytes, 'RESULT')).toEqual([3, null, 6, 3, null, 6]);
    for (const name of ['x', 'kind', 'big', 'list'])
      expect(String(column(bytes, name))).toBe(String(column(input, name)));
    expect(stderr).toContain('2 rows of 6 had a missing value');
  });

  test('with no rows', async () => {
    const { bytes } = await run('X', 'X,a\n', '--to', format === 'file' ? 'arrow' : 'arrow-stream');
    expect(types(bytes)).toEqual(['X: Utf8', 'a: Utf8', 'RESULT: Float32']);
    expect((await run('X', bytes, '--to', 'csv', '--as', 'Y')).stdout).toBe('X,a,RESULT,Y\n');
  });

  test('is refused wherever it is cut short', async () => {
    for (const length of [7, 30, input.length >> 1, input.length - 11]) {
      expect((await run('X', input.subarray(0, length))).stderr).toContain(
        'cannot be read as Arrow: it is cut short',
      );
    }
  });

  test('a long record batch goes through in slices', async () => {
    const rows = 330_003;
    const numbers = Array.from({ length: rows }, (_, row) => (row % 1001 === 0 ? null : row));
    const long = flechette.tableFromArrays(
      {
        x: numbers,
        big: numbers,
        text: numbers.map((x) => (x % 7 ? 'abc'.slice(x % 3) : null)),
        odd: numbers.map((x) => x % 2 === 1),
        id: numbers,
      },
      {
        types: {
          x: flechette.float64(),
          big: flechette.int64(),
          text: flechette.utf8(),
          id: flechette.int32(),
        },
      },
    );
    const { bytes } = await run('X+1', '', scratchFile('long.arrow', flechette.tableToIPC(long, { format })));
    const output = arrow.tableFromIPC(bytes);
    expect(output.batches.map(({ numRows }) => numRows)).toEqual([65536, 65536, 65536, 65536, 65536, 2323]);
    for (const row of [0, 1, 65_535, 65_536, 66_066, 200_003, rows - 1]) {
      const { x, text, odd, id } = long.at(row);
      expect(output.get(row).toJSON()).toEqual({ x, big: x && BigInt(x), text, odd, id, RESULT: x && x + 1 });
    }
  });
});

test.each([
  ['integer', 'Int32', [1, null]],
  ['real', 'Float32', [1, null]],
  ['double', 'Float64', [1, null]],
  ['logical', 'Bool', [true, null]],
  ['character', 'Utf8', ['1', null]],
  ['complex', 'FixedSizeList[2]<Float32>', [[1, 0], null]],
])('a %s result is %s, and reads back', async (type, arrowType, values) => {
  const args = ['--types', `V=${type}`, '--results-only', '--as', 'V', '--to', 'arrow'];
  const { bytes } = await run('V', 'V\n1\nNA\n', ...args);
  expect(types(bytes)).toEqual([`V: ${arrowType}`]);
  expect(JSON.stringify(column(bytes, 'V'))).toBe(JSON.stringify(values));
  expect(JSON.stringify(column((await run('V', bytes, ...args)).bytes, 'V'))).toBe(JSON.stringify(values));
});

describe('types', () => {
  const input = encode({
    X: vector([0.1], new arrow.Float64()),
    LAT: vector([0.1], new arrow.Float32()),
    A: vector([7n]),
  });
  const result = async (formula, ...args) => {
    const { stdout, stderr } = await run(
      formula,
      input,
      '--results-only',
      '--omit-header',
      '--to',
      'csv',
      ...args,
    );
    return stdout || stderr;
  };

  test("a name's type does not depend on its column", async () => {
    expect(await result('X*3')).toBe('0.3\n');
    expect(await result('A/2')).toBe('3.5\n');
    expect(await result('LAT')).toMatch(/LAT is INTEGER by its first letter.*\n.*row 1, column 2/);
    expect(await result('LAT', '--types', 'LAT=double')).toBe('0.10000000149011612\n');
  });

  test('unless --arrow-types says so, and then a declaration still wins', async () => {
    expect(await result('X*3', '--arrow-types')).toBe('0.30000000000000004\n');
    expect(await result('A/2 + LAT', '--arrow-types')).toBe('3.1\n');
    expect(await result('A/2', '--arrow-types', '--declare', 'REAL A')).toBe('3.5\n');
  });

  test('a value too large for its name is refused', async () => {
    expect((await run('X', encode({ X: vector([1, 1e39]) }))).stderr).toMatch(/too large.*\n.*row 2/);
    expect((await run('I', encode({ I: vector([2n ** 60n]) }))).stderr).toContain('too large');
  });
});

test('every common type has a text', async () => {
  const f = flechette;
  const columns = {
    X: [0.1, f.float32()],
    big: [2n ** 62n + 1n, f.int64()],
    price: [-0.05, f.decimal(10, 2)],
    day: [Date.UTC(2024, 1, 29), f.dateDay()],
    at: [Date.UTC(1969, 11, 31, 23, 59, 59, 500), f.timestamp(f.TimeUnit.MICROSECOND, 'UTC')],
    time: [3661, f.timeSecond()],
    raw: [Uint8Array.of(1, 255), f.binary()],
    point: [{ a: [0.1] }, f.struct({ a: f.list(f.float32()) })],
  };
  const table = f.tableFromColumns(
    Object.entries(columns).map(([name, [value, type]]) => [name, f.columnFromArray([value], type)]),
  );
  const input = f.tableToIPC(table, {});
  expect((await run('X+PRICE', input, '--to', 'tsv')).stdout.split('\n')[1].split('\t')).toEqual([
    ...[
      '0.1',
      '4611686018427387905',
      '-0.05',
      '2024-02-29',
      '1969-12-31T23:59:59.500000Z',
      '01:01:01',
      '01ff',
    ],
    ...['"{""a"":[0.1]}"', '0.05'],
  ]);
});

test('text columns get their types from the first rows, and a later surprise is explained', async () => {
  const { bytes } = await run(
    'X',
    'X,zip,id,ok\n1,007,12345678901234567890,true\n2.5,1,1,\n',
    '--to',
    'arrow',
  );
  expect(types(bytes)).toEqual(['X: Float64', 'zip: Utf8', 'id: Utf8', 'ok: Bool', 'RESULT: Float32']);
  expect(column(bytes, 'id')).toEqual(['12345678901234567890', '1']);

  const late = `X,code\n${'1,2\n'.repeat(140_000)}1,A7\n`;
  expect((await run('X', late, '--to', 'arrow')).stderr).toMatch(
    /"A7"\n.*line 140002, column 2.*\n.*--keep-text/,
  );
});

test('the rows that wait for those types keep their own results', async () => {
  const numbers = Array.from({ length: 3000 }, (_, row) => row);
  const { bytes } = await run(
    'I',
    numbers.map((I) => `${JSON.stringify({ I })}\n`).join(''),
    '--to',
    'arrow',
  );
  expect(column(bytes, 'RESULT')).toEqual(numbers);
});

test('a stream may replace its dictionaries', async () => {
  const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32(), 0);
  const [first, second] = [['a', 'b'], ['c']].map((kinds) => new arrow.Table({ S: vector(kinds, type) }));
  const input = arrow.tableToIPC(first.concat(second), 'stream');
  const { bytes } = await run("S//'!'", input, '--arrow-types');
  expect([column(bytes, 'S'), column(bytes, 'RESULT')]).toEqual([
    ['a', 'b', 'c'],
    ['a!', 'b!', 'c!'],
  ]);
  expect((await run('1', input, '--to', 'arrow')).stderr).toContain('--to arrow-stream');
});

describe.each([
  ['lz4', 'LZ4_FRAME', ['-B4', '-BD']],
  ['lz4', 'LZ4_FRAME', ['-B4', '-BX']],
  ['zstd', 'ZSTD', []],
])('compressed by %s (%s %j)', (tool, name, options) => {
  test.skipIf(!isInstalled(tool))('is read', async () => {
    const codec = flechette.CompressionType[name];
    const encode = (input) => execFileSync(tool, ['-c', ...options], { input });
    flechette.setCompressionCodec(codec, { encode });
    // Runs, repeats, and noise that is stored as it is.
    const noise = createHash('shake256', { outputLength: 160_000 }).digest();
    const I = Int32Array.from({ length: 100_000 }, (_, row) =>
      row < 40_000 ? noise.readInt32LE(4 * row) : row < 60_000 ? 7 : row % 300,
    );
    const input = flechette.tableToIPC(flechette.tableFromArrays({ I }), { format: 'file', codec });
    expect(input.length).toBeLessThan(I.byteLength / 2);
    expect(column((await run('I', input)).bytes, 'RESULT').join()).toBe(I.join());
  });
});

test('a damaged byte anywhere gives a result or a message, never a crash', async () => {
  const input = encode({ X: vector([1, null]), kind: vector(['a', 'b']) });
  const statuses = new Set();
  for (let at = 3; at < input.length; at += 4) {
    statuses.add((await run('X', input.with(at, 0x7f), '--backend', 'js', '--to', 'csv')).status);
  }
  expect([...statuses].sort()).toEqual([0, 1]);
});

test('a terminal gets text', async () => {
  const { stdout } = await formula77(['run', 'X'], { stdin: encode({ X: vector([1]) }), tty: true });
  expect(stdout).toBe('  X  RESULT\n1.0     1.0\n');
});

test("vega-datasets' flights", async () => {
  const path = dataset('flights-200k.arrow');
  const { bytes } = await run('DISTANCE*1.609', '', path);
  const miles = arrow.tableFromIPC(readFileSync(path)).getChild('distance').toArray();
  const kilometres = Float32Array.from(miles, (distance) => distance * Math.fround(1.609));
  expect(
    Buffer.compare(
      Buffer.from(arrow.tableFromIPC(bytes).getChild('RESULT').toArray().buffer),
      Buffer.from(kilometres.buffer),
    ),
  ).toBe(0);
});

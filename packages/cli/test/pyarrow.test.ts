// pyarrow judges whether a table's own columns and metadata come through unchanged.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findPyarrow, run, scratchFolder, tableCase } from './command.js';

const python = findPyarrow();
const inPython = (script, ...args) => execFileSync(python, ['-c', script, ...args], { encoding: 'utf8' });

/** Takes pairs of an input and its output, and prints the outputs that differ in more than their last column. */
const compare = `
import sys, pyarrow as pa, pyarrow.parquet as pq
def read(path):
    data = open(path, 'rb').read()
    if data[:4] == b'PAR1': return pq.ParquetFile(path).read()
    return (pa.ipc.open_file if data[:6] == b'ARROW1' else pa.ipc.open_stream)(data).read_all()
for before, after in zip(sys.argv[1::2], sys.argv[2::2]):
    a, b = read(before), read(after)
    b = b.remove_column(b.num_columns - 1)
    if not (a.schema.equals(b.schema, check_metadata=True) and a.to_pylist() == b.to_pylist()): print(after)
`;

describe.skipIf(!python)('as pyarrow sees it', () => {
  test('unusual Arrow files pass through unchanged', async () => {
    const folder = scratchFolder();
    const names = readdirSync(tableCase('')).filter((name) => /\.arrows?$/.test(name));
    const pairs = names.flatMap((name) =>
      ['arrow', 'arrows'].map((ending) => [tableCase(name), join(folder, `${name}.${ending}`)]),
    );
    for (const [input, output] of pairs) expect((await run('1', '', input, '-o', output)).stderr).toBe('');
    expect([pairs.length, inPython(compare, ...pairs.flat())]).toEqual([20, '']);
  });

  test('Parquet of many types and row groups passes through, with each compression', async () => {
    const folder = scratchFolder();
    const codecs = ['none', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4'];
    const write = `
import sys, datetime, decimal, pyarrow as pa, pyarrow.parquet as pq
table = pa.table({
    'x': [1.5, None, 3.0], 'n': [2**62, 1, None], 'kind': pa.array(['a', 'b', 'a']).dictionary_encode(),
    'price': [decimal.Decimal('1.25'), None, decimal.Decimal('-0.05')], 'day': [datetime.date(2024, 2, 29)] * 3,
    'at': pa.array([1, 2, None], pa.timestamp('ns', 'Europe/Oslo')).cast(pa.timestamp('us', 'Europe/Oslo'), safe=False),
    'point': [{'a': 1, 'b': 'x'}, None, {'a': None, 'b': 'y'}], 'raw': [b'\\xff', b'', None],
}, metadata={'source': 'test'})
for codec in sys.argv[2:]: pq.write_table(table, f'{sys.argv[1]}/{codec}.parquet', compression=codec, row_group_size=2)
`;
    inPython(write, folder, ...codecs);
    const pairs = codecs.map((codec) => [
      join(folder, `${codec}.parquet`),
      join(folder, `${codec}.out.parquet`),
    ]);
    for (const [input, output] of pairs) {
      await run('X+PRICE', '', input, '-o', output);
      expect((await run('RESULT', '', output, '--results-only', '--to', 'csv')).stdout).toBe(
        'RESULT\n2.75\n""\n2.95\n',
      );
    }
    expect(inPython(compare, ...pairs.flat())).toBe('');
  });

  test('a complex result in Parquet may be missing', async () => {
    const path = join(scratchFolder(), 't.parquet');
    await run('CMPLX(X,2.)', 'X\n1\nNA\n', '-o', path);
    const read =
      "import sys, pyarrow.parquet as pq; print(pq.ParquetFile(sys.argv[1]).read()['RESULT'].to_pylist())";
    expect(inPython(read, path)).toBe("[{'re': 1.0, 'im': 2.0}, None]\n");
  });
});

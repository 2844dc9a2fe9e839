/** Records, the tables of other libraries, and missing values. */
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import * as arquero from 'arquero';
import { compile, compileBlock, faultCodes } from 'formula77';
import { describe, expect, test } from 'vitest';
import { errorOf, expectSame, onEachBackend, ramp } from './support.js';

const MISSING = faultCodes.indexOf('missing');
const ROWS = 20_000;

const records = ramp(Array, ROWS, (row) => ({
  x: row % 97 === 5 ? null : row + 0.25,
  N: row % 7,
  L: row % 1001 === 3 ? null : row % 3 === 0,
  S: 'abc'.slice(row % 3),
  when: new Date(row),
}));
const declarations = 'LOGICAL L\nCHARACTER*3 S';
const source = "X*N + MERGE(1, 0, L) + INDEX(S, 'c')";
const wanted = ({ x, N, L, S }) => (x === null || L === null ? Number.NaN : x * N + Number(L) + S.length);

/** The records as an Arrow stream, in chunks of these lengths in turn. */
function stream(...lengths) {
  const types = { x: flechette.float32(), N: flechette.int64(), S: flechette.dictionary(flechette.utf8()) };
  const whole = arrow.tableFromIPC(
    flechette.tableToIPC(flechette.tableFromArrays(arquero.from(records).data(), { types }), {}),
  );
  const batches = [];
  for (let from = 0; from < ROWS; ) {
    const to = from + lengths[batches.length % lengths.length];
    batches.push(...whole.slice(from, to).batches);
    from = to;
  }
  return arrow.tableToIPC(new arrow.Table(batches));
}

const chunked = stream(5000, 3, 1, 4999, 130);
const columnsOf = (table) =>
  Object.fromEntries(table.columnNames().map((name) => [name, table.column(name)]));
const tables = {
  records: [() => records, records],
  'apache-arrow': [() => arrow.tableFromIPC(chunked), records],
  'apache-arrow, a slice': [
    () => arrow.tableFromIPC(chunked).slice(4997, 15_003),
    records.slice(4997, 15_003),
  ],
  'apache-arrow, a batch': [() => arrow.tableFromIPC(chunked).batches[0].slice(3), records.slice(3, 5000)],
  'apache-arrow, its rows': [() => arrow.tableFromIPC(chunked).slice(0, 99).toArray(), records.slice(0, 99)],
  flechette: [() => flechette.tableFromIPC(chunked), records],
  'flechette, its rows as proxies': [
    () => flechette.tableFromIPC(chunked, { useProxy: true }).toArray(),
    records,
  ],
  arquero: [() => arquero.from(records), records],
  'arquero, from Arrow': [() => arquero.fromArrow(chunked), records],
  'arquero, its columns': [() => columnsOf(arquero.fromArrow(chunked)), records],
  'arquero, filtered and ordered': [
    () => arquero.fromArrow(chunked).filter('d.N > 4').orderby('N'),
    [5, 6].flatMap((N) => records.filter((record) => record.N === N)),
  ],
};

onEachBackend((backend) => {
  const formula = (text, options = {}) => compile(text, { dialect: 'f77-extended', ...options, backend });

  test.each(Object.keys(tables))('a table: %s', async (name) => {
    const [make, rows] = tables[name];
    const f = formula(source, { declarations });
    const expected = Float32Array.from(rows, wanted);
    const status = new Uint8Array(rows.length).fill(9);
    expectSame(f.batch(make(), { status }), expected);
    expectSame(
      status,
      Uint8Array.from(expected, (value) => (Number.isNaN(value) ? MISSING : 0)),
    );
    expectSame(await f.batchAsync(make()), expected);
  });

  test('Arrow columns mix with arrays and values, however their chunks lie', () => {
    const X = ramp(Float32Array, ROWS);
    const cut = (...ends) => arrow.makeVector(ends.map((end, at) => X.subarray(ends[at - 1] ?? 0, end)));
    const inputs = { A: cut(5000, 5000, 5007, ROWS), B: cut(9000, ROWS), C: X, D: 2 };
    expectSame(
      formula('A + B + C + D').batch(inputs),
      ramp(Float32Array, ROWS, (row) => 3 * row + 2),
    );
  });

  test('out may be the memory of a column in chunks', () => {
    const X = ramp(Float32Array, ROWS);
    const swapped = arrow.makeVector([X.subarray(ROWS / 2), X.subarray(0, ROWS / 2)]);
    formula('X').batch({ X: swapped }, { out: X });
    expectSame(
      X,
      ramp(Float32Array, ROWS, (row) => (row + ROWS / 2) % ROWS),
    );
  });

  describe.each([
    ['apache-arrow', arrow.tableFromIPC],
    ['flechette', flechette.tableFromIPC],
    ['flechette with raw decimals', (bytes) => flechette.tableFromIPC(bytes, { useDecimalInt: true })],
  ])('the types of %s', (_, read) => {
    const tableOf = (type, V) =>
      read(flechette.tableToIPC(flechette.tableFromArrays({ V }, { types: { V: type } }), {}));
    const as = (type) => formula('V', { types: { V: type } });
    const pair = flechette.fixedSizeList(flechette.float32(), 2);

    test.each([
      ['half precision', flechette.float16()],
      ['decimals', flechette.decimal(9, 2, 128)],
      ['a dictionary of doubles', flechette.dictionary(flechette.float64())],
    ])('%s', (_, type) => {
      expect(as('double').batch(tableOf(type, [1.25, null, -3.5]))).toEqual(Float64Array.of(1.25, NaN, -3.5));
    });

    test('a number is a complex value, and so is a list of two', () => {
      expect(as('complex').batch(tableOf(flechette.float32(), [1, 2]))).toEqual(Float32Array.of(1, 0, 2, 0));
      expect(as('complex').batch(tableOf(pair, [[1, 2], null]))).toEqual(Float32Array.of(1, 2, NaN, NaN));
    });

    test('a date is no number, nor is a boolean', () => {
      expect(errorOf(() => as('double').batch(tableOf(flechette.dateDay(), [0]))).code).toBe('bad-input');
      expect(errorOf(() => as('double').batch(tableOf(flechette.bool(), [true]))).row).toBe(0);
    });
  });

  test('what lies under a null need not fit', () => {
    const values = { data: Float64Array.of(1, 0.5, 3), nullBitmap: Uint8Array.of(0b101) };
    const N = arrow.makeVector(arrow.makeData({ type: new arrow.Float64(), ...values }));
    expect(formula('N').batch({ N })).toEqual(Int32Array.of(1, 0, 3));
  });

  test('a missing row is not evaluated, and the others keep their numbers', () => {
    const [calls, reports] = [[], []];
    const functions = { F: { args: ['real'], returns: 'real', call: (x) => calls.push(x) } };
    const f = formula('F(X) + 1/Y', {
      functions,
      faults: 'continue',
      onFault: (report) => reports.push(report),
    });
    f.batch({ X: [7, null, 8, 9, null], Y: [1, 0, null, 0, 1] });
    expect(calls).toEqual([7, 9]);
    expect(reports).toMatchObject([
      { code: 'missing', message: 'an input is null: X', row: 1, count: 2, fatal: false, span: { start: 2 } },
      { code: 'missing', row: 2, count: 1, span: { start: 9 } },
      { code: 'division-by-zero', row: 3, count: 1 },
    ]);
    expect(errorOf(() => formula('1/X').batch({ X: [null, null, 0] })).row).toBe(2);
  });

  test('nulls in several columns, over several pieces, with out on an input', () => {
    const rows = 300_000;
    const X = ramp(Float32Array, rows);
    const nullBitmap = ramp(Uint8Array, rows / 8, (byte) => (byte % 50 === 7 ? 0b1011_1110 : 0xff));
    const column = arrow.makeVector(arrow.makeData({ type: new arrow.Float32(), data: X, nullBitmap }));
    const Y = ramp(Array, rows, (row) => (row % 1000 === 56 ? null : Number(row !== 299_999)));
    const lacks = (row) => [56, 62].includes(row % 400) || row % 1000 === 56;
    const reports = [];
    const f = formula('X/Y', { faults: 'continue', onFault: (report) => reports.push(report) });
    f.batch({ X: column, Y }, { out: X });
    expectSame(
      X,
      ramp(Float32Array, rows, (row) => (lacks(row) ? Number.NaN : row / Y[row])),
    );
    expect(reports).toMatchObject([
      { code: 'missing', row: 56, count: 1500 },
      { code: 'missing', row: 56, count: 300 },
      { code: 'division-by-zero', row: 299_999, count: 1 },
    ]);
  });

  test('RND gives a row the same number whatever is missing before it', () => {
    const draw = (A) => compile('A + RND', { dialect: 'basic', backend }).batch({ A });
    const whole = draw([0, 0, 0, 0, 0]);
    expect(draw([0, null, 0, 0, null])).toEqual(Float64Array.of(whole[0], NaN, whole[2], whole[3], NaN));
  });

  test('missing results are NaN, 0, false or blanks, for one row as for a batch', () => {
    const block = compileBlock("LOGICAL L\nCHARACTER*2 S\nY = X\nK = 1\nL = .TRUE.\nS = 'AB'", { backend });
    expect(block.evaluate({ X: null })).toEqual({ Y: NaN, K: 0, L: false, S: '  ' });
    const blank = { Y: Float32Array.of(NaN), K: Int32Array.of(0), L: Uint8Array.of(0), S: ['  '] };
    expect(block.batch([{ X: null }])).toEqual(blank);
    expect(block.batch({ X: null }, { length: 1 })).toEqual(blank);
  });

  test('records may differ in their keys, and there may be none', () => {
    const f = formula('X + constructor');
    const mixed = [{ x: 1 }, { X: 1, constructor: 2 }, { x: 2, Constructor: 3 }, { x: 4 }];
    expect(f.batch(mixed)).toEqual(Float32Array.of(NaN, 3, 5, NaN));
    expect(f.batch([])).toEqual(new Float32Array(0));
    expect(formula('2').batch([{}, {}])).toEqual(Int32Array.of(2, 2));
  });

  test.each([
    [() => formula('X').batch([{ Y: 1 }]), 'no value was given for X'],
    [() => formula('X').batch([new Map()]), 'row 0 of the inputs must be an object, not a Map'],
    [() => formula('X').batch([1, 2]), 'row 0 of the inputs must be an object, not 1'],
    [
      () => formula('X').batch([{ X: 1 }, { X: '2' }]),
      'X is REAL by its first letter, but row 1 has the string "2"',
    ],
    [() => formula('X').batch([{ X: 1 }], { length: 2 }), 'X has 1 row, but the option length is 2'],
    [
      () => formula('X').batch({ X: [1, undefined] }),
      'X is REAL by its first letter, but row 1 has undefined',
    ],
    [
      () => formula('X').evaluate(arquero.table({ X: [1] })),
      "the inputs must be one row's object, not a table",
    ],
    [
      () => formula('X').evaluate({ __proto__: { *[Symbol.iterator]() {} } }),
      'the inputs must be an object, not an iterable',
    ],
    [
      () => formula('V(1)', { declarations: 'REAL V(2)' }).evaluate({ V: [1, null] }),
      'V is REAL, but element 1 has null',
    ],
  ])('refuses %#', (action, summary) => {
    expect(errorOf(action).summary).toBe(summary);
  });

  test.each(['real', 'double', 'integer'])(
    '64-bit integers for a %s are taken as single values are',
    (type) => {
      const f = formula('V', { types: { V: type } });
      const outcomeOf = (action) => {
        try {
          return action();
        } catch (error) {
          return error.code;
        }
      };
      const edges = [
        1n,
        2n ** 24n + 1n,
        2n ** 31n - 1n,
        2n ** 31n,
        2n ** 31n + 1n,
        2n ** 53n - 1n,
        2n ** 53n,
        2n ** 62n,
      ];
      for (const V of edges.flatMap((edge) => [edge, -edge])) {
        expect(outcomeOf(() => f.batch({ V: BigInt64Array.of(V) })[0])).toBe(
          outcomeOf(() => f.evaluate({ V })),
        );
      }
    },
  );

  test('a number too large for a REAL is found at any place, beside NaNs too', () => {
    for (let row = 0; row < 11; row++) {
      const X = new Float64Array(11).fill(Number.NaN).fill(-3.5e38, row, row + 1);
      expect(errorOf(() => formula('X').batch({ X })).row).toBe(row);
    }
  });
});

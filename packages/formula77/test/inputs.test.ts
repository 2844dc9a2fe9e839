import { runInNewContext } from 'node:vm';
import { compile, compileBlock, evaluate } from 'formula77';
import { expect, test } from 'vitest';
import { errorOf, expectSame, onEachBackend, ramp } from './support.js';

onEachBackend((backend) => {
  const formula = (source, options = {}) => compile(source, { ...options, backend });
  const complex = { types: { Z: 'complex' } };

  test('describes itself', () => {
    const f = formula('a*X**2 + V(n) + LEN(S)', {
      declarations: 'DOUBLE PRECISION A\nREAL V(0:2)\nCHARACTER*3 S',
    });
    expect([f.type, f.backend]).toEqual(['double', backend]);
    expect(f.inputs.slice(0, 4)).toStrictEqual([
      { name: 'A', type: 'double' },
      { name: 'X', type: 'real' },
      { name: 'V', type: 'real', dimensions: [{ lower: 0, upper: 2 }] },
      { name: 'N', type: 'integer' },
    ]);
  });

  test('names match in any letter case, and unused inputs are ignored', () => {
    expect(formula('x + Y').evaluate({ X: 1, y: 2, other: Symbol() })).toBe(3);
    expect(formula('X').batch({ x: [1, 2], other: [1, 2, 3] })).toEqual(Float32Array.of(1, 2));
  });

  test('only own properties count', () => {
    expect(errorOf(() => formula('X').evaluate(Object.create({ X: 1 }))).code).toBe('undefined');
    expect(errorOf(() => formula('constructor').evaluate({})).code).toBe('undefined');
  });

  test('a missing input is shown in the source', () => {
    expect(errorOf(() => formula('A + BB').evaluate({ A: 1 })).message).toBe(
      [
        'no value was given for BB',
        '  1 | A + BB',
        '    |     ^^',
        '  help: give BB among the inputs, or check its spelling',
      ].join('\n'),
    );
  });

  test('a fraction is never cut to an INTEGER', () => {
    expect(errorOf(() => formula('LAT').evaluate({ LAT: 51.5 })).message).toBe(
      'LAT is INTEGER by its first letter, but was given 51.5\n  help: give a whole number, or declare it: REAL LAT',
    );
    expect(errorOf(() => formula('N').batch({ N: Float64Array.of(1, 2, 2.5) }))).toMatchObject({
      code: 'bad-input',
      row: 2,
      summary: 'N is INTEGER by its first letter, but row 2 has 2.5',
    });
  });

  test.each([
    ['N', { N: 2 ** 31 }],
    ['N', { N: Number.NaN }],
    ['X', { X: 1e39 }],
    ['X', { X: '1' }],
    ['X', { X: true }],
    ['X', { X: 2n ** 60n + 1n }],
    ['X', { X: { re: 1, im: 0 } }],
    ['X', { X: 1, x: 2 }],
    ['Z', { Z: { re: 1 } }],
    ['Z', { Z: { re: 1, im: 1e39 } }],
    ['L', { L: 1 }],
    ['S', { S: 1 }],
    ['V(1)', { V: 1 }],
    ['V(1)', { V: [1, 2, 3] }],
    ['V(1)', { V: [1, '2'] }],
  ])('%s refuses %o', (source, inputs) => {
    const f = formula(source, { declarations: 'COMPLEX Z\nLOGICAL L\nCHARACTER S\nREAL V(2)' });
    const columns = Object.entries(inputs).map(([name, value]) => [
      name,
      name === 'V' ? value : [value, value],
    ]);
    for (const action of [
      () => f.evaluate(inputs),
      () => f.batch(Object.fromEntries(columns), { length: 2 }),
    ]) {
      const error = errorOf(action);
      expect(error.code).toBe('bad-input');
      expect(error.summary.toUpperCase()).toContain(source[0]);
    }
  });

  test('other numbers and arrays are converted', () => {
    expect(formula('X').evaluate({ X: 0.1 })).toBe(Math.fround(0.1));
    expect(formula('N').evaluate({ N: -0 })).toBe(0);
    expect(formula('X').batch({ X: [0.1, Infinity] })).toEqual(Float32Array.of(0.1, Infinity));
    expect(formula('N').batch({ N: BigInt64Array.of(-5n) })).toEqual(Int32Array.of(-5));
    expect(formula('Z', complex).evaluate({ Z: 2 })).toEqual({ re: 2, im: 0 });
    expect(formula('Z', complex).batch({ Z: [{ re: 1, im: 2 }] })).toEqual(Float32Array.of(1, 2));
    expect(formula('Z', complex).batch({ Z: Float64Array.of(1, 0.1) })).toEqual(Float32Array.of(1, 0.1));
  });

  test.each(['real', 'double', 'integer'])('a column for a %s is converted as its values are', (type) => {
    const f = formula('V', { types: { V: type } });
    const outcomeOf = (action) => {
      try {
        return action();
      } catch (error) {
        return error.code;
      }
    };
    const numbers = [-0, 0.1, 2 ** 24 + 1, 2 ** 31, -(2 ** 31), 3.4028235e38, -3.5e38, -Infinity, NaN];
    const kinds = [
      Array,
      Float64Array,
      Float32Array,
      Uint32Array,
      Int16Array,
      runInNewContext('Float64Array'),
    ];
    const columns = kinds.flatMap((Kind) => numbers.map((number) => Kind.of(1, number)));
    for (const column of [...columns, [1, 2n], [1, '2'], [1, null]]) {
      expect(outcomeOf(() => f.batch({ V: column })[1])).toBe(outcomeOf(() => f.evaluate({ V: column[1] })));
    }
  });

  test('a logical column holds booleans, or bytes that are true unless zero', () => {
    const f = formula('.NOT. L', { types: { L: 'logical' } });
    expect(f.batch({ L: [true, false] })).toEqual(Uint8Array.of(0, 1));
    expect(f.batch({ L: Buffer.from([2, 0, 255]) })).toEqual(Uint8Array.of(0, 1, 0));
  });

  test('a long column is converted piece by piece, and its faults keep their rows', () => {
    const rows = 300_000;
    const reports = [];
    const f = formula('1/X', { faults: 'continue', onFault: (report) => reports.push(report) });
    const X = ramp(Float64Array, rows, (row) => (row === 200_000 || row === 299_999 ? 0 : row + 0.1));
    expectSame(f.batch({ X }), f.batch({ X: Float32Array.from(X) }));
    expect(reports[0]).toMatchObject({ count: 2, row: 200_000 });
  });

  test('a long column of strings keeps its order', () => {
    const S = ramp(Array, 140_000, String);
    expectSame(
      formula("S // '!'", { types: { S: 'character' } }).batch({ S }),
      S.map((text) => `${text}!`),
    );
  });

  test('a bad value late in a column is found before `out` is written', () => {
    const N = ramp(Float64Array, 300_000, (row) => (row === 299_999 ? 0.5 : 1));
    const out = new Int32Array(N.length);
    expect(errorOf(() => formula('N').batch({ N }, { out })).row).toBe(299_999);
    expect(out.includes(1)).toBe(false);
  });

  test('columns must be of one length, and one of a single row stands for no others', () => {
    const f = formula('A + B');
    expect(errorOf(() => f.batch({ A: [1, 2, 3], B: [1] })).summary).toBe('B has 1 row, but A has 3');
    expect(errorOf(() => f.batch({ A: [1], B: 1 }, { length: 2 })).summary).toBe(
      'A has 1 row, but the option length is 2',
    );
    expect(errorOf(() => f.batch({ A: 1, B: 1 })).help).toBe('give the option length');
    expect(errorOf(() => formula('Z', complex).batch({ Z: [1, 2, 3] })).code).toBe('bad-input');
    expect(errorOf(() => f.evaluate({ A: [1], B: 1 })).help).toBe('use batch for a column of values');
  });

  test('one value stands for every row, and there may be no rows', () => {
    const f = formula('A + B');
    expect(f.batch({ A: 1, B: 2 }, { length: 3 })).toEqual(Float32Array.of(3, 3, 3));
    expect(f.batch({ A: 1, B: [] })).toEqual(new Float32Array(0));
  });

  test('views, shared memory and arrays of another realm are columns', () => {
    const shared = new Float32Array(new SharedArrayBuffer(40), 4, 3).fill(2);
    const foreign = runInNewContext('Float32Array.of(1, 2, 3)');
    expect(formula('A*B').batch({ A: shared, B: foreign })).toEqual(Float32Array.of(2, 4, 6));
  });

  test('an optional input may be left out', () => {
    const block = compileBlock('IF (T .GT. 100.) P = 0.', { backend });
    expect(block.inputs[1]).toEqual({ name: 'P', type: 'real', optional: true });
    expect(block.batch({ T: [20, 200] })).toEqual({ P: Float32Array.of(Number.NaN, 0) });
    expect(block.batch({ T: [20, 200], P: 7 })).toEqual({ P: Float32Array.of(7, 0) });
  });

  test('a CHARACTER argument need not be used', () => {
    const block = compileBlock('FUNCTION F(S)\nCHARACTER*1 S\nF = 1\nEND', { backend });
    expect(block.batch({ S: ['a', 'b'] })).toEqual({ F: Float32Array.of(1, 1) });
  });

  test('a sum of 1,000 columns works', () => {
    const names = ramp(Array, 1000, (at) => `X${at}`);
    const inputs = Object.fromEntries(names.map((name) => [name, ramp(Float32Array, 1100)]));
    expectSame(
      formula(names.join(' + ')).batch(inputs),
      ramp(Float32Array, 1100, (row) => 1000 * row),
    );
  });
});

test.each([
  [{ dialet: 'basic' }, 'there is no option "dialet" here'],
  [{ out: new Float32Array(1) }, 'there is no option "out" here'],
  [{ dialect: 'f90' }, 'the option dialect cannot be the string "f90"'],
  [{ types: { X: 'float' } }, 'the option types.X cannot be the string "float"'],
  [{ types: { X: 'real', x: 'real' } }, 'the option types has "x" twice, in different letter cases'],
  [{ functions: { F: Math.abs } }, 'the option functions.F cannot be a function'],
  [{ functions: { F: { args: [], returns: 'real' } } }, 'the option functions.F.call cannot be undefined'],
  [{ seed: 0.5 }, 'the option seed cannot be 0.5'],
  ['basic', 'the options must be an object, not the string "basic"'],
])('the options %o are refused', (options, summary) => {
  expect(errorOf(() => compile('1', options))).toMatchObject({ code: 'bad-input', summary });
});

test.each([
  { threads: 0 },
  { length: -1 },
  { firstRow: 0.5 },
  { status: [0] },
  { faults: 'continue' },
  { signal: {} },
])('the batch options %o are refused', (options) => {
  expect(errorOf(() => compile('X').batch({ X: [1] }, options)).code).toBe('bad-input');
});

test('a source must be a string, and inputs an object', () => {
  expect(errorOf(() => compile(Buffer.from('1'))).code).toBe('bad-input');
  expect(errorOf(() => evaluate('X', new Map([['X', 1]]))).help).toBe('pass Object.fromEntries(map)');
});

import { gzipSync } from 'node:zlib';
import { buildModule } from '@formula77/builder';
import { compileBlock } from 'formula77';
import { describe, expect, test } from 'vitest';
import { buildAndLoad, freeForm, load, readFromRoot } from './support.js';

const heatIndex = [{ name: 'heat-index.f', text: readFromRoot('examples/heat-index.f') }];

const toolbox = freeForm(
  'function twice(x)',
  '  twice = 2*x',
  'end',
  'subroutine divide(m, n, k, left)',
  '  k = m/n',
  '  left = m - k*n',
  'end',
  'function dot(a, b)',
  '  real a(2), b(2)',
  '  dot = a(1)*b(1) + a(2)*b(2)',
  'end',
);

function errorOf(action) {
  try {
    action();
  } catch ({ name, code, message }) {
    return `${name} ${code}: ${message}`;
  }
}

test('the heat index takes under 3 KB gzipped, and neither imports nor generates code', () => {
  const { code } = buildModule(heatIndex);
  expect(gzipSync(code).length).toBeLessThan(3000);
  expect(code).not.toMatch(/\b(import|require|eval|Function|WebAssembly)\b/);
});

test('a module holds only the elementary functions that it needs', () => {
  const sizeOf = (source) => buildModule(source, { isExpression: true, dialect: 'f77-extended' }).code.length;
  const [none, one, two] = ['X', 'EXP(X)', 'EXP(X) + GAMMA(X)'].map(sizeOf);
  expect(none).toBeLessThan(one);
  expect(one).toBeLessThan(two / 2);
});

test('each entry is one export, which gives a value or an object', async () => {
  const built = await buildAndLoad(toolbox, { entries: ['twice', 'DIVIDE', 'Twice'] });
  expect(Object.keys(built).sort()).toEqual(['DIVIDE', 'TWICE']);
  expect(built.TWICE({ X: 1.5 })).toBe(3);
  expect(built.TWICE.batch({ x: [1, 2] })).toEqual(Float32Array.of(2, 4));
  expect(built.DIVIDE({ m: 7, n: 2 })).toEqual({ K: 3, LEFT: 1 });
  expect(built.DIVIDE.batch({ M: Int32Array.of(7, 8), N: 2 })).toEqual({
    K: Int32Array.of(3, 4),
    LEFT: Int32Array.of(1, 0),
  });
});

test('an array is given flat, or as a column for each element', async () => {
  const { DOT } = await buildAndLoad(toolbox, { entries: ['DOT'] });
  expect(DOT({ A: [1, 2], B: [3, 4] })).toBe(11);
  expect(DOT.batch({ A: [1, 2], 'B(1)': [3, 5], 'B(2)': 4 })).toEqual(Float32Array.of(11, 13));
});

test('a fault names its place, and the option faults sets what a call does by default', async () => {
  const throwing = await buildAndLoad(toolbox, { entries: ['DIVIDE'] });
  expect(errorOf(() => throwing.DIVIDE.batch({ M: 1, N: [1, 0] }))).toBe(
    'FormulaError division-by-zero: division by zero, in row 1\n  at test.f90:5:7',
  );
  const { DIVIDE } = await buildAndLoad(toolbox, { entries: ['DIVIDE'], faults: 'continue' });
  expect(DIVIDE({ M: 1, N: 0 })).toEqual({ K: 0, LEFT: 1 });
  expect(errorOf(() => DIVIDE({ M: 1, N: 0 }, { faults: 'throw' }))).toMatch('division-by-zero');
});

test.each([
  [({ DIVIDE }) => DIVIDE({ M: 1 }), 'undefined: no value was given for N'],
  [({ DIVIDE }) => DIVIDE({ M: 1, N: 0.5 }), 'bad-input: N is INTEGER, but was given the number 0.5'],
  [({ TWICE }) => TWICE({ X: '1' }), 'bad-input: X is REAL, but was given the string 1'],
  [({ TWICE }) => TWICE({ X: 1e39 }), 'bad-input: X is REAL, but was given the number 1e+39'],
  [({ DIVIDE }) => DIVIDE.batch({ M: [1, 2], N: [1] }), 'bad-input: N has 1 rows, but the batch has 2'],
  [({ DOT }) => DOT({ A: [1], B: [1, 2] }), 'bad-input: A has 2 elements, but was given 1'],
  [({ DOT }) => DOT({ A: [1, 2], 'B(1)': 1 }), 'undefined: no value was given for B(2)'],
])('bad input is refused: %#', async (call, message) => {
  const built = await buildAndLoad(toolbox, { entries: ['TWICE', 'DIVIDE', 'DOT'] });
  expect(errorOf(() => call(built))).toBe(`FormulaError ${message}`);
});

test('an array of any size is taken flat, unless storage is sized by it', async () => {
  const source = freeForm(
    'module sums',
    'contains',
    'function mean(a)',
    '  real a(:)',
    '  mean = sum(a)/size(a)',
    'end function',
    'function total(a)',
    '  real a(:), copy(size(a))',
    '  copy = a',
    '  total = sum(copy)',
    'end function',
    'end module',
  );
  const { MEAN } = await buildAndLoad(source, { entry: 'MEAN' });
  expect([MEAN({ A: [4] }), MEAN({ A: [1, 2, 6] })]).toEqual([4, 3]);
  expect(errorOf(() => buildModule(source, { entry: 'TOTAL' }))).toMatch(/needs the size of A\n.*"shapes"/);
  const { TOTAL } = await buildAndLoad(source, { entry: 'TOTAL', shapes: { A: '3' } });
  expect(TOTAL({ A: [1, 2, 6] })).toBe(9);
});

test('what cannot be built is refused', () => {
  const functions = { F: { args: ['real'], returns: 'real', call: (x) => x } };
  expect(errorOf(() => buildModule('Y = F(X)', { form: 'free', functions }))).toMatch(
    'unsupported: a built module cannot call your function F',
  );
  expect(errorOf(() => buildModule(toolbox, { entries: [] }))).toMatch('names no routine');
  expect(errorOf(() => buildModule(toolbox, { entries: ['ABSENT'] }))).toBe(
    errorOf(() => compileBlock(toolbox, { entry: 'ABSENT' })),
  );
});

describe('no text of the source becomes code', () => {
  const texts = [
    '"); throw 1; //',
    `\`\${1/0}\``,
    '*/ x /*',
    '</script><!--',
    '\\',
    'a\u2028b  c',
    'break abandon; job.',
  ];

  test.each(texts)('%j', async (text) => {
    const source = [
      {
        name: `${text}.f90`,
        text: `subroutine s(n, t)\ncharacter(40) t\nif (n < 0) stop '${text}'\nt = '${text}'\nend`,
      },
    ];
    const { code, declarations } = buildModule(source);
    expect(code + declarations).not.toMatch(/<\/|<!|[^\n -~]/);
    const { S } = await load(code);
    expect(S({ N: 1 })).toEqual({ T: text.padEnd(40) });
    const faults = [];
    S({ N: -1 }, { faults: 'continue', onFault: (fault) => faults.push(fault) });
    expect(faults.map(({ code, span }) => [code, span.file])).toEqual([['stop', `${text}.f90`]]);
  });

  test("a routine may have the name of one of JavaScript's globals", async () => {
    const source = freeForm('function json(url)', '  json = nint(url)', 'end');
    expect((await buildAndLoad(source)).JSON({ URL: 2.5 })).toBe(3);
  });
});

/** How routines are called: their options, arrays as columns, and what a fault tells. */
import { checkBlock, compile, compileBlock, faultCodes } from 'formula77';
import { listRoutines } from 'formula77/internal';
import { expect, test } from 'vitest';
import { errorOf, onEachBackend, ramp } from './support.js';

const file = (name, ...lines) => ({ name, text: lines.join('\n') });

const library = [
  file('outer.f90', 'function outer(x)', '  outer = 1 + middle(x)', 'end'),
  file('middle.f90', 'integer function middle(x)', '  call inner(x, middle)', 'end'),
  file(
    'inner.f90',
    'subroutine inner(x, n)',
    "  if (x > 9) print *, 'large'",
    "  if (x < 0) stop 'NEGATIVE'",
    '  n = x',
    'end',
  ),
];
const spin = [
  file(
    'spin.f90',
    'function kspin(n)',
    '  kspin = 0',
    '  do while (kspin /= n)',
    '    kspin = mod(kspin + 1, 1000)',
    '  end do',
    'end',
  ),
];
const total = [
  file(
    'total.f90',
    'function total(a, n)',
    '  real a(n)',
    '  total = 0',
    '  do i = 1, n',
    '    total = total + a(i)',
    '  end do',
    'end',
  ),
];

onEachBackend((backend) => {
  const block = (source, options = {}) => compileBlock(source, { ...options, backend });

  test('a fault names its file, line and row, its text, and the chain of calls', () => {
    const error = errorOf(() => block(library).batch({ X: [1, 2, -1, -2] }));
    expect(error.message.split('\n').slice(0, -1)).toEqual([
      'the routine stopped: NEGATIVE, in row 2',
      '  --> inner.f90:3:14',
      "  3 |   if (x < 0) stop 'NEGATIVE'",
      '    |              ^^^^^^^^^^^^^^^',
      '  in INNER, called at middle.f90:2',
      '  in MIDDLE, called at outer.f90:2',
    ]);
    expect(error).toMatchObject({
      code: 'stop',
      row: 2,
      calls: [{ routine: 'INNER' }, { routine: 'MIDDLE' }],
    });
  });

  test('the chain is that of the faulty call, in a routine too large to expand, and with out on the input', () => {
    const padding = ramp(Array, 400, (at) => `  if (x > ${at}) big = sin(big) + ${at}`);
    const calls = ramp(Array, 40, (at) => `  x = x - 1 + 0*big(x) ! ${at}`);
    const text = file(
      'a.f90',
      'subroutine s(x)',
      ...calls,
      'end',
      'function big(x)',
      '  big = sqrt(x)',
      ...padding,
      'end',
    );
    const X = Float32Array.of(50, 16.5);
    expect(errorOf(() => block([text]).batch({ X }, { out: { X } }))).toMatchObject({
      code: 'domain',
      row: 1,
      calls: [{ routine: 'BIG', span: { file: 'a.f90', line: 19 } }],
    });
  });

  test('in a call that throws, reports count only the rows before the fault', () => {
    const reports = [];
    const X = ramp(Array, 300_000, (row) => [10, null, 1][row % 3]).fill(-1, 200_001, 200_002);
    expect(
      errorOf(() => block([...library, ...spin], { onFault: (each) => reports.push(each) }).batch({ X })).row,
    ).toBe(200_001);
    expect(reports).toMatchObject([
      { code: 'output', row: 0, fatal: false },
      { code: 'missing', row: 1 },
    ]);
  });

  test('a batch stops at its lowest faulty row', () => {
    // To run every row to its limit would take hours.
    const N = new Int32Array(5_000_000).fill(-1).fill(3, 0, 70);
    expect(errorOf(() => block(spin).batch({ N }))).toMatchObject({ code: 'step-limit', row: 70 });
  });

  test('maxSteps ends a row, and the others go on', () => {
    const status = new Uint8Array(3);
    const { KSPIN } = block(spin, { maxSteps: 10, faults: 'continue' }).batch(
      { N: [5, 500, null] },
      { status },
    );
    expect([...KSPIN]).toEqual([5, 0, 0]);
    expect([...status].map((code) => faultCodes[code])).toEqual(['none', 'step-limit', 'missing']);
  });

  test('a signal is heard inside one long loop', async () => {
    const endless = block(spin, { maxSteps: Number.MAX_SAFE_INTEGER });
    const running = endless.batchAsync({ N: [-1, -1] }, { signal: AbortSignal.timeout(30) });
    await expect(running).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  test('an array is flat and of any size, or a column for each element, or a list in each record', () => {
    const sum = block(total);
    expect(sum.evaluate({ A: [1, 2, 3], N: 3 })).toEqual({ TOTAL: 6 });
    expect(sum.batch({ A: [1, 2], N: [1, 2] }).TOTAL).toEqual(Float32Array.of(1, 3));
    expect(sum.batch({ 'a(2)': [10, 20], 'A( 1 )': 1, N: 2 }).TOTAL).toEqual(Float32Array.of(11, 21));
    const records = [
      { A: [1, 2], N: 2 },
      { A: null, N: 2 },
      { A: [3, 4], N: 2 },
    ];
    expect(sum.batch(records).TOTAL).toEqual(Float32Array.of(3, Number.NaN, 7));
    expect(sum.batch([{ A: null, N: 0 }]).TOTAL).toEqual(Float32Array.of(Number.NaN));
    expect(errorOf(() => sum.evaluate({ 'A(2000000000)': 1, N: 1 })).code).toBe('limit');
    expect(errorOf(() => sum.evaluate({ A: [1, 2], N: 3 })).code).toBe('subscript');
    expect(errorOf(() => sum.batch([{ A: 1, N: 1 }])).code).toBe('bad-input');
  });

  test('an expression takes elements too, and one that is left out is undefined', () => {
    const pick = compile('R(I,J)', { declarations: 'REAL R(0:1,2)', backend });
    const elements = { 'R(0,1)': [1, 2], 'R(1,2)': [3, 4], 'R(5,5)': 'ignored' };
    expect(pick.batch({ ...elements, I: [0, 1], J: [1, 2] })).toEqual(Float32Array.of(1, 4));
    expect(errorOf(() => pick.batch({ ...elements, I: 1, J: 1 })).code).toBe('undefined');
    expect(errorOf(() => pick.evaluate({ 'R(0,1)': 1, 'r(+0,1)': 1, I: 0, J: 1 })).code).toBe('bad-input');
  });
});

test('checkBlock says what a list of files chose', () => {
  expect(checkBlock(library)).toMatchObject({
    dialect: 'f77-extended',
    entry: 'OUTER',
    hasOtherRoutines: true,
  });
  const plain = checkBlock([file('f.f', '      FUNCTION F(X)', '      F = X', '      END')]);
  expect(plain).toMatchObject({ dialect: 'f77', entry: 'F', diagnostics: [] });
  expect(plain).not.toHaveProperty('hasOtherRoutines');
});

test('listRoutines tells what keeps each from running', () => {
  const routines = listRoutines([...library.slice(1, 2), ...total]);
  expect(routines).toMatchObject([
    {
      name: 'MIDDLE',
      kind: 'function',
      diagnostics: [{ code: 'unsupported', span: { file: 'middle.f90', line: 2 } }],
    },
    {
      name: 'TOTAL',
      diagnostics: [],
      inputs: [{ name: 'A' }, { name: 'N' }],
      outputs: [{ name: 'TOTAL', type: 'real' }],
    },
  ]);
});

test.each([[[]], [['text']], [[{ name: 'a.f' }]], [{ name: 'a.f', text: '' }]])(
  'the list of files %j is refused',
  (files) => {
    expect(errorOf(() => compileBlock(files)).code).toBe('bad-input');
  },
);

import { compile, faultCodes } from 'formula77';
import { expect, test } from 'vitest';
import { errorOf, onEachBackend, ramp } from './support.js';

test('the numbers in `status` keep their meanings', () => {
  expect(faultCodes.slice(0, 11).join(' ')).toBe(
    'none division-by-zero overflow underflow zero-to-zero zero-to-negative negative-base domain subscript substring undefined',
  );
});

onEachBackend((backend) => {
  function reporting(source, options = {}) {
    const reports = [];
    return {
      reports,
      f: compile(source, { ...options, backend, onFault: (report) => reports.push(report) }),
    };
  }

  test('a fault shows its operation and its row', () => {
    const error = errorOf(() => compile('1 + A/B', { backend }).batch({ A: 1, B: [1, 0] }));
    expect(error).toMatchObject({
      code: 'division-by-zero',
      row: 1,
      span: { start: 4, end: 7, line: 1, column: 5 },
    });
    expect(error.message).toBe(
      [
        'division by zero, in row 1',
        '  1 | 1 + A/B',
        '    |     ^^^',
        "  help: test the divisor first; the option faults: 'continue' goes on past a fault",
      ].join('\n'),
    );
  });

  test.each([3, 100_000])(
    '%i rows throw for the lowest faulty row, and there for the first fault',
    (rows) => {
      const f = compile('SQRT(X) + 1/Y + LOG(Y)', { backend });
      const X = ramp(Float32Array, rows, (row) => (row === rows - 1 ? -1 : 1));
      const Y = ramp(Float32Array, rows, (row) => (row === rows - 2 ? 0 : 1));
      expect(errorOf(() => f.batch({ X, Y }))).toMatchObject({ code: 'division-by-zero', row: rows - 2 });
    },
  );

  test('a fault that a later operation hides is still one', () => {
    const X = ramp(Float32Array, 5000, (row) => (row === 4000 ? 1e30 : 1));
    for (const source of ['1/(X*X)', 'MIN(X*X, 1.)', 'X*X .GT. 0.', 'EXP(-X*X)']) {
      expect(errorOf(() => compile(source, { backend }).batch({ X }))).toMatchObject({
        code: 'overflow',
        row: 4000,
      });
    }
  });

  test('missing values flow through without a fault', () => {
    const X = ramp(Float32Array, 1000, (row) => (row % 2 ? Number.NaN : Infinity));
    expect(compile('SQRT(X)/0. - X', { backend }).batch({ X }).every(Number.isNaN)).toBe(true);
  });

  test("'continue' reports each place once, and `status` gets each row's first fault", () => {
    const { f, reports } = reporting('SQRT(X) + 1/Y', { faults: 'continue' });
    const status = new Uint8Array(4).fill(9);
    const values = f.batch({ X: [1, 1, -1, 4], Y: [1, 0, 0, 1] }, { status });
    expect(values).toEqual(Float32Array.of(2, Infinity, Number.NaN, 3));
    expect([...status].map((code) => faultCodes[code])).toEqual([
      'none',
      'division-by-zero',
      'domain',
      'none',
    ]);
    expect(reports).toMatchObject([
      { code: 'division-by-zero', count: 2, row: 1, span: { start: 10, end: 13 }, fatal: true },
      { code: 'domain', count: 1, row: 2, span: { start: 0, end: 7 } },
    ]);
  });

  test('the calls of a statement function share one report, which points into the declarations', () => {
    const { f, reports } = reporting('R(X) + R(Y)', { declarations: 'R(A) = 1/A', faults: 'continue' });
    f.batch({ X: [1, 1, 0], Y: [1, 0, 1] });
    expect(reports).toMatchObject([{ count: 2, row: 1, span: { start: 7, source: 'declarations' } }]);
  });

  test("BASIC's nonfatal exceptions are reported up to the fatal one", () => {
    const { f, reports } = reporting('1/X + SQR(X - 1) + 2/X', { dialect: 'basic' });
    expect(errorOf(() => f.evaluate({ X: 0 })).code).toBe('domain');
    expect(reports).toMatchObject([{ code: 'division-by-zero', fatal: false, span: { start: 0 } }]);
  });
});

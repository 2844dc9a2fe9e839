import { compile, compileBlock } from 'formula77';
import { expect, test, vi } from 'vitest';
import { errorOf, expectSame, onEachBackend, ramp } from './support.js';

const real = (call) => ({ args: ['real'], returns: 'real', call });

onEachBackend((backend) => {
  const calling = (source, functions, options = {}) => compile(source, { ...options, functions, backend });

  test('a result is rounded to its type, in a batch of several chunks too', () => {
    const f = calling('2*Third(X) + THIRD(X + 1)', { third: real((x) => x / 3) });
    const { fround } = Math;
    const expected = (x) => fround(2 * fround(x / 3) + fround((x + 1) / 3));
    expect(f.evaluate({ X: 1 })).toBe(expected(1));
    expectSame(f.batch({ X: ramp(Float32Array, 10_000) }), ramp(Float32Array, 10_000, expected));
  });

  test('every type can be passed and returned', () => {
    const seen = [];
    const functions = {
      F: {
        args: ['integer', 'complex', 'logical', 'character', 'double'],
        returns: 'complex',
        call(...args) {
          seen.push(args);
          return { re: args[0], im: -1 };
        },
      },
      NAME: { args: [], returns: 'character', call: () => 'ab' },
      ODD: { args: ['integer'], returns: 'logical', call: (n) => n % 2 === 1 },
    };
    expect(calling('F(N, (1.,2.), ODD(N), NAME(), 0.1D0)', functions).batch({ N: [3, 4] })).toEqual(
      Float32Array.of(3, -1, 4, -1),
    );
    expect(seen[0]).toEqual([3, { re: 1, im: 2 }, true, 'ab', 0.1]);
  });

  test('a row that skips a call does not make it, and every other row does', () => {
    const call = vi.fn((x) => x);
    calling('X .GT. 0. .AND. F(X) .GT. 1.', { F: real(call) }).batch({ X: [-1, 2, 0, 3] });
    compileBlock('Y = 0\nIF (X .LT. 0.) Y = F(X)', { backend, functions: { F: real(call) } }).batch({
      X: [-1, 2],
    });
    calling('0.*F(7.)', { F: real(call) }).batch({}, { length: 2 });
    expect(call.mock.calls.flat()).toEqual([2, 3, -1, 7, 7]);
  });

  test('an exception reaches the caller whole', async () => {
    const thrown = { any: 'value' };
    const f = calling('F(X)', {
      F: real(() => {
        throw thrown;
      }),
    });
    for (const action of [
      () => f.evaluate({ X: 1 }),
      () => f.batch({ X: [1] }),
      () => f.batchAsync({ X: [1] }),
    ]) {
      await expect(Promise.resolve().then(action)).rejects.toBe(thrown);
    }
  });

  test('of a fault and an exception, the one in the lower row wins', () => {
    const refuse = (x) => {
      if (x === 5) throw new RangeError('five');
      return x;
    };
    const f = calling('1/F(X)', { F: real(refuse) });
    expect(errorOf(() => f.batch({ X: [1, 0, 5] }))).toMatchObject({ code: 'division-by-zero', row: 1 });
    expect(() => f.batch({ X: [1, 5, 0] })).toThrow(RangeError);
  });

  test("what a fault leaves behind reaches a function only under 'continue'", () => {
    const call = vi.fn((x) => x);
    expect(errorOf(() => calling('F(SQRT(X))', { F: real(call) }).batch({ X: [4, -1, 9] })).row).toBe(1);
    calling('F(SQRT(X))', { F: real(call) }, { faults: 'continue' }).evaluate({ X: -1 });
    expect(call.mock.calls.flat()).toEqual([2, Number.NaN]);
  });

  test('a result of the wrong kind names its function', () => {
    const f = calling('HALF(3)', { HALF: { args: ['integer'], returns: 'integer', call: (n) => n / 2 } });
    expect(errorOf(() => f.evaluate())).toMatchObject({
      code: 'bad-input',
      summary: 'the result of HALF is INTEGER, but was given 1.5',
    });
  });

  test('a function may evaluate the formula that calls it', () => {
    const factorial = calling('X*F(X - 1)', { F: real((X) => (X < 1 ? 1 : factorial.evaluate({ X }))) });
    expect(factorial.batch({ X: [3, 5] })).toEqual(Float32Array.of(6, 120));
  });

  test("a function that takes a column's buffer away gets an error, not wrong values", () => {
    const X = ramp(Float32Array, 100);
    const steal = (x) => (x === 50 ? structuredClone(X, { transfer: [X.buffer] })[0] : x);
    expect(errorOf(() => calling('F(X + 0.) + X', { F: real(steal) }).batch({ X })).code).toBe('bad-input');
  });
});

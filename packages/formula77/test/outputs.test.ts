import { compile, compileBlock } from 'formula77';
import { expect, test } from 'vitest';
import { errorOf, expectSame, onEachBackend, ramp } from './support.js';

const ROWS = 20_001;

onEachBackend((backend) => {
  const formula = (source, options = {}) => compile(source, { ...options, backend });

  test('`out` is filled and returned', () => {
    const out = new Float32Array(2);
    expect(formula('2*X').batch({ X: [1, 2] }, { out })).toBe(out);
    expect(out).toEqual(Float32Array.of(2, 4));
  });

  test('a new column of several megabytes is filled whole', () => {
    const X = ramp(Float32Array, 1_500_001);
    expectSame(formula('X + 0.').batch({ X }), X);
  });

  test('`out` and `status` must fit', () => {
    const batch = (options) => errorOf(() => formula('X').batch({ X: [1, 2] }, options)).summary;
    expect(batch({ out: new Float64Array(2) })).toBe('out cannot be a Float64Array');
    expect(batch({ out: new Float32Array(3) })).toBe('out has 3 elements, but the batch needs 2');
    expect(batch({ status: new Uint8Array(1) })).toBe('status has 1 element, but the batch needs 2');
    const out = new Float32Array(2);
    expect(batch({ out, status: new Uint8Array(out.buffer, 4, 2) })).toBe('out and status share memory');
  });

  test.each([0, 1, -1, 5000])('`out` may lie on an input, %i rows along', (shift) => {
    const f = formula('1/X + X', { faults: 'continue' });
    const memory = ramp(Float32Array, ROWS + 10_000, (row) => row % 97);
    const X = memory.subarray(5000, 5000 + ROWS);
    const expected = f.batch({ X });
    expectSame(f.batch({ X }, { out: memory.subarray(5000 + shift, 5000 + shift + ROWS) }), expected);
  });

  test('`out` may lie on an input with shorter rows, and on a declared array', () => {
    const wide = new Float64Array(ROWS);
    const N = new Int32Array(wide.buffer, 0, ROWS);
    N.set(ramp(Int32Array, ROWS));
    expectSame(formula('DBLE(N)').batch({ N }, { out: wide }), ramp(Float64Array, ROWS));

    const V = Float32Array.of(1, 2, 3);
    expect(formula('V(I)', { declarations: 'REAL V(3)' }).batch({ V, I: [3, 2, 1] }, { out: V })).toEqual(
      Float32Array.of(3, 2, 1),
    );
  });

  test('a block may write each output over the input of another', () => {
    const block = compileBlock('T = A\nA = B\nB = T', { backend, outputs: ['A', 'B'] });
    const [A, B] = [ramp(Float32Array, ROWS), new Float32Array(ROWS)];
    block.batch({ A, B }, { out: { a: A, B } });
    expectSame(A, new Float32Array(ROWS));
    expectSame(B, ramp(Float32Array, ROWS));
  });

  test("a block's `out` may hold some outputs, and nothing else", () => {
    const block = compileBlock('Y = X\nN = X', { backend });
    const N = new Int32Array(1);
    expect(block.batch({ X: [2.5] }, { out: { N } })).toEqual({
      Y: Float32Array.of(2.5),
      N: Int32Array.of(2),
    });
    expect(N[0]).toBe(2);
    expect(errorOf(() => block.batch({ X: [1] }, { out: { M: N } })).code).toBe('bad-input');
    expect(errorOf(() => block.batch({ X: [1] }, { out: N })).code).toBe('bad-input');
  });

  test('more rows than an array can hold are a `limit`', () => {
    expect(errorOf(() => formula('1').batch({}, { length: 2 ** 50 })).code).toBe('limit');
  });

  test('RND goes on counting rows, however they are grouped', () => {
    const random = (seed = 5) => formula('RND', { dialect: 'basic', seed });
    const all = random().batch({}, { length: 600 });
    const f = random();
    const singles = ramp(Array, 300, () => f.evaluate());
    expect([...singles, ...f.batch({}, { length: 300 })]).toEqual([...all]);
    expect(f.batch({}, { length: 2, firstRow: 7 })).toEqual(all.slice(7, 9));
    expect(random(6).evaluate()).not.toBe(all[0]);
    expect(new Set(all).size).toBe(600);
    expect(all.every((value) => value >= 0 && value < 1)).toBe(true);
  });
});

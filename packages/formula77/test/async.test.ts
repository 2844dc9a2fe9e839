import { compile, compileBlock } from 'formula77';
import { expect, test } from 'vitest';
import { expectSame, onEachBackend, ramp } from './support.js';

const ROWS = 700_001;
const X = ramp(Float32Array, ROWS, (row) => (row % 1000) - 1);

onEachBackend((backend) => {
  const formula = (source, options = {}) => compile(source, { ...options, backend });

  test('gives the values, status and reports that batch gives', async () => {
    const reports = [];
    const f = formula('SQRT(X)/X', { faults: 'continue', onFault: (report) => reports.push(report) });
    const [first, second] = [new Uint8Array(ROWS), new Uint8Array(ROWS)];
    expectSame(await f.batchAsync({ X }, { status: first }), f.batch({ X }, { status: second }));
    expectSame(first, second);
    expect(reports).toHaveLength(4);
    expect(reports.slice(0, 2)).toEqual(reports.slice(2));
  });

  test('rejects for a fault and for bad input, and never throws', async () => {
    const f = formula('1/(X - 998)');
    await expect(f.batchAsync({ X })).rejects.toMatchObject({ code: 'division-by-zero', row: 999 });
    await expect(f.batchAsync({})).rejects.toMatchObject({ code: 'undefined' });
    await expect(f.batchAsync({ X }, { threads: 0 })).rejects.toMatchObject({ code: 'bad-input' });
  });

  test('lets the event loop turn before it ends', async () => {
    let hasTurned = false;
    setImmediate(() => {
      hasTurned = true;
    });
    await formula('SIN(X)').batchAsync({ X });
    expect(hasTurned).toBe(true);
  });

  test('many calls can share one formula, and RND numbers their rows in the order of the calls', async () => {
    const make = () => formula('A + RND', { dialect: 'basic' });
    const [f, g] = [make(), make()];
    const results = await Promise.all(ramp(Array, 12, (A) => f.batchAsync({ A }, { length: 30_000 })));
    for (const [A, result] of results.entries()) expectSame(result, g.batch({ A }, { length: 30_000 }));
  });

  test('a signal stops it with its reason', async () => {
    const controller = new AbortController();
    const out = new Float32Array(ROWS).fill(7);
    const running = formula('X').batchAsync({ X }, { out, signal: controller.signal });
    controller.abort('enough');
    await expect(running).rejects.toBe('enough');
    expect(out.at(-1)).toBe(7);
    await expect(
      formula('1').batchAsync({}, { length: 0, signal: AbortSignal.abort() }),
    ).rejects.toMatchObject({
      name: 'AbortError',
    });
  });

  test('a signal is heard after a few calls of a slow function', async () => {
    const controller = new AbortController();
    let calls = 0;
    const call = () => {
      if (++calls === 20_000) controller.abort('enough');
      return 0;
    };
    const f = formula('G(X)', { functions: { G: { args: ['real'], returns: 'real', call } } });
    await expect(f.batchAsync({ X }, { signal: controller.signal })).rejects.toBe('enough');
    expect(calls).toBeLessThan(20_000 + 512);
  });

  test('a declared array is read as it was at the call, whatever becomes of it', async () => {
    const A = ramp(Float32Array, 100_000);
    const I = ramp(Int32Array, ROWS, (row) => 1 + (row % A.length));
    const running = formula('A(I)', { declarations: 'REAL A(100000)' }).batchAsync({ A, I });
    structuredClone(A.fill(0), { transfer: [A.buffer] });
    expectSame(
      await running,
      Float32Array.from(I, (index) => index - 1),
    );
  });

  test.each(['X', 'out', 'status'])('transferring %s meanwhile is an error', async (name) => {
    const arrays = { X: X.slice(), out: new Float32Array(ROWS), status: new Uint8Array(ROWS) };
    const running = formula('2*X').batchAsync({ X: arrays.X }, { out: arrays.out, status: arrays.status });
    const moved = structuredClone(arrays[name], { transfer: [arrays[name].buffer] });
    const before = moved.slice();
    await expect(running).rejects.toMatchObject({
      code: 'bad-input',
      summary: `${name} was transferred or resized while the batch ran`,
    });
    expectSame(moved, before);
  });

  test('shrinking a buffer meanwhile is an error', async () => {
    const buffer = new ArrayBuffer(4 * ROWS, { maxByteLength: 4 * ROWS });
    const running = formula('2*X').batchAsync({ X }, { out: new Float32Array(buffer) });
    buffer.resize(16);
    await expect(running).rejects.toMatchObject({ code: 'bad-input' });
  });

  test('a block with strings, written in place', async () => {
    const block = compileBlock("CHARACTER*2 S\nN = N + 1\nS = CHAR(65 + MOD(N, 26)) // '!'", { backend });
    const N = ramp(Int32Array, 20_000);
    const expected = block.batch({ N });
    const actual = await block.batchAsync({ N }, { out: { N } });
    expectSame(N, expected.N);
    expectSame(actual.S, expected.S);
  });
});

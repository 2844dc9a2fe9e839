import { execFileSync } from 'node:child_process';
import { compile, nativeStatus } from 'formula77';
import { expect, test } from 'vitest';
import { expectSame, ramp } from './support.js';

/** What an expression gives in a new process. */
function inChild(expression, { env = {}, flags = [] }) {
  const script = `
    import { compile, nativeStatus } from 'formula77';
    const attempt = (action) => { try { return action(); } catch (error) { return error.code; } };
    console.log(JSON.stringify(${expression}));`;
  const output = execFileSync(process.execPath, [...flags, '--input-type=module', '--eval', script], {
    cwd: new URL('..', import.meta.url),
    env: { ...process.env, ...env },
  });
  return JSON.parse(output);
}

test("'auto' is native where the addon loads, and gives the same values at every size", () => {
  const [auto, js] = ['auto', 'js'].map((backend) => compile('EXP(X)/3', { backend }));
  expect(auto.backend).toBe(nativeStatus().available ? 'native' : 'js');
  for (const rows of [1, 2, 40, 1000]) {
    const X = ramp(Float32Array, rows, (row) => row / 100);
    expectSame(auto.batch({ X }), js.batch({ X }));
  }
});

test('FORMULA77_BACKEND sets the default', () => {
  const backend = (FORMULA77_BACKEND) =>
    inChild("attempt(() => compile('1').backend)", { env: { FORMULA77_BACKEND } });
  expect([backend('js'), backend('fast')]).toEqual(['js', 'bad-input']);
});

test("where the addon cannot load, 'auto' falls back and 'native' says why", () => {
  const expression = `[
    nativeStatus(), compile('X/3').backend, compile('X/3').evaluate({ X: 1 }),
    attempt(() => compile('1', { backend: 'native' }))]`;
  expect(inChild(expression, { flags: ['--no-addons'] })).toEqual([
    { available: false, reason: expect.stringMatching(/addon/) },
    'js',
    Math.fround(1 / 3),
    'native-unavailable',
  ]);
});

test('JavaScript needs no eval', () => {
  const expression = `((f) => [
    f.batch({ X: Array(1000).fill(2) })[999],
    Array.from({ length: 300 }, () => f.evaluate({ X: 2 })).at(-1),
    attempt(() => f.batch({ X: Array(1000).fill(0) })),
  ])(compile('1/X', { backend: 'js' }))`;
  const flags = ['--disallow-code-generation-from-strings'];
  expect(inChild(expression, { flags })).toEqual([0.5, 0.5, 'division-by-zero']);
});

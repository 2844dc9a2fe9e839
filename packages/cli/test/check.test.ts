import { expect, test } from 'vitest';
import { formula77, scratchFile } from './command.js';

test('lists the inputs and the results', async () => {
  const file = scratchFile('a.f90', 'REAL C(3)\nIF (T.GT.100.) P = C(N)\n');
  const { status, stdout } = await formula77(['check', '-f', file]);
  expect(status).toBe(0);
  expect(stdout.trimEnd().split('\n').sort()).toEqual([
    'input   C  REAL array',
    'input   N  INTEGER',
    'input   P  REAL, optional',
    'input   T  REAL',
    'output  P  REAL',
  ]);
});

test('a warning fails only under --strict', async () => {
  const warned = { stderr: expect.stringContaining('warning[integer-division]') };
  expect(await formula77(['check', '1/2*X'])).toMatchObject({ status: 0, ...warned });
  expect(await formula77(['check', '1/2*X', '--strict'])).toMatchObject({ status: 1, ...warned });
});

test('shows every error, with its place', async () => {
  const file = scratchFile('two.f90', 'Y = SQRT(1)\nZ = X .AND. 2\n');
  const { status, stdout, stderr } = await formula77(['check', '-f', file]);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/two\.f90:1:\d+[\s\S]*two\.f90:2:\d+/);
});

test('--json puts the diagnostics on standard output', async () => {
  const { status, stdout, stderr } = await formula77(['check', 'X**-2', '--json']);
  expect([status, stderr]).toEqual([1, '']);
  expect(JSON.parse(stdout).diagnostics).toMatchObject([
    { severity: 'error', code: 'consecutive-operators' },
  ]);
});

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { example, formula77, scratchFile, scratchFolder } from './command.js';

const TWO_ROUTINES = 'function twice(x)\n  twice = 2*x\nend\nfunction half(x)\n  half = x/2\nend';

async function build(name, ...args) {
  const folder = scratchFolder();
  const path = join(folder, name);
  const result = await formula77(['build', ...args, '-o', path]);
  return { ...result, files: readdirSync(folder), load: () => import(pathToFileURL(path).href) };
}

test('it writes a module with its declarations beside it', async () => {
  const { status, stdout, files, load } = await build('heat.mjs', '-f', example('heat-index.f'));
  expect([status, files]).toEqual([0, ['heat.d.mts', 'heat.mjs']]);
  expect(stdout).toMatch(/heat\.mjs exports HEATIX, which .*heat\.d\.mts declares/);
  expect((await load()).HEATIX({ T: 96, RH: 65 })).toBeCloseTo(121.03, 2);
});

test('each --entry is an export', async () => {
  const file = scratchFile('two.f90', TWO_ROUTINES);
  const { load } = await build('two.mjs', '-f', file, '--entry', 'half', '--entry', 'twice');
  const { HALF, TWICE } = await load();
  expect([HALF({ X: 3 }), TWICE({ X: 3 })]).toEqual([1.5, 6]);
});

test('an expression is exported as RESULT, with the policy of --faults', async () => {
  const { load } = await build('inverse.mjs', '1/X', '--faults', 'continue');
  expect((await load()).RESULT.batch({ X: [4, 0] })).toEqual(Float32Array.of(0.25, Infinity));
});

test('a name that is no module is refused', async () => {
  const { status, stderr, files } = await build('heat.f', '-f', example('heat-index.f'));
  expect([status, files]).toEqual([2, []]);
  expect(stderr).toContain('end it in .mjs or .js');
});

test('an error in the source leaves an earlier module as it was', async () => {
  const path = join(scratchFolder(), 'old.js');
  writeFileSync(path, 'old');
  const file = scratchFile('two.f90', TWO_ROUTINES);
  const { status, stderr } = await formula77(['build', '-f', file, '--entry', 'third', '-o', path]);
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/third/i);
  expect(readFileSync(path, 'utf8')).toBe('old');
});

import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test('the programs in types/ type-check', { timeout: 60_000 }, () => {
  const compiler = pathOf('../../../node_modules/typescript/bin/tsc');
  const { stdout, status } = spawnSync(process.execPath, [compiler, '-p', pathOf('types')], {
    encoding: 'utf8',
  });
  expect([stdout, status]).toEqual(['', 0]);
});

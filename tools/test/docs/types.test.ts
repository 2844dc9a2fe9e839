/** The manual's JavaScript examples must pass as strict TypeScript too, without a cast. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../../dist/paths.js';
import { blocksIn } from './pages.js';

/** The layers' own pages are left out: their examples take for granted that a source has no errors. */
const MANUAL = /^(README|docs\/|packages\/formula77\/)/;

const compilerOptions = {
  strict: true,
  noEmit: true,
  module: 'nodenext',
  target: 'es2023',
  types: ['node'],
  skipLibCheck: true,
};

test('the examples type-check', () => {
  // From here an example finds the workspace's packages.
  const folder = mkdtempSync(fromRoot('tools/node_modules/.examples-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const examples = blocksIn('js').filter(({ place }) => MANUAL.test(place));
  const files = examples.map(({ place, code }) => {
    const file = `${place.replace(/\W/g, '-')}.mts`;
    writeFileSync(join(folder, file), code);
    return file;
  });
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  const compiler = fromRoot('node_modules/typescript/bin/tsc');
  const { stdout, status } = spawnSync(process.execPath, [compiler], { cwd: folder, encoding: 'utf8' });
  expect([stdout, status]).toEqual(['', 0]);
});

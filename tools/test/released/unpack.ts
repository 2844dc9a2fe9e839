/** Lays out the release's tests and docs with today's built packages in place of its own. */
import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../../dist/paths.js';

export const RELEASE = 'db4e696';

export const hasHistory =
  spawnSync('git', ['cat-file', '-e', `${RELEASE}^{commit}`], { cwd: fromRoot() }).status === 0;

export function unpackRelease(folder) {
  const archive = execFileSync('git', ['archive', RELEASE], { cwd: fromRoot(), maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });

  const link = (path, target = path) => {
    rmSync(join(folder, path), { recursive: true, force: true });
    if (existsSync(fromRoot(target))) symlinkSync(fromRoot(target), join(folder, path));
  };
  const packages = readdirSync(join(folder, 'packages')).map((name) => `packages/${name}`);
  for (const name of [...packages, 'native']) {
    for (const part of ['bin', 'dist', 'lib', 'node_modules', 'package.json']) link(`${name}/${part}`);
    // Some tests import '../src/index.js'. No source of the release may be left for them to find.
    link(`${name}/src`, `${name}/dist`);
  }
  link('node_modules');
  link('tools/node_modules');

  mkdirSync(join(folder, 'tools/dist'));
  link('tools/dist/native');
  // The docs' tests find their pages through this module, which the release compiled.
  writeFileSync(
    join(folder, 'tools/dist/paths.js'),
    `import { join } from 'node:path';
    export const fromRoot = (...parts) => join(${JSON.stringify(folder)}, ...parts);`,
  );

  // One test in this file runs over the names of two private modules. With none, the others can run.
  const mathTests = join(folder, 'packages/math/test/real-functions.test.ts');
  const privateImports = /^import \* as (flat|routines) .*/gm;
  writeFileSync(mathTests, readFileSync(mathTests, 'utf8').replace(privateImports, 'const $1 = {};'));
}

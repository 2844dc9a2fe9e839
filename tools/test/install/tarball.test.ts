import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { fromRoot } from '../../dist/paths.js';
import { command, dependencyNames } from '../../dist/release/layers.js';
import { pnpm } from '../../dist/release/tarballs.js';
import { bundle, Project } from './project.js';
import { expectCommand, expectNativeLibrary, expectReachableManual, results, useLibrary } from './use.js';

/** With these, any attempt to compile fails. Being offline, the install can add nothing to the tarball. */
const NO_COMPILER = { CC: 'false', CXX: 'false' };
const installers = {
  npm: (project) => project.install(['--offline', bundle], NO_COMPILER),
  pnpm: (project) => project.run(process.execPath, [pnpm, 'add', '--offline', bundle], NO_COMPILER),
};

describe.each(Object.keys(installers))('the self-contained tarball under %s', (manager) => {
  const project = new Project();
  beforeAll(() => installers[manager](project));

  test('gives the library on its native backend, to import and to require', () =>
    expectNativeLibrary(project));

  test('gives the command', () => expectCommand(project));
});

describe('the self-contained tarball', () => {
  const project = new Project();
  const installed = (...parts) => project.path('node_modules/formula77', ...parts);
  beforeAll(() => installers.npm(project));

  test('has the pages that its README points at', () => expectReachableManual(project));

  test('has no dependency and no install script', () => {
    const manifest = JSON.parse(readFileSync(installed('package.json'), 'utf8'));
    expect(Object.keys(manifest).filter((field) => /scripts|dependencies|gypfile/i.test(field))).toEqual([]);
    expect(existsSync(installed('binding.gyp'))).toBe(false);
  });

  test("carries its own licence, and each third party's statement of theirs", () => {
    expect(readFileSync(installed('LICENSE'), 'utf8')).toContain('MIT');
    const notices = readFileSync(installed('THIRD-PARTY.md'), 'utf8');
    const rows = [...notices.matchAll(/^\| (\S+) \| (.+) \| (\.\/lib\/\S+) \|$/gm)];
    const thirdParties = dependencyNames(command).filter((name) => !name.includes('formula77'));
    expect(rows.map(([, name]) => name)).toEqual(expect.arrayContaining(thirdParties));
    for (const [, name, licence, statement] of rows) {
      expect(licence, name).toMatch(/^(MIT|ISC|BSD-[23]-Clause|(MIT OR )?Apache-2\.0)$/);
      expect(readFileSync(installed(statement), 'utf8'), name).toMatch(/copyright|"license":/i);
    }
  });

  test('falls back, and says why, on a platform that it has no addon for', async () => {
    const elsewhere = new Project();
    await installers.npm(elsewhere);
    rmSync(elsewhere.path('node_modules/formula77/lib/@formula77/native/prebuilds'), { recursive: true });
    const reason = expect.stringContaining(process.arch);
    expect(await useLibrary(elsewhere, 'use.mjs')).toEqual({ backend: 'js', reason, ...results });
  });
});

test('packing fails where the addon is missing', async () => {
  const project = new Project();
  const { scripts } = JSON.parse(readFileSync(fromRoot('native/package.json'), 'utf8'));
  project.write(
    'native/package.json',
    JSON.stringify({ name: 'native', type: 'module', version: '1.0.0', scripts }),
  );
  for (const path of ['tools/dist/release', 'native/platform.js']) {
    cpSync(fromRoot(path), project.path(path), { recursive: true });
  }
  const { status, stderr } = await project.attempt(process.execPath, [pnpm, '--dir', 'native', 'pack']);
  expect(status).not.toBe(0);
  expect(stderr).toContain('formula77.node is missing');
});

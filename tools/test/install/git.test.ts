import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { fromRoot } from '../../dist/paths.js';
import { Project } from './project.js';
import { expectCommand, expectNativeLibrary, expectReachableManual, results, useLibrary } from './use.js';

// This installs the last commit, not the work tree.
const dependency = `formula77@git+${pathToFileURL(fromRoot()).href.replace(/\/$/, '')}`;

test('a git URL gives the library on its native backend, and the command', async () => {
  const project = new Project();
  await project.install([dependency]);
  await expectNativeLibrary(project);
  await expectCommand(project);
  expectReachableManual(project);
});

test('a git URL gives the JavaScript backend where there is no compiler', async () => {
  const project = new Project();
  await project.install([dependency], { CXX: 'false' });
  expect(await useLibrary(project, 'use.mjs')).toEqual({
    backend: 'js',
    reason: expect.any(String),
    ...results,
  });
});

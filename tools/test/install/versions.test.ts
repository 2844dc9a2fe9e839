/** A dry run of `changeset version`, on a copy of the manifests. */
import { cpSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { fromRoot } from '../../dist/paths.js';
import { layers, readPackage } from '../../dist/release/layers.js';
import { Project } from './project.js';

const folders = layers.map(({ folder }) => relative(fromRoot(), folder));

/** The workspace as it will be once the pending changesets are released. */
async function releasedWorkspace() {
  const project = new Project();
  const manifests = folders.map((folder) => join(folder, 'package.json'));
  for (const path of ['.changeset', 'pnpm-workspace.yaml', ...manifests]) {
    cpSync(fromRoot(path), project.path(path), { recursive: true });
  }
  await project.run('git', ['init', '--quiet']);
  await release(project);
  return project;
}

/** Applies the changesets, and gives the new version of each package that they changed. */
async function release(project) {
  const manifests = () => folders.map((folder) => readPackage(project.path(folder)).manifest);
  const before = manifests();
  await project.run(fromRoot('node_modules/.bin/changeset'), ['version']);
  const changed = manifests().filter(({ version }, index) => version !== before[index].version);
  return Object.fromEntries(changed.map(({ name, version }) => [name, version]));
}

test.for([
  ['@formula77/math', 'patch', []],
  ['@formula77/cli', 'minor', []],
  ['@formula77/analysis', 'major', ['formula77']],
])('%s: a %s change releases it and, besides, %j', async ([name, bump, dependents], { annotate }) => {
  const project = await releasedWorkspace();
  project.write('.changeset/trial.md', `---\n"${name}": ${bump}\n---\n\nA trial.\n`);
  const versions = await release(project);
  await annotate(JSON.stringify(versions));
  expect(Object.keys(versions)).toEqual([name, ...dependents]);
});

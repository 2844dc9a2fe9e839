import { realpathSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bundle, Project } from './project.js';
import { expectCommand, expectNativeLibrary } from './use.js';

const node = `node-linux-${process.arch}`;
const bun = `@oven/bun-linux-${process.arch === 'arm64' ? 'aarch64' : 'x64-baseline'}`;

// These packages hold the runtimes themselves. 20.19.0 is the oldest Node that `engines` allows.
test.for([
  ['Node', '20.19.0', node, 'bin/node'],
  ['Node', '22', node, 'bin/node'],
  ['Node', '24', node, 'bin/node'],
  ['Bun', '1', bun, 'bin/bun'],
])('%s %s runs the library and the command natively', async ([, version, name, file], { skip, annotate }) => {
  skip(process.platform !== 'linux', 'the runtimes are fetched for Linux only');
  const project = new Project();
  await project.install(['--ignore-scripts', bundle, `${name}@${version}`]);
  const runtime = project.path('node_modules', name, file);
  const found = (await project.run(runtime, ['--version'])).trim().replace('v', '');
  expect(found.slice(0, version.length)).toBe(version);
  await annotate(found);

  await expectNativeLibrary(project, runtime);
  await expectCommand(project, [runtime, realpathSync(project.path('node_modules/.bin/formula77'))]);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { command, layers } from '../../dist/release/layers.js';
import { Project, tarballsUpTo } from './project.js';
import { expectCommand, expectNativeLibrary, expectReachableManual } from './use.js';

const named = layers.map((layer) => [layer.manifest.name, layer]);

test.each(named)("%s runs its README's example with only the layers below it", async (name, layer) => {
  const project = new Project();
  await project.install(tarballsUpTo(layer));
  const readme = readFileSync(project.path('node_modules', name, 'README.md'), 'utf8');
  const example = readme.match(/^```js\n(.*?)^```$/ms)?.[1];
  expect(example).toContain(`from '${name}`);
  project.write('example.js', example);
  await project.run(process.execPath, ['example.js']);

  const count = `Object.keys(require('${name}')).length`;
  expect(Number(await project.run(process.execPath, ['--print', count]))).toBeGreaterThan(0);
  expect(readFileSync(project.path('node_modules', name, 'LICENSE'), 'utf8')).toContain('MIT');
});

test('the layers together give the native backend and the command', async () => {
  const project = new Project();
  await project.install(tarballsUpTo(command));
  await expectNativeLibrary(project);
  await expectCommand(project);
  expectReachableManual(project);
});

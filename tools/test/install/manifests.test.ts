import { readFileSync } from 'node:fs';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { describe, expect, test } from 'vitest';
import { fromRoot } from '../../dist/paths.js';
import { layers } from '../../dist/release/layers.js';
import { bundle, Project, tarballOf } from './project.js';

const attw = fromRoot('tools/node_modules/@arethetypeswrong/cli/dist/index.js');
const tarballs = [...layers.map((layer) => [layer.manifest.name, tarballOf(layer)]), ['the bundle', bundle]];

describe.each(tarballs)('%s', (_, tarball) => {
  test('passes publint', async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
    const { messages, pkg } = await publint({ pack, level: 'warning' });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  // There is no CommonJS build to judge: `require` loads the ES modules, which other tests try.
  test('passes attw', async () => {
    const args = [attw, tarball, '--profile', 'esm-only', '--no-definitely-typed'];
    const { status, stdout } = await new Project().attempt(process.execPath, args);
    expect(status, stdout).toBe(0);
    expect(stdout).not.toContain('does not contain types');
  });
});

/** The manifests obey the order of the layers. biome.json holds each source file to its manifest. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromRoot } from '../dist/paths.js';
import { command, dependencyNames, layers, readPackage } from '../dist/release/layers.js';

const names = layers.map(({ manifest }) => manifest.name);

test.each(layers.map((layer, index) => [names[index], layer, index]))(
  '%s depends only on the layers below it',
  (_, layer, index) => {
    const below = names.slice(0, index);
    const isAllowed = (name) => below.includes(name) || (layer === command && !/formula77/.test(name));
    expect(dependencyNames(layer).filter((name) => !isAllowed(name))).toEqual([]);
    expect(layer.manifest.peerDependencies ?? layer.manifest.optionalDependencies).toBeUndefined();
  },
);

test('every published package has its place among the layers', () => {
  const published = readdirSync(fromRoot('packages'))
    .map((name) => readPackage(fromRoot('packages', name)).manifest)
    .filter((manifest) => !manifest.private);
  expect(names).toEqual(expect.arrayContaining(published.map(({ name }) => name)));
});

test('the lockfile ties nobody to one registry', () => {
  expect(readFileSync(fromRoot('pnpm-lock.yaml'), 'utf8')).not.toMatch(/tarball:|https?:\/\/\S+\.tgz/);
});

/**
 * `npm run pack -- [--release]`: writes the self-contained tarball to tarballs/, and each layer's own to
 * tarballs/layers/. With `--release` it refuses a Linux addon that needs more than Node does.
 */
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { fromRoot } from '../paths.js';
import { excessNeedsIn } from './needs.js';
import { bundleTarball, packAll } from './tarballs.js';

function requirePortableAddons(): void {
  const excess = excessNeedsIn(fromRoot('native/prebuilds'));
  if (excess.length > 0) throw new Error([...excess, 'Build it with "npm run portable".'].join('\n'));
}

const { values } = parseArgs({ options: { release: { type: 'boolean' } } });
const destination = fromRoot('tarballs');
rmSync(destination, { recursive: true, force: true });
try {
  if (values.release) requirePortableAddons();
  packAll(destination);
  console.log(bundleTarball(destination));
} catch (error) {
  rmSync(destination, { recursive: true, force: true });
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}

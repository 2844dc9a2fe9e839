/** `npm run pack`: writes the self-contained tarball to tarballs/, and each layer's own to tarballs/layers/. */
import { rmSync } from 'node:fs';
import { fromRoot } from '../paths.js';
import { bundleTarball, packAll } from './tarballs.js';

const destination = fromRoot('tarballs');
rmSync(destination, { recursive: true, force: true });
try {
  packAll(destination);
  console.log(bundleTarball(destination));
} catch (error) {
  rmSync(destination, { recursive: true, force: true });
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}

/** The Release workflow's last step: publishes each layer of tarballs/ whose version is new, lowest first. */
import { execFileSync, spawnSync } from 'node:child_process';
import { fromRoot } from '../paths.js';
import { layers } from './layers.js';
import { layerTarball } from './tarballs.js';

for (const layer of layers) {
  const release = `${layer.manifest.name}@${layer.manifest.version}`;
  const { status, stdout } = spawnSync('npm', ['view', release, 'version'], { encoding: 'utf8' });
  if (status === 0 && stdout.trim() !== '') {
    console.log(`${release} is published already`);
    continue;
  }
  const tarball = layerTarball(fromRoot('tarballs'), layer);
  execFileSync('npm', ['publish', tarball, '--access', 'public', '--provenance'], { stdio: 'inherit' });
}

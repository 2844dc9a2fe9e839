import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromRoot } from '../paths.js';
import { stageBundle } from './bundle.js';
import { facade, layers, type Package } from './layers.js';
import { MANUAL_FOLDERS, stageManual } from './manual.js';

/** The pinned pnpm, as a script for Node. */
export const pnpm: string = fromRoot('.toolchain/node_modules/pnpm/bin/pnpm.cjs');

export function layerTarball(destination: string, { manifest }: Package): string {
  const name = manifest.name.replace('@', '').replace('/', '-');
  return join(destination, 'layers', `${name}-${manifest.version}.tgz`);
}

export function bundleTarball(destination: string): string {
  return join(destination, `formula77-${facade.manifest.version}.tgz`);
}

/** Packs each layer as it is published, then the bundle. The native layer refuses without its addon. */
export function packAll(destination: string): void {
  mkdirSync(join(destination, 'layers'), { recursive: true });
  try {
    stageManual(facade.folder);
    for (const layer of layers) pack(layer.folder, layerTarball(destination, layer));
  } finally {
    for (const name of MANUAL_FOLDERS) rmSync(join(facade.folder, name), { recursive: true, force: true });
  }

  const staged = mkdtempSync(join(tmpdir(), 'formula77-bundle-'));
  try {
    stageBundle(staged);
    pack(staged, bundleTarball(destination));
  } finally {
    rmSync(staged, { recursive: true });
  }
}

/** pnpm, unlike npm, turns `workspace:` ranges into versions and adds the workspace's licence. */
function pack(folder: string, tarball: string): void {
  execFileSync(process.execPath, [pnpm, 'pack', '--out', tarball], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

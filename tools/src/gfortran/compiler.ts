/** Runs gfortran, in a folder that is removed afterwards. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Undefined where gfortran is not installed. */
export function gfortranVersion(): string | undefined {
  const { status, stdout } = spawnSync('gfortran', ['-dumpfullversion'], { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

class GfortranRefusal extends Error {}

export function gfortran(folder: string, args: readonly string[]): void {
  const { status, stderr, error } = spawnSync('gfortran', args, { cwd: folder, encoding: 'utf8' });
  if (error) throw error;
  if (status !== 0) throw new GfortranRefusal(`gfortran ${args.join(' ')} failed:\n${stderr}`);
}

export function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'formula77-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const fortranTypes = {
  integer: 'INTEGER',
  real: 'REAL',
  double: 'DOUBLE PRECISION',
  complex: 'COMPLEX',
  'double-complex': 'COMPLEX*16',
  logical: 'LOGICAL',
} as const;

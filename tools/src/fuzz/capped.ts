import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const HEAP_MEGABYTES = 512;

export interface Ending {
  /** What it wrote to standard output. */
  readonly lines: readonly string[];
  /** How it died, if it did. */
  readonly death?: string;
}

/** Runs a script of this folder with a capped heap and a time limit. */
export function runCapped(script: string, args: readonly (string | number)[], seconds: number): Ending {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const { stdout, stderr, status, signal, error } = spawnSync(
    process.execPath,
    [`--max-old-space-size=${HEAP_MEGABYTES}`, path, ...args.map(String)],
    { encoding: 'utf8', timeout: Math.ceil(1000 * seconds), maxBuffer: Infinity },
  );
  const lines = stdout.split('\n').slice(0, -1);
  if (status === 0) return { lines };
  const cause = stderr.match(/^.*Error.*$/im)?.[0] ?? '';
  return {
    lines,
    death: error ? `no end after ${seconds} s` : `died with ${signal ?? status} ${cause}`.trim(),
  };
}

/** Runs other people's programs for the commands of this folder, and stops at the first that fails. */
import { type SpawnSyncOptions, spawnSync } from 'node:child_process';

export function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

/** Gives standard output, if `options` captures it. */
export function run([program, ...args]: readonly string[], options: SpawnSyncOptions = {}): string {
  const { status, signal, error, stdout } = spawnSync(program, args, { stdio: 'inherit', ...options });
  if (status !== 0) fail(`${program} failed: ${error?.message ?? signal ?? `status ${status}`}`);
  return String(stdout ?? '');
}

export function outputOf(command: readonly string[]): string {
  return run(command, { stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: 2 ** 26 });
}

export function requirePrograms(programs: readonly string[], remedy: string): void {
  const missing = programs.filter((program) => spawnSync(program, ['--version']).error);
  if (missing.length > 0) fail(`This needs ${missing.join(' and ')}. ${remedy}`);
}

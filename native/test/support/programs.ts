/** Other programs that the tests need. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const fromPackage = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const compiler = process.env.CXX ?? 'c++';

export const isInstalled = (program) => spawnSync(program, ['--version']).status === 0;

export const output = (program, args, options = {}) =>
  execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'formula77-native-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs a module in a new process, which must end by itself and cleanly, and gives the JSON that it prints. */
export function inNewProcess(args, env = {}) {
  return JSON.parse(output(process.execPath, args, { env: { ...process.env, ...env } }));
}

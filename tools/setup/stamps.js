/** Remembers what each step last read and left, so that an unchanged step is not run again. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, toolchain } from './commands.js';

/**
 * Paths are relative to the repository's root.
 * @typedef {object} Step
 * @property {string} name
 * @property {string[]} settings Whatever else than files decides the result.
 * @property {() => string[]} inputs Files whose contents decide the result.
 * @property {() => string[]} outputs Files that must still be there.
 * @property {() => Promise<void>} run
 */

/** @param {Step} step */
export function isCurrent(step) {
  const stamp = stampPath(step);
  return existsSync(stamp) && readFileSync(stamp, 'utf8') === hashInputs(step) + hashOutputs(step);
}

/** @param {Step} step */
export async function runIfStale(step) {
  if (isCurrent(step)) return;
  const stamp = stampPath(step);
  rmSync(stamp, { force: true });
  // Taken first, so that a file edited during the step makes it stale again.
  const inputs = hashInputs(step);
  await step.run();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, inputs + hashOutputs(step));
}

/**
 * Every file at or below a path, but for hidden ones and those in the folders named.
 * @param {string} path
 * @param {string[]} [skipped]
 * @returns {string[]}
 */
export function filesIn(path, skipped = []) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return readdirSync(join(root, path))
    .filter((name) => !name.startsWith('.') && !skipped.includes(name))
    .sort()
    .flatMap((name) => filesIn(join(path, name), skipped));
}

/** @param {Step} step */
function stampPath(step) {
  return join(toolchain, 'stamps', step.name);
}

/** @param {Step} step */
function hashInputs(step) {
  const hash = createHash('sha256').update(JSON.stringify(step.settings));
  for (const file of step.inputs()) hash.update(`\0${file}\0`).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}

/** @param {Step} step */
function hashOutputs(step) {
  return createHash('sha256').update(JSON.stringify(step.outputs())).digest('hex');
}

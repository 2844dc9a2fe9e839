import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { say, toolchain } from './commands.js';

const lockFile = join(toolchain, 'setup.pid');

/**
 * Runs an action while no other set-up does, as both ends of `npm start ... | npm start ...` would.
 * @param {() => Promise<void>} action
 */
export async function withLock(action) {
  mkdirSync(toolchain, { recursive: true });
  for (let attempt = 0; !tryLock(); attempt++) {
    if (attempt === 4) say(`waiting for another set-up (if none is running, delete ${lockFile})`);
    await sleep(250);
    if (isAbandoned()) rmSync(lockFile, { force: true });
  }
  try {
    await action();
  } finally {
    rmSync(lockFile, { force: true });
  }
}

function tryLock() {
  try {
    writeFileSync(lockFile, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}

/** Whether the lock's holder was interrupted. In a container, it may have had this process's id. */
function isAbandoned() {
  try {
    const holder = Number(readFileSync(lockFile, 'utf8'));
    process.kill(holder, 0);
    return holder === process.pid;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** @param {unknown} error */
function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code;
}

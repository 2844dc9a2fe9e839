/**
 * Brings a checkout from any state to a built one, and does nothing where nothing has changed.
 * It runs before anything is installed or compiled, so this folder is JavaScript and imports only Node.
 * Standard input and output are left alone for the command that follows.
 */
import { StepFailed, say } from './commands.js';
import { withLock } from './lock.js';
import { isCurrent, runIfStale } from './stamps.js';
import { addon, dependencies, packageManager, packages } from './steps.js';

async function setUp() {
  await runIfStale(packageManager);
  await runIfStale(dependencies);
  // Both finish before a failure is reported, so that no compiler outlives the lock.
  const builds = await Promise.allSettled([runIfStale(packages), buildAddonIfPossible()]);
  for (const build of builds) if (build.status === 'rejected') throw build.reason;
}

async function buildAddonIfPossible() {
  try {
    await runIfStale(addon);
  } catch (error) {
    if (!(error instanceof StepFailed)) throw error;
    say(`${error.message}\nGoing on without the addon: JavaScript gives the same results, more slowly.`);
  }
}

try {
  if (![packageManager, dependencies, packages, addon].every(isCurrent)) await withLock(setUp);
} catch (error) {
  if (!(error instanceof StepFailed)) throw error;
  say(error.message);
  process.exitCode = 1;
}

/**
 * Brings a checkout from any state to a built one, and does nothing where nothing has changed.
 * It runs before anything is installed or compiled, so this folder is JavaScript and imports only Node.
 * Standard input and output are left alone for the command that follows.
 */
import { StepFailed, say } from './commands.js';
import { withLock } from './lock.js';
import { filesIn, isCurrent, runIfStale } from './stamps.js';
import { addon, addonLog, dependencies, packageManager, packages } from './steps.js';

async function setUp() {
  await runIfStale(packageManager);
  await runIfStale(dependencies);
  // Both finish before a failure is reported, so that no compiler outlives the lock.
  const builds = await Promise.allSettled([runIfStale(packages), runIfStale(addon)]);
  for (const build of builds) if (build.status === 'rejected') throw build.reason;
}

try {
  if (![packageManager, dependencies, packages, addon].every(isCurrent)) await withLock(setUp);
  if (filesIn(addonLog).length > 0) {
    say(
      `the addon could not be built, so JavaScript will run. ${addonLog} says why; delete it to try again.`,
    );
  }
} catch (error) {
  if (!(error instanceof StepFailed)) throw error;
  say(error.message);
  process.exitCode = 1;
}

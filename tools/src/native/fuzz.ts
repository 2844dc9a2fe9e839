/**
 * `npm run fuzz:tape -- [--seconds N] [--seed N]`. Two searches run side by side: the driver mutates encoded
 * tapes and graphs under the sanitizers, and this process holds the addon to JavaScript on random and damaged ones.
 */
import { setImmediate } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { disagreements, interpret } from './agreement.js';
import { buildWithSanitizers } from './build.js';
import { tryDamagedGraph, tryDamagedTape } from './damage.js';
import { drive, trialFile } from './drive.js';
import { randomGraphTrial, randomTrial } from './trial.js';
import { status } from './ways.js';

const { values } = parseArgs({
  options: {
    seconds: { type: 'string', default: '600' },
    seed: { type: 'string', default: String(Date.now() % 2 ** 30) },
  },
});
if (!status.available) throw new Error(status.reason);

async function compareWithJavaScript(): Promise<void> {
  const deadline = Date.now() + Number(values.seconds) * 1000;
  const counts = { trials: 0, refused: 0, problems: 0 };
  for (let seed = Number(values.seed); Date.now() < deadline; seed++) {
    const trials = [randomTrial(seed), randomGraphTrial(seed)];
    const damaged = [tryDamagedTape(seed), tryDamagedGraph(seed)];
    const problems = [
      ...trials.flatMap((trial) => disagreements(trial)),
      ...damaged.flatMap((outcome) => outcome.problems),
    ];
    for (const problem of problems) console.error(problem);
    counts.trials += trials.length;
    counts.refused += damaged.filter(({ wasRefused }) => wasRefused).length;
    counts.problems += problems.length;
    // The driver's input is still being written at first.
    await setImmediate();
  }
  console.log(
    `${counts.trials} trials, as many damaged tapes and graphs (${counts.refused} refused): ${counts.problems} problems`,
  );
  if (counts.problems > 0) process.exitCode = 1;
}

const driver = await buildWithSanitizers();
console.log(`Fuzzing for ${values.seconds} seconds from seed ${values.seed}`);
const mutate = [driver, 'mutate', values.seed, String(Number.MAX_SAFE_INTEGER), values.seconds];
await Promise.all([drive(mutate, trialFile(400, interpret)), compareWithJavaScript()]);

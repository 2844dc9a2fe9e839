/** `npm run sanitize -- [--threads]`: the engine under ASan and UBSan, or else under ThreadSanitizer. */
import { parseArgs } from 'node:util';
import { interpret } from './agreement.js';
import { buildWithSanitizers, buildWithThreadSanitizer } from './build.js';
import { drive, trialFile } from './drive.js';

const TRIALS = 400;
const MUTANTS = 20_000;

const { values } = parseArgs({ options: { threads: { type: 'boolean' } } });
const trials = trialFile(TRIALS, interpret);
if (values.threads) {
  await drive([await buildWithThreadSanitizer(), 'compare', '3'], trials);
} else {
  const driver = await buildWithSanitizers();
  await drive([driver, 'compare', '1'], trials);
  await drive([driver, 'mutate', '0', String(MUTANTS), '600'], trials);
}

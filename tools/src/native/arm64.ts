/** `npm run arm64 -- [--trials N]`: cross-compiles the engine, and holds it under qemu to this machine's addon. */
import { parseArgs } from 'node:util';
import { nativeEngine } from './agreement.js';
import { buildDriver } from './build.js';
import { drive, trialFile } from './drive.js';
import { perform } from './trial.js';

const { values } = parseArgs({ options: { trials: { type: 'string', default: '1000' } } });
const trials = trialFile(Number(values.trials), (trial) => perform(trial, nativeEngine(trial.code)));
// Debian has the two tools in g++-aarch64-linux-gnu and qemu-user.
const driver = await buildDriver('arm64', {
  compiler: 'aarch64-linux-gnu-g++',
  arch: 'arm64',
  flags: ['-O3', '-static'],
});
await drive(['qemu-aarch64', driver, 'compare', '1'], trials);

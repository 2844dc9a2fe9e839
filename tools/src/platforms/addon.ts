/** Builds the addon with another compiler, and holds that build to this machine's JavaScript. */
import { cpSync, existsSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { interpret } from '../native/agreement.js';
import { randomTrials } from '../native/trial.js';
import { fromRoot } from '../paths.js';
import { stageBundle } from '../release/bundle.js';
import { fail, outputOf, run } from './programs.js';

const TRIALS = 300;

const ROUTINE = [
  ...['run', '-f', fromRoot('examples/wet-bulb.f'), '--entry', 'WETBLB'],
  fromRoot('examples/air.csv'),
];

/** Builds in a copy of native/, so that the checkout's own addon stays. Gives the copy's folder. */
export function buildAddon(name: string, variables: NodeJS.ProcessEnv): string {
  const folder = fromRoot('native/build', name);
  const filter = (path: string): boolean => path !== fromRoot('native/src/build');
  // With the sources' own times, make compiles only what has changed.
  const options = { recursive: true, preserveTimestamps: true, filter };
  for (const part of ['build.mjs', 'package.json', 'platform.js', 'src']) {
    cpSync(fromRoot('native', part), join(folder, part), options);
  }
  const modules = join(folder, 'node_modules');
  if (!existsSync(modules)) symlinkSync(fromRoot('native/node_modules'), modules);
  run([process.execPath, join(folder, 'build.mjs'), '--strict'], { env: { ...process.env, ...variables } });
  return folder;
}

/** Tries the addon that `buildAddon` left in `folder`, in the Node that `node` starts. */
export function holdToOurBits(folder: string, node: readonly string[] = [process.execPath]): void {
  compareTrials(folder, node);
  compareCommand(folder, node);
}

function compareTrials(folder: string, node: readonly string[]): void {
  cpSync(fromRoot('native/dist'), join(folder, 'dist'), { recursive: true });
  const outcomes = join(folder, 'outcomes.bin');
  writeFileSync(outcomes, serialize(randomTrials(TRIALS).map((trial) => interpret(trial))));
  run([...node, fromRoot('tools/dist/platforms/replay.js'), folder, String(TRIALS), outcomes]);
}

function compareCommand(folder: string, node: readonly string[]): void {
  const bundle = join(folder, 'bundle');
  const prebuilds = join(bundle, 'lib/@formula77/native/prebuilds');
  stageBundle(bundle);
  rmSync(prebuilds, { recursive: true, force: true });
  cpSync(join(folder, 'prebuilds'), prebuilds, { recursive: true });

  const command = [join(bundle, 'lib/@formula77/cli/bin/formula77.js'), ...ROUTINE];
  const expected = outputOf([process.execPath, ...command, '--backend', 'js']);
  const actual = outputOf([...node, ...command, '--backend', 'native']);
  if (actual !== expected) fail(`The command printed\n${actual}\nwhere JavaScript gives\n${expected}`);
  console.log('The command runs examples/wet-bulb.f on that addon, and prints the same table');
}

/** @import { Step } from './stamps.js' */
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { platformName } from '../../native/platform.js';
import { root, run, say, toolchain } from './commands.js';
import { filesIn } from './stamps.js';

const platform = platformName();
const prebuild = `native/prebuilds/${platform}`;
const pinnedPnpm = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).packageManager;
const workspaces = [
  ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}`),
  'packages/elementary/translator',
  'native',
  'tools',
];
const NOT_SOURCES = ['node_modules', 'dist', 'build', 'prebuilds', 'test', 'README.md', 'CHANGELOG.md'];

/** @type {Step} */
export const packageManager = {
  name: 'pnpm',
  settings: [pinnedPnpm],
  inputs: () => [],
  outputs: () => filesIn('.toolchain/node_modules/.bin'),
  async run() {
    say(`installing ${pinnedPnpm} in .toolchain/`);
    // Without a manifest of its own, npm would install into the workspace.
    writeFileSync(join(toolchain, 'package.json'), '{ "private": true }\n');
    await run(`npm install --no-audit --no-fund --ignore-scripts --save-exact ${pinnedPnpm}`, toolchain);
  },
};

/** @type {Step} */
export const dependencies = {
  name: 'dependencies',
  settings: [pinnedPnpm, platform, root],
  inputs: () => [
    'pnpm-lock.yaml',
    'pnpm-workspace.yaml',
    ...['.', ...workspaces].flatMap((folder) => filesIn(`${folder}/package.json`)),
  ],
  outputs: () => [
    ...filesIn('node_modules/.bin'),
    ...workspaces.filter((folder) => existsSync(join(root, folder, 'node_modules'))),
  ],
  async run() {
    say('installing dependencies');
    await run(
      'pnpm install --frozen-lockfile --prod=false --ignore-scripts --config.confirmModulesPurge=false',
    );
  },
};

/** @type {Step} */
export const packages = {
  name: 'packages',
  settings: [],
  inputs: () => [
    'pnpm-lock.yaml',
    'examples/heat-index.f',
    'rolldown.config.js',
    'tsconfig.base.json',
    'turbo.json',
    ...workspaces.flatMap((folder) => filesIn(folder, NOT_SOURCES)),
  ],
  outputs: () => workspaces.flatMap((folder) => filesIn(`${folder}/dist`)),
  async run() {
    say('building the packages');
    await run('pnpm exec turbo run build --output-logs=errors-only');
  },
};

/** Exists only while the addon's last build has failed. */
export const addonLog = '.toolchain/addon.log';

/**
 * The library works without the addon, so a failure is only logged. It stands until a source or a tool changes.
 * @type {Step}
 */
export const addon = {
  name: 'addon',
  settings: [
    platform,
    process.env.CXXFLAGS ?? '',
    ...[process.env.CXX || 'g++', 'make', 'python3'].map(describeTool),
  ],
  inputs: () => filesIn('native', [...NOT_SOURCES, 'lib']),
  outputs: () => [...filesIn(prebuild), ...filesIn(addonLog)],
  async run() {
    say('compiling the addon, which takes a minute or two the first time');
    // Should the build fail, an addon made from older sources must not pass for this one.
    for (const path of [prebuild, addonLog]) rmSync(join(root, path), { recursive: true, force: true });
    await run('pnpm --silent --filter @formula77/native run build:addon').catch((error) => {
      writeFileSync(join(root, addonLog), `${error.message}\n`);
    });
  },
};

/** @param {string} program */
function describeTool(program) {
  const isFound = (process.env.PATH ?? '')
    .split(delimiter)
    .some((folder) => existsSync(resolve(folder, program)));
  return `${program} ${isFound ? 'found' : 'missing'}`;
}

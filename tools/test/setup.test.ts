/** The set-up script, in a small checkout whose npm and pnpm are shell scripts that note what they are asked. */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../dist/paths.js';

const FILES = {
  'package.json': '{ "type": "module", "packageManager": "pnpm@10.0.0" }',
  'pnpm-lock.yaml': '',
  'pnpm-workspace.yaml': '',
  'rolldown.config.js': '',
  'tsconfig.base.json': '',
  'turbo.json': '',
  'examples/heat-index.f': '',
  'packages/a/src/index.ts': '',
  'native/src/engine.cpp': '',
  'bin/npm': '#!/bin/sh\necho pnpm >> ../calls; mkdir -p node_modules/.bin; cp ../pnpm node_modules/.bin',
  pnpm: `#!/bin/sh
    case "$*" in
      install*) step=dependencies ;;
      *turbo*) step=packages; mkdir -p packages/a/dist; touch packages/a/dist/index.js ;;
      *) step=addon ;;
    esac
    echo $step >> calls; echo "chatter from $step"; [ $step != "$FAILING" ]`,
};

function checkout() {
  const root = mkdtempSync(join(tmpdir(), 'formula77-setup-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const path = (name) => join(root, name);
  const write = (name, text) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text, { mode: 0o755 });
  };
  for (const [name, text] of Object.entries(FILES)) write(name, text);
  for (const part of ['tools/setup', 'native/platform.js'])
    cpSync(fromRoot(part), path(part), { recursive: true });

  const setUp = (FAILING = '') => {
    write('calls', '');
    const env = { PATH: `${path('bin')}:${process.env.PATH}`, FAILING };
    const outcome = spawnSync(process.execPath, [path('tools/setup/main.js')], { env, encoding: 'utf8' });
    return { ...outcome, steps: readFileSync(path('calls'), 'utf8').split('\n').filter(Boolean).sort() };
  };
  return { path, write, setUp };
}

describe.skipIf(process.platform === 'win32')('set-up', () => {
  test('does everything once, and leaves standard output alone', () => {
    const { setUp } = checkout();
    expect(setUp()).toMatchObject({
      status: 0,
      stdout: '',
      steps: ['addon', 'dependencies', 'packages', 'pnpm'],
    });
    expect(setUp()).toMatchObject({ status: 0, stdout: '', stderr: '', steps: [] });
  });

  test('does again only what a change makes stale', () => {
    const { path, write, setUp } = checkout();
    setUp();
    write('packages/a/test/a.test.ts', 'changed');
    expect(setUp().steps).toEqual([]);
    write('packages/a/src/index.ts', 'changed');
    expect(setUp().steps).toEqual(['packages']);
    rmSync(path('packages/a/dist'), { recursive: true });
    expect(setUp().steps).toEqual(['packages']);
    write('native/src/engine.cpp', 'changed');
    expect(setUp().steps).toContain('addon');
    write('pnpm-lock.yaml', 'changed');
    expect(setUp().steps).toEqual(['dependencies', 'packages']);
  });

  test('stops where a step fails, shows its output, and takes it up again', () => {
    const { setUp } = checkout();
    expect(setUp('packages')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('chatter from packages'),
    });
    expect(setUp()).toMatchObject({ status: 0, steps: ['packages'] });
  });

  test('goes on without the addon, until its log is deleted', () => {
    const { path, setUp } = checkout();
    const warned = { status: 0, stderr: expect.stringContaining('JavaScript will run') };
    expect(setUp('addon')).toMatchObject(warned);
    expect(readFileSync(path('.toolchain/addon.log'), 'utf8')).toContain('chatter from addon');
    expect(setUp()).toMatchObject({ ...warned, steps: [] });
    rmSync(path('.toolchain/addon.log'));
    expect(setUp()).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining('JavaScript'),
      steps: ['addon'],
    });
  });

  test('takes over the lock of a set-up that was interrupted', () => {
    const { write, setUp } = checkout();
    write('.toolchain/setup.pid', String(spawnSync('true').pid));
    expect(setUp().status).toBe(0);
  });
});

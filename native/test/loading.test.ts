import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { status } from '../../tools/src/native/ways.js';
import { usableProcessors } from '../lib/processors.js';
import { platformName } from '../platform.js';
import { fromPackage, inNewProcess, scratchFolder } from './support/programs.js';

const platform = platformName();

/** A copy of the package, to be spoiled. */
function copyOfPackage(parts = ['prebuilds']) {
  const folder = scratchFolder();
  const filter = (path) => path !== fromPackage('src/build');
  for (const part of ['dist', 'package.json', 'platform.js', ...parts]) {
    cpSync(fromPackage(part), join(folder, part), { recursive: true, filter });
  }
  symlinkSync(fromPackage('node_modules'), join(folder, 'node_modules'), 'junction');
  return { folder, addon: join(folder, 'prebuilds', platform, 'formula77.node') };
}

function statusOf(folder, env = {}) {
  const script = `import { nativeStatus } from '${pathToFileURL(join(folder, 'dist/index.js'))}';
    console.log(JSON.stringify(nativeStatus()));`;
  return inNewProcess(['--input-type=module', '-e', script], env);
}

function edit(path, change) {
  writeFileSync(path, change(readFileSync(path, 'latin1')), 'latin1');
}

const spoilers = {
  missing: [(addon) => rmSync(addon), /is missing: .*build\.mjs/],
  truncated: [(addon) => truncateSync(addon, 20_000), /corrupt or truncated.*Install the package again/],
  corrupt: [(addon) => edit(addon, (bytes) => bytes.replace('add_f32', 'sub_f32')), /corrupt or truncated/],
  'no library, and has no checksum': [
    (addon) => {
      writeFileSync(addon, 'not a library');
      rmSync(`${addon}.crc32`);
    },
    /is corrupt, or was built for another system.*Install the package again/,
  ],
  'of another tape version': [
    (addon) =>
      edit(join(addon, '../../../dist/encode.js'), (text) => text.replace('ENCODING = ', 'ENCODING = 1 + ')),
    /another tape version.*released together/,
  ],
};

describe.skipIf(!status.available)('nativeStatus', () => {
  test.each(Object.keys(spoilers))(
    'names the platform, the cause and the remedy where the addon is %s',
    (name) => {
      const [spoil, reason] = spoilers[name];
      const { folder, addon } = copyOfPackage();
      spoil(addon);
      const found = statusOf(folder);
      expect(found).toEqual({ available: false, reason: expect.stringMatching(reason) });
      expect(found.reason).toContain(platform);
    },
  );

  test('heeds FORMULA77_ISA, and refuses a value that it does not know', () => {
    const { folder } = copyOfPackage();
    expect(statusOf(folder, { FORMULA77_ISA: 'baseline' })).toEqual({ ...status, isa: 'baseline' });
    expect(statusOf(folder, { FORMULA77_ISA: 'sse9' }).reason).toMatch(
      /FORMULA77_ISA must be one of baseline/,
    );
  });

  test.skipIf(process.platform === 'win32')('repeats why a build failed, and that failure is soft', () => {
    const { folder } = copyOfPackage(['build.mjs', 'src']);
    const env = { ...process.env, CXX: 'no-such-compiler' };
    expect(spawnSync(process.execPath, [join(folder, 'build.mjs')], { env }).status).toBe(0);
    expect(statusOf(folder).reason).toMatch(/could not be built \(.*no-such-compiler.*C\+\+20 compiler/);
  });
});

test.skipIf(process.platform !== 'linux').each([
  ['7f00-7f10 r-xp 00000000 00:2f 7 /usr/lib/x86_64-linux-gnu/libc.so.6', 'linux-x64'],
  ['7f00-7f10 r-xp 00000000 00:2f 7 /lib/ld-musl-x86_64.so.1', 'linux-x64-musl'],
  ['', 'linux-x64'],
])('a process that maps %j takes the addon for %s', (mappings, name) => {
  expect(platformName('x64', mappings)).toBe(name);
});

describe('the usable processors of 16', () => {
  const version1 = (quota) => ({
    '/proc/self/cgroup': '3:cpuset:/other\n2:cpu,cpuacct:/docker/abc\n',
    '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': `${quota}\n`,
    '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
  });
  const version2 = (parent, own) => ({
    '/proc/self/cgroup': '0::/a/b\n',
    '/sys/fs/cgroup/a/cpu.max': `${parent} 100000\n`,
    '/sys/fs/cgroup/a/b/cpu.max': `${own} 100000\n`,
  });

  test.each([
    ['no control groups', {}, 16],
    ['no quota in version 1', version1(-1), 16],
    ["a container's quota in version 1", version1(400_000), 4],
    ['no quota in version 2', version2('max', 'max'), 16],
    ['a quota of two and a half', version2('max', 250_000), 2],
    ["a parent's lower quota", version2(300_000, 800_000), 3],
    ['a quota below one', version2('max', 20_000), 1],
    ['a quota above the processors', version2('max', 6_400_000), 16],
  ])('with %s', (_, files, expected) => {
    expect(usableProcessors(16, (path) => files[path] ?? '')).toBe(expected);
  });
});

/** Has gyp write the build files of macOS and Windows on this machine, and reads the flags that they end up with. */
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../dist/paths.js';

const nodeGyp = realpathSync(fromRoot('native/node_modules/node-gyp'));
const nodeRoot = dirname(dirname(process.execPath));
const nodeDefaults = join(nodeRoot, 'include/node/common.gypi');
const canRun =
  process.platform === 'linux' &&
  existsSync(nodeDefaults) &&
  spawnSync('python3', ['--version']).status === 0;

const EXACT = ['-ffp-contract=off', '-ftrapping-math', '-fno-math-errno'];
const TARGETS = { formula77: [], baseline: [], avx2: ['-mavx2', '-mfma'], avx512: ['-mavx512f'] };

/** What node-gyp would find on each system, and stand-ins for the parts of gyp that ask that system. */
const SYSTEMS = {
  darwin: {
    found: {},
    standIns: [
      'import gyp.xcode_emulation as xcode',
      "xcode.XcodeVersion = lambda: ('1600', '16A')",
      "xcode.XcodeSettings._SdkPath = lambda *_: ''",
    ],
    flags: ['--format=make-mac', '-Dclang=1'],
  },
  win32: {
    found: { vsInfo: { toolset: 'v143', sdk: '10.0.22621.0', msBuild: 'msbuild' } },
    standIns: [
      'import gyp.easy_xml as xml',
      "xml.WriteXmlIfChanged = lambda tree, path, **_: open(path, 'w').write(xml.XmlToString(tree))",
    ],
    flags: ['--format=msvs', '-Gmsvs_version=2022'],
  },
};

/** Gives a function that reads a file of the build folder. */
function generateFor(platform) {
  const { found, standIns, flags } = SYSTEMS[platform];
  const cwd = mkdtempSync(join(tmpdir(), 'formula77-gyp-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const filter = (path) => !path.startsWith(fromRoot('native/src/build/'));
  cpSync(fromRoot('native/src'), cwd, { recursive: true, filter });
  symlinkSync(fromRoot('native/node_modules'), join(cwd, 'node_modules'));

  const gyp = { opts: { arch: 'x64' }, configDefs: {} };
  const options = { ...found, gyp, buildDir: 'build', nodeDir: nodeRoot, python: 'python3' };
  const configure = `
    const { createConfigGypi } = require(${JSON.stringify(join(nodeGyp, 'lib/create-config-gypi.js'))});
    Object.defineProperty(process, 'platform', { value: '${platform}' });
    require('fs').mkdirSync('build', { recursive: true });
    createConfigGypi(${JSON.stringify(options)});`;
  execFileSync(process.execPath, ['-e', configure], { cwd, stdio: 'pipe' });

  const variables = {
    library: 'shared_library',
    visibility: 'default',
    node_root_dir: nodeRoot,
    node_gyp_dir: nodeGyp,
    node_lib_file: 'node.lib',
    node_engine: 'v8',
    module_root_dir: cwd,
  };
  const args = [
    ...['binding.gyp', ...flags, '--depth=.', '--no-parallel', '--generator-output=build', '-Goutput_dir=.'],
    ...['build/config.gypi', join(nodeGyp, 'addon.gypi'), nodeDefaults].map((file) => `-I${file}`),
    ...Object.entries(variables).map(([name, value]) => `-D${name}=${value}`),
  ];
  const script = ['import sys, gyp', ...standIns, 'sys.exit(gyp.script_main())'].join('\n');
  const env = {
    PYTHONPATH: join(nodeGyp, 'gyp/pylib'),
    GYP_MSVS_VERSION: '2022',
    GYP_MSVS_OVERRIDE_PATH: '.',
  };
  execFileSync('python3', ['-B', '-c', script, ...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: 'pipe',
  });
  return (file) => readFileSync(join(cwd, 'build', file), 'utf8');
}

const distinct = (text, pattern) => [...new Set(text.match(pattern))];

describe.skipIf(!canRun)("every target keeps its flags under Node's defaults", () => {
  test('on macOS', () => {
    const read = generateFor('darwin');
    for (const [target, own] of Object.entries(TARGETS)) {
      const flags = read(`${target}.target.mk`)
        .match(/^CFLAGS(_CC)?_Release :=.*?\n\n/gms)
        .join(' ');
      expect(distinct(flags, /-std=\S+|-fno-exceptions/g), target).toEqual(['-std=gnu++20']);
      for (const flag of [...EXACT, ...own]) expect(flags, target).toContain(flag);
    }
  });

  test('on Windows', () => {
    const read = generateFor('win32');
    for (const [target, own] of Object.entries(TARGETS)) {
      const project = read(`${target}.vcxproj`);
      expect(distinct(project, /(?<=<PlatformToolset>)\w+/g), target).toEqual(['ClangCL']);
      expect(distinct(project, /(?<=<ExceptionHandling>)\w+/g), target).toEqual(['Sync']);
      expect(distinct(project, /(?<=std:)c\+\+\d+|_HAS_EXCEPTIONS=0/g), target).toEqual(['c++20']);
      for (const flag of [...EXACT, ...own]) expect(project, target).toContain(flag);
    }
  });
});

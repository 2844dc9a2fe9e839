/**
 * `node native/build.mjs [--strict]`: builds the addon, and installs it in prebuilds/PLATFORM-ARCH/.
 *
 * Where it cannot be built, the library still works in JavaScript. So a failure is only a warning, kept
 * for `nativeStatus()` to repeat, unless `--strict` is given.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { crc32 } from 'node:zlib';
import { platformName } from './platform.js';

const root = dirname(fileURLToPath(import.meta.url));
const sources = join(root, 'src');
const build = join(sources, 'build');
// node-gyp reads the same variable, which names the processor of a cross-compilation.
const arch = process.env.npm_config_arch || process.arch;
// lib/load.ts reads these three.
const addon = join(root, 'prebuilds', platformName(arch), 'formula77.node');
const checksumFile = `${addon}.crc32`;
const failureFile = join(dirname(addon), 'failure.txt');

const readText = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

/** The line of a failed build that says most about its cause. */
function causeIn(log) {
  const lines = log.split('\n');
  const telling = [/error: /, /not found|No such file|ENOENT|Could not find/, /ERR! stack/];
  const line = telling.map((pattern) => lines.find((text) => pattern.test(text))).find(Boolean);
  return line?.trim() ?? 'node-gyp failed';
}

function nodeGyp(...args) {
  const script = createRequire(import.meta.url).resolve('node-gyp/bin/node-gyp.js');
  const options = { cwd: sources, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { status, stderr, error } = spawnSync(
    process.execPath,
    [script, ...args, '--loglevel=error'],
    options,
  );
  if (error) throw error;
  process.stderr.write(stderr);
  if (status !== 0) throw new Error(causeIn(stderr));
}

/** With Node's headers beside it, node-gyp need not download them. */
function headerOptions() {
  const prefix = dirname(dirname(process.execPath));
  return existsSync(join(prefix, 'include', 'node', 'node_api.h')) ? [`--nodedir=${prefix}`] : [];
}

/** Runs `action` unless it last succeeded with the same `state`. */
function whenChanged(name, state, action) {
  const stamp = join(build, `${name}.stamp`);
  if (readText(stamp) === state) return;
  rmSync(stamp, { force: true });
  action();
  writeFileSync(stamp, state);
}

function sourceChecksum() {
  const files = readdirSync(sources, { recursive: true }).filter((file) =>
    /^(?!build).*\.(h|cpp|inc)$/.test(file),
  );
  return files.sort().reduce((sum, file) => crc32(readFileSync(join(sources, file)), sum), 0);
}

function compile() {
  const { CXX, CXXFLAGS, LDFLAGS } = process.env;
  const project = readText(join(sources, 'binding.gyp'));
  const configuration = JSON.stringify([root, process.version, arch, CXX, CXXFLAGS, LDFLAGS, project]);
  whenChanged('configure', configuration, () => nodeGyp('configure', ...headerOptions()));
  whenChanged('build', `${configuration} ${sourceChecksum()}`, () => {
    console.error('Building the native addon, which takes a minute or so the first time.');
    nodeGyp('build', '--jobs=max');
  });
  return readFileSync(join(build, 'Release', 'formula77.node'));
}

/** A process that is loading the file meanwhile sees the old one or the new one, never a part. */
function replace(path, contents) {
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, contents);
  renameSync(temporary, path);
}

function install(binary) {
  const checksum = `${crc32(binary)}\n`;
  rmSync(failureFile, { force: true });
  if (readText(checksumFile) === checksum && existsSync(addon) && readFileSync(addon).equals(binary)) return;
  rmSync(checksumFile, { force: true });
  replace(addon, binary);
  replace(checksumFile, checksum);
}

const { values } = parseArgs({ options: { strict: { type: 'boolean' } } });
mkdirSync(dirname(addon), { recursive: true });
try {
  install(compile());
} catch (error) {
  writeFileSync(failureFile, error.message);
  const outcome = existsSync(addon) ? 'The earlier build stays in place' : 'JavaScript will run instead';
  console.error(`The native addon could not be built: ${error.message}\n${outcome}.`);
  if (values.strict) process.exitCode = 1;
}

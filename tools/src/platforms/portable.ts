/** `npm run portable`: replaces the checkout's addon with one that loads wherever Node for Linux does. */
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../paths.js';
import { excessNeedsIn } from '../release/needs.js';
import { buildAddon, holdToOurBits } from './addon.js';
import { fail, outputOf, requirePrograms, run } from './programs.js';

const { subdir, triple, loader } =
  process.arch === 'arm64'
    ? { subdir: 'linux-aarch64', triple: 'aarch64-conda-linux-gnu', loader: 'ld-linux-aarch64.so.1' }
    : { subdir: 'linux-64', triple: 'x86_64-conda-linux-gnu', loader: 'ld-linux-x86-64.so.2' };
const prefix = fromRoot('.toolchain/portable');
const compiler = join(prefix, 'bin', `${triple}-g++`);

function installCompiler(): void {
  requirePrograms(['micromamba'], "It installs conda-forge's compiler.");
  const flags = ['--yes', '--quiet', '--prefix', prefix, '--channel', 'conda-forge'];
  run(['micromamba', 'create', ...flags, `gxx_${subdir}=13`, `sysroot_${subdir}=2.28`]);
}

/** conda's compiler writes its own folder into all that it links. Gives a copy of its rules without that one. */
function specsWithoutSearchPath(): string {
  const specs = readFileSync(outputOf([compiler, '-print-file-name=specs']).trim(), 'utf8');
  const copy = join(prefix, 'portable.specs');
  writeFileSync(copy, specs.replace(/%\{!static:-rpath [^}]*\}/g, ''));
  return copy;
}

/** This Node, started on the compiler's own glibc 2.28 instead of the system's. */
function nodeOnOldGlibc(): string[] {
  const glibc = join(prefix, triple, 'sysroot/lib64');
  return [join(glibc, loader), '--library-path', `${glibc}:${join(prefix, 'lib')}`, process.execPath];
}

if (!existsSync(compiler)) installCompiler();
// An old system's libstdc++ lacks C++20, so the addon carries its own, hidden from Node's.
const ownLibraries = '-static-libstdc++ -static-libgcc -Wl,--exclude-libs,ALL';
const folder = buildAddon('portable', {
  CXX: compiler,
  LDFLAGS: `${ownLibraries} -specs=${specsWithoutSearchPath()}`,
});
const excess = excessNeedsIn(join(folder, 'prebuilds'));
if (excess.length > 0) fail(excess.join('\n'));
holdToOurBits(folder, nodeOnOldGlibc());
cpSync(join(folder, 'prebuilds'), fromRoot('native/prebuilds'), { recursive: true });
console.log('native/prebuilds now holds that addon, which has run on glibc 2.28');

/** Finds every gfortran on the PATH, and keeps what they build in tools/build/bench. */
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { delimiter, join } from 'node:path';
import { nativeStatus, type SourceFile } from 'formula77';
import { inScratchFolder } from '../../gfortran/compiler.js';
import { fromRoot } from '../../paths.js';

export interface Compiler {
  readonly path: string;
  readonly version: string;
}

export interface Build {
  readonly compiler: Compiler;
  readonly flags: readonly string[];
}

let compilers: Compiler[] | undefined;

function ask(path: string, ...args: string[]): string {
  const { status, stdout } = spawnSync(path, args, { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : '';
}

/** One of each version, in the order of the PATH. */
export function findCompilers(): Compiler[] {
  compilers ??= (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => {
      const names = readdirSync(folder).filter((name) => /^gfortran(-\d+)?$/.test(name));
      return names.map((name) => join(folder, name));
    })
    .map((path) => ({ path, version: ask(path, '-dumpfullversion') }))
    .filter(({ version }, at, all) => version && at === all.findIndex((one) => one.version === version));
  return compilers;
}

/** A peer gets the instruction set that we use, which FORMULA77_ISA may have lowered. */
export function targetFlags(): string[] {
  if (process.arch !== 'x64') return ['-mcpu=native'];
  const status = nativeStatus();
  const isa = status.available ? status.isa : 'avx512';
  if (isa === 'baseline') return ['-mtune=native'];
  return ['-march=native', isa === 'avx2' ? '-mno-avx512f' : '-mprefer-vector-width=512'];
}

/** None of these flags changes the order or the rounding of an operation. */
export function fastBuilds(more: readonly string[]): Build[] {
  const strict = ['-O3', ...targetFlags(), '-ffp-contract=off', ...more];
  // These let it turn branches into selects.
  const relaxed = [...strict, '-fno-trapping-math', '-fno-frontend-optimize'];
  return findCompilers().flatMap((compiler) => {
    const choices = [strict, relaxed];
    // Up to version 12, it joins SIN and COS into a call that it cannot vectorise.
    if (Number.parseInt(compiler.version, 10) <= 12) choices.push([...relaxed, '-fdisable-tree-sincos']);
    return choices.map((flags) => ({ compiler, flags }));
  });
}

/**
 * A compiler from conda brings an old glibc, with fewer vector functions and slower scalar ones. So every
 * compiler is given the header and the libraries that the first on the PATH uses.
 */
function mathLibraryFlags(): string[] {
  const [{ path }] = findCompilers();
  const { stderr } = spawnSync(path, ['-###', '-c', '-x', 'f95', '-'], { encoding: 'utf8' });
  const header = /-fpre-include=[^"\s]+/.exec(stderr) ?? [];
  const libraries = ['libm.so.6', 'libmvec.so.1'].map((name) => ask(path, `-print-file-name=${name}`));
  return [...header, ...libraries.filter((library) => existsSync(library))];
}

/** Gives the path of a shared library made of the files. */
export function buildAddon({ compiler, flags }: Build, files: readonly SourceFile[]): string {
  const recipe = JSON.stringify([compiler.version, flags, files, cpus()[0]?.model]);
  const digest = createHash('sha256').update(recipe).digest('hex').slice(0, 16);
  const folder = fromRoot('tools/build/bench');
  const addon = join(folder, `${digest}.node`);
  if (existsSync(addon)) return addon;

  // Hidden symbols may be inlined, as in a program.
  const shared = ['-shared', '-fPIC', '-fvisibility=hidden', '-fno-semantic-interposition', '-o', 'addon'];
  const lateBinding = process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : [];
  const lenient = ['-std=legacy', '-ffree-line-length-none', '-w'];
  const names = files.map(({ name }) => name);
  const args = [...flags, ...shared, ...lateBinding, ...lenient, ...names, ...mathLibraryFlags()];
  mkdirSync(folder, { recursive: true });
  inScratchFolder((scratch) => {
    for (const { name, text } of files) writeFileSync(join(scratch, name), text);
    execFileSync(compiler.path, args, { cwd: scratch, stdio: 'pipe' });
    // Another run must never load half a file.
    copyFileSync(join(scratch, 'addon'), `${addon}.${process.pid}`);
    renameSync(`${addon}.${process.pid}`, addon);
  });
  return addon;
}

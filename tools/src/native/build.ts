/** Builds the driver: the engine as a program of its own, without Node. */
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { fromRoot } from '../paths.js';

export interface Toolchain {
  readonly compiler: string;
  readonly arch: string;
  readonly flags: readonly string[];
  /** The end of a program's name. */
  readonly suffix?: string;
  /** Flags that instrument the code. */
  readonly checks?: readonly string[];
  /** Instrumented, the elementary functions take a minute to compile for each instruction set. */
  readonly checksMathFor?: string;
}

/** The addon's own list of flags or sources, so that the driver is built as it is. */
function projectVariable(name: string): string[] {
  const project = readFileSync(fromRoot('native/src/binding.gyp'), 'utf8');
  const [, list] = new RegExp(`'${name}': (\\[.*?\\])`).exec(project) as RegExpExecArray;
  return JSON.parse(list.replaceAll("'", '"'));
}

function sourcesIn(folder: string): string[] {
  const files = readdirSync(fromRoot(folder)).filter((file) => file.endsWith('.cpp'));
  return files.map((file) => fromRoot(folder, file));
}

/** The arguments that set each compilation apart. The slowest come first. */
function units({ arch, checks = [], checksMathFor }: Toolchain): string[][] {
  const unit = (isChecked: boolean, ...args: string[]): string[] => [
    ...(isChecked ? checks : []),
    `-I${fromRoot('native/src')}`,
    '-c',
    ...args,
  ];
  const isas = arch === 'x64' ? ['baseline', 'avx2', 'avx512'] : ['baseline'];
  const kernels = isas.flatMap((isa) => {
    const flags = [`-DFORMULA77_ISA=${isa}`, ...(isa === 'baseline' ? [] : projectVariable(`${isa}_flags`))];
    return projectVariable('kernel_sources').map((file) =>
      unit(!file.startsWith('math/') || isa === checksMathFor, ...flags, fromRoot('native/src', file)),
    );
  });
  const folders = [
    'native/src/engine',
    'native/src/generator',
    'native/src/graph',
    'tools/src/native/driver',
  ];
  return [...kernels, ...folders.flatMap(sourcesIn).map((file) => unit(true, file))];
}

/** Whether an object is newer than every file that the compiler said it was made from. */
function isCurrent(object: string): boolean {
  if (!existsSync(object)) return false;
  const rule = readFileSync(`${object}.d`, 'utf8').replaceAll('\\\n', ' ');
  const sources = rule.trim().split(/\s+/).slice(1);
  return sources.every((file) => existsSync(file) && statSync(file).mtimeMs < statSync(object).mtimeMs);
}

async function run(compiler: string, args: readonly string[]): Promise<void> {
  try {
    process.stderr.write((await promisify(execFile)(compiler, args, { maxBuffer: 2 ** 26 })).stderr);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    throw new Error(`There is no compiler called ${compiler}: install it`);
  }
}

/** Gives the program's path, in native/build/. Only what has changed is compiled again. */
export async function buildDriver(name: string, toolchain: Toolchain): Promise<string> {
  const { compiler, flags, checks = [], suffix = '' } = toolchain;
  console.log(`Building the engine for ${name}`);
  const folder = fromRoot('native/build');
  mkdirSync(folder, { recursive: true });
  const common = [
    '-std=gnu++20',
    '-Wall',
    '-Wextra',
    '-pthread',
    ...projectVariable('exact_flags'),
    ...flags,
  ];
  const jobs = units(toolchain).map((unit) => {
    const args = [...common, ...unit];
    const digest = createHash('sha1')
      .update([compiler, ...args].join(' '))
      .digest('hex');
    return { args, object: join(folder, `${digest.slice(0, 12)}.o`) };
  });

  const stale = jobs.filter(({ object }) => !isCurrent(object)).values();
  const work = async (): Promise<void> => {
    for (const { args, object } of stale) {
      // A compiler that is interrupted must leave nothing that looks finished.
      await run(compiler, [...args, '-MMD', '-MF', `${object}.d`, '-o', `${object}.part`]);
      renameSync(`${object}.part`, object);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));

  const program = join(folder, `driver-${name}${suffix}`);
  await run(compiler, [...common, ...checks, ...jobs.map(({ object }) => object), '-o', program]);
  return program;
}

const host = { compiler: process.env.CXX ?? 'c++', arch: process.arch, flags: ['-O1', '-g1'] };

export function buildWithSanitizers(): Promise<string> {
  const checks = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all', '-D_GLIBCXX_ASSERTIONS'];
  return buildDriver('address', { ...host, checks, checksMathFor: 'baseline' });
}

export function buildWithThreadSanitizer(): Promise<string> {
  return buildDriver('threads', { ...host, checks: ['-fsanitize=thread'] });
}

/** Compiles the C++ that the checks need into tools/build/accuracy, again only when a source has changed. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../paths.js';
import { type Subject, subjects } from './catalog.js';

const compiler = process.env.CXX || 'c++';
const folder = fromRoot('tools/build/accuracy');
const kernelFolder = 'native/src/math';
const commonFlags = ['-std=c++20', '-Wall', '-Wextra'];

function compiles(source: string): boolean {
  return spawnSync(compiler, ['-x', 'c++', '-E', '-'], { input: source, stdio: 'pipe' }).status === 0;
}

export const hasCompiler = (): boolean => compiles('');

/** What has to be installed before the checks can run, or undefined. */
export function missingTool(): string | undefined {
  if (!hasCompiler()) return `a C++ compiler (${compiler} does not run)`;
  return compiles('#include <mpc.h>') ? undefined : 'MPFR and MPC (on Debian: libmpfr-dev and libmpc-dev)';
}

function isNewerThanAll(file: string, sources: readonly string[]): boolean {
  const changed = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Number.NaN;
  return sources.every((source) => changed(source) < changed(file));
}

/** The files that a Make rule, as the compiler writes one, depends on. */
function prerequisites(rule: string): string[] {
  const text = readFileSync(rule, 'utf8').replaceAll('\\\n', '').trim();
  const [, ...paths] = text.split(/(?<!\\)\s+/);
  return paths.map((path) => path.replaceAll('\\ ', ' '));
}

/** Gives the path of what the source text compiles to. */
function build(name: string, source: string, flags: readonly string[]): string {
  const digest = createHash('sha256')
    .update([compiler, source, ...flags].join('\n'))
    .digest('hex');
  const output = join(folder, `${name}-${digest.slice(0, 8)}`);
  const rule = `${output}.d`;
  const objects = flags.filter((flag) => flag.endsWith('.o'));
  if (existsSync(output) && isNewerThanAll(output, [...prerequisites(rule), ...objects])) return output;

  mkdirSync(folder, { recursive: true });
  // Another run may be using the old file.
  const unfinished = `${output}.${process.pid}`;
  const start = new Date();
  const args = [
    ...commonFlags,
    '-MMD',
    '-MF',
    rule,
    '-o',
    unfinished,
    '-x',
    'c++',
    '-',
    '-x',
    'none',
    ...flags,
  ];
  const { status, stderr } = spawnSync(compiler, args, { input: source, encoding: 'utf8' });
  if (status !== 0) throw new Error(`Cannot compile ${name}:\n${stderr}`);
  // A source that was saved during the compilation counts as newer.
  utimesSync(unfinished, start, start);
  renameSync(unfinished, output);
  return output;
}

const include = (path: string): string => `#include "${fromRoot(path)}"\n`;

const programFlags = {
  runner: ['-O1', '-ldl'],
  judge: ['-O1', '-lmpc', '-lmpfr'],
  sweep: ['-O3', '-march=native', '-fno-trapping-math', '-ldl', '-lmpc', '-lmpfr'],
};

/** Runs one of the programs in native/, and gives its output. */
export function runProgram(
  name: keyof typeof programFlags,
  args: readonly (string | number)[],
  input?: NodeJS.ArrayBufferView,
): Buffer {
  const program = build(name, include(`tools/src/accuracy/native/${name}.cpp`), programFlags[name]);
  const { status, signal, stdout, stderr } = spawnSync(program, args.map(String), {
    input,
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`${name} ${args.join(' ')} failed: ${signal ?? stderr}`);
  return stdout;
}

/** A shared library with an entry for each function, of the one shape that io.h calls `Kernel`. */
export function buildLibrary(
  name: string,
  head: string,
  body: (subject: Subject) => string,
  flags: readonly string[],
): string {
  const entries = subjects.map((subject) => {
    const { kind, cType } = subject.format;
    const parameters = `${cType}* const* columns, std::size_t rows`;
    return `extern "C" void ${subject.family}_${kind}(${parameters}) { ${body(subject)} }\n`;
  });
  return build(name, head + entries.join(''), ['-shared', '-fPIC', ...flags]);
}

/** One of the lists of flags in the addon's build file. The baseline has none of its own. */
function addonFlags(name: string): string[] {
  if (name === 'baseline') return [];
  const text = readFileSync(fromRoot('native/src/binding.gyp'), 'utf8');
  const list = text.match(new RegExp(`'${name}_flags': \\[([^\\]]*)`));
  if (!list) throw new Error(`native/src/binding.gyp does not list ${name}_flags.`);
  return [...list[1].matchAll(/'([^']+)'/g)].map(([, flag]) => flag);
}

function plainCall({ family, format, arity, parts }: Subject): string {
  const columns = Array.from({ length: arity + parts }, (_, at) => `columns[${at}]`);
  return `formula77::FORMULA77_ISA::${family}_${format.kind}(${columns.join(', ')}, rows);`;
}

export const hasPairedKernel = ({ family }: Subject): boolean => family === 'sin' || family === 'cos';

function pairedCall(subject: Subject): string {
  if (!hasPairedKernel(subject)) return plainCall(subject);
  const { kind, cType } = subject.format;
  const results = subject.family === 'sin' ? 'columns[1], unwanted' : 'unwanted, columns[1]';
  const call = `formula77::FORMULA77_ISA::sincos_${kind}(columns[0], ${results}, rows);`;
  return `auto* unwanted = new ${cType}[rows]; ${call} delete[] unwanted;`;
}

export const kernelLibrary = (instructionSet: string): string => libraryOf(instructionSet, plainCall);

/** Its sine and cosine come from the kernel that computes both. */
export const pairedLibrary = (instructionSet: string): string => libraryOf(instructionSet, pairedCall);

/** Our kernels: the addon's own object file if it is up to date, and otherwise the source, compiled alike. */
function libraryOf(instructionSet: string, call: (subject: Subject) => string): string {
  const define = `-DFORMULA77_ISA=${instructionSet}`;
  const object = fromRoot('native/src/build/Release/obj.target', instructionSet, 'math/kernels.o');
  const sources = readdirSync(fromRoot(kernelFolder), { recursive: true, encoding: 'utf8' });
  if (
    isNewerThanAll(
      object,
      sources.map((path) => fromRoot(kernelFolder, path)),
    )
  ) {
    return buildLibrary(instructionSet, include(`${kernelFolder}/kernels.h`), call, [define, object]);
  }
  const flags = ['-O3', define, ...addonFlags('exact'), ...addonFlags(instructionSet)];
  return buildLibrary(instructionSet, include(`${kernelFolder}/kernels.cpp`), call, flags);
}

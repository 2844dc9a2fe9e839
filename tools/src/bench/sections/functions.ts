/** Each elementary function alone: its kernel beside the C library's, and in JavaScript beside `Math`. */
import { drawArguments } from '../../accuracy/arguments.js';
import { buildLibrary, hasCompiler, kernelLibrary } from '../../accuracy/build.js';
import { type Implementation, javascriptFunction, type Subject, subjects } from '../../accuracy/catalog.js';
import type { Table } from '../../accuracy/format.js';
import { fastestKernelPass, instructionSets, kernelResults } from '../../accuracy/native.js';
import type { Settings } from '../heat.js';
import { assertAgreement, type Contender, contender, race } from '../race.js';
import { atLeast, atMost, format, type Report } from '../report.js';

/** Few enough to stay in the cache, as a block of the engine does, and too many for a branch predictor. */
const rows = 16_384;

/** There are some 250 contenders here, each with short passes that vary little. */
const mostRounds = 3;

const builtIns = new Map(Object.getOwnPropertyNames(Math).map((name) => [name, Reflect.get(Math, name)]));

function libmLoop({ name, arity, parts, format: { cType } }: Subject): string {
  const cell = (at: number) => `columns[${at}][row]`;
  const loop = '_Pragma("GCC ivdep") for (std::size_t row = 0; row < rows; row++)';
  if (parts === 1) return `${loop} ${cell(arity)} = ${name}(${[0, 1].slice(0, arity).map(cell).join(', ')});`;
  const complex = (at: number) => `(__complex__ ${cType}){${cell(at)}, ${cell(at + 1)}}`;
  const args = [0, 2].slice(0, arity / 2).map(complex);
  const call = `const auto z = __builtin_${name}(${args.join(', ')});`;
  return `${loop} { ${call} ${cell(arity)} = __real__ z; ${cell(arity + 1)} = __imag__ z; }`;
}

/** glibc offers its vector functions, which are less accurate, only to code compiled with -ffast-math. */
function buildLibraries() {
  const sets = instructionSets();
  const libm = (name: string, flags: string) =>
    buildLibrary(name, '#include <math.h>\n#include <cstddef>\n', libmLoop, flags.split(' '));
  const hasVectors = process.platform === 'linux' && process.arch === 'x64';
  return {
    ours: kernelLibrary(sets[sets.length - 1]),
    avx2: sets.includes('avx2') ? kernelLibrary('avx2') : undefined,
    scalar: libm('scalar', '-O2 -fno-tree-vectorize -lm'),
    vector: hasVectors
      ? libm('vector', '-O3 -ffast-math -march=native -mprefer-vector-width=512 -lm')
      : undefined,
  };
}

function kernelContender(subject: Subject, args: Table, library: string | undefined): Contender | undefined {
  if (!library) return undefined;
  return {
    rows,
    fastestPass: (seconds) => fastestKernelPass(subject, args, library, seconds),
    results: () => kernelResults(subject, args, library),
  };
}

/** Each function gets a loop of its own, as it would in a program, so that the call can be inlined. */
function javascriptContender(
  subject: Subject,
  args: Table,
  call: Implementation | undefined,
): Contender | undefined {
  if (!call) return undefined;
  const out = new subject.format.Table(rows * subject.parts);
  const cells = Array.from({ length: subject.arity }, (_, at) => `args[${at * rows} + row]`);
  const store =
    subject.parts === 1 ? 'out[row] = value;' : `out[row] = value.re; out[${rows} + row] = value.im;`;
  const loop = `for (let row = 0; row < ${rows}; row++) { const value = call(${cells.join(', ')}); ${store} }`;
  // V8 would share one compiled function between equal texts.
  const label = `${subject.name}, ${call === builtIns.get(subject.family) ? 'Math' : 'ours'}`;
  const pass = new Function('call', 'args', 'out', `/* ${label} */ ${loop}`);
  return contender({ rows, out }, () => pass(call, args, out));
}

async function time(subject: Subject, libraries: Partial<ReturnType<typeof buildLibraries>>, rounds: number) {
  const { table } = drawArguments(subject, rows, 77, ['ordinary']);
  const field = [
    javascriptContender(subject, table, javascriptFunction(subject)),
    javascriptContender(subject, table, builtIns.get(subject.family)),
    ...[
      libraries.ours,
      libraries.avx2,
      libraries.scalar,
      subject.parts === 1 ? libraries.vector : undefined,
    ].map((library) => kernelContender(subject, table, library)),
  ];
  const type = subject.format.kind === 'f32' ? 'real' : 'double';
  const [first, ...others] = await Promise.all(field.flatMap((entry) => (entry ? [entry.results()] : [])));
  for (const results of others) assertAgreement(`A contender for ${subject.name}`, type, first, results);
  const [javascript, builtIn, ours, avx2, scalar, vector] = await race(field, Math.min(rounds, mostRounds));
  return { ...subject, javascript, builtIn, ours, avx2, scalar, vector };
}

export async function functions({ rounds }: Settings): Promise<Report> {
  const libraries = hasCompiler() ? buildLibraries() : undefined;
  const timed = [];
  for (const subject of subjects) timed.push(await time(subject, libraries ?? {}, rounds));
  const table = {
    caption: `Nanoseconds per value, for ${format(rows)} ordinary arguments in the cache, on one thread.`,
    columns: ['Function', 'Kernel', 'With AVX2', 'glibc, scalar', 'glibc, vector', 'JavaScript', 'Math'],
    rows: timed.map(({ name, ours, avx2, scalar, vector, javascript, builtIn }) => [
      name,
      ...[ours, avx2, scalar, vector, javascript, builtIn].map(format),
    ]),
  };
  const real = timed.filter(({ parts }) => parts === 1);
  const targets = [
    atLeast(
      'Speed over a scalar glibc loop, each real function',
      2,
      real.map(({ name, scalar, ours }) => ({ name, value: scalar / ours })),
    ),
    atMost(
      'JavaScript: time over Math, each real function',
      3,
      real.map(({ name, javascript, builtIn }) => ({ name, value: javascript / builtIn })),
    ),
  ];
  return {
    tables: [table],
    targets,
    notes: libraries ? [] : ['The kernels were not timed: there is no C++ compiler.'],
  };
}

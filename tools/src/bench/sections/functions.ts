/** Each elementary function alone: its kernel beside the C library's, and in JavaScript beside `Math`. */
import { drawArguments } from '../../accuracy/arguments.js';
import { buildLibrary, hasCompiler, kernelLibrary } from '../../accuracy/build.js';
import { type Implementation, javascriptFunction, type Subject, subjects } from '../../accuracy/catalog.js';
import type { Table } from '../../accuracy/format.js';
import { fastestKernelPass, kernelResults } from '../../accuracy/native.js';
import type { Settings } from '../heat.js';
import { type InstructionSet, instructionSets, labelOf } from '../instruction-sets.js';
import { targetFlags } from '../peers/compilers.js';
import { assertAgreement, type Contender, contender, race } from '../race.js';
import { format, type Report } from '../report.js';

/** Few enough to stay in the cache, as a block of the engine does, and too many for a branch predictor. */
const rows = 16_384;

/** There are some 400 contenders here, each with short passes that vary little. */
const mostRounds = 2;

const builtIns = new Map(Object.getOwnPropertyNames(Math).map((name) => [name, Reflect.get(Math, name)]));

/** C lacks these, so they are timed beside what a C program would write. `@` is the suffix of the format. */
const STAND_INS: Readonly<Record<string, string>> = {
  gamma: 'tgamma@(x)',
  erfcx: 'exp@(x * x) * erfc@(x)',
  sind: 'sin@(x * degree)',
  cosd: 'cos@(x * degree)',
  tand: 'tan@(x * degree)',
  cotand: '1 / tan@(x * degree)',
  asind: 'asin@(x) / degree',
  acosd: 'acos@(x) / degree',
  atand: 'atan@(x) / degree',
  atan2d: 'atan2@(x, y) / degree',
};

function libmLoop(subject: Subject): string {
  const { name, family, arity, parts } = subject;
  const { cType, suffix } = subject.format;
  const cell = (at: number) => `columns[${at}][row]`;
  const loop = '_Pragma("GCC ivdep") for (std::size_t row = 0; row < rows; row++)';
  if (parts === 1) {
    const value = STAND_INS[family]?.replaceAll('@', suffix) ?? `${name}(${arity === 1 ? 'x' : 'x, y'})`;
    const names = `const ${cType} x = ${cell(0)}, y = ${cell(arity - 1)}, degree = M_PI / 180;`;
    return `${loop} { [[maybe_unused]] ${names} ${cell(arity)} = ${value}; }`;
  }
  const complex = (at: number) => `(__complex__ ${cType}){${cell(at)}, ${cell(at + 1)}}`;
  const args = [0, 2].slice(0, arity / 2).map(complex);
  const call = `const auto z = __builtin_${name}(${args.join(', ')});`;
  return `${loop} { ${call} ${cell(arity)} = __real__ z; ${cell(arity + 1)} = __imag__ z; }`;
}

/** glibc offers its vector functions, which are less accurate, only to code compiled with -ffast-math. */
function buildLibraries(sets: readonly InstructionSet[]) {
  const libm = (name: string, flags: string) =>
    buildLibrary(name, '#include <math.h>\n#include <cstddef>\n', libmLoop, flags.split(' '));
  const hasVectors = process.platform === 'linux' && process.arch === 'x64';
  return {
    ours: sets.map((isa) => kernelLibrary(isa)),
    scalar: libm('scalar', '-O2 -fno-tree-vectorize -lm'),
    vector: hasVectors ? libm('vector', `-O3 -ffast-math ${targetFlags().join(' ')} -lm`) : undefined,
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
  const vectorLibm = subject.parts === 1 ? libraries.vector : undefined;
  const field = [
    javascriptContender(subject, table, javascriptFunction(subject)),
    javascriptContender(subject, table, builtIns.get(subject.family)),
    ...[libraries.scalar, vectorLibm, ...(libraries.ours ?? [])].map((library) =>
      kernelContender(subject, table, library),
    ),
  ];
  const type = subject.format.kind === 'f32' ? 'real' : 'double';
  const [first, ...others] = await Promise.all(field.flatMap((entry) => (entry ? [entry.results()] : [])));
  for (const results of others) assertAgreement(`A contender for ${subject.name}`, type, first, results);
  const [javascript, builtIn, scalar, vector, ...ours] = await race(field, Math.min(rounds, mostRounds));
  return { ...subject, javascript, builtIn, ours, scalar, vector };
}

export async function functions(settings: Settings): Promise<Report> {
  const { rounds, functionNames } = settings;
  const sets = hasCompiler() ? instructionSets(settings) : [];
  const libraries = sets.length > 0 ? buildLibraries(sets) : undefined;
  const timed = [];
  const chosen = subjects.filter(({ name }) => functionNames?.includes(name) ?? true);
  for (const subject of chosen) timed.push(await time(subject, libraries ?? {}, rounds));
  const table = {
    caption: `Nanoseconds per value, for ${format(rows)} ordinary arguments in the cache, on one thread.`,
    columns: ['Function', ...sets.map(labelOf), 'glibc, scalar', 'glibc, vector', 'JavaScript', 'Math'],
    rows: timed.map(({ name, ours, scalar, vector, javascript, builtIn }) => [
      name,
      ...[...ours, scalar, vector, javascript, builtIn].map(format),
    ]),
  };
  const real = timed.filter(({ parts }) => parts === 1);
  const measures = [
    ...sets.map((isa, at) => ({
      title: `Real functions, ${labelOf(isa)}: speed over scalar glibc`,
      figures: real.map(({ name, scalar, ours }) => ({ name, value: scalar / ours[at] })),
      aim: { eachAtLeast: 2.5 },
    })),
    {
      title: 'Real functions: time over vector glibc',
      figures: real.map(({ name, vector, ours }) => ({ name, value: ours[0] / vector })),
    },
  ];
  return {
    tables: [table],
    measures,
    notes: libraries ? [] : ['The kernels were not timed: there is no C++ compiler.'],
  };
}

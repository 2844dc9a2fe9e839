/** What a user does with an installed `formula77`, however it was installed and whatever runs it. */
import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { fromRoot } from '../../dist/paths.js';

const ROUTINE = 'function f(n)\n  f = 1\n  do i = 2, n\n    f = f*i\n  end do\nend';

const PROGRAM = `
async function main() {
  const formula = compile('A*X**2 + SIN(X)', { declarations: 'DOUBLE PRECISION A' });
  const column = await formula.batchAsync({ A: 2, X: new Float32Array(300000).fill(3) });
  const routine = compileBlock([{ name: 'factorial.f90', text: ${JSON.stringify(ROUTINE)} }]);
  const errors = [];
  try { evaluate('1/I', { I: 0 }); } catch (error) { errors.push(error instanceof FormulaError && error.code); }
  console.log(JSON.stringify({
    backend: formula.backend,
    reason: nativeStatus().reason,
    values: [evaluate('2**3**2'), evaluate('2^3^2', {}, { dialect: 'basic' }), column[0], column[299999]],
    factorials: [...routine.batch({ N: Int32Array.of(3, 5, 10) }).F],
    isOnOneBackend: routine.backend === formula.backend,
    errors,
    warnings: check('1/2*X').diagnostics.map(({ code }) => code),
  }));
}
main().catch((error) => console.log(error.stack));
`;
const NAMES = '{ check, compile, compileBlock, evaluate, FormulaError, nativeStatus }';

export const programs = {
  'use.mjs': `import ${NAMES} from 'formula77';${PROGRAM}`,
  'use.cjs': `const ${NAMES} = require('formula77');${PROGRAM}`,
};

/** 0.14112000167369843 is the REAL nearest to sin 3. */
export const results = {
  values: [512, 64, 18 + 0.14112000167369843, 18 + 0.14112000167369843],
  factorials: [6, 120, 3628800],
  isOnOneBackend: true,
  errors: ['division-by-zero'],
  warnings: ['integer-division'],
};

export async function useLibrary(project, program, runtime = process.execPath) {
  project.write(program, programs[program]);
  return JSON.parse(await project.run(runtime, [program]));
}

export async function expectNativeLibrary(project, runtime = process.execPath) {
  for (const program of Object.keys(programs)) {
    expect(await useLibrary(project, program, runtime), program).toEqual({ backend: 'native', ...results });
  }
}

function lastColumn(file) {
  const lines = readFileSync(file, 'utf8').trimEnd().split('\n');
  return lines.map((line) => line.split(',').at(-1));
}

/** `start` is what precedes the arguments. Arrow and back takes the command through its dependencies. */
export async function expectCommand(project, start = [project.path('node_modules/.bin/formula77')]) {
  const formula77 = (...args) => project.run(start[0], [...start.slice(1), ...args]);
  const { version } = JSON.parse(readFileSync(fromRoot('packages/cli/package.json'), 'utf8'));
  expect(await formula77('--version')).toBe(`${version}\n`);
  expect(await formula77('eval', '--backend', 'native', '2**3**2')).toBe('512\n');

  project.write('in.csv', 'T\n100\n-40\n');
  await formula77('run', '--backend', 'native', 'T*1.8 + 32', 'in.csv', '-o', 'out.arrow');
  await formula77('run', 'N = NINT(RESULT)', 'out.arrow', '-o', 'out.csv');
  expect(lastColumn(project.path('out.csv'))).toEqual(['N', '212', '-40']);

  project.write('factorial.f90', ROUTINE);
  project.write('counts.csv', 'N\n3\n5\n');
  await formula77('run', '--backend', 'native', '-f', 'factorial.f90', 'counts.csv', '-o', 'out.parquet');
  await formula77('run', 'G = F + 1', 'out.parquet', '-o', 'factorials.csv');
  expect(lastColumn(project.path('factorials.csv'))).toEqual(['G', '7.0', '121.0']);

  await formula77('build', '-f', 'factorial.f90', '-o', 'factorial.mjs');
  const use = "import('./factorial.mjs').then(({ F }) => console.log(F({ N: 5 })))";
  expect(await project.run(process.execPath, ['-e', use])).toBe('120\n');
}

/** Every file that the installed README links to or names must have been installed with it. */
export function expectReachableManual(project) {
  const installed = (path) => project.path('node_modules/formula77', path);
  const readme = readFileSync(installed('README.md'), 'utf8');
  const targets = readme.match(/(?<=\]\()(?!https?:)[^)#]+|(?<=`)docs\/[^`]+/g);
  expect(targets).toContain('docs/api.md');
  expect(targets.filter((target) => !existsSync(installed(target)))).toEqual([]);
}

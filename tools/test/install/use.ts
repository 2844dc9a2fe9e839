/** What a user does with an installed `formula77`, however it was installed and whatever runs it. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { fromRoot } from '../../dist/paths.js';

const PROGRAM = `
async function main() {
  const formula = compile('A*X**2 + SIN(X)', { declarations: 'DOUBLE PRECISION A' });
  const column = await formula.batchAsync({ A: 2, X: new Float32Array(300000).fill(3) });
  const errors = [];
  try { evaluate('1/I', { I: 0 }); } catch (error) { errors.push(error instanceof FormulaError && error.code); }
  console.log(JSON.stringify({
    backend: formula.backend,
    reason: nativeStatus().reason,
    values: [evaluate('2**3**2'), evaluate('2^3^2', {}, { dialect: 'basic' }), column[0], column[299999]],
    errors,
    warnings: check('1/2*X').diagnostics.map(({ code }) => code),
  }));
}
main();
`;
const NAMES = '{ check, compile, evaluate, FormulaError, nativeStatus }';

export const programs = {
  'use.mjs': `import ${NAMES} from 'formula77';${PROGRAM}`,
  'use.cjs': `const ${NAMES} = require('formula77');${PROGRAM}`,
};

/** 0.14112000167369843 is the REAL nearest to sin 3. */
export const results = {
  values: [512, 64, 18 + 0.14112000167369843, 18 + 0.14112000167369843],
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

/** `start` is what precedes the arguments. Arrow and back takes the command through its dependencies. */
export async function expectCommand(project, start = [project.path('node_modules/.bin/formula77')]) {
  const formula77 = (...args) => project.run(start[0], [...start.slice(1), ...args]);
  const { version } = JSON.parse(readFileSync(fromRoot('packages/cli/package.json'), 'utf8'));
  expect(await formula77('--version')).toBe(`${version}\n`);
  expect(await formula77('eval', '--backend', 'native', '2**3**2')).toBe('512\n');

  project.write('in.csv', 'T\n100\n-40\n');
  await formula77('run', '--backend', 'native', 'T*1.8 + 32', 'in.csv', '-o', 'out.arrow');
  await formula77('run', 'N = NINT(RESULT)', 'out.arrow', '-o', 'out.csv');
  const lines = readFileSync(project.path('out.csv'), 'utf8').trimEnd().split('\n');
  expect(lines.map((line) => line.split(',').at(-1))).toEqual(['N', '212', '-40']);
}

import { cexpf, expf, sin, sinf } from '@formula77/math';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildLibrary, missingTool } from '../dist/accuracy/build.js';
import { subjects } from '../dist/accuracy/catalog.js';
import { instructionSets, librariesFor } from '../dist/accuracy/native.js';
import { checkSample } from '../dist/accuracy/sample.js';
import { canSweep, sweep } from '../dist/accuracy/sweep.js';

const missing = missingTool();
const skipped = missing ? ` (skipped: needs ${missing})` : '';
const named = (wanted) => subjects.find(({ name }) => name === wanted);
const count = 4000;
const stride = 2053;

describe.skipIf(missing)(`the functions, against MPFR and MPC${skipped}`, () => {
  let librariesOf: ReturnType<typeof librariesFor>;
  beforeAll(() => {
    librariesOf = librariesFor(instructionSets());
  });

  test.each(subjects)('$name is accurate, with the same bits on every instruction set', (subject) => {
    expect(checkSample(subject, { count, seed: 77, libraries: librariesOf(subject) }).failures).toEqual([]);
  });

  test.each(subjects.filter(canSweep))('$name is correctly rounded on a part of the sweep', (subject) => {
    expect(sweep(subject, stride, librariesOf(subject))).toMatchObject({ swept: 2 ** 21, failures: [] });
  });
});

describe.skipIf(missing)(`the checks themselves${skipped}`, () => {
  const failuresOf = (name, implementation, libraries = new Map()) =>
    checkSample(named(name), { count, seed: 77, libraries, implementation }).failures.join('\n');

  test.each([
    ['a result that is not rounded to binary32', 'sinf', sin],
    ['a binary32 result 1 ULP out', 'expf', (x) => Math.fround(expf(x) * (1 + 2 ** -23))],
    ['a binary64 result 2 ULP out', 'sin', (x) => sin(x) * (1 + 2 ** -51)],
    ['a zero of the wrong sign', 'sinf', (x) => sinf(x) + 0],
    ['a wrong imaginary part', 'cexpf', (re, im) => cexpf(re, -im)],
  ])('find %s', (_, name, implementation) => {
    expect(failuresOf(name, implementation)).toMatch('JavaScript is inaccurate');
  });

  test('find a kernel that is wrong, or that raises a flag', () => {
    const body = 'for (std::size_t i = 0; i < rows; i++) columns[1][i] = columns[0][i] / (i % 2);';
    const libraries = new Map([['wrong', buildLibrary('wrong', '#include <cstddef>\n', () => body, [])]]);
    expect(failuresOf('sinf', sinf, libraries)).toMatch(/wrong differs.*wrong raises divide-by-zero/s);
    expect(sweep(named('sinf'), stride, libraries).failures).toEqual([
      expect.stringMatching(/^wrong rounds/),
    ]);
  });
});

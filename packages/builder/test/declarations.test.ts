import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildModule } from '@formula77/builder';
import { expect, onTestFinished, test } from 'vitest';
import { freeForm } from './support.js';

const source = freeForm(
  'double precision function scaled(x, factor)',
  '  double precision, intent(in) :: x',
  '  integer, intent(in), optional :: factor',
  '  scaled = x',
  '  if (present(factor)) scaled = x*factor',
  'end',
  'subroutine mixed(z, word, a, big, w, first, p)',
  '  complex z, w',
  '  character(3) word',
  '  character first',
  '  logical big',
  '  real a(2), p(0:1)',
  '  big = abs(z) > 1',
  '  w = z*z',
  '  first = word(1:1)',
  '  p(0) = a(1)',
  '  p(1) = a(2)',
  'end',
);

const USER = `
import { type Complex, MIXED, SCALED } from './built.mjs';
type Same<A, B> = (<T,>() => T extends A ? 1 : 2) extends <T,>() => T extends B ? 1 : 2 ? true : false;
const is = <Expected,>() => <Actual,>(_: Actual, ...proof: Same<Actual, Expected> extends true ? [] : [never]) => proof;

is<number>()(SCALED({ X: 1 }));
is<Float64Array>()(SCALED.batch({ X: [1, 2], FACTOR: 3 }, { status: new Uint8Array(2) }));
is<{ BIG: boolean; W: Complex; FIRST: string; 'P(0)': number; 'P(1)': number }>()(
  MIXED({ Z: { re: 1, im: 2 }, WORD: 'abc', A: [1, 2] }),
);
is<{ BIG: Uint8Array; W: Float32Array; FIRST: string[]; 'P(0)': Float32Array; 'P(1)': Float32Array }>()(
  MIXED.batch({ Z: 1, WORD: ['abc'], 'A(1)': [1], 'A(2)': 2 }),
);
SCALED({ X: 1 }, { faults: 'continue', onFault: ({ code, span }) => code === 'overflow' && span.line });

// @ts-expect-error: X is needed
SCALED({ FACTOR: 1 });
// @ts-expect-error: there is no Y
SCALED({ X: 1, Y: 1 });
// @ts-expect-error: only batch takes columns
SCALED({ X: [1] });
// @ts-expect-error: WORD is a string
MIXED({ Z: 1, WORD: 1, A: [1, 2] });
// @ts-expect-error: A(2) is needed
MIXED({ Z: 1, WORD: 'abc', 'A(1)': 1 });
`;

test('the declarations give each name its exact type', () => {
  const folder = mkdtempSync(join(tmpdir(), 'formula77-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(
    join(folder, 'built.d.mts'),
    buildModule(source, { entries: ['SCALED', 'MIXED'] }).declarations,
  );
  writeFileSync(join(folder, 'user.mts'), USER);
  const compiler = fileURLToPath(new URL('../../../node_modules/typescript/bin/tsc', import.meta.url));
  const args = [compiler, '--noEmit', '--strict', '--module', 'nodenext', '--lib', 'es2022', 'user.mts'];
  const { stdout, status } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  expect([stdout, status]).toEqual(['', 0]);
});

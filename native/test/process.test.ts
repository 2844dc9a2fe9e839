import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generatingWays, status } from '../../tools/src/native/ways.js';
import {
  compiler,
  fromPackage,
  inNewProcess,
  isInstalled,
  output,
  scratchFolder,
} from './support/programs.js';

const quotients = fromPackage('test/fixtures/quotients.mjs');
const right = { allRight: true, faultyRows: [777], generated: generatingWays.length > 0 };
const isLinux = process.platform === 'linux';

describe.skipIf(!status.available)('in a process of its own', () => {
  test("the pool's threads do not keep it alive", () => {
    expect(inNewProcess([quotients])).toEqual(right);
  });

  test('it can exit in the midst of jobs', () => {
    expect(inNewProcess([quotients], { EXIT_WHILE_BUSY: '1' })).toEqual(right);
  });

  test('several workers use the addon at once, and can be terminated in the midst of jobs', () => {
    expect(inNewProcess([quotients], { WORKERS: '3' })).toEqual(Array(6).fill(right));
  });

  test('FORMULA77_ISA=baseline leaves the kernels to do the work', () => {
    expect(inNewProcess([quotients], { FORMULA77_ISA: 'baseline' })).toEqual({ ...right, generated: false });
  });

  test.skipIf(!isLinux || !isInstalled(compiler))(
    'everything works where executable memory is refused',
    () => {
      const library = join(scratchFolder(), 'refuse.so');
      output(compiler, [
        '-shared',
        '-fPIC',
        fromPackage('test/fixtures/refuse-execution.cpp'),
        '-o',
        library,
      ]);
      const seen = inNewProcess(['--jitless', '--no-expose-wasm', quotients], { LD_PRELOAD: library });
      expect(seen).toEqual({ ...right, generated: false });
    },
  );

  test.skipIf(!isLinux)('memory levels off over many formulas in one synchronous loop', () => {
    // V8's young generation would otherwise still be growing at the end of so short a run.
    const args = ['--max-semi-space-size=1', fromPackage('../tools/dist/native/cycles.js'), '12500'];
    expect(output(process.execPath, args)).toMatch(/^12500 cycles/m);
  });
});

import { NativeEngine } from '@formula77/native';
import { primitives } from '@formula77/operations';
import { lower } from '@formula77/tape';
import { checkBlock, checkExpression } from '@formula77/types';
import { describe, expect, test } from 'vitest';
import { generatingWays, status, ways } from '../../tools/src/native/ways.js';
import { jobFor, quotientTape, Sketch } from './support/tapes.js';

const tapeOf = (source, options = {}) => lower(checkExpression(source, options).program).tape;

function run(tape, way, rows, inputs) {
  const job = jobFor(tape, rows, inputs);
  const tallies = new NativeEngine(tape, way).run(job);
  return {
    outputs: job.outputs,
    faults: tallies.map(({ check, count, row }) => [tape.checks[check].code, count, row]),
  };
}

describe.skipIf(!status.available).each(ways)('on $isa, generating $generate', (way) => {
  test('a job may have no rows', () => {
    expect(run(quotientTape(), way, 0, [new Float64Array(0), Float64Array.of(0)]).faults).toEqual([]);
  });

  test.each([
    ['real', Float32Array, 'f32'],
    ['double', Float64Array, 'f64'],
  ])('SIN and COS of one %s angle come out as each does alone', (type, Column, kind) => {
    // Acute angles, then larger ones, then a mixture with huge ones.
    const angleAt = (row) => (row < 128 ? row / 100 : row < 256 ? row - 200 : (-1.7) ** (row % 120));
    const angles = Column.from({ length: 384 }, (_, row) => angleAt(row));
    const [sines, cosines] = ['sin', 'cos'].map((name) =>
      angles.map((x) => primitives[`${name}_${kind}`].apply(x)),
    );
    const valuesOf = (source) => run(tapeOf(source, { types: { X: type } }), way, 384, [angles]).outputs[0];
    expect(valuesOf('SIN(X) - COS(X)')).toEqual(sines.map((sine, row) => sine - cosines[row]));
    expect(valuesOf('COS(X) - SIN(X)')).toEqual(sines.map((sine, row) => cosines[row] - sine));
  });

  test('a part of a complex input may be an output as it is', () => {
    const tape = tapeOf('AIMAG(C)', { types: { C: 'complex' } });
    expect([...run(tape, way, 2, [Float32Array.of(1, 2, 3, 4)]).outputs[0]]).toEqual([2, 4]);
  });

  test('a fault in single values counts in every row', () => {
    const { faults } = run(tapeOf('A/B + X'), way, 100, [
      Float32Array.of(1),
      Float32Array.of(0),
      new Float32Array(100),
    ]);
    expect(faults).toEqual([['division-by-zero', 100, 0]]);
  });

  test('a fault is found although a later operation hides it', () => {
    const x = new Float32Array(20_000).fill(1).with(12_345, 1e30);
    expect(run(tapeOf('1/(X*X)'), way, x.length, [x]).faults).toEqual([['overflow', 1, 12_345]]);
  });

  test('INTEGER overflow is found at its very edge, among rows that are large but fit', () => {
    const i = new Int32Array(20_000).fill(46_340).with(9000, 46_341).with(19_000, -46_341);
    expect(run(tapeOf('I*I - 7'), way, i.length, [i]).faults).toEqual([['overflow', 2, 9000]]);
  });

  test('division by a constant is exact on both sides of its multiples, up to the ends of the range', () => {
    const large = [1461, 146_097, 2 ** 30 + 1, 2 ** 31 - 2, 715_827_883];
    for (const divisor of [...Array.from({ length: 130 }, (_, at) => at - 30), ...large].filter(Boolean)) {
      const top = Math.floor((2 ** 31 - 1) / Math.abs(divisor)) * divisor;
      const dividends = Int32Array.from(
        [0, divisor, top, -top, 2 ** 31].flatMap((at) => [at - 1, at, at + 1]),
      );
      const sketch = new Sketch();
      const tape = sketch.output(sketch.op('div_i32', sketch.input('i32'), sketch.constant('i32', divisor)));
      expect(run(tape, way, dividends.length, [dividends]).outputs[0]).toEqual(
        dividends.map((a) => a / divisor),
      );
    }
  });

  test('a block may have thousands of inputs and outputs', () => {
    const numbers = Array.from({ length: 2000 }, (_, at) => at);
    const tape = lower(checkBlock(numbers.map((n) => `Y${n} = X${n}*X0`).join('\n')).program).tape;
    const { outputs } = run(
      tape,
      way,
      70,
      numbers.map((n) => new Float32Array(70).fill(n + 2)),
    );
    expect(outputs.map((output) => output[69])).toEqual(numbers.map((n) => 2 * (n + 2)));
  });
});

describe.skipIf(!status.available)('an engine', () => {
  const job = (rows) => jobFor(quotientTape(), rows, [new Float64Array(rows).fill(6), Float64Array.of(3)]);

  test.skipIf(generatingWays.length === 0)('generates code only once enough rows have come', () => {
    const engine = new NativeEngine(quotientTape());
    engine.run(job(100));
    expect(engine.hasGeneratedCode).toBe(false);
    engine.run(job(1_000_000));
    expect(engine.hasGeneratedCode).toBe(true);
  });

  test('works after thousands of newer ones have taken its place in the addon', () => {
    const [engine, small] = [new NativeEngine(quotientTape()), job(3)];
    for (let count = 0; count < 5000; count++) new NativeEngine(quotientTape());
    engine.run(small);
    expect([...small.outputs[0]]).toEqual([2, 2, 2]);
  });

  test('refuses a setting that it does not know', () => {
    expect(() => new NativeEngine(quotientTape(), { isa: 'neon' })).toThrow(
      'isa must be one of baseline, avx2, avx512',
    );
  });
});

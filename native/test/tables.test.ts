import { NativeEngine } from '@formula77/native';
import { newColumn } from '@formula77/tape';
import { describe, expect, test } from 'vitest';
import { status, ways } from '../../tools/src/native/ways.js';
import { jobFor, Sketch } from './support/tapes.js';

/** On each side of every length at which a kernel changes its method. */
const LENGTHS = [0, 1, 3, 4, 7, 8, 15, 16, 31, 32, 63, 64, 100];

describe.skipIf(!status.available).each([
  ['i32', 0],
  ['f32', Number.NaN],
  ['f64', Number.NaN],
])('a table of %s', (kind, missing) => {
  const sketch = new Sketch();
  sketch.tape.tables.push(kind);
  const tape = sketch.output(sketch.op(`load_${kind}`, sketch.input('i32'), 0));

  test.each(ways)('gives each element, and a missing value outside it, with %o', (way) => {
    const engine = new NativeEngine(tape, way);
    for (const length of LENGTHS) {
      const table = newColumn(kind, length).map((_, at) => 1000 + at);
      const everyOffset = [...Array(140).keys(), -1, -(2 ** 31), 2 ** 31 - 1];
      const shared = [0, length - 1, length].map((offset) => Array(96).fill(offset));
      const nearlyShared = shared[0].with(70, length - 1);
      for (const offsets of [everyOffset, ...shared, nearlyShared]) {
        const job = jobFor(tape, offsets.length, [Int32Array.from(offsets)], { tables: [table] });
        engine.run(job);
        expect([...job.outputs[0]]).toEqual(offsets.map((offset) => table[offset] ?? missing));
      }
    }
  });
});

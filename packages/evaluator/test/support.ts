import { lower, newColumn } from '@formula77/tape';
import { checkBlock } from '@formula77/types';

export function tapeOf(source, options) {
  const { program, diagnostics } = checkBlock(source, options);
  if (!program) throw new Error(diagnostics[0].message);
  return lower(program).tape;
}

/** Everything that a job leaves behind. */
export function runOn(engine, tape, rows, inputs, tables = []) {
  const outputs = tape.outputs.map(({ kind, width }) => newColumn(kind, rows * width));
  const status = new Uint8Array(rows).fill(99);
  const tallies = engine.run({ rows, firstRow: 0, inputs, tables, outputs, status });
  return { outputs, status, tallies };
}

const { MAX_VALUE, MIN_VALUE } = Number;
const floats = [0, 0.5, 1, 1.5, 3, 0.1, 1e-45, 2 ** 31, 1e20, 3e38, MIN_VALUE, MAX_VALUE, Infinity];
const signed = (values) => values.flatMap((value) => [value, -value]);

export const awkward = {
  i32: [0, ...signed([1, 2, 7, 32, 46341, 65536, 2 ** 31 - 1]), -(2 ** 31)],
  f32: [...signed(floats).map(Math.fround), Number.NaN],
  f64: [...signed(floats), Number.NaN],
  bool: [0, 1],
  text: ['', 'a', 'ab ', '`); throw 1; //'],
};

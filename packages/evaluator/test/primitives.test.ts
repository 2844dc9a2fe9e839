/** Generated JavaScript and WebAssembly against each primitive's reference. */
import { JsEngine } from '@formula77/evaluator';
import { newColumn, opcodeList, opcodes } from '@formula77/tape';
import { expect, test } from 'vitest';
import { awkward, combinations, countModules, randomSource, runOn } from './support.js';

const modules = countModules();

const RANDOM_ROWS = Number(process.env.FORMULA77_TEST_ROWS ?? 3000);

/** Runs of like size keep a strip on a function's common path, which one awkward lane would leave. */
function randomRows(kinds) {
  const random = randomSource(77);
  const draw = (kind, size) => {
    if (kind === 'bool') return random.below(2);
    const value = (2 * random.fraction() - 0.7) * size;
    if (kind === 'i32') return value | 0;
    const chosen = random.below(40) === 0 ? Math.round(2 * value) / 2 : value;
    return kind === 'f32' ? Math.fround(chosen) : chosen;
  };
  const sizes = [1e-310, 1e-40, 1e-5, 0.5, 1, 1, 3, 3, 10, 40, 150, 900, 7e4, 3e7, 2e9, 1e30, 1e300];
  return Array.from({ length: RANDOM_ROWS / 24 }, () => kinds.map(() => random.pick(sizes))).flatMap(
    (chosen) => Array.from({ length: 24 }, () => kinds.map((kind, place) => draw(kind, chosen[place]))),
  );
}

/** With `constant`, the second operand is that constant. */
function tapeFor(op, constant) {
  const instruction = (opcode, a = 0, b = 0, c = 0, d = 0) => ({ op: opcode, a, b, c, d });
  const count = op.args.length;
  const operand = (kind, port) =>
    port === 1 && constant !== undefined
      ? instruction(opcodes[`constant_${kind}`])
      : instruction(opcodes[`input_${kind}`], port);
  const imaginary = op.pair ? [instruction(opcodes[`imaginary_${op.result}`], count)] : [];
  return {
    instructions: [...op.args.map(operand), instruction(op, ...op.args.keys()), ...imaginary],
    inputs: op.args.map((kind) => ({ kind, width: 1 })),
    outputs: [{ kind: op.result, width: op.pair ? 2 : 1, registers: op.pair ? [count, count + 1] : [count] }],
    constants: [constant],
    tables: [],
    checks: [],
    calls: [],
  };
}

function wrongRows(op, generate, rows, constant) {
  const inputs = op.args.map((kind, port) =>
    Object.assign(
      newColumn(kind, rows.length),
      rows.map((row) => row[port]),
    ),
  );
  const tape = tapeFor(op, constant);
  const [actual] = runOn(new JsEngine(tape, { generate }), tape, rows.length, inputs).outputs;
  return rows.filter((args, row) => {
    const expected = op.apply(...args);
    if (!op.pair) return !Object.is(actual[row], expected);
    return !Object.is(actual[2 * row], expected.re) || !Object.is(actual[2 * row + 1], expected.im);
  });
}

// Screening drops `recover`, and `fit` would make gigabytes of blanks.
const tested = opcodeList.filter((op) => op.apply && !['recover', 'fit'].includes(op.family));

// Pairs are only ever called.
test.each(tested.filter((op) => !op.pair))('$name in JavaScript', (op) => {
  expect(wrongRows(op, 'always', combinations(op.args))).toEqual([]);
});

test.each(tested.filter((op) => !op.hostOnly))('$name in WebAssembly', (op) => {
  modules.count = 0;
  // Each awkward row gets a strip to itself as well, where no other lane can send it back to JavaScript.
  const edges = op.args.length > 2 ? combinations(op.args, 600) : combinations(op.args);
  const alone = edges.flatMap((row) => new Array(8).fill(row));
  expect(wrongRows(op, 'webassembly', [...alone, ...edges, ...randomRows(op.args)]).slice(0, 5)).toEqual([]);
  expect(modules.count).toBe(1);
});

test.each(['div_i32', 'rem_i32', 'shift_i32'])('%s by a constant in WebAssembly', (name) => {
  for (const constant of [...awkward.i32, 3, 12, -12, 31, -31, 49, 2 ** 30]) {
    const multiples = [1, -1, 3, 1000, -43826196].flatMap((n) =>
      [-1, 0, 1].map((d) => (n * constant + d) | 0),
    );
    const rows = [...awkward.i32, ...multiples].map((value) => [value, constant]);
    expect(wrongRows(opcodes[name], 'webassembly', rows, constant)).toEqual([]);
  }
});

/** Generated code against each primitive's reference, on every combination of awkward arguments. */
import { JsEngine } from '@formula77/evaluator';
import { newColumn, opcodeList, opcodes } from '@formula77/tape';
import { expect, test } from 'vitest';
import { awkward, runOn } from './support.js';

function combinations(kinds) {
  return kinds.reduce(
    (rows, kind) => rows.flatMap((row) => awkward[kind].map((value) => [...row, value])),
    [[]],
  );
}

function tapeFor(op) {
  const instruction = (opcode, a = 0, b = 0, c = 0, d = 0) => ({ op: opcode, a, b, c, d });
  const count = op.args.length;
  return {
    instructions: [
      ...op.args.map((kind, port) => instruction(opcodes[`input_${kind}`], port)),
      instruction(op, ...op.args.keys()),
    ],
    inputs: op.args.map((kind) => ({ kind, width: 1 })),
    outputs: [{ kind: op.result, width: 1, registers: [count] }],
    constants: [],
    tables: [],
    checks: [],
    calls: [],
  };
}

// Screening drops `recover`, pairs are only ever called, and `fit` would make gigabytes of blanks.
const tested = opcodeList.filter((op) => op.apply && !op.pair && !['recover', 'fit'].includes(op.family));

test.each(tested)('$name', (op) => {
  const rows = combinations(op.args);
  const inputs = op.args.map((kind, port) =>
    Object.assign(
      newColumn(kind, rows.length),
      rows.map((row) => row[port]),
    ),
  );
  const tape = tapeFor(op);
  const [actual] = runOn(new JsEngine(tape, { generate: 'always' }), tape, rows.length, inputs).outputs;
  const wrong = rows.filter((args, row) => !Object.is(actual[row], op.apply(...args)));
  expect(wrong).toEqual([]);
});

import { NativeEngine } from '@formula77/native';
import { newColumn, opcodeList } from '@formula77/tape';
import { describe, expect, test } from 'vitest';
import { awkward } from '../../tools/src/native/awkward.js';
import { status, ways } from '../../tools/src/native/ways.js';
import { jobFor, Sketch } from './support/tapes.js';

/** Every combination, or an even sample where there are too many. */
function combinations(lists, mostRows) {
  const total = lists.reduce((count, list) => count * list.length, 1);
  const stride = total > mostRows ? 7919 : 1;
  return Array.from({ length: Math.min(total, mostRows) }, (_, row) => {
    let rest = (row * stride) % total;
    return lists.map((list) => {
      const value = list[rest % list.length];
      rest = Math.floor(rest / list.length);
      return value;
    });
  });
}

function columnOf(kind, values) {
  const column = newColumn(kind, values.length);
  column.set(values);
  return column;
}

/** Argument `fixed.place` is the same in every row: a constant, or an input with a single value. */
function mismatches(opcode, fixed) {
  // With four arguments it is a complex power, which takes long on such values.
  const mostRows = (opcode.args.length === 4 ? 400 : 5000) / (fixed ? 25 : 1);
  const isFixed = (place) => place === fixed?.place;
  const rows = combinations(
    opcode.args.map((kind, place) => (isFixed(place) ? [fixed.value] : awkward[kind])),
    mostRows,
  );
  const sketch = new Sketch();
  const inputs = [];
  const args = opcode.args.map((kind, place) => {
    if (isFixed(place) && fixed.isConstant) return sketch.constant(kind, fixed.value);
    inputs.push(columnOf(kind, isFixed(place) ? [fixed.value] : rows.map((row) => row[place])));
    return sketch.input(kind);
  });
  const result = sketch.op(opcode.name, ...args);
  const tape = opcode.pair
    ? sketch.output(result, sketch.op(`imaginary_${opcode.result}`, result))
    : sketch.output(result);
  const expected = rows
    .map((row) => opcode.apply(...row))
    .flatMap((value) => (opcode.pair ? [value.re, value.im] : value));

  return ways.flatMap((way) => {
    const job = jobFor(tape, rows.length, inputs);
    new NativeEngine(tape, way).run(job);
    const at = expected.findIndex((value, index) => !Object.is(value, job.outputs[0][index]));
    return at < 0
      ? []
      : [{ way, args: rows[opcode.pair ? at >> 1 : at], expected: expected[at], actual: job.outputs[0][at] }];
  });
}

// `recover` promises `select`'s value only in rows that have a fault, so it is tested with whole formulas.
const primitives = opcodeList.filter(
  ({ apply, hostOnly, family }) => apply && !hostOnly && family !== 'recover',
);

describe.skipIf(!status.available).each(primitives)('$name', (opcode) => {
  test('gives what its definition gives', () => {
    expect(mismatches(opcode)).toEqual([]);
  });

  test('gives the same with an argument that is the same in every row', () => {
    const cases = opcode.args.flatMap((kind, place) => {
      // Code is specialised to INTEGER constants, and to few others.
      const values = awkward[kind].filter(
        (_, at) => kind === 'i32' || at % (opcode.args.length > 2 ? 29 : 5) < 2,
      );
      const single = { place, value: awkward[kind].at(-1), isConstant: false };
      return [single, ...values.map((value) => ({ place, value, isConstant: true }))];
    });
    expect(cases.flatMap((fixed) => mismatches(opcode, fixed))).toEqual([]);
  });
});

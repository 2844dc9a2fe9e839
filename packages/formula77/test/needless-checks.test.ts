/** Lowering drops the checks that INTEGER ranges rule out. A model in JavaScript shows that it drops no other. */
import { compileBlock, faultCodes } from 'formula77';
import { expect, test } from 'vitest';
import { onEachBackend } from './support.js';

const LARGEST = 2 ** 31 - 1;
const INPUTS = [-LARGEST, -40, -3, -1, 0, 1, 2, 5, 11, 12, 13, 40, LARGEST - 1];

function randomSource(seed) {
  let state = seed;
  return (choices) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return choices[(state >>> 8) % choices.length];
  };
}

/** Thrown by the model. */
class Fault extends Error {}

function exact(value) {
  if (value > LARGEST || value < -LARGEST - 1) throw new Fault('overflow');
  return value + 0;
}

/** Each term is its Fortran and a function that gives its value. */
function term(pick, depth) {
  if (depth === 0) {
    const leaf = pick(['I', 'I', 'K', 'K', 'N', 1, 2, 3, 12, 60_000_000]);
    return [`${leaf}`, (row) => row[leaf] ?? leaf];
  }
  const [[left, a], [right, b]] = [term(pick, depth - 1), term(pick, pick([0, depth - 1]))];
  return pick([
    [`(${left} + ${right})`, (row) => exact(a(row) + b(row))],
    [`(${left} - ${right})`, (row) => exact(a(row) - b(row))],
    [`(${left} * ${right})`, (row) => exact(a(row) * b(row))],
    [`(${left} / 2)`, (row) => exact(Math.trunc(a(row) / 2))],
    [`MIN(${left}, ${right})`, (row) => Math.min(a(row), b(row))],
    [`MAX(${left}, ${right})`, (row) => Math.max(a(row), b(row))],
    [`MOD(${left}, 7)`, (row) => exact(a(row) % 7)],
  ]);
}

function condition(pick) {
  const [[left, a], [right, b]] = [term(pick, 0), term(pick, pick([0, 1]))];
  return pick([
    [`${left} < ${right}`, (row) => a(row) < b(row)],
    [`${left} >= ${right}`, (row) => a(row) >= b(row)],
    [`${left} == ${right}`, (row) => a(row) === b(row)],
    [`${left} /= ${right}`, (row) => a(row) !== b(row)],
  ]);
}

function randomRoutine(seed) {
  const pick = randomSource(seed);
  const [first, last, step] = pick([
    [1, 40, 1],
    [40, -2, -1],
    [0, 41, 3],
  ]);
  const size = pick([12, 40, 41]);
  const [[leaves, isLeft], [changes, isChanged]] = [condition(pick), condition(pick)];
  const [[next, nextValue], [subscript, offset]] = [term(pick, pick([1, 2])), term(pick, pick([0, 1, 2]))];
  const text = `integer function total(n)
    integer a(${size})
    data a /${Array.from({ length: size }, (_, at) => at + 1)}/
    total = 0*n
    k = 1
    do i = ${first}, ${last}, ${step}
      if (${changes}) k = ${next}
      if (${leaves}) exit
      total = total + a(${subscript})
    end do
  end`;
  const model = (N) => {
    const row = { N, K: 1, I: first };
    let total = 0;
    for (; (last - row.I) * step >= 0; row.I += step) {
      if (isChanged(row)) row.K = nextValue(row);
      if (isLeft(row)) break;
      if (offset(row) < 1 || offset(row) > size) throw new Fault('subscript');
      total += offset(row);
    }
    return total;
  };
  return { text, model };
}

function outcomeOf(model, input) {
  try {
    return model(input);
  } catch (error) {
    if (error instanceof Fault) return error.message;
    throw error;
  }
}

onEachBackend((backend) => {
  test('random loops have the faults that their subscripts and sums call for', () => {
    const seen = new Set();
    for (let seed = 1; seed <= 150; seed++) {
      const { text, model } = randomRoutine(seed);
      const status = new Uint8Array(INPUTS.length);
      const block = compileBlock([{ name: 'total.f90', text }], { backend, faults: 'continue' });
      const { TOTAL } = block.batch({ N: Int32Array.from(INPUTS) }, { status });
      const outcomes = INPUTS.map((_, row) => (status[row] === 0 ? TOTAL[row] : faultCodes[status[row]]));
      expect(outcomes, text).toEqual(INPUTS.map((input) => outcomeOf(model, input)));
      for (const outcome of outcomes) seen.add(typeof outcome === 'number' ? 'value' : outcome);
    }
    expect([...seen].sort()).toEqual(['overflow', 'subscript', 'value']);
  });

  test('a routine with a loop may take a string that it never reads', () => {
    const text =
      'function f(n, s)\n  character(4) s\n  f = 1\n  do i = 1, n\n    f = 2*f\n  end do\n  print *, s\nend';
    const block = compileBlock([{ name: 'f.f90', text }], { backend, faults: 'continue' });
    expect(block.batch({ N: Int32Array.of(1, 3), S: 'text' }).F).toEqual(Float32Array.of(2, 8));
  });
});

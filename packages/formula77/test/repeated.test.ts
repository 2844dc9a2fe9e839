/** A formula that is evaluated often takes a shortcut, which must change nothing. */
import fc from 'fast-check';
import { compile, compileBlock } from 'formula77';
import { expect, test } from 'vitest';
import { onEachBackend } from './support.js';

function outcome(formula, inputs) {
  try {
    return formula.evaluate(inputs);
  } catch ({ code, message }) {
    return { code, message };
  }
}

function warmed(formula, inputs) {
  for (let call = 0; call < 300; call++) formula.evaluate(inputs);
  return formula;
}

const number = fc.constantFrom(0, -0, 1, -2, 0.1, 3, 1e30, 1e39, 2 ** 31, Number.NaN, Infinity);
const anything = fc.oneof(
  { weight: 8, arbitrary: number },
  fc.boolean(),
  fc.record({ re: number, im: number }),
  fc.constantFrom('1', null, undefined, 2n, [1]),
);

test.each([
  [compile, 'X/N + D', { X: 1, N: 2, D: 3 }],
  [compile, 'Z*Z/X', { z: { re: 1, im: 2 }, X: 2 }],
  [compile, 'L .AND. SQRT(X) .GT. T(N)', { L: true, X: 1, N: 1, unused: 0 }],
  [compileBlock, 'IF (X .GT. 0.) D = 1/X\nZ = X', { X: 1, D: 2 }],
])('%#: any inputs give what they give to a new formula', (make, source, usual) => {
  const declarations = 'DOUBLE PRECISION D\nCOMPLEX Z\nLOGICAL L\nREAL T(3)\nDATA T /1., 2., 3./';
  const often = warmed(make(source, { declarations }), usual);
  const change = fc.tuple(fc.constantFrom(...Object.keys(usual), 'x', 'other'), anything);
  const dropped = fc.constantFrom('nothing', 'nothing', ...Object.keys(usual));
  const property = fc.property(fc.array(change, { maxLength: 2 }), dropped, (changes, name) => {
    const { [name]: _, ...inputs } = { ...usual, ...Object.fromEntries(changes) };
    const expected = outcome(make(source, { declarations }), inputs);
    expect([outcome(often, inputs), outcome(often, inputs)]).toEqual([expected, expected]);
    often.evaluate(usual);
  });
  fc.assert(property, { seed: 77, numRuns: 400 });
});

const column = fc
  .tuple(
    fc.constantFrom(Float32Array, Float32Array, Int32Array, Float64Array, Array),
    fc.array(number, { minLength: 2, maxLength: 4 }),
  )
  .map(([Kind, values]) => Kind.from(values));

/** All that a batch gives, reports or writes. `plan` says which arrays it is given to write. */
function batchOutcome(block, reports, columns, plan) {
  const inputs = structuredClone(columns);
  const out = { none: undefined, own: { Y: new Float32Array(3) }, input: { Y: inputs.X } }[plan.out];
  const status = plan.status && new Uint8Array(plan.status);
  reports.length = 0;
  try {
    return [block.batch(inputs, { out, status, length: plan.length }), inputs, status, [...reports]];
  } catch ({ code, message }) {
    return [code, message, [...reports]];
  }
}

onEachBackend((backend) => {
  test.each([
    ['throw', 'IF (X .GT. 0.) D = 1/X\nY = D/N + Z*Z'],
    ['continue', 'Y = D + Z\nDO 1 I = 1, MIN(N, 5)\n1 Y = Y + SQRT(X - I)'],
  ])('a later batch gives what a first one does, under faults: %s', (faults, source) => {
    const reports = [];
    const declarations = 'DOUBLE PRECISION D\nCOMPLEX Z';
    const options = {
      dialect: 'f77-extended',
      declarations,
      outputs: ['Y'],
      faults,
      backend,
      onFault: (each) => reports.push(each),
    };
    const usual = { X: Float32Array.of(3, 0, -1), N: Int32Array.of(1, 2, 3), D: 2, Z: new Float32Array(6) };
    const often = compileBlock(source, options);
    often.batch(usual);
    const change = fc.tuple(fc.constantFrom(...Object.keys(usual), 'x'), fc.oneof(anything, column));
    const plan = fc.record({
      out: fc.constantFrom('none', 'own', 'input'),
      status: fc.constantFrom(undefined, 3, 3, 2),
      length: fc.constantFrom(undefined, undefined, 3, 0),
    });
    const property = fc.property(fc.array(change, { maxLength: 2 }), plan, (changes, how) => {
      const inputs = { ...usual, ...Object.fromEntries(changes) };
      const expected = batchOutcome(compileBlock(source, options), reports, inputs, how);
      expect(batchOutcome(often, reports, inputs, how)).toEqual(expected);
    });
    fc.assert(property, { seed: 77, numRuns: 100 });
  });
});

test('an inherited property stays no input', () => {
  const f = warmed(compile('X'), { X: 1 });
  expect(outcome(f, Object.create({ X: 1 })).code).toBe('undefined');
});

test('a getter may evaluate the same formula', () => {
  const f = warmed(compile('A - B'), { A: 1, B: 2 });
  const inputs = {
    A: 10,
    get B() {
      return f.evaluate({ A: 5, B: 2 });
    },
  };
  expect(f.evaluate(inputs)).toBe(7);
});

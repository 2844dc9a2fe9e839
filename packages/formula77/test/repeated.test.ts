/** A formula that is evaluated often takes a shortcut, which must change nothing. */
import fc from 'fast-check';
import { compile, compileBlock } from 'formula77';
import { expect, test } from 'vitest';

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

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  alternatives,
  check,
  checkAlternative,
  checkBlock,
  evaluate,
  explain,
  FormulaError,
} from '../dist/index.js';

const codes = ({ diagnostics }) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);
const badInput = expect.objectContaining({ code: 'bad-input' });

describe('check', () => {
  test('gives the warnings, the inputs and the type', () => {
    expect(check('1/2*x')).toEqual({
      diagnostics: [
        {
          severity: 'warning',
          code: 'integer-division',
          message: '1/2 is an integer division: it is 0 before it meets REAL',
          span: { start: 0, end: 3, line: 1, column: 1 },
          help: 'write 1.0/2, or REAL(1/2) if that is meant',
        },
      ],
      inputs: [{ name: 'X', type: 'real' }],
      type: 'real',
    });
  });

  test('lists every error, with the inputs that are known', () => {
    const checked = check('SQRT(I) + NOPE(X)');
    expect(codes(checked)).toEqual(['error type-mismatch', 'error unknown-function']);
    expect(checked.inputs.map(({ name }) => name)).toEqual(['I', 'X']);
  });

  test("a block has outputs, and the checker's own warning stands among the others", () => {
    const declarations = 'LOGICAL FUNCTION L(Z)\nZ = 1\nL = .TRUE.\nEND';
    const checked = checkBlock('IF (X .EQ. Y .OR. L(Z)) W = 1/2\n', { declarations, outputs: ['W'] });
    expect(codes(checked)).toEqual([
      'warning real-equality',
      'warning call-may-be-skipped',
      'warning integer-division',
    ]);
    expect(checked.outputs).toEqual([{ name: 'W', type: 'real' }]);
  });

  const throwing = {
    get dialect() {
      throw new Error('no');
    },
  };
  test.each([
    [undefined, undefined],
    [42, undefined],
    [Symbol('X'), undefined],
    ['X', null],
    ['X', { dialect: 'cobol' }],
    ['X', { precison: 'double' }],
    ['X', { types: { X: 'float' } }],
    ['X', throwing],
  ])('never throws (%#)', (source, options) => {
    for (const checked of [check(source, options), checkBlock(source, options)]) {
      expect([codes(checked), checked.inputs]).toEqual([['error bad-input'], []]);
    }
  });
});

function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    return { code: error.code, span: error.span };
  }
}

describe('explain', () => {
  test.each(['f77-rules', 'f77-extended', 'basic', 'f77-random', 'math'])(
    'gives what evaluate gives for the cases of %s',
    (name) => {
      const text = readFileSync(new URL(`../../../cases/${name}.jsonl`, import.meta.url), 'utf8');
      const cases = text
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
        .filter((each) => 'source' in each);
      expect(cases.length).toBeGreaterThan(20);
      for (const { source, inputs, options, fault } of cases) {
        for (const faults of fault ? ['throw', 'continue'] : ['throw']) {
          const settings = { ...options, faults };
          const explained = outcome(() => explain(source, inputs, settings));
          if (explained.missing?.length > 0) {
            expect(fault).toBe('undefined');
            continue;
          }
          const { code, span } = explained.fault ?? explained;
          const expected = outcome(() => evaluate(source, inputs, settings));
          expect([source, code ? { code, span } : explained.value]).toEqual([source, expected]);
          if (!code)
            expect([source, evaluate(explained.reading, inputs, settings)]).toEqual([source, expected]);
        }
      }
    },
  );

  test('draws the same RND', () => {
    const options = { dialect: 'basic', declarations: 'DEF FNR = RND - RND', seed: 5 };
    expect(explain('RND + FNR*FNR', {}, options).value).toBe(evaluate('RND + FNR*FNR', {}, options));
  });

  test('reads inputs as evaluate does', () => {
    const options = { declarations: 'REAL A(2)\nCOMPLEX Z\nLOGICAL L(2)' };
    const inputs = { a: new Float64Array([1, 0.1]), z: 2, i: 2n, l: [false, true], unused: 'x' };
    expect(explain('A(I)*Z', inputs, options).value).toEqual({ re: 2 * Math.fround(0.1), im: 0 });
    expect(explain('L(I)', inputs, options).value).toBe(true);
    expect(explain('x', { x: 0.1 }).divergence.step.value).toBe(0.1);
    for (const wrong of [{ I: 1.5 }, { A: [1] }, { Z: 1e300 }, { I: [1] }]) {
      expect(() => explain('A(I)*Z', wrong, options)).toThrow(badInput);
    }
  });

  test("checks what the caller's function returns", () => {
    const returning = (value) => ({
      functions: { f: { args: ['complex'], returns: 'real', call: () => value } },
    });
    expect(explain('F((1,2))', {}, returning(0.1)).value).toBe(Math.fround(0.1));
    expect(() => explain('F((1,2))', {}, returning('a'))).toThrow(badInput);
  });
});

test('alternatives and checkAlternative take the usual options', () => {
  expect(alternatives('A/B/C', { types: { A: 'integer', B: 'integer' } })).not.toContain('A/(B*C)');
  expect(checkAlternative('A/B/C', 'A/(B*C)', { declarations: 'INTEGER A, B' }).verdict).toBe('forbidden');
  expect(() => checkAlternative('A', 1)).toThrow(badInput);
  expect(() => alternatives('A', { dialect: 'c' })).toThrow(badInput);
  expect(() => explain('A', {}, { alternatives: 'yes' })).toThrow(badInput);
});

test('explain takes elements and nulls, as evaluate does', () => {
  const options = { declarations: 'REAL V(3)' };
  expect(explain('V(1) + X', { 'V(1)': 2, X: 1 }, options).value).toBe(3);
  expect(explain('V(2) + X', { 'V(1)': 2, 'V(2)': null, X: 1 }, options).value).toBeUndefined();
  expect(explain('2*X', { X: null }).missing).toEqual(['X']);
});

test('an array function is one node, and the algebra does not look into it', () => {
  const options = { dialect: 'f77-extended', declarations: 'REAL A(40), B(40)' };
  const { value, reading, nodes } = explain('SUM(A*A)/2', { A: Array(40).fill(3) }, options);
  expect([value, reading, nodes[0].text]).toEqual([180, 'SUM(A*A)/REAL(2)', 'SUM(A*A)']);
  expect(checkAlternative('SUM(A)', 'SUM(B)', options).verdict).toBe('unknown');
});

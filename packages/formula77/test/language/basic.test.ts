/** ECMA-55 Minimal BASIC. */
import fc from 'fast-check';
import { compile } from 'formula77';
import { describe, expect, test } from 'vitest';
import { onEachBackend } from '../support.js';
import { blocks, expressions, lines } from './harness.js';

const basic = { dialect: 'basic' };
const counting = (length) => Array.from({ length }, (_, at) => at);

describe('section 8 expressions', () => {
  const inputs = { X: 3, Y: 4, A: 2, B: 3, C: 2 };
  expressions(
    [
      ['3*X - Y^2', { inputs, type: 'double', value: -7 }],
      ['A(1)+A(2)+A(3)', { inputs: { A: counting(11) }, value: 6 }],
      ['2^(-X)', { inputs, value: 0.125 }],
      ['-X/Y', { inputs, value: -0.75 }],
      ['SQR(X^2+Y^2)', { inputs, value: 5 }],
      ['A-B-C', { inputs, value: -3 }],
      ['A^B^C', { inputs, value: 64 }],
      ['B/A/C', { inputs, value: 0.75 }],
      ['-A^C', { inputs, value: -4 }],
      ['+A+B*C^B', { inputs, value: 26 }],
      ['X^Y', { inputs: { X: 0, Y: 0 }, value: 1 }],
      ['X^Y', { inputs: { X: -2, Y: 3 }, value: -8 }],
      ['A$', { inputs: { A$: 'a b' }, type: 'character', value: 'a b' }],
      ['""', { value: '' }],
      ['SIN', { rejected: 'syntax' }],
      ...['(A$)', '-A$', 'A$*2', 'SIN(A$)', 'A(A$)'].map((source) => [source, { rejected: 'type-mismatch' }]),
      ...['COS(1, 2)', 'RND(1)'].map((source) => [source, { rejected: 'argument-count' }]),
      ...['FNA', 'SQRT(2)', 'A1(2)'].map((source) => [source, { rejected: 'unknown-function' }]),
    ],
    basic,
  );
});

describe('section 12 relations', () => {
  const truths = { '=': false, '<>': true, '<': true, '>': false, '<=': true, '>=': false };
  expressions(
    [
      ...Object.entries(truths).map(([relation, value]) => [
        `X ${relation} 2`,
        { inputs: { X: 1 }, type: 'logical', value },
      ]),
      ['A$ <> "A "', { inputs: { A$: 'A' }, value: true }],
      ['A$ = "A"', { inputs: { A$: 'A' }, value: true }],
      ['A$ < "B"', { rejected: 'type-mismatch' }],
      ['A$ = 1', { rejected: 'type-mismatch' }],
    ],
    basic,
  );
});

describe.each([
  ['double', Number.MAX_VALUE, '1E300', '1E-300'],
  ['single', 3.4028234663852886e38, '1E30', '1E-30'],
])('exceptions in %s precision', (precision, infinity, large, small) => {
  const inputs = { Z: 0, L: Number(large), S: Number(small) };
  const recovers = (source, value, code) => [source, { inputs, value, reported: [code] }];
  const isFatal = (source, fault) => [
    [source, { inputs, fault }],
    [source, { inputs, options: { faults: 'continue' }, value: Number.NaN, reported: [fault] }],
  ];
  expressions(
    [
      recovers('1/Z', infinity, 'division-by-zero'),
      recovers('(-1)/Z', -infinity, 'division-by-zero'),
      recovers('1/(-Z)', infinity, 'division-by-zero'),
      recovers('Z/Z', infinity, 'division-by-zero'),
      recovers('L*L', infinity, 'overflow'),
      recovers('(-L)/S', -infinity, 'overflow'),
      recovers('(-L)^3', -infinity, 'overflow'),
      recovers('EXP(L)', infinity, 'overflow'),
      recovers('-1E400', -infinity, 'overflow'),
      recovers('(-Z)^(-3)', infinity, 'zero-to-negative'),
      recovers('S*S', 0, 'underflow'),
      recovers('S/L', 0, 'underflow'),
      recovers('S^2', 0, 'underflow'),
      recovers('EXP(-L)', 0, 'underflow'),
      recovers('1E-400', 0, 'underflow'),
      ['0E-400', { value: 0 }],
      ...isFatal('(Z - 8)^.5', 'negative-base'),
      ...isFatal('LOG(Z)', 'domain'),
      ...isFatal('LOG(Z - 1)', 'domain'),
      ...isFatal('SQR(Z - 1)', 'domain'),
    ],
    { ...basic, precision },
  );
});

describe('sections 7 and 18 arrays', () => {
  const A = counting(11);
  const declared = (declarations, expected) => ({ ...expected, options: { declarations } });
  expressions(
    [
      ['A(X)', { inputs: { A, X: 2.5 }, value: 3 }],
      ['A(X)', { inputs: { A, X: -0.5 }, value: 0 }],
      ['A(X)', { inputs: { A, X: 10.5 }, fault: 'subscript' }],
      ['A(X)', { inputs: { A, X: 1e300 }, fault: 'subscript' }],
      ['A(1, 2)', { inputs: { A: counting(121) }, value: 23 }],
      ['A(10)', declared('OPTION BASE 1', { inputs: { A: counting(10) }, value: 9 })],
      ['A(0)', declared('OPTION BASE 1', { inputs: { A: counting(10) }, fault: 'subscript' })],
      ['A(1, 2) + B(0)', declared('DIM A(1, 2), B(0)', { inputs: { A: counting(6), B: [10] }, value: 15 })],
      ['A(1) + A(1, 1)', { rejected: 'argument-count' }],
      ['A(1) + A', { rejected: 'declaration' }],
      ['1', declared('DIM A(1)\nDIM A(1)', { rejected: 'declaration' })],
      ['1', declared('OPTION BASE 1\nDIM A(0)', { rejected: 'declaration' })],
      ['1', declared('DIM A(1)\nOPTION BASE 1', { rejected: 'declaration' })],
      ['1', declared('DIM A(99999, 99999)', { rejected: 'limit' })],
      ['1', declared('LET A = 1', { rejected: 'declaration' })],
      ['X', { options: { types: { X: 'integer' } }, rejected: 'declaration' }],
    ],
    basic,
  );
});

describe('sections 10 and 11 DEF and LET', () => {
  const functions = { FNH: { args: ['integer'], returns: 'real', call: (n) => n / 2 } };
  blocks(
    [
      [
        lines('DEF FNA(X) = X + Y', 'LET Y = 1', 'LET A = FNA(X*2)', 'LET Y = 5', 'LET B = FNA(0)'),
        { inputs: { X: 3 }, value: { Y: 5, A: 7, B: 5 } },
      ],
      [
        lines('10 DEF FNP = 3', '20 DEF FNQ(X) = FNP*X', '30 LET A = FNQ(FNP)', '40 END'),
        { value: { A: 9 } },
      ],
      [lines('LET A$ = "HI"', 'LET B$ = A$', 'LET A = 1'), { value: { A$: 'HI', B$: 'HI', A: 1 } }],
      [lines('LET A(1.6) = X', 'LET B = A(I)'), { inputs: { X: 4, I: 2 }, value: { 'A(2)': 4, B: 4 } }],
      [lines('LET A(1) = 1', 'LET B = A(2)'), { fault: 'undefined' }],
      ['LET A = FNH(X)', { inputs: { X: 3.9 }, value: { A: 1.5 } }],
      [lines('DEF FNA(X) = 1/0', 'LET A = 1'), { value: { A: 1 } }],
      [lines('LET A = FNA(1)', 'DEF FNA(X) = X'), { rejected: 'unknown-function' }],
      [lines('DEF FNA(X) = FNA(X)', 'LET A = 1'), { rejected: 'unknown-function' }],
      [lines('DEF FNA = 1', 'DEF FNA = 2'), { rejected: 'declaration' }],
      [lines('DEF FNA = 1', 'LET A = FNA(1)'), { rejected: 'argument-count' }],
      [lines('LET A(1) = 1', 'DIM A(5)'), { rejected: 'declaration' }],
      ['LET A$ = 1', { rejected: 'type-mismatch' }],
      ['LET A = "1"', { rejected: 'type-mismatch' }],
      ['10 PRINT A', { rejected: 'unsupported' }],
    ],
    { ...basic, functions },
  );
});

onEachBackend((backend) => {
  test('each RND, and each expansion of a DEF, draws a number of its own', () => {
    const options = { ...basic, backend, declarations: 'DEF FNR = RND', seed: 1 };
    for (const source of ['RND - RND', 'FNR - FNR']) {
      const differences = compile(source, options).batch({}, { length: 100 });
      expect(new Set(differences).size).toBe(100);
    }
  });

  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom('X', 'Y', 'Z', '0', '2', '.5', '1E38', '1E308', '1E999', '1E-320', 'RND'),
      fc
        .tuple(tie('expression'), fc.constantFrom(...'+-*/^'), tie('expression'))
        .map((parts) => `(${parts.join('')})`),
      fc
        .tuple(tie('expression'), fc.constantFrom(...'*/^'), tie('expression'))
        .map((parts) => `(-${parts.join('')})`),
      fc
        .tuple(
          fc.constantFrom('ABS', 'ATN', 'COS', 'EXP', 'INT', 'LOG', 'SGN', 'SIN', 'SQR', 'TAN'),
          tie('expression'),
        )
        .map(([name, argument]) => `${name}(${argument})`),
    ),
  }));

  test.each([
    ['double', Float64Array, [Number.MAX_VALUE, Number.MIN_VALUE]],
    ['single', Float32Array, [3.4028234663852886e38, 1e-45]],
  ])(
    'finite inputs give a finite result in %s precision, fatal exceptions aside',
    (precision, Column, extremes) => {
      const values = [0, 0.5, 1, 3, Math.PI / 2, 1e20, ...extremes].flatMap((value) => [value, -value]);
      const length = values.length ** 2;
      const column = (pick) => Column.from({ length }, (_, row) => values[pick(row) % values.length]);
      const inputs = {
        X: column((row) => row),
        Y: column((row) => row >> 4),
        Z: column((row) => row * 7 + (row >> 4)),
      };
      const fatal = expect.objectContaining({ code: expect.stringMatching(/domain|negative-base/) });
      const property = fc.property(expression, (source) => {
        let fatalFaults = 0;
        const onFault = (fault) => {
          fatalFaults += fault.fatal ? fault.count : 0;
        };
        const options = { ...basic, precision, backend };
        const results = compile(source, { ...options, faults: 'continue', onFault }).batch(inputs, {
          length,
        });
        const rows = [...results.keys()].filter((row) => !Number.isFinite(results[row]));
        expect(rows.filter((row) => !Number.isNaN(results[row]))).toEqual([]);
        expect(rows.length).toBeLessThanOrEqual(fatalFaults);
        // Throwing is slow, so only some of these rows are asked for their own exception.
        const strict = compile(source, options);
        for (const row of rows.filter((_, at) => at % 29 === 0)) {
          const one = { X: inputs.X[row], Y: inputs.Y[row], Z: inputs.Z[row] };
          expect(() => strict.batch(one, { length: 1, firstRow: row })).toThrow(fatal);
        }
      });
      fc.assert(property, { seed: 55, numRuns: 150 });
    },
  );
});

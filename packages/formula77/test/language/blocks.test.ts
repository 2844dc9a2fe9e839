/** Blocks of Fortran: assignments, branches, inputs and outputs. */
import { compileBlock } from 'formula77';
import { describe, expect, test } from 'vitest';
import { onEachBackend } from '../support.js';
import { blocks, complex, lines } from './harness.js';

describe('10.1 arithmetic assignment (Table 4)', () => {
  const inputs = { I: 16777217, R: -2.5, D: 0.1, C: complex(2.5, 4) };
  const tenth = Math.fround(0.1);
  const CONVERTED = {
    I: { I2: 16777217, R2: 16777216, D2: 16777217, C2: complex(16777216, 0) },
    R: { I2: -2, R2: -2.5, D2: -2.5, C2: complex(-2.5, 0) },
    D: { I2: 0, R2: tenth, D2: 0.1, C2: complex(tenth, 0) },
    C: { I2: 2, R2: 2.5, D2: 2.5, C2: complex(2.5, 4) },
  };
  const cases = Object.entries(CONVERTED).map(([name, value]) => [
    lines(...Object.keys(value).map((target) => `${target} = ${name}`)),
    { inputs, value },
  ]);
  blocks(cases, { declarations: 'IMPLICIT DOUBLE PRECISION (D), COMPLEX (C)' });
  blocks([['I = X', { inputs: { X: 3e9 }, fault: 'overflow' }]]);
});

describe('10.2 and 10.4 logical and character assignment', () => {
  blocks(
    [
      ['L = X .GT. 0', { inputs: { X: 1 }, value: { L: true } }],
      ["S = 'ABCDEF'\nT = 'A'", { value: { S: 'ABCD', T: 'A   ' } }],
      ["S(2:3) = 'X'", { inputs: { S: 'abcd' }, value: { S: 'aX d' } }],
      ["S(:2) = 'AB'\nS(3:) = 'CD'\nT = S", { value: { S: 'ABCD', T: 'ABCD' } }],
      ["S(:2) = 'AB'\nT = S(1:2)", { options: { outputs: ['T'] }, value: { T: 'AB  ' } }],
      ["S(:2) = 'AB'\nT = S(2:3)", { fault: 'undefined' }],
      ['S = S(2:)', { inputs: { S: 'abcd' }, value: { S: 'bcd ' } }],
      ['L = 1', { rejected: 'type-mismatch' }],
      ['X = L', { rejected: 'type-mismatch' }],
      ['S = 1', { rejected: 'type-mismatch' }],
    ],
    { declarations: lines('LOGICAL L', 'CHARACTER*4 S, T') },
  );
});

describe('branches', () => {
  const nested = lines(
    'IF (I .GT. 0) THEN',
    '  IF (I .GT. 5) THEN',
    '    K = 1',
    '  ELSE',
    '    K = 10/I',
    '  END IF',
    'ELSE IF (10/(I - 1) .EQ. -10) THEN',
    '  K = 3',
    '  RETURN',
    'ELSE',
    '  CONTINUE',
    '  K = 4',
    'END IF',
    'K = K*100',
  );
  blocks([
    ...Object.entries({ 9: 100, 1: 1000, 0: 3, '-1': 400 }).map(([I, K]) => [
      nested,
      { inputs: { I: Number(I) }, value: { K } },
    ]),
    ['IF (X) Y = 1', { rejected: 'type-mismatch' }],
  ]);

  onEachBackend((backend) => {
    test('nothing carries over from one row to the next', () => {
      const block = compileBlock(lines('DATA N /10/', 'IF (I .GT. 0) N = N + I'), { backend });
      expect([...block.batch({ I: Int32Array.of(1, 0, 2) }).N]).toEqual([11, 10, 12]);
    });

    test('each row has its own subscripts', () => {
      const source = lines('INTEGER K(3)', 'DATA K /1, 2, 3/', 'K(I) = 0', 'N = K(1) + K(2)*10 + K(3)*100');
      expect([...compileBlock(source, { backend }).batch({ I: Int32Array.of(1, 2, 3) }).N]).toEqual([
        320, 301, 21,
      ]);
    });
  });
});

describe('outputs', () => {
  const named = (...outputs) => ({ outputs });
  const rates = lines('REAL R(0:3, 2)', 'PARAMETER (N = 2)', 'R(N + 1, N) = T', 'R(0, 1) = 2*T', 'U = T');
  const inputs = { T: 1 };
  const partly = lines(
    'LOGICAL L',
    'CHARACTER*2 S',
    'IF (T .GT. 5) THEN',
    'X = 1',
    'I = 1',
    'L = .TRUE.',
    "S = 'A'",
    'END IF',
  );
  blocks([
    [rates, { inputs, value: { 'R(3,2)': 1, 'R(0,1)': 2, U: 1 } }],
    [
      rates,
      { inputs, options: named('r( 3, 2 )', 'u', 'U', 'T', 'N'), value: { 'R(3,2)': 1, U: 1, T: 1, N: 2 } },
    ],
    [rates, { inputs, options: named('R'), value: { 'R(0,1)': 2, 'R(3,2)': 1 } }],
    [rates, { inputs, options: named('R(1,1)'), fault: 'undefined' }],
    ...['V', 'R(4,1)', 'R(1)', 'U(1)', ''].map((name) => [
      rates,
      { options: named(name), rejected: 'bad-input' },
    ]),
    [partly, { inputs, value: { X: Number.NaN, I: 0, L: false, S: '  ' } }],
    [partly, { inputs, options: named('X'), fault: 'undefined' }],
    [partly, { inputs: { T: 1, X: 7 }, options: named('X'), value: { X: 7 } }],
    ['REAL A(2)\nA(I) = 5', { inputs: { I: 2 }, options: named('A(2)'), value: { 'A(2)': 5 } }],
    ['REAL A(2)\nA(3) = 5\nY = 1', { fault: 'subscript' }],
    ['Y = 1/I\nZ = 1', { inputs: { I: 0 }, options: named('Z'), fault: 'division-by-zero' }],
  ]);
});

describe('the order of statements', () => {
  blocks([
    ['F(X) = X*X\nY = F(X)\nDATA Z /2./\nY = Y + Z', { inputs: { X: 3 }, value: { Y: 11 } }],
    ['REAL F(2)\nF(I) = 3\nY = F(I)', { inputs: { I: 1 }, value: { Y: 3 } }],
    ['Y = 1\nF(X) = X', { rejected: 'undeclared' }],
    ['RATE(1) = 2', { rejected: 'undeclared' }],
    ['Y = 1\nREAL X', { rejected: 'declaration' }],
    ['PARAMETER (P = 1)\nP = 2', { rejected: 'declaration' }],
    ['Y = SIN(1.)\nSIN = 2', { rejected: 'declaration' }],
    ['F(X) = X', { rejected: 'syntax' }],
  ]);
});

describe('what cannot be run', () => {
  blocks([
    ...['READ *, X', 'CALL S(X)', 'OPEN (1)'].map((statement) => [
      `Y = 1\n${statement}`,
      { rejected: 'unsupported' },
    ]),
    ...['DO 10 I = 1, 5', 'GO TO 10'].map((statement) => [`Y = 1\n${statement}`, { rejected: 'syntax' }]),
  ]);
});

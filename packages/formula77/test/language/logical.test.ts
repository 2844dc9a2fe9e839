/** ANSI X3.9-1978, 6.2 to 6.5: character, relational and logical expressions. */
import { describe } from 'vitest';
import { blocks, complex, expressions, lines } from './harness.js';

describe('6.2 character expressions', () => {
  const declarations = lines(
    'CHARACTER*2 P, V, T(2), F, Z',
    'CHARACTER S*4, ANY*(*), ONE',
    "PARAMETER (P = 'p' // 'qr')",
    'F(Z) = Z // Z',
  );
  const inputs = { V: 'v', T: ['t1', 't2'], S: 'stuvw', ANY: 'abc ', ONE: 'xy' };
  expressions(
    [
      ["'AB' // 'CDE'", { type: 'character', value: 'ABCDE' }],
      ["LEN('AB' // 'CDE')", { value: 5 }],
      ["'AB' // 'CD' // 'EF'", { value: 'ABCDEF' }],
      ["('AB' // 'CD') // 'EF'", { value: 'ABCDEF' }],
      ["'AB' // ('CD' // 'EF')", { value: 'ABCDEF' }],
      ["'c' // P // V // T(2) // S(2:3) // F('f') // (ONE)", { inputs, value: 'cpqv t2tuf x' }],
      ["ANY // '|' // S // T(1)(2:) // S(:)", { inputs, value: 'abc |stuv1stuv' }],
      ['LEN(S) + LEN(T(2)) + LEN(S(2:))', { value: 9 }],
      ['LEN(ANY)', { inputs, value: 4 }],
      ['S(0:1)', { inputs, fault: 'substring' }],
      ['S(3:2)', { inputs, fault: 'substring' }],
      ['S(2:5)', { inputs, fault: 'substring' }],
      ['S(1.:2)', { rejected: 'type-mismatch' }],
      ['X(1:2)', { rejected: 'type-mismatch' }],
      ["F('a')(1:1)", { rejected: 'type-mismatch' }],
      ['P(1:1)', { rejected: 'extension' }],
      ['V // 1', { rejected: 'type-mismatch' }],
    ],
    { declarations },
  );

  const joined = (statement) => lines('LOGICAL FUNCTION L(S)', 'CHARACTER S*(*), T*3', statement, 'END');
  blocks([
    [joined("L = S // 'B' .EQ. 'AB'"), { rejected: 'extension' }],
    [joined("T = S // 'B'\nL = T .EQ. 'AB'"), { inputs: { S: 'A' }, value: { L: true } }],
  ]);
});

describe('6.3 relational expressions', () => {
  /** The value of each operator where its left operand is less, equal and greater. */
  const OPERATORS = { LT: 'TFF', LE: 'TTF', EQ: 'FTF', NE: 'TFT', GT: 'FFT', GE: 'FTT' };
  const ORDERED = {
    integer: [1, 2, 3],
    real: [-1, 0.5, 2],
    double: [0.1, 0.2, 0.3],
    character: ['A', 'A1', 'B'],
  };
  for (const [type, values] of Object.entries(ORDERED)) {
    const cases = Object.entries(OPERATORS).flatMap(([operator, truths]) =>
      values.map((A, at) => [
        `A .${operator}. B`,
        { inputs: { A, B: values[1] }, type: 'logical', value: truths[at] === 'T' },
      ]),
    );
    describe(type, () => expressions(cases, { types: { A: type, B: type } }));
  }

  const inputs = { C: complex(1, 0), I: 16777217, R: 16777216, D: 16777216 };
  expressions(
    [
      ['C .EQ. 1', { inputs, value: true }],
      ['C .NE. (1., 1.)', { inputs, value: true }],
      ...['LT', 'LE', 'GT', 'GE'].map((operator) => [`C .${operator}. 1.`, { rejected: 'type-mismatch' }]),
      ['I .EQ. R', { inputs, value: true }],
      ['I .EQ. D', { inputs, value: false }],
      ['D .EQ. C', { rejected: 'double-complex' }],
      ['C .NE. D', { rejected: 'double-complex' }],
      ["'AB' .EQ. 'AB   '", { value: true }],
      ["'AB' .GT. 'AB' // CHAR(9)", { value: true }],
      ["'1' .EQ. 1", { rejected: 'type-mismatch' }],
      ['(I .GT. 1) + 1', { rejected: 'type-mismatch' }],
      ['(I .GT. 1) .EQ. .TRUE.', { rejected: 'type-mismatch' }],
    ],
    { declarations: lines('COMPLEX C', 'DOUBLE PRECISION D') },
  );
});

describe('6.4 logical expressions', () => {
  const PAIRS = [
    { A: true, B: true },
    { A: true, B: false },
    { A: false, B: true },
    { A: false, B: false },
  ];
  const TRUTH_TABLES = {
    '.NOT. B': 'FTFT',
    'A .AND. B': 'TFFF',
    'A .OR. B': 'TTTF',
    'A .EQV. B': 'TFFT',
    'A .NEQV. B': 'FTTF',
  };
  const inputs = { A: true, B: false, C: false, T: [false, true], X: 1 };
  expressions(
    [
      ...Object.entries(TRUTH_TABLES).flatMap(([source, truths]) =>
        PAIRS.map((inputs, at) => [source, { inputs, value: truths[at] === 'T' }]),
      ),
      ['A .OR. B .AND. C', { inputs, value: true }],
      ['(A .OR. B) .AND. C', { inputs, value: false }],
      ['.NOT. A .AND. B', { inputs, value: false }],
      ['A .AND. .NOT. B', { inputs, value: true }],
      ['B .EQV. C .OR. A', { inputs, value: false }],
      ['A .NEQV. B .EQV. C', { inputs, value: false }],
      ['.TRUE. .AND. P .AND. A .AND. T(2) .AND. F(X) .AND. X .EQ. 1 .AND. (A)', { inputs, value: true }],
      ['.NOT. X', { rejected: 'type-mismatch' }],
      ['A .OR. X', { rejected: 'type-mismatch' }],
    ],
    {
      declarations: lines(
        'LOGICAL A, B, C, P, T(2), F',
        'PARAMETER (P = 1 .LT. 2 .AND. .NOT. .FALSE.)',
        'F(Z) = Z .GT. 0',
      ),
    },
  );
});

describe('6.5 precedence among the kinds of operator', () => {
  expressions(
    [
      ['L .OR. A + B .GE. C', { inputs: { L: false, A: 1, B: 2, C: 3 }, value: true }],
      ['L .OR. ((A + B) .GE. C)', { inputs: { L: false, A: 1, B: 2, C: 4 }, value: false }],
      [".NOT. 'A' // 'B' .LT. 'AA'", { value: true }],
    ],
    { declarations: 'LOGICAL L' },
  );
});

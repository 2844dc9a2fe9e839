/** ANSI X3.9-1978, 6.1 and 6.6: arithmetic expressions. */
import { describe } from 'vitest';
import { complex, expressions, lines } from './harness.js';

const { fround } = Math;

describe('6.1.1 operators', () => {
  const inputs = { X: 6, Y: 2 };
  expressions([
    ['X**Y', { inputs, value: 36 }],
    ['X/Y', { inputs, value: 3 }],
    ['X*Y', { inputs, value: 12 }],
    ['X-Y', { inputs, value: 4 }],
    ['-Y', { inputs, value: -2 }],
    ['X+Y', { inputs, value: 8 }],
    ['+Y', { inputs, value: 2 }],
  ]);
});

describe('6.1.2 form and precedence', () => {
  const inputs = { A: 3, B: 2, C: 4 };
  expressions([
    ['- A ** 2', { inputs, value: -9 }],
    ['- (A ** 2)', { inputs, value: -9 }],
    ['(-A) ** 2', { inputs, value: 9 }],
    ['2**3**2', { value: 512 }],
    ['2**(3**2)', { value: 512 }],
    ['B ** A ** B', { inputs, value: 512 }],
    ['A / B / C', { inputs, value: 0.375 }],
    ['A / B * C', { inputs, value: 6 }],
    ['A - B - C', { inputs, value: -3 }],
    ['A - B + C', { inputs, value: 5 }],
    ['A + B * C ** B', { inputs, value: 35 }],
    ['A**-B', { rejected: 'consecutive-operators' }],
    ['A+-B', { rejected: 'consecutive-operators' }],
    ['4 / -3.0**-1', { rejected: 'consecutive-operators' }],
    ['C**(-B)', { inputs, value: 0.0625 }],
    ['A+(-B)', { inputs, value: 1 }],
    ['4 / (-3.0)**(-1)', { value: -12 }],
  ]);
});

describe('6.1.2.1 every kind of primary', () => {
  const declarations = lines('PARAMETER (P = 20.)', 'REAL T(2)', 'F(Z) = Z*1000');
  const inputs = { V: 300, T: [0, 4000], W: 50 };
  expressions([['1 + P + V + T(2) + F(W) + (600000)', { inputs, value: 654321 }]], { declarations });
});

describe('6.1.3 constant expressions', () => {
  const constant = (text, expected) => [
    'N',
    { ...expected, options: { declarations: `PARAMETER (N = ${text})` } },
  ];
  expressions([
    constant('3', { value: 3 }),
    constant('-3', { value: -3 }),
    constant('-3+4', { value: 1 }),
    constant('2.5**2', { value: 6 }),
    constant('(1.5, 2.)*2', { value: 3 }),
    constant('2.**.5', { rejected: 'not-constant' }),
    constant('ABS(1)', { rejected: 'not-constant' }),
    constant('M', { rejected: 'not-constant' }),
    constant('1/0', { rejected: 'not-constant' }),
    constant('2**31', { rejected: 'constant-range' }),
    constant('.TRUE.', { rejected: 'type-mismatch' }),
  ]);
});

describe('6.1.4 types', () => {
  const declarations = lines('DOUBLE PRECISION D1, D2', 'COMPLEX C1, C2');
  const TYPES = { I: 'integer', R: 'real', D: 'double', C: 'complex' };
  /** The type of each cell of Tables 2 and 3, by left operand and then right. */
  const CELLS = { I: 'IRDC', R: 'RRDC', D: 'DDD-', C: 'CC-C' };
  const inputs = {
    I1: 7,
    R1: fround(0.7),
    D1: 0.7,
    C1: complex(6, 8),
    I2: 3,
    R2: fround(0.3),
    D2: 0.3,
    C2: complex(2, 0),
  };
  const REAL_OPERATIONS = {
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => a / b,
  };
  const ROUNDINGS = { I: Math.trunc, R: fround, D: (x) => x };

  /** Every right operand is real, which keeps the complex operations simple. */
  function reference(operator, result, left, right) {
    const apply = REAL_OPERATIONS[operator];
    if (result !== 'C') return ROUNDINGS[result](apply(left, right));
    const { re, im } = typeof left === 'object' ? left : complex(fround(left), 0);
    const other = right.re ?? right;
    return complex(fround(apply(re, other)), '+-'.includes(operator) ? im : fround(apply(im, other)));
  }

  function cells(caseOf) {
    return Object.entries(CELLS).flatMap(([left, row]) =>
      [...'IRDC'].map((right, at) => caseOf(left, right, row[at])),
    );
  }

  describe.each(Object.keys(REAL_OPERATIONS))('Table 2 with %s', (operator) => {
    const caseOf = (left, right, result) => {
      const source = `${left}1 ${operator} ${right}2`;
      if (result === '-') return [source, { rejected: 'double-complex' }];
      const value = reference(operator, result, inputs[`${left}1`], inputs[`${right}2`]);
      return [source, { inputs, type: TYPES[result], value }];
    };
    expressions(cells(caseOf), { declarations });
  });

  describe('Table 3', () => {
    const inputs = { I1: 4, R1: 4, D1: 4, C1: complex(4, 0), I2: -1, R2: 0.5, D2: 0.5, C2: complex(0.5, 0) };
    const caseOf = (left, right, result) => {
      const source = `${left}1 ** ${right}2`;
      if (result === '-') return [source, { rejected: 'double-complex' }];
      const value = right === 'I' ? (left === 'I' ? 0 : 0.25) : 2;
      return [source, { inputs, type: TYPES[result], value: result === 'C' ? complex(value, 0) : value }];
    };
    expressions(cells(caseOf), { declarations });
  });

  expressions(
    [
      ...Object.entries(TYPES).map(([letter, type]) => [
        `+${letter}1`,
        { inputs, type, value: inputs[`${letter}1`] },
      ]),
      ['-I1', { inputs, type: 'integer', value: -7 }],
      ['-R1', { inputs, type: 'real', value: -fround(0.7) }],
      ['-D1', { inputs, type: 'double', value: -0.7 }],
      ['-C1', { inputs, type: 'complex', value: complex(-6, -8) }],
      ['ABS(C1**(0.5, 1.) - EXP((0.5, 1.)*LOG(C1))) .LT. 1E-6', { inputs, value: true }],
      ['AIMAG((-4., 0.)**0.5)', { value: 2 }],
      ['(-2.)**I2', { inputs, value: -8 }],
      ['2**(-3)', { type: 'integer', value: 0 }],
      ['1/(2**3)', { type: 'integer', value: 0 }],
      ['INT(X+J)', { inputs: { X: 0.75, J: 2 }, type: 'integer', value: 2 }],
      ['X+J', { inputs: { X: 0.75, J: 2 }, type: 'real', value: 2.75 }],
      ['1/3 + 1./3. + 0D0', { type: 'double', value: fround(1 / 3) }],
    ],
    { declarations },
  );
});

describe('6.1.5 integer division', () => {
  expressions([
    ['I/J', { inputs: { I: -8, J: 3 }, value: -2 }],
    ['I/J', { inputs: { I: 1, J: -2 }, value: 0 }],
    ['5/2', { value: 2 }],
    ['5./2.', { value: 2.5 }],
  ]);
});

describe('6.6 what is prohibited', () => {
  expressions([
    ['X + Y', { inputs: { X: 1 }, fault: 'undefined' }],
    ['1/I', { inputs: { I: 0 }, fault: 'division-by-zero' }],
    ['1./X', { inputs: { X: 0 }, fault: 'division-by-zero' }],
    ['I**0', { inputs: { I: 0 }, fault: 'zero-to-zero' }],
    ['X**0.', { inputs: { X: 0 }, fault: 'zero-to-zero' }],
    ['CMPLX(X)**0', { inputs: { X: 0 }, fault: 'zero-to-zero' }],
    ['I**(-1)', { inputs: { I: 0 }, fault: 'zero-to-negative' }],
    ['X**(-1D0)', { inputs: { X: 0 }, fault: 'zero-to-negative' }],
    ['X**2.', { inputs: { X: -2 }, fault: 'negative-base' }],
    ['I**2D0', { inputs: { I: -2 }, fault: 'negative-base' }],
    ['0*(1/0)', { fault: 'division-by-zero' }],
  ]);
});

describe('6.6.3 and 6.6.4 evaluation as written', () => {
  const inputs = { A: 1, B: 16777216, C: 16777216, I: 3, J: 2 };
  expressions([
    ['A+(B-C)', { inputs, value: 1 }],
    ['A+B-C', { inputs, value: 0 }],
    ['A*I/J', { inputs, value: 1.5 }],
    ['A*(I/J)', { inputs, value: 1 }],
    ['D+B+I', { inputs: { ...inputs, D: 0 }, options: { types: { D: 'double' } }, value: 16777219 }],
    ['B+I+D', { inputs: { ...inputs, D: 0 }, options: { types: { D: 'double' } }, value: 16777220 }],
  ]);
});

describe('section 4 constants', () => {
  expressions([
    ['2147483647', { value: 2147483647 }],
    ['-2147483648', { rejected: 'constant-range' }],
    ['007', { type: 'integer', value: 7 }],
    ['3.14159265358979', { type: 'real', value: fround(Math.PI) }],
    ['3.4028235E38', { value: 3.4028234663852886e38 }],
    ['3.4028236E38', { rejected: 'constant-range' }],
    ['1E-50', { value: 0 }],
    ['1D309', { rejected: 'constant-range' }],
    ['(-1, +2.5)', { value: complex(-1, 2.5) }],
    ['(1E39, 0.)', { rejected: 'constant-range' }],
    ['(1D0, 0.)', { rejected: 'extension' }],
  ]);
});

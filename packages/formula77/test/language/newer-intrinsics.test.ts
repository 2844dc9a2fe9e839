/** The functions that Fortran 90 and later added. The values are gfortran's. */
import { describe } from 'vitest';
import { complex, expressions } from './harness.js';

const extended = { dialect: 'f77-extended' };
const single = (source, X, value) => [source, { inputs: { X }, value }];
const double = (source, X, value) => [source, { inputs: { X }, value, options: { types: { X: 'double' } } }];
const whole = (source, I, value) => [source, { inputs: { I }, value }];
const text = (source, S, value) => [source, { inputs: { S }, value, options: { types: { S: 'character' } } }];
const faulty = (source, inputs, fault) => [source, { inputs, fault }];
const HUGE = 3.4028234663852886e38;

describe('the model of numbers', () => {
  expressions(
    [
      single('EXPONENT(X)', 0, 0),
      single('EXPONENT(X)', 2 ** -149, -148),
      single('EXPONENT(X)', NaN, 2147483647),
      double('EXPONENT(X)', -Infinity, 2147483647),
      double('EXPONENT(X)', -5e-324, -1073),
      single('FRACTION(X)', -0, -0),
      single('FRACTION(X)', Infinity, NaN),
      double('FRACTION(X)', -1.5e-323, -0.75),
      double('FRACTION(X)', Number.MAX_VALUE, 1 - 2 ** -53),
      single('SCALE(X, -150)', 3, 2 ** -148),
      double('SCALE(X, 2097)', 5e-324, 2 ** 1023),
      double('SCALE(X, -1075)', 1 + 2 ** -52, 5e-324),
      double('SCALE(X, -HUGE(0))', 1e300, 0),
      faulty('SCALE(X, 128)', { X: 1 }, 'overflow'),
      double('SET_EXPONENT(X, 3)', 5e-324, 4),
      single('SPACING(X)', 0, 2 ** -126),
      single('SPACING(X)', -1, 2 ** -23),
      single('SPACING(X)', Infinity, NaN),
      double('SPACING(X)', Number.MAX_VALUE, 2 ** 971),
      single('NEAREST(X, -1.)', 1, 1 - 2 ** -24),
      single('NEAREST(X, 1D-300)', -1, 2 ** -24 - 1),
      single('NEAREST(X, -1.)', 0, -(2 ** -149)),
      single('NEAREST(X, 1.)', -(2 ** -149), -0),
      single('NEAREST(X, -1.)', 2 ** -126, 2 ** -126 - 2 ** -149),
      single('NEAREST(X, -1.)', 2 ** -125, 2 ** -125 - 2 ** -149),
      single('NEAREST(X, -1.)', Infinity, HUGE),
      single('NEAREST(X, 1.)', Infinity, Infinity),
      single('NEAREST(X, 1.)', NaN, NaN),
      double('NEAREST(X, 1.)', 1, 1 + 2 ** -52),
      faulty('NEAREST(X, 1.)', { X: HUGE }, 'overflow'),
      faulty('NEAREST(1., X)', { X: 0 }, 'domain'),
      single('ISNAN(X) .AND. IEEE_IS_NAN(X) .AND. .NOT. IEEE_IS_NEGATIVE(X)', NaN, true),
      double('IEEE_IS_FINITE(X) .OR. IEEE_IS_NORMAL(X)', -Infinity, false),
      double('IEEE_IS_NORMAL(X)', 0, true),
      ['SCALE(1., 1.)', { rejected: 'type-mismatch' }],
      ['NEAREST(1., 1)', { rejected: 'type-mismatch' }],
      ['SELECTED_REAL_KIND(40)', { value: -1 }],
      ['SELECTED_REAL_KIND(R=5000)', { value: -2 }],
      ['SELECTED_REAL_KIND(40, 5000)', { value: -3 }],
      ['SELECTED_REAL_KIND(6, RADIX=10)', { value: -5 }],
    ],
    extended,
  );
});

describe('bits', () => {
  expressions(
    [
      whole('BTEST(I, 31)', -1, true),
      whole('IBSET(I, 31)', 0, -2147483648),
      whole('IBCLR(I, 31)', -1, 2147483647),
      whole('IBITS(I, 0, 32)', -5, -5),
      whole('IBITS(I, 28, 4)', -5, 15),
      whole('IBITS(I, 32, 0)', -5, 0),
      ...['BTEST(1, I + 32)', 'IBSET(1, I - 1)', 'IBITS(1, 30, I + 3)', 'IBITS(1, 3, I - 1)'].map((source) =>
        faulty(source, { I: 0 }, 'domain'),
      ),
    ],
    extended,
  );
});

describe('strings', () => {
  expressions(
    [
      text("TRIM(S)//'|'", '   ', '|'),
      text('LEN(TRIM(S))', ' A  ', 2),
      text('ADJUSTL(S)', '  A B ', 'A B   '),
      text('ADJUSTL(S)//ADJUSTR(S)', '  ', '    '),
      text('ADJUSTL(S)//ADJUSTR(S)', '', ''),
      text('ADJUSTR(S)', ' A B  ', '   A B'),
      text('REPEAT(S, 0)', 'AB', ''),
      text("SCAN(S, 'TR', BACK=.TRUE.)", 'FORTRAN', 5),
      text("SCAN(S, '')", 'FORTRAN', 0),
      text("VERIFY(S, 'AB')", 'ABBA', 0),
      faulty("REPEAT('A', I)", { I: -1 }, 'domain'),
      faulty("REPEAT('AB', I)", { I: 2147483647 }, 'overflow'),
    ],
    extended,
  );
});

describe('ATAN of two arguments', () => {
  expressions([
    ['ATAN(1., X)', { inputs: { X: -1 }, value: 2.356194496154785, options: extended }],
    ['ATAN(1., 2.)', { rejected: 'argument-count' }],
    ['DATAN(1D0, 2D0)', { rejected: 'argument-count', options: extended }],
  ]);
});

describe('6.1.3 a constant to a constant INTEGER power is rounded once', () => {
  expressions([
    ['10.0**(-32)', { value: Math.fround(1e-32) }],
    ['(5.0*2)**(-4*8)', { value: Math.fround(1e-32) }],
    ['DBLE(10)**(-30)', { value: 1e-30 }],
    ['1.05D0**12', { value: 1.79585632602213 }],
    ['10.**(-45)', { value: 2 ** -149 }],
    ['10D0**(-320)', { value: 1e-320 }],
    ['(-10.)**(-61)', { value: -0 }],
    ['2.**(-150)', { value: 0 }],
    ['4097.**2', { value: 16785408 }],
    ['0.5**2147483647', { value: 0 }],
    ['(-1D0)**2147483647', { value: -1 }],
    ['1.0000001D0**2147483647', { value: 1.8366448196907325e93 }],
    ['(1.1, 0.3)**17', { value: complex(-1.7209358215332031, -9.140164375305176) }],
    ['(1., 1.)**(-4)', { value: complex(-0.25, 0) }],
    ['(0., 1.)**2147483647', { value: complex(-0, -1) }],
    ['10.**39', { fault: 'overflow' }],
    ['0.5**(-2147483647)', { fault: 'overflow' }],
    ['(2., 3.)**1000', { fault: 'overflow' }],
    ['0.**(-3)', { fault: 'zero-to-negative' }],
  ]);
});

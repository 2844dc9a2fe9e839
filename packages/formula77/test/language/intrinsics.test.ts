/** Table 5 of ANSI X3.9-1978. The signatures here are written from the standard, not read from our table. */
import { intrinsics } from '@formula77/types';
import { describe } from 'vitest';
import { complex, expressions, lines } from './harness.js';

const TYPES = {
  I: 'integer',
  R: 'real',
  D: 'double',
  C: 'complex',
  Z: 'double-complex',
  L: 'logical',
  S: 'character',
};

describe('the example in each row of the table', () => {
  expressions(
    intrinsics.map(({ example: [source, value], dialect }) => [source, { value, options: { dialect } }]),
  );
});

/** Each line: the names, the type of the arguments and of the result, the arguments, and the value. */
const TABLE_5 = [
  ['INT', 'I I', [-3], -3],
  ['INT IFIX', 'R I', [-3.75], -3],
  ['INT IDINT', 'D I', [16777217.5], 16777217],
  ['INT', 'C I', [complex(2.5, 9)], 2],
  ['REAL FLOAT', 'I R', [16777217], 16777216],
  ['REAL', 'R R', [2.5], 2.5],
  ['REAL SNGL', 'D R', [0.1], Math.fround(0.1)],
  ['REAL', 'C R', [complex(2.5, 9)], 2.5],
  ['DBLE', 'I D', [16777217], 16777217],
  ['DBLE', 'R D', [0.1], Math.fround(0.1)],
  ['DBLE', 'D D', [0.1], 0.1],
  ['DBLE', 'C D', [complex(2.5, 9)], 2.5],
  ['CMPLX', 'I C', [2], complex(2, 0)],
  ['CMPLX', 'I C', [2, 3], complex(2, 3)],
  ['CMPLX', 'R C', [2.5], complex(2.5, 0)],
  ['CMPLX', 'R C', [2.5, 3], complex(2.5, 3)],
  ['CMPLX', 'D C', [0.1], complex(Math.fround(0.1), 0)],
  ['CMPLX', 'D C', [2, 0.1], complex(2, Math.fround(0.1))],
  ['CMPLX', 'C C', [complex(2, 3)], complex(2, 3)],
  ['ICHAR', 'S I', ['a'], 97],
  ['CHAR', 'I S', [255], '\u00ff'],
  ['AINT', 'R R', [-2.75], -2],
  ['AINT DINT', 'D D', [1e15 + 0.5], 1e15],
  ['ANINT', 'R R', [-2.5], -3],
  ['ANINT', 'R R', [0.5], 1],
  ['ANINT', 'R R', [2 ** 23 - 0.5], 2 ** 23],
  ['ANINT', 'R R', [2 ** 23 - 1], 2 ** 23 - 1],
  ['ANINT DNINT', 'D D', [0.49999999999999994], 0],
  ['ANINT DNINT', 'D D', [-0.5], -1],
  ['ANINT DNINT', 'D D', [2 ** 52 + 1], 2 ** 52 + 1],
  ['NINT', 'R I', [2.5], 3],
  ['NINT IDNINT', 'D I', [-16777216.5], -16777217],
  ['ABS IABS', 'I I', [-3], 3],
  ['ABS', 'R R', [-2.5], 2.5],
  ['ABS DABS', 'D D', [-0.1], 0.1],
  ['ABS CABS', 'C R', [complex(-5, 12)], 13],
  ['MOD', 'I I', [7, -3], 1],
  ['MOD AMOD', 'R R', [-5.5, 2], -1.5],
  ['MOD DMOD', 'D D', [1e22, 7], 4],
  ['SIGN ISIGN', 'I I', [-3, 0], 3],
  ['SIGN', 'R R', [2.5, -1], -2.5],
  ['SIGN DSIGN', 'D D', [-0.1, -0], 0.1],
  ['DIM IDIM', 'I I', [5, 3], 2],
  ['DIM', 'R R', [3, 5], 0],
  ['DIM DDIM', 'D D', [0.3, 0.1], 0.3 - 0.1],
  ['DPROD', 'R D', [16777215, 16777215], 16777215 * 16777215],
  ['MAX MAX0', 'I I', [1, 7, 3], 7],
  ['MAX AMAX1', 'R R', [1, 3, 7.5], 7.5],
  ['MAX DMAX1', 'D D', [0.2, 0.1], 0.2],
  ['AMAX0', 'I R', [1, 7], 7],
  ['MAX1', 'R I', [1, 7.5], 7],
  ['MIN MIN0', 'I I', [3, -1, 7], -1],
  ['MIN AMIN1', 'R R', [7, 3, 1.5], 1.5],
  ['MIN DMIN1', 'D D', [0.2, 0.1], 0.1],
  ['AMIN0', 'I R', [1, 7], 1],
  ['MIN1', 'R I', [-1.5, 7], -1],
  ['LEN', 'S I', ['ab '], 3],
  ['INDEX', 'S I', ['abcbc', 'bc'], 2],
  ['AIMAG', 'C R', [complex(2, 3)], 3],
  ['CONJG', 'C C', [complex(2, 3)], complex(2, -3)],
  ['SQRT', 'R R', [2], Math.fround(Math.SQRT2)],
  ['SQRT DSQRT', 'D D', [2], Math.SQRT2],
  ['SQRT CSQRT', 'C C', [complex(-4, 0)], complex(0, 2)],
  ['LGE', 'S L', ['a', 'a '], true],
  ['LGT', 'S L', ['a', 'a '], false],
  ['LLE', 'S L', ['a ', 'a'], true],
  ['LLT', 'S L', ['a', 'a!'], true],
];

/** Each line: the generic name, the REAL and DOUBLE PRECISION specific names, and a reference. */
const ELEMENTARY = [
  ['EXP', 'EXP', 'DEXP', Math.exp],
  ['LOG', 'ALOG', 'DLOG', Math.log],
  ['LOG10', 'ALOG10', 'DLOG10', Math.log10],
  ...['SIN', 'COS', 'TAN', 'ASIN', 'ACOS', 'ATAN', 'ATAN2', 'SINH', 'COSH', 'TANH'].map((name) => [
    name,
    name,
    `D${name}`,
    Math[name.toLowerCase()],
  ]),
];

/** The values at (0.5, 0.25), from their real and imaginary parts' formulas. */
const COMPLEX = {
  EXP: [Math.exp(0.5) * Math.cos(0.25), Math.exp(0.5) * Math.sin(0.25)],
  LOG: [Math.log(Math.hypot(0.5, 0.25)), Math.atan2(0.25, 0.5)],
  SIN: [Math.sin(0.5) * Math.cosh(0.25), Math.cos(0.5) * Math.sinh(0.25)],
  COS: [Math.cos(0.5) * Math.cosh(0.25), -Math.sin(0.5) * Math.sinh(0.25)],
};

function call(name, letter, args) {
  const names = args.map((_, at) => `A${at}`);
  const types = Object.fromEntries(names.map((each) => [each, TYPES[letter]]));
  const inputs = Object.fromEntries(names.map((each, at) => [each, args[at]]));
  return { source: `${name}(${names.join(', ')})`, inputs, options: { types } };
}

function exactCases([names, signature, args, value]) {
  const [argument, result] = signature.split(' ');
  return names.split(' ').map((name) => {
    const { source, ...given } = call(name, argument, args);
    return [source, { ...given, type: TYPES[result], value }];
  });
}

/** The reference is not exact, so the formula itself measures the distance from it. */
function closeCase(name, letter, args, reference, tolerance) {
  const { source, inputs, options } = call(name, letter, args);
  const types = { ...options.types, WANTED: TYPES[letter] };
  return [
    `ABS(${source} - WANTED) .LT. ${tolerance}`,
    { inputs: { ...inputs, WANTED: reference }, options: { types }, value: true },
  ];
}

describe('Table 5', () => {
  expressions(TABLE_5.flatMap(exactCases));
  expressions(
    ELEMENTARY.flatMap(([generic, single, double, reference]) => {
      const args = generic === 'ATAN2' ? [0.5, -0.25] : [0.5];
      return [
        ...exactCases([`${generic} ${single}`, 'R R', args, Math.fround(reference(...args))]),
        ...[generic, double].map((name) => closeCase(name, 'D', args, reference(...args), '5D-16')),
      ];
    }),
  );
  expressions(
    Object.entries(COMPLEX).flatMap(([name, parts]) =>
      [name, `C${name}`].map((each) => closeCase(each, 'C', [complex(0.5, 0.25)], complex(...parts), '3E-7')),
    ),
  );
});

describe('the double complex forms', () => {
  const forms = [
    ['REAL DREAL DBLE', 'Z D', [complex(0.1, 0.2)], 0.1],
    ['AIMAG DIMAG', 'Z D', [complex(0.1, 0.2)], 0.2],
    ['INT', 'Z I', [complex(2.5, 0.2)], 2],
    ['CMPLX', 'Z C', [complex(0.1, 2)], complex(Math.fround(0.1), 2)],
    ['DCMPLX', 'C Z', [complex(0.5, 2)], complex(0.5, 2)],
    ['CONJG DCONJG', 'Z Z', [complex(0.1, 0.2)], complex(0.1, -0.2)],
    ['ABS CDABS ZABS', 'Z D', [complex(5, 12)], 13],
    ['SQRT CDSQRT ZSQRT', 'Z Z', [complex(-4, 0)], complex(0, 2)],
  ];
  const elementary = Object.entries(COMPLEX).flatMap(([name, parts]) =>
    [name, `CD${name}`, `Z${name}`].map((each) =>
      closeCase(each, 'Z', [complex(0.5, 0.25)], complex(...parts), '2D-15'),
    ),
  );
  expressions([...forms.flatMap(exactCases), ...elementary], { dialect: 'f77-extended' });
});

describe('15.3 arguments that no form takes', () => {
  const mismatches = [
    'IFIX(1)',
    'FLOAT(1.)',
    'SNGL(1.)',
    'IABS(1.)',
    'ALOG(1D0)',
    'DEXP(1.)',
    'CSIN(1.)',
    'EXP(1)',
  ];
  mismatches.push(
    'LOG10((1., 1.))',
    'MAX((1., 1.), (2., 2.))',
    'MOD(1, 2.)',
    'SIGN(1., 1D0)',
    'MAX(1., 1D0)',
  );
  mismatches.push(
    'CMPLX(1, 2.)',
    'CMPLX((1., 1.), (2., 2.))',
    'AIMAG(1.)',
    'LEN(1)',
    "CHAR('A')",
    'INT(.TRUE.)',
  );
  expressions([
    ...mismatches.map((source) => [source, { rejected: 'type-mismatch' }]),
    ...['MAX(1)', 'SIN()', 'SIN(1., 2.)', 'INT(1., 4)', 'CMPLX(1, 2, 4)', 'IFIX(1., 4)'].map((source) => [
      source,
      { rejected: 'argument-count' },
    ]),
    ...['DFLOAT(1)', 'FLOOR(1.)', 'CDABS((1., 1.))'].map((source) => [source, { rejected: 'extension' }]),
  ]);
});

describe('15.10.1 ranges', () => {
  const domains = [
    'SQRT(X - 1)',
    'DSQRT(X - 1D0)',
    'ALOG(X)',
    'LOG10(X - 1)',
    'CLOG(CMPLX(X))',
    'ASIN(X + 2)',
  ];
  domains.push('ACOS(X - 2)', 'ATAN2(X, X)', 'CHAR(INT(X) - 1)', 'CHAR(INT(X) + 256)', "ICHAR('AB')");
  const inputs = { X: 0 };
  const pi = Math.fround(Math.PI);
  expressions([
    ...domains.map((source) => [source, { inputs, fault: 'domain' }]),
    ['MOD(1., X)', { inputs, fault: 'division-by-zero' }],
    ['SIGN(X, -1.)', { inputs, value: 0 }],
    ['ATAN2(-X, 1.)', { inputs, value: 0 }],
    ['ATAN2(-X, -1.)', { inputs, value: pi }],
    ['ATAN2(-1., X)', { inputs, value: -pi / 2 }],
    ['AIMAG(LOG(CMPLX(-1., -X)))', { inputs, value: pi }],
    ['SIN(X + 1E10)', { inputs, value: Math.fround(Math.sin(1e10)) }],
  ]);
});

describe('18.2.10 names that are not reserved', () => {
  const declared = (declarations, expected) => ({ ...expected, options: { declarations } });
  expressions([
    ['SIN + 1', { inputs: { SIN: 2 }, value: 3 }],
    ['SIN(2)', declared('REAL SIN(2)', { inputs: { SIN: [1, 5] }, value: 5 })],
    ['SIN(2.)', declared('SIN(X) = X*3', { value: 6 })],
    ['SQRT(4D0)', declared('REAL SQRT', { type: 'double', value: 2 })],
    ['SQRT(4.)', declared('IMPLICIT INTEGER (S)', { type: 'real', value: 2 })],
    ['SQRT(4.)', declared(lines('FUNCTION SQRT(X)', 'SQRT = -X', 'END'), { value: 2 })],
    ['SQRT(4.)', declared(lines('EXTERNAL SQRT', 'FUNCTION SQRT(X)', 'SQRT = -X', 'END'), { value: -4 })],
    ['SQRT(4.)', declared('EXTERNAL SQRT', { rejected: 'unknown-function' })],
    ['SQRT(4.)', declared('INTRINSIC SQRT', { value: 2 })],
    ['1', declared('INTRINSIC CUBE', { rejected: 'declaration' })],
    ['SIN + SIN(1.)', { rejected: 'unknown-function' }],
    ['SIN(1.) + SIN', { rejected: 'argument-count' }],
  ]);
});

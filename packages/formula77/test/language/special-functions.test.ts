/** The error, gamma and inverse hyperbolic functions, and those in degrees: their names, values and faults. */
import { describe } from 'vitest';
import { blocks, expressions, lines } from './harness.js';

const extended = { dialect: 'f77-extended' };

/** The names that take REAL, those that take DOUBLE PRECISION, arguments, and a value from the C library. */
const FUNCTIONS = [
  ['ERF', 'ERF DERF', [0.5], 0.5204998778130465],
  ['ERFC', 'ERFC DERFC', [0.5], 0.4795001221869535],
  ['ERFC_SCALED', 'ERFC_SCALED', [0.5], 0.6156903441929259],
  ['GAMMA', 'GAMMA DGAMMA', [-0.5], -3.544907701811032],
  ['LOG_GAMMA ALGAMA LGAMMA', 'LOG_GAMMA LGAMMA DLGAMA', [-0.5], 1.2655121234846454],
  ['ASINH', 'ASINH DASINH', [0.5], 0.48121182505960347],
  ['ACOSH', 'ACOSH DACOSH', [1.5], 0.9624236501192069],
  ['ATANH', 'ATANH DATANH', [0.5], 0.5493061443340548],
  ['HYPOT', 'HYPOT', [1, 2], 2.23606797749979],
  ['SIND', 'SIND DSIND', [20], 0.3420201433256687],
  ['COSD', 'COSD DCOSD', [20], 0.9396926207859084],
  ['TAND', 'TAND DTAND', [20], 0.36397023426620234],
  ['COTAND', 'COTAND DCOTAND', [20], 2.7474774194546225],
  ['ASIND', 'ASIND DASIND', [0.25], 14.477512185929925],
  ['ACOSD', 'ACOSD DACOSD', [0.25], 75.52248781407008],
  ['ATAND', 'ATAND DATAND', [0.25], 14.036243467926479],
  ['ATAN2D ATAND', 'ATAN2D ATAND DATAN2D', [1, -2], 153.434948822922],
];

function call(name, type, [X, Y]) {
  const inputs = Y === undefined ? { X } : { X, Y };
  const names = Object.keys(inputs);
  const types = Object.fromEntries(names.map((each) => [each, type]));
  return { source: `${name}(${names.join(', ')})`, inputs, options: { types } };
}

function inBothPrecisions(name, args, expected) {
  return ['real', 'double'].map((type) => {
    const { source, ...given } = call(name, type, args);
    return [source, { ...given, ...expected }];
  });
}

describe('every name', () => {
  const cases = FUNCTIONS.flatMap(([singles, doubles, args, value]) => [
    ...singles.split(' ').map((name) => {
      const { source, ...given } = call(name, 'real', args);
      return [source, { ...given, type: 'real', value: Math.fround(value) }];
    }),
    ...doubles.split(' ').map((name) => {
      const { source, ...given } = call(name, 'double', args);
      return [`ABS(${source}/(${value}D0) - 1) < 1D-15`, { ...given, value: true }];
    }),
  ]);
  expressions(cases, extended);
});

describe('exact values', () => {
  const cases = [
    ['SIND', [180], 0],
    ['SIND', [-30], -0.5],
    ['COSD', [90 + 360 * 2 ** 12], 0],
    ['TAND', [225], 1],
    ['COTAND', [90], 0],
    ['ACOSD', [0.5], 60],
    ['ATAN2D', [0, -1], 180],
    ['GAMMA', [11], 3628800],
    ['LOG_GAMMA', [1], 0],
    ['ERF', [-Infinity], -1],
    ['ERFC', [40], 0],
    ['ACOSH', [1], 0],
  ];
  expressions(
    cases.flatMap(([name, args, value]) => inBothPrecisions(name, args, { value })),
    extended,
  );
});

describe('faults', () => {
  const domains = [
    ['GAMMA', 0],
    ['GAMMA', -3],
    ['LOG_GAMMA', -1e30],
    ['ACOSH', 0.5],
    ['ATANH', -1],
    ['ATANH', 2],
    ['TAND', -270],
    ['COTAND', 0],
    ['COTAND', 180],
    ['ASIND', 1.5],
    ['ACOSD', -1.5],
    ['ATAN2D', 0, 0],
  ];
  const overflows = [
    ['GAMMA(X)', 36],
    ['GAMMA(X)', 1e-40],
    ['GAMMA(DBLE(X))', 172],
    ['LOG_GAMMA(X)', 1e38],
    ['ERFC_SCALED(X)', -10],
    ['COTAND(X)', 1e-40],
    ['HYPOT(X, X)', 3e38],
  ];
  expressions(
    [
      ...domains.flatMap(([name, ...args]) => inBothPrecisions(name, args, { fault: 'domain' })),
      ...overflows.map(([source, X]) => [source, { inputs: { X }, fault: 'overflow' }]),
    ],
    extended,
  );
});

describe('NaN is a missing value, and no fault', () => {
  const cases = FUNCTIONS.flatMap(([names, , args]) =>
    inBothPrecisions(names.split(' ')[0], args.with(0, NaN), { value: NaN }),
  );
  expressions(cases, extended);
});

describe('refusals', () => {
  expressions([
    ['ERF(1.)', { rejected: 'extension' }],
    ...['DERF(1.)', 'ALGAMA(1D0)', 'SIND(30)'].map((source) => [
      source,
      { rejected: 'type-mismatch', options: extended },
    ]),
  ]);
});

describe('a specific name is an argument', () => {
  const source = lines(
    'intrinsic dgamma',
    'double precision twice, y',
    'y = twice(dgamma, dble(x))',
    'end',
    'double precision function twice(f, x)',
    'double precision f, x',
    'twice = f(f(x))',
    'end',
  );
  blocks([[source, { inputs: { X: 4 }, value: { Y: 120 } }]], { ...extended, form: 'free' });
});

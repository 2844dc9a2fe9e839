/** The functions of Fortran 90's model of numbers, and those of the module `ieee_arithmetic`. */
import { layouts, type Type } from '@formula77/operations';
import { type FloatModel, floatModel } from '@formula77/operations/internal';
import { KINDS } from '../arithmetic.js';
import { C, D, form, I, type IntrinsicRow, L, R, same, Z } from './intrinsic.js';
import { REAL_KINDS, selectRealKind } from './kinds.js';

const FLOATING = [same(R), same(D)];
const COUNTING = [form(R, I), form(D, I)];
const TESTING = [form(R, L), form(D, L)];

const modelOf = (type: Type): FloatModel => floatModel(layouts[type].kind);
const decimalsOf = (type: Type) => REAL_KINDS[KINDS[type] === 4 ? 0 : 1];

/** The named constants of `ieee_arithmetic` that IEEE_VALUE takes. Each is an INTEGER: its place, from 1. */
export const IEEE_CLASSES: ReadonlyMap<string, (type: Type) => number> = new Map([
  ['IEEE_SIGNALING_NAN', () => Number.NaN],
  ['IEEE_QUIET_NAN', () => Number.NaN],
  ['IEEE_NEGATIVE_INF', () => Number.NEGATIVE_INFINITY],
  ['IEEE_NEGATIVE_NORMAL', () => -42],
  ['IEEE_NEGATIVE_DENORMAL', (type: Type) => -subnormal(type)],
  ['IEEE_NEGATIVE_ZERO', () => -0],
  ['IEEE_POSITIVE_ZERO', () => 0],
  ['IEEE_POSITIVE_DENORMAL', subnormal],
  ['IEEE_POSITIVE_NORMAL', () => 42],
  ['IEEE_POSITIVE_INF', () => Number.POSITIVE_INFINITY],
]);

/** Half of TINY. Like the 42 above, it is gfortran's choice. */
function subnormal(type: Type): number {
  return type === R ? 5.877471754111438e-39 : 1.1125369292536007e-308;
}

export const model: readonly IntrinsicRow[] = [
  {
    name: 'DIGITS',
    parameters: ['X'],
    inquire: (type) => (type === I ? 31 : modelOf(type).digits),
    forms: [same(I), ...COUNTING],
    clause: 'Fortran 90',
    summary: "The significant bits of the argument's type.",
    example: ['DIGITS(1D0)', 53],
  },
  {
    name: 'RADIX',
    parameters: ['X'],
    inquire: () => 2,
    forms: [same(I), ...COUNTING],
    clause: 'Fortran 90',
    summary: "The base of the argument's type.",
    example: ['RADIX(1.)', 2],
  },
  {
    name: 'PRECISION',
    parameters: ['X'],
    inquire: (type) => decimalsOf(type).digits,
    forms: [...COUNTING, form(C, I), form(Z, I)],
    clause: 'Fortran 90',
    summary: "The decimal digits that the argument's type holds.",
    example: ['PRECISION(1D0)', 15],
  },
  {
    name: 'RANGE',
    parameters: ['X'],
    inquire: (type) => (type === I ? 9 : decimalsOf(type).range),
    forms: [same(I), ...COUNTING, form(C, I), form(Z, I)],
    clause: 'Fortran 90',
    summary: "The decimal exponents that the argument's type reaches.",
    example: ['RANGE(1.)', 37],
  },
  {
    name: 'MINEXPONENT',
    parameters: ['X'],
    inquire: (type) => modelOf(type).leastExponent,
    forms: COUNTING,
    clause: 'Fortran 90',
    summary: "EXPONENT of the least normal value of the argument's type.",
    example: ['MINEXPONENT(1.)', -125],
  },
  {
    name: 'MAXEXPONENT',
    parameters: ['X'],
    inquire: (type) => modelOf(type).greatestExponent,
    forms: COUNTING,
    clause: 'Fortran 90',
    summary: "EXPONENT of the largest value of the argument's type.",
    example: ['MAXEXPONENT(1D0)', 1024],
  },
  {
    name: 'EXPONENT',
    parameters: ['X'],
    operation: 'exponent',
    forms: COUNTING,
    clause: 'Fortran 90',
    summary:
      'The e for which X is FRACTION(X) times 2 to the e. Of zero it is 0, and of an infinity or NaN, HUGE(0).',
    example: ['EXPONENT(12.)', 4],
  },
  {
    name: 'FRACTION',
    parameters: ['X'],
    operation: 'fraction',
    forms: FLOATING,
    clause: 'Fortran 90',
    summary: 'X scaled by a power of 2 to a magnitude from 0.5 up to 1. Zero stays zero.',
    example: ['FRACTION(12.)', 0.75],
  },
  {
    name: 'SCALE',
    parameters: ['X', 'I'],
    last: I,
    operation: 'scale',
    forms: FLOATING,
    clause: 'Fortran 90',
    summary: 'X times 2 to the INTEGER power I.',
    example: ['SCALE(0.75, 4)', 12],
  },
  {
    name: 'SET_EXPONENT',
    parameters: ['X', 'I'],
    last: I,
    operation: 'setExponent',
    forms: FLOATING,
    clause: 'Fortran 90',
    summary: 'FRACTION(X) times 2 to the INTEGER power I.',
    example: ['SET_EXPONENT(12., 1)', 1.5],
  },
  {
    name: 'SPACING',
    parameters: ['X'],
    operation: 'spacing',
    forms: FLOATING,
    clause: 'Fortran 90',
    summary: 'The value of the last bit of X, but at least TINY(X).',
    example: ['SPACING(1E7)', 1],
  },
  {
    name: 'NEAREST',
    parameters: ['X', 'S'],
    last: D,
    operation: 'nearest',
    forms: FLOATING,
    clause: 'Fortran 90',
    summary: 'The next value above X, or below it if S is negative. S is R or D, and must not be zero.',
    example: ['NEAREST(1E7, -1.)', 9999999],
  },
  {
    name: 'ISNAN',
    parameters: ['X'],
    operation: 'isNaN',
    forms: TESTING,
    clause: 'GNU Fortran',
    summary: 'Whether X is NaN.',
    example: ['ISNAN(1.)', false],
  },
];

export const ieee: readonly IntrinsicRow[] = [
  {
    name: 'IEEE_IS_NAN',
    parameters: ['X'],
    operation: 'isNaN',
    forms: TESTING,
    clause: 'Fortran 2003',
    summary: 'Whether X is NaN.',
    example: ['IEEE_IS_NAN(1.)', false],
  },
  {
    name: 'IEEE_IS_FINITE',
    parameters: ['X'],
    operation: 'isFinite',
    forms: TESTING,
    clause: 'Fortran 2003',
    summary: 'Whether X is neither infinite nor NaN.',
    example: ['IEEE_IS_FINITE(HUGE(1.))', true],
  },
  {
    name: 'IEEE_IS_NORMAL',
    parameters: ['X'],
    operation: 'isNormal',
    forms: TESTING,
    clause: 'Fortran 2003',
    summary: 'Whether X is finite and not subnormal.',
    example: ['IEEE_IS_NORMAL(TINY(1.)/2)', false],
  },
  {
    name: 'IEEE_IS_NEGATIVE',
    parameters: ['X'],
    operation: 'isNegative',
    forms: TESTING,
    clause: 'Fortran 2003',
    summary: 'Whether X is below zero, or is negative zero.',
    example: ['IEEE_IS_NEGATIVE(-0.)', true],
  },
  {
    name: 'IEEE_VALUE',
    parameters: ['X', 'CLASS'],
    last: I,
    inquire: (type, place = 0) => [...IEEE_CLASSES.values()][place - 1]?.(type) ?? Number.NaN,
    forms: FLOATING,
    clause: 'Fortran 2003',
    summary: 'A value of the type of X, in a class such as IEEE_QUIET_NAN, which must be constant.',
    example: ['IEEE_VALUE(1., 7)', 0],
  },
  {
    name: 'IEEE_SELECTED_REAL_KIND',
    parameters: ['P?', 'R?', 'RADIX?'],
    select: selectRealKind,
    forms: [same(I)],
    clause: 'Fortran 2003',
    summary: 'The same as SELECTED_REAL_KIND.',
    example: ['IEEE_SELECTED_REAL_KIND(15)', 8],
  },
];

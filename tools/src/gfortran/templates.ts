/**
 * The intrinsic functions whose results are exact, written from Table 5 and not from formula77's own table.
 * The elementary functions, complex ABS and SQRT, and powers with other than an INTEGER exponent are left out:
 * glibc does not round them as formula77 does, and `npm run accuracy` checks them against MPFR.
 *
 * In a template, `#i`, `#r`, `#d`, `#c`, `#z`, `#l` and `#s` stand for an expression of each type, `#t` for one of
 * the result's type, and `[i9]` for the INTEGER constant 9.
 */
import type { Type } from 'formula77';

export const typeLetters: Readonly<Record<string, Type>> = {
  i: 'integer',
  r: 'real',
  d: 'double',
  c: 'complex',
  z: 'double-complex',
  l: 'logical',
  s: 'character',
};

/**
 * Adding zero hides the sign of a zero. Which of two zeros MAX and MIN give is gfortran's whim, and its SIGN gives
 * a negative zero, which FORTRAN 77 does not have.
 */
function unsigned(letter: 'r' | 'd', ...calls: string[]): string[] {
  return calls.map((call) => `(${call}+[${letter}${letter === 'r' ? '0.' : '0D0'}])`);
}

const GENERIC = ['ABS(#t)', 'MOD(#t,#t)'];
const CHOICES = ['SIGN(#t,#t)', 'MAX(#t,#t)', 'MIN(#t,#t,#t)'];
const FLOATING = ['DIM(#t,#t)', 'AINT(#t)', 'ANINT(#t)', 'SQRT(ABS(#t))', 'SQRT(#t)'];

export const standardTemplates: Readonly<Record<Type, readonly string[]>> = {
  integer: [
    ...GENERIC,
    ...CHOICES,
    ...[
      'INT(#i)',
      'INT(#r)',
      'INT(#d)',
      'INT(#c)',
      'IFIX(#r)',
      'IDINT(#d)',
      'NINT(#r)',
      'NINT(#d)',
      'IDNINT(#d)',
    ],
    ...['IABS(#i)', 'ISIGN(#i,#i)', 'MAX0(#i,#i)', 'MIN0(#i,#i)', 'MAX1(#r,#r)', 'MIN1(#r,#r)'],
    // gfortran's DIM subtracts first, which may wrap where the result is plainly zero.
    ...['DIM((#i)/2,(#i)/2)', 'IDIM((#i)/2,(#i)/2)'],
    // Adding zero keeps gfortran from folding LEN.
    ...['(LEN(#s)+[i0])', 'INDEX(#s,#s)', 'ICHAR(CHAR(MIN(MAX(#i,0),255)))'],
  ],
  real: [
    ...GENERIC,
    ...FLOATING,
    ...unsigned('r', ...CHOICES, 'AMAX1(#r,#r)', 'AMIN1(#r,#r)'),
    ...['REAL(#i)', 'REAL(#r)', 'REAL(#d)', 'REAL(#c)', 'FLOAT(#i)', 'SNGL(#d)', 'AIMAG(#c)'],
    ...['AMOD(#r,#r)', 'AMAX0(#i,#i)', 'AMIN0(#i,#i)'],
  ],
  double: [
    ...GENERIC,
    ...FLOATING,
    ...unsigned('d', ...CHOICES, 'DSIGN(#d,#d)', 'DMAX1(#d,#d)', 'DMIN1(#d,#d)'),
    ...['DBLE(#i)', 'DBLE(#r)', 'DBLE(#d)', 'DBLE(#c)', 'DPROD(#r,#r)', 'DINT(#d)', 'DNINT(#d)'],
    ...['DABS(#d)', 'DMOD(#d,#d)', 'DDIM(#d,#d)', 'DSQRT(DABS(#d))'],
  ],
  complex: [
    'CMPLX(#i)',
    'CMPLX(#r)',
    'CMPLX(#d)',
    'CMPLX(#c)',
    'CMPLX(#i,#i)',
    'CMPLX(#r,#r)',
    'CMPLX(#d,#d)',
    'CONJG(#c)',
  ],
  'double-complex': [],
  logical: ['LGE(#s,#s)', 'LGT(#s,#s)', 'LLE(#s,#s)', 'LLT(#s,#s)'],
  character: ['CHAR(MIN(MAX(#i+[i65],0),255))'],
};

const MERGE = 'MERGE(#t,#t,#l)';

export const extendedTemplates: Readonly<Record<Type, readonly string[]>> = {
  integer: [
    ...[
      MERGE,
      'MODULO(#i,#i)',
      'FLOOR(#r)',
      'FLOOR(#d)',
      'CEILING(#r)',
      'CEILING(#d)',
      'INT(#z)',
      'INT(#r,4)',
    ],
    ...['IAND(#i,#i)', 'IOR(#i,#i)', 'IEOR(#i,#i)', 'NOT(#i)', 'ISHFT(#i,MOD(#i,33))', 'LEN_TRIM(#s)'],
    ...['[iKIND(1D0)]', '[iKIND((1,2))]', '[iHUGE(1)]'],
  ],
  real: [MERGE, 'SIGN(#r,#r)', 'MODULO(#r,#r)', 'REAL(#d,4)', '[rEPSILON(1.)]', '[rTINY(1.)]', '[rHUGE(1.)]'],
  double: [
    ...[
      MERGE,
      'SIGN(#d,#d)',
      'MODULO(#d,#d)',
      'DFLOAT(#i)',
      'DREAL(#z)',
      'DIMAG(#z)',
      'AIMAG(#z)',
      'REAL(#z)',
      'DBLE(#z)',
    ],
    ...[
      'REAL(#i,8)',
      'REAL(#r,KIND=8)',
      'MOD(#d,#r)',
      'MOD(#r,#d)',
      '[dEPSILON(1D0)]',
      '[dTINY(1D0)]',
      '[dHUGE(1D0)]',
    ],
    ...unsigned('d', 'MAX(#d,#r)', 'MIN(#d,#r,#d)'),
  ],
  complex: [MERGE, 'CMPLX(#z)'],
  'double-complex': [
    MERGE,
    'DCMPLX(#i)',
    'DCMPLX(#c)',
    'DCMPLX(#d,#d)',
    'CMPLX(#d,#d,8)',
    'DCONJG(#z)',
    'CONJG(#z)',
  ],
  logical: [MERGE],
  character: [],
};

/** What `f77-extended` adds for routines, but for arrays and derived types, and what it still refuses. */
import { describe } from 'vitest';
import { routines } from './harness.js';

const f77 = { dialect: 'f77' };

/** A FUNCTION of X that gives `value` where X is 2. */
const gives = (body, value, others = '') => [
  `function f(x); ${body}; end; ${others}`,
  { options: { entry: 'F' }, rows: [[{ X: 2 }, { F: value }]] },
];

describe('control', () => {
  routines({
    'EXIT from a named IF and BLOCK': gives(
      'f = 0; a: if (x > 0) then; b: block; f = 1; exit b; end block b; if (f > 0) exit a; f = 5; end if a',
      1,
    ),
    'SELECT CASE on strings and ranges': gives(
      "select case (char(64 + int(x))); case default; f = 0; case (:'A'); f = 1; case ('B':'D', 'X'); f = 2; end select",
      2,
    ),
    'CYCLE in DO WHILE': gives(
      'f = 0; i = 0; do while (i < 4); i = i + 1; if (i == x) cycle; f = f + i; end do',
      8,
    ),
    'ASSOCIATE holds a value, and stands for a variable': gives(
      'f = x; associate (v => f + 1, r => f); r = 10; r = r + v; end associate',
      13,
    ),
    'FORALL reads before it stores': gives(
      'real a(3); data a /1., 2., 3./; forall (i = 2:3) a(i) = x*a(i - 1); f = a(3)',
      4,
    ),
  });
});

describe('units', () => {
  const module =
    'module m; private; public :: g, a; real :: a = 3, b = 4; contains; function g(x); g = b*x; end function; end';
  routines({
    'a PRIVATE name is not seen': gives('use m; b = 1; f = g(x) + a + b', 12, module),
    'nor can it be asked for': [
      `function f(x); use m, only: b; f = b; end; ${module}`,
      { rejected: 'undeclared' },
    ],
    'a rename frees the name': gives('use m, c => a; a = 10; f = a + c*x', 16, module),
    'keywords and OPTIONAL through an INTERFACE': gives(
      'interface; function g(a, b, c); real, optional :: b, c; end function; end interface; f = g(c=x, a=1.)',
      21,
      'function g(a, b, c); real, optional :: b, c; g = a; if (present(b)) g = -1; if (present(c)) g = g + 10*c; end',
    ),
    'an OPTIONAL procedure may be asked about and passed on': gives(
      'use m; f = outer(x) + outer(x, triple)',
      8,
      `module m; contains; function triple(x); triple = 3*x; end function
       function outer(x, h); real, optional, external :: h; outer = inner(x, h); end function
       function inner(x, h); real, optional, external :: h; inner = x; if (present(h)) inner = h(x); end function; end`,
    ),
    'the inquiries of the intrinsic modules': gives(
      `use iso_fortran_env; use, intrinsic :: ieee_arithmetic; use iso_c_binding, only: c_double
       f = real64 + c_double + output_unit; if (ieee_is_nan(x) .or. .not. ieee_is_finite(x)) f = 0
       if (ieee_is_nan(ieee_value(x, ieee_quiet_nan))) f = f + 1`,
      23,
    ),
    'IMPLICIT NONE (EXTERNAL) leaves the types alone': gives('implicit none (external); y = x; f = y', 2),
  });
});

describe('declarations and constants', () => {
  routines({
    'an initial value between slashes': gives('real g/9.5/, a(2)/2*1./; f = g*x + a(2)', 20),
    'PARAMETER without parentheses': gives('parameter g = 9.5, n = 2.5; f = g*x + n', 21),
    'an implied DO may be empty': gives('real a(2); data (a(i), i = 1, 0), b /3./; f = b*x', 6),
    'a routine that nothing calls may start COMMON': gives(
      'common /c/ a /d/ b; f = a*x + b',
      10,
      'subroutine s; common /c/ a; real a /3./; end; subroutine t; common /d/ b; equivalence (b, c); data c /4./; end',
    ),
    'BOZ constants': gives("data i /z'10'/; f = i + int(b'11')*x + real(z'3F800000')", 23),
    'an INTEGER literal of kind 8': gives('f = x*4294967296_8 + real(2_8)*0', 2 ** 33),
    'kind names need no USE': gives(
      'real(real64) d; real(c_float) r; integer(int32) i; f = kind(d) + kind(r) + kind(i) + kind(1._c_double) + x',
      26,
    ),
    'characters in a number': gives(
      "integer i, j; data i /4hABCD/, j /'A'/; f = mod(i, 256) + j/16777216 + x",
      99,
    ),
    'a name of the source hides a new intrinsic': gives(
      'real gamma(2); erf(y) = 3*y; gamma(2) = 1; f = gamma(2) + erf(x) + hypot(x, x)',
      11,
      'function hypot(a, b); hypot = a + b; end',
    ),
    'AMAX1 and its kin take either precision': gives('f = amax1(dble(x), 1d0) + dmin1(x, 3.)', 4),
  });
});

describe('what 6.6 prohibits', () => {
  const bump = 'function g(x); x = x + 1; g = 10*x; end';
  const source = `function f(x); y = x; f = y + g(y) + y; end; ${bump}`;
  routines({
    'is a warning, and goes from left to right': [
      source,
      { warnings: 'side-effect', rows: [[{ X: 1 }, { F: 23 }]] },
    ],
    'is an error in f77': [source, { options: f77, rejected: 'side-effect' }],
    'a constant may not be assigned': [`function f(x); f = g(1.); end; ${bump}`, { rejected: 'side-effect' }],
    'nor may INTENT(IN)': [
      `function f(x); intent(in) x; f = g(x); end; ${bump}`,
      { rejected: 'side-effect' },
    ],
  });
});

describe('the preprocessor and INCLUDE', () => {
  const choice =
    '#if defined(A) && N > 1; #define V(x) (N*(x)); #elif defined B; #error no B; #else; #define V(x) 0; #endif';
  const program = { 'f.F90': `${choice}; function f(x); f = V(x + 1); end` };
  const doubling = Array.from({ length: 60 }, (_, at) => `#define M${at + 1} M${at} M${at}`).join('; ');
  const fanning = Object.fromEntries(
    Array.from({ length: 60 }, (_, at) => [`${at}.inc`, `include '${at + 1}.inc'; include '${at + 1}.inc'`]),
  );
  routines({
    defines: [program, { options: { defines: { A: '', N: '3' } }, rows: [[{ X: 1 }, { F: 6 }]] }],
    '#error': [program, { options: { defines: { B: '1' } }, rejected: 'syntax', says: /no B/ }],
    '#include and #undef': [
      {
        'f.F90': '#include "k.h"; function f(x); f = K; #undef K; K = 2; f = f*K*x; end',
        'k.h': '#define K 5',
      },
      { rows: [[{ X: 1 }, { F: 10 }]] },
    ],
    '__FILE__ and __LINE__': [
      { 'lib/f.F90': '#define HERE __LINE__; function k(); k = 10*HERE + len(__FILE__); end' },
      { rows: [[{}, { K: 35 }]] },
    ],
    'a file that is not given': [
      { 'f.F90': '#include "k.h"; function f(x); f = x; end' },
      { rejected: 'unsupported', says: /k\.h/ },
    ],
    'the same for INCLUDE': [
      "function f(x); include 'k.inc'; f = x; end",
      { rejected: 'unsupported', says: /line 2.*k\.inc/ },
    ],
    'a small f leaves the preprocessor off': [
      'function f(x); #ifdef A; f = x; #endif; end',
      { rejected: 'unsupported', says: /\.F90/ },
    ],
    "but a preprocessor's line markers are passed over": [
      '# 1 "f.F90"; function f(x); f = x + &; # 7 "f.F90" 2; 1; end',
      { rows: [[{ X: 1 }, { F: 2 }]] },
    ],
    'a macro that doubles': [{ 'f.F90': `${doubling}; x = M60` }, { rejected: 'limit' }],
    'a file that includes itself': [{ 'f.f90': "include 'f.f90'" }, { rejected: 'limit' }],
    'it may have held the entry': [
      { 'f.f90': "include 'f.f90'" },
      { options: { entry: 'F' }, rejected: 'limit' },
    ],
    'but does not matter to an entry elsewhere': [
      { 'f.f90': "include 'f.f90'", 'g.f90': 'function g(x); g = x; end' },
      { options: { entry: 'G' }, warnings: '' },
    ],
    'files that each include the next twice': [
      { 'f.f90': "include '0.inc'", ...fanning, '60.inc': '' },
      { rejected: 'limit' },
    ],
  });
});

describe('refusals give a name and a line', () => {
  const refused = (body, name) => [
    `function f(x); ${body}; end`,
    { rejected: 'unsupported', says: new RegExp(`${name}.* on line [23] is not supported`) },
  ];
  routines({
    POINTER: refused('real, pointer :: p; f = p', 'POINTER P'),
    ALLOCATABLE: refused('real, allocatable :: a(:); f = a(1)', 'ALLOCATABLE A'),
    CLASS: refused('class(t) c; f = g(c)', 'CLASS'),
    'a coarray': refused('real, save :: c[*]; f = c', 'coarray'),
    'INTEGER*8': refused('integer*8 i; i = x; f = i', 'INTEGER of kind 8'),
    'REAL*16': refused('real*16 q; q = x; f = q', 'REAL of kind 16'),
    'an automatic string': refused('character(len=int(x)) s; f = len(s)', 'CHARACTER length that varies'),
    READ: refused('read (5, *) f', 'READ'),
    OPEN: refused("open (1, file='a'); f = x", 'OPEN'),
    recursion: [
      'recursive function f(x) result(y); y = f(x); end',
      { rejected: 'unsupported', says: /recursive call of F on line 2/ },
    ],
    'an intrinsic function that we lack': refused('f = bessel_j0(x)', 'intrinsic function BESSEL_J0'),
    'an intrinsic subroutine that we lack': refused(
      'call random_number(f)',
      'intrinsic subroutine RANDOM_NUMBER',
    ),
  });
});

/** ANSI X3.9-1978, sections 5, 8, 9 and 15.4: what `declarations` may hold. */
import { describe } from 'vitest';
import { complex, expressions } from './harness.js';

/** Each case is `[declarations, source, expected]`, with `;` for a line break. */
function declared(cases, options = {}) {
  const withOptions = ([text, source, expected]) => {
    const declarations = text.replaceAll('; ', '\n');
    return [`${source} ! ${text}`, { ...expected, options: { declarations, ...expected.options } }];
  };
  expressions(cases.map(withOptions), options);
}

const wrong = { rejected: 'declaration' };

describe('8.4 and 8.5 types', () => {
  const inputs = { H: 1, I: 1, N: 1, O: 1 };
  declared([
    ['', 'H/2 + I/2 + N/2 + O/2', { inputs, value: 1 }],
    ['INTEGER H; REAL I', 'H/2 + I/4', { inputs, value: 0.25 }],
    ['IMPLICIT INTEGER (A-H), DOUBLE PRECISION (N, O)', 'H/2 + N/10', { inputs, value: 0.1 }],
    ['IMPLICIT INTEGER (H); REAL H', 'H/2', { inputs, value: 0.5 }],
    ['IMPLICIT CHARACTER*3 (S)', "S // '|'", { inputs: { S: 'a' }, value: 'a  |' }],
    ['PARAMETER (N = 2); IMPLICIT CHARACTER*(N+1) (S)', 'LEN(S)', { value: 3 }],
    [
      'IMPLICIT INTEGER (H)',
      'H/2',
      { inputs, options: { types: { h: 'double' } }, type: 'double', value: 0.5 },
    ],
    ['CHARACTER*2 S', 'S', { inputs: { S: 'abc' }, options: { types: { S: 'character' } }, value: 'ab' }],
    ['REAL X', 'X', { ...wrong, options: { types: { X: 'double' } } }],
    ['', 'Z', { rejected: 'extension', options: { types: { Z: 'double-complex' } } }],
    ['REAL X; INTEGER X', 'X', wrong],
    ['IMPLICIT REAL (A-C), INTEGER (C)', 'X', wrong],
    ['REAL X; IMPLICIT INTEGER (A)', 'X', wrong],
    ['CHARACTER*0 S', 'X', wrong],
    ['CHARACTER*(N) S', 'X', { rejected: 'not-constant' }],
    ['X = 1', 'X', wrong],
  ]);
});

describe('8.6 PARAMETER', () => {
  declared([
    ['PARAMETER (N = 2.9, X = N/4, Y = X + 1)', 'Y', { value: 1 }],
    ['DOUBLE PRECISION D; PARAMETER (D = 0.1)', 'D', { value: Math.fround(0.1) }],
    ['COMPLEX C; PARAMETER (C = 2D0)', 'C', { value: complex(2, 0) }],
    ["CHARACTER A*(*), B*2, C*4; PARAMETER (A = 'xyz', B = A, C = A)", 'A // B // C', { value: 'xyzxyxyz ' }],
    ['LOGICAL L; PARAMETER (N = 0, L = N .NE. 0 .AND. 1/N .EQ. 1)', 'L', { value: false }],
    ['PARAMETER (X = 2); REAL X', 'X', { value: 2 }],
    ['PARAMETER (X = 2); DOUBLE PRECISION X', 'X', wrong],
    ['PARAMETER (X = 2); IMPLICIT INTEGER (X)', 'X', wrong],
    ['PARAMETER (X = 2, X = 3)', 'X', wrong],
    ['PARAMETER (X = Y, Y = 3)', 'X', { rejected: 'not-constant' }],
    ['PARAMETER (X = X)', 'X', { rejected: 'not-constant' }],
    ['CHARACTER*2 S; PARAMETER (N = LEN(S))', 'N', { rejected: 'not-constant' }],
    ['PARAMETER (X = F(1.)); FUNCTION F(Y); F = Y; END', 'X', { rejected: 'not-constant' }],
    ['REAL A(2); PARAMETER (A = 1)', 'A(1)', { rejected: 'extension' }],
  ]);
});

describe('section 5 arrays', () => {
  const counting = (length) => Array.from({ length }, (_, at) => at + 1);
  declared([
    ['DIMENSION K(2, 3, 4)', 'K(2, 1, I)', { inputs: { K: counting(24), I: 3 }, value: 14 }],
    ['INTEGER K(-1:1, 0:1)', 'K(I, 1)', { inputs: { K: counting(6), I: -1 }, value: 4 }],
    ['INTEGER K(2,2,2,2,2,2,2)', 'K(2,1,1,1,1,1,I)', { inputs: { K: counting(128), I: 2 }, value: 66 }],
    ['PARAMETER (N = 2); DIMENSION K(N:N*2)', 'K(K(N) + N)', { inputs: { K: counting(3) }, value: 2 }],
    [
      'DIMENSION A(2); COMPLEX A',
      'A(I)',
      { inputs: { A: [complex(1, 2), complex(3, 4)], I: 2 }, value: complex(3, 4) },
    ],
    ['INTEGER K(*)', 'K(I)', { inputs: { K: counting(5), I: 5 }, value: 5 }],
    ['INTEGER K(*)', 'K(I)', { inputs: { K: counting(5), I: 6 }, fault: 'subscript' }],
    ['INTEGER K(2, 2)', 'K(3, 1)', { inputs: { K: counting(4) }, fault: 'subscript' }],
    ['REAL A(2)', 'A + 1', { rejected: 'type-mismatch' }],
    ['REAL A(2)', 'SIN(A)', { rejected: 'type-mismatch' }],
    ['REAL A(2)', 'A(1, 1)', { rejected: 'argument-count' }],
    ['REAL A(1,1,1,1,1,1,1,1)', 'X', wrong],
    ['REAL A(2:1)', 'X', wrong],
    ['REAL A(*, 2)', 'X', wrong],
    ['REAL A(2); DIMENSION A(2)', 'X', wrong],
    ['REAL A(N)', 'X', { rejected: 'not-constant' }],
    ['REAL A(2.)', 'X', { rejected: 'type-mismatch' }],
  ]);
});

describe('section 9 DATA', () => {
  declared([
    ['DATA X, N /2, -2.9/, Y /+.5/', 'X*N + Y', { value: -3.5 }],
    [
      'PARAMETER (N = 2, P = 1.5); REAL T(3); DATA T, X /N*P, 2*4./',
      'T(I) + T(3) + X',
      { inputs: { I: 2 }, value: 9.5 },
    ],
    [
      'INTEGER K(2, 2); DATA ((K(I, J), J = 1, 2), I = 1, 2) /1, 2, 3, 4/',
      'K(I, 2)',
      { inputs: { I: 1 }, value: 2 },
    ],
    ['INTEGER K(5); DATA (K(I), I = 5, 1, -2) /1, 2, 3/', 'K(I)', { inputs: { I: 1 }, value: 3 }],
    ['INTEGER K(5); DATA K(1) /1/', 'K(I)', { inputs: { I: 2 }, fault: 'undefined' }],
    [
      "CHARACTER*3 S(2), T; DATA S /'a', 'bcde'/, T(:1), T(2:) /'x', 'y'/",
      'S(1) // S(2) // T',
      { value: 'a  bcdxy ' },
    ],
    ['COMPLEX C; LOGICAL L; DATA C, L /(1, -2), .TRUE./', 'L .AND. AIMAG(C) .EQ. -2', { value: true }],
    ['DATA X /1./', 'X', { inputs: { X: 5 }, value: 1 }],
    ['REAL T(3); DATA T /1., 2./', 'X', wrong],
    ['DATA X /1., 2./', 'X', wrong],
    ['DATA X /1./, X /2./', 'X', wrong],
    ['REAL T(3); DATA T(4) /1./', 'X', wrong],
    ['REAL T(3); DATA (T(I), I = 3, 1) /1./', 'X', wrong],
    ['PARAMETER (N = 0); DATA X /N*1., 2./', 'X', wrong],
    ['PARAMETER (P = 1); DATA P /1./', 'X', wrong],
    ['REAL T(3); DATA T(I) /1./', 'X', { rejected: 'not-constant' }],
    ['DATA X /Y/', 'X', { rejected: 'not-constant' }],
    ["DATA X /'A'/", 'X', { rejected: 'type-mismatch' }],
  ]);
});

describe('15.4 statement functions', () => {
  declared([
    ['F() = X*2', 'F()', { inputs: { X: 2 }, value: 4 }],
    ['F(X) = X + Y; G(Y) = F(Y*10)', 'G(X)', { inputs: { X: 1, Y: 2 }, value: 12 }],
    ['F(X, Y) = X - Y', 'F(Y, F(X, Y))', { inputs: { X: 5, Y: 2 }, value: -1 }],
    ['N(X) = X*2', 'N(1.4)', { type: 'integer', value: 2 }],
    ['DOUBLE PRECISION X; F(X) = X', 'F(0.1D0)', { type: 'real', value: Math.fround(0.1) }],
    ['CHARACTER F*3, S*2; F(S) = S // S', "F('abc')", { value: 'aba' }],
    ['F(X) = 1/X', 'F(X)', { inputs: { X: 0 }, fault: 'division-by-zero' }],
    ['F(X) = X', 'F(1., 2.)', { rejected: 'argument-count' }],
    ['F(X) = X', 'F', { rejected: 'argument-count' }],
    ['F(X) = X', 'F(1D0)', { rejected: 'type-mismatch' }],
    ['F(X) = X .GT. 0', '1', { rejected: 'type-mismatch' }],
    ['F(X) = G(X); G(X) = X', '1', { rejected: 'unknown-function' }],
    ['SIN(X) = SIN(X)', '1', { rejected: 'unsupported' }],
    ['F(X, X) = X', '1', wrong],
    ['F(X) = X; F(X) = X', '1', wrong],
  ]);
});

describe("the caller's own functions", () => {
  const functions = {
    twice: { args: ['real'], returns: 'double', call: (x) => 2 * x },
    word: { args: [], returns: 'character', call: () => 'word' },
    exp: { args: ['real'], returns: 'real', call: () => 7 },
  };
  declared(
    [
      ['', 'TWICE(X)', { inputs: { X: 2 }, type: 'double', value: 4 }],
      ['DOUBLE PRECISION TWICE; EXTERNAL TWICE', 'TWICE(2.)', { value: 4 }],
      ['', 'EXP(0.)', { value: 7 }],
      ['INTRINSIC EXP', 'EXP(0.)', { value: 1 }],
      ['CHARACTER*2 WORD', 'WORD()', { value: 'wo' }],
      ['', 'TWICE(1)', { rejected: 'type-mismatch' }],
      ['', 'TWICE()', { rejected: 'argument-count' }],
      ['INTEGER TWICE', 'TWICE(1.)', { rejected: 'type-mismatch' }],
      ['FUNCTION TWICE(X); TWICE = X; END', '1', wrong],
    ],
    { functions },
  );
});

describe('f77-extended', () => {
  const unsupported = { rejected: 'unsupported' };
  declared(
    [
      ['REAL(8) A; REAL(KIND=4) B; REAL*8 C', 'KIND(A)*100 + KIND(B)*10 + KIND(C)', { value: 848 }],
      ['IMPLICIT NONE; REAL(dp) X', 'X + REAL(1, wp) + 0._sp', { inputs: { X: 0.1 }, value: 1.1 }],
      ['INTEGER, PARAMETER :: dp = 4', '0.1_dp', { type: 'real', value: Math.fround(0.1) }],
      ['INTEGER, PARAMETER :: k = SELECTED_REAL_KIND(p=12)', '0.1_k', { value: 0.1 }],
      ['COMPLEX*8 C; COMPLEX(8) Z; DOUBLE COMPLEX W', 'KIND(C) + KIND(Z) + KIND(W)', { value: 20 }],
      ['REAL(8), PARAMETER :: r = 2**0.5D0, s = MAX(r, 1.)', 's', { value: Math.SQRT2 }],
      ['REAL, PARAMETER :: c(0:2) = (/ 1, 2, 4 /), d = c(2)*2', 'c(I) + d', { inputs: { I: 1 }, value: 10 }],
      ['REAL, DIMENSION(2) :: a = 3, b(3) = [1., 2., 3.]', 'a(2) + b(3)', { value: 6 }],
      ["CHARACTER(LEN=*), PARAMETER :: s = 'hello'", 's(2:I)', { inputs: { I: 3 }, value: 'el' }],
      ['REAL, PARAMETER :: one = 1', '(one, -one)', { value: complex(1, -1) }],
      ['', '(0.1, 0.1D0)', { type: 'double-complex', value: complex(Math.fround(0.1), 0.1) }],
      ['', 'CMPLX(0.1D0, 2, KIND=8)', { value: complex(0.1, 2) }],
      ['', 'CMPLX(0.1D0, KIND=dp)', { value: complex(0.1, 0) }],
      ['', 'NINT(2.5, 4) + AINT(2.5, 8) + FLOOR(-.5, KIND=4)', { type: 'double', value: 4 }],
      ['', 'MERGE(MASK=.FALSE., TSOURCE=1, FSOURCE=2)', { value: 2 }],
      ['', 'MOD(5., 3D0) + DMAX1(0., 1D0)', { type: 'double', value: 3 }],
      ['IMPLICIT NONE; REAL X', 'HUGE(X)', { value: 3.4028234663852886e38 }],
      ['FUNCTION FLOOR(X); FLOOR = X; END', 'FLOOR(2.5)', { value: 2.5 }],
      ['', 'AMAX1(0., 0.1D0)', { type: 'real', value: Math.fround(0.1) }],
      ['', 'DMOD(5., 3D0)', { rejected: 'type-mismatch' }],
      ['', 'MAX(1, 2.)', { rejected: 'type-mismatch' }],
      ['', 'MERGE(1, 2., .TRUE.)', { rejected: 'type-mismatch' }],
      ['', 'MERGE(1, 2, 3)', { rejected: 'type-mismatch' }],
      ['', 'INT(1., KIND=K)', { rejected: 'not-constant' }],
      ['', '1._k', { rejected: 'not-constant' }],
      ['', 'SIN(1., KIND=8)', { rejected: 'argument-count' }],
      ['', '1D0_8', { rejected: 'syntax' }],
      ['REAL :: a(2) = [1., 2., 3.]', '1', wrong],
      ['REAL, PARAMETER :: p', '1', wrong],
      ['IMPLICIT NONE; IMPLICIT REAL (A)', '1', wrong],
      ...['INTEGER*2 N', 'REAL*16 X', 'REAL(10) X', 'COMPLEX*32 Z', 'LOGICAL*1 L'].map((text) => [
        text,
        '1',
        unsupported,
      ]),
      ...['1_8', '1._16', 'INT(1., 8)', '1_dp'].map((source) => ['', source, unsupported]),
    ],
    { dialect: 'f77-extended' },
  );
});

describe("precision: 'double'", () => {
  declared(
    [
      ['', '0.1*X + 1/2', { inputs: { X: 1 }, type: 'double', value: 0.1 }],
      ['REAL X; PARAMETER (P = 0.1)', 'X*P', { inputs: { X: 0.1 }, value: 0.1 * 0.1 }],
      ['', '1E300', { value: 1e300 }],
      [
        'COMPLEX C',
        'C*0.1 + 1D0',
        { inputs: { C: complex(0, 1) }, type: 'double-complex', value: complex(1, 0.1) },
      ],
      ['', 'AMAX1(0.1, SNGL(0.2D0)) + DABS(0.) + AIMAG((0, 0)) + FLOAT(0)', { type: 'double', value: 0.2 }],
      ['', 'CMPLX(0.1, 0.2)', { value: complex(0.1, 0.2) }],
      ['', 'DPROD(0.1, 0.1)', { value: 0.1 * 0.1 }],
      ['', 'X', { inputs: { X: 0.1 }, options: { types: { X: 'real' } }, value: 0.1 }],
      ['FUNCTION F(X); F = X/10; END', 'F(1.)', { value: 0.1 }],
    ],
    { precision: 'double' },
  );
});

/** FUNCTION subprograms (15.5, 15.9), and the rules of 6.6 on what a call may define. */
import { compile, compileBlock } from 'formula77';
import { describe, expect, test } from 'vitest';
import { onEachBackend } from '../support.js';
import { blocks, expressions } from './harness.js';

/** `;` stands for a line break. */
const text = (...parts) => parts.join('\n').replaceAll('; ', '\n');

describe('a source of FUNCTIONs', () => {
  const pair = text(
    'FUNCTION F(X, N); F = G(X)*N; END',
    'DOUBLE PRECISION FUNCTION G(Y); T = Y + 1; G = T; END',
  );
  const inputs = { X: 1, N: 3, Y: 5 };
  blocks([
    [pair, { inputs, value: { F: 6 } }],
    [pair, { inputs, options: { outputs: ['g'] }, value: { G: 6 } }],
    [pair, { inputs, options: { outputs: ['T', 'G'] }, value: { T: 6, G: 6 } }],
    [pair, { options: { outputs: ['F', 'G'] }, rejected: 'bad-input' }],
    [text('Z = F(2., 2); END', pair), { value: { Z: 6 } }],
    [text('FUNCTION F(X, UNUSED); INTEGER F; F = X; END'), { inputs: { X: 2.5 }, value: { F: 2 } }],
    [text('FUNCTION F(); F = 1; END'), { value: { F: 1 } }],
    [text('FUNCTION F(X); IF (X .GT. 0) F = 1; END'), { inputs: { X: 0 }, fault: 'undefined' }],
    [text('FUNCTION F(X); F = X + Y; END'), { inputs, value: { F: 6 } }],
    [text('FUNCTION F(X); F = X + Y; END'), { inputs: { X: 1 }, fault: 'undefined' }],
    [text('FUNCTION F(X); F = F + X; END'), { inputs: { X: 1, F: 1 }, fault: 'undefined' }],
    [
      text('FUNCTION F(X); F = X/10; END'),
      { inputs, options: { types: { F: 'double', X: 'double' } }, value: { F: 0.1 } },
    ],
    [
      text('FUNCTION F(X); F = X*P; END'),
      { inputs, options: { declarations: 'PARAMETER (P = 4)' }, value: { F: 4 } },
    ],
    [
      text('FUNCTION F(X); P = 2; F = X*P; END'),
      { inputs, options: { declarations: 'PARAMETER (P = 4)' }, value: { F: 2 } },
    ],
    [text('FUNCTION F(A, N); REAL A(N); F = A(N); END'), { inputs: { A: [1, 2, 3], N: 3 }, value: { F: 3 } }],
    [text('FUNCTION F(X); F = F(X); END'), { rejected: 'unsupported' }],
    [text('FUNCTION F(X); F = 1; END; FUNCTION F(X); F = 2; END'), { rejected: 'declaration' }],
    [text('FUNCTION F(X, X); F = 1; END'), { rejected: 'declaration' }],
    [text('FUNCTION F(X); DATA X /1./; F = 1; END'), { rejected: 'declaration' }],
    [text('FUNCTION F(N); REAL A(N); F = 1; END'), { rejected: 'not-constant' }],
    [text('FUNCTION F(X); F = 1; END; FUNCTION G(X); G = .TRUE.; END'), { value: { F: 1 } }],
  ]);
});

describe('15.9 arguments', () => {
  const declarations = text(
    'IMPLICIT INTEGER (Q); PARAMETER (P = 5); REAL V(2, 3); CHARACTER S*4, PAD*3',
    'FUNCTION OWN(Q); P = 2; OWN = P*Q; END',
    'FUNCTION HOST(); HOST = P; END',
    'FUNCTION AT(A, M, I); DIMENSION A(M, *); INTEGER M; AT = A(I, 2); END',
    'FUNCTION COUNT(); DATA C /0./; C = C + 1; COUNT = C; END',
    'CHARACTER*3 FUNCTION FIRST(T); CHARACTER*2 T; FIRST = T; END',
    "CHARACTER*(*) FUNCTION PAD(T); CHARACTER*(*) T; PAD = T // '.'; END",
  );
  const inputs = { V: [1, 2, 3, 4, 5, 6], S: 'abcd' };
  expressions(
    [
      ['OWN(1.5) + P', { value: 8 }],
      ['HOST()', { fault: 'undefined' }],
      ['AT(V, 3, 2)', { inputs, value: 5 }],
      ['AT(V(1, 2), 2, 2)', { inputs, value: 6 }],
      ['AT(V(2, 2), 2, 2)', { inputs, fault: 'subscript' }],
      ['COUNT() + COUNT()', { value: 3 }],
      ['FIRST(S) // FIRST(S(3:))', { inputs, value: 'ab cd ' }],
      ["PAD('a') // PAD(S)", { inputs, value: 'a. abc' }],
      ['OWN(1)', { rejected: 'type-mismatch' }],
      ['OWN(V)', { rejected: 'type-mismatch' }],
      ['AT(X, 1, 1)', { rejected: 'type-mismatch' }],
      ['OWN(1., 2.)', { rejected: 'argument-count' }],
    ],
    { declarations },
  );
});

describe('8.7 and 8.8 functions as arguments', () => {
  const declarations = text(
    'EXTERNAL CUBE, OWN; INTRINSIC SQRT, MAX; HALF(X) = X/2',
    'FUNCTION CUBE(X); CUBE = X**3; END',
    'FUNCTION SLOPE(F, A, B); SLOPE = (F(B) - F(A))/(B - A); END',
    'FUNCTION START(F); EXTERNAL F; START = SLOPE(F, 0., 4.); END',
  );
  const functions = { OWN: { args: ['real'], returns: 'real', call: (x) => 7 * x } };
  expressions(
    [
      ['SLOPE(CUBE, 1., X)', { inputs: { X: 2 }, value: 7 }],
      ['START(SQRT) + START(CUBE) + START(OWN)', { value: 23.5 }],
      ['START(1.)', { rejected: 'type-mismatch' }],
      ['SLOPE(X, 1., 2.)', { rejected: 'unknown-function' }],
      ['START(HALF)', { rejected: 'declaration' }],
      ['START(MAX)', { rejected: 'declaration' }],
    ],
    { declarations, functions },
  );
  blocks([[text('FUNCTION G(OWN, X); G = OWN(X); END'), { inputs: { X: 2 }, value: { G: 14 } }]], {
    functions,
  });
});

describe('6.6 side effects', () => {
  const declarations = text(
    'INTEGER A(3), F; LOGICAL L, B; CHARACTER*2 C1, C2, C3, CF; INTEGER K(2)',
    'FUNCTION G(X); X = X + 1; G = X; END',
    'INTEGER FUNCTION F(I); I = I + 1; F = I; END',
    'FUNCTION H(X); H = G(X); END',
    'FUNCTION P(X, Y); P = X + Y; END',
    'FUNCTION CLAMP(X); IF (X .LT. 0) X = 0; CLAMP = X; END',
    'FUNCTION SPLIT(X, REST); SPLIT = AINT(X); REST = X - SPLIT; END',
    'FUNCTION FILL(K); INTEGER K(2); K(2) = 9; FILL = 0; END',
    'LOGICAL FUNCTION L(Z); Z = Z + 1; L = .TRUE.; END',
    "CHARACTER*2 FUNCTION CF(C); CHARACTER*2 C; C = 'cf'; CF = C; END",
  );
  const prohibited = [
    'A(I) = F(I)',
    'Y = G(X) + X',
    'Y = X + G(X)',
    'X = G(X)',
    'Y = G(X) + G(X)',
    'Y = H(X)*X',
  ];
  prohibited.push(
    'Y = SPLIT(X, X)',
    'Y = P(G(X), X)',
    'I = F(A(1)) + A(1)',
    'I = F(A(J)) + A(1)',
    'Y = FILL(K) + K(1)',
  );
  prohibited.push('Y = G(1.)', 'S() = X\nY = G(X) + S()', 'S(X) = G(X)\nY = S(Z)', 'IF (G(X) .GT. X) Y = 1');
  const inputs = { X: 1.5, A: [1, 2, 3] };
  blocks(
    [
      ...prohibited.map((source) => [source, { rejected: 'side-effect' }]),
      ['Y = P(X, X) + X', { inputs, value: { Y: 4.5 } }],
      ['Y = H(X)\nZ = X', { inputs, value: { Y: 2.5, Z: 2.5 } }],
      ['Y = G((X)) + X', { inputs, value: { Y: 4 } }],
      ['Y = CLAMP(2.)', { value: { Y: 2 } }],
      ['Y = SPLIT(X, R)', { inputs, options: { outputs: ['Y', 'R'] }, value: { Y: 1, R: 0.5 } }],
      ['I = F(A(1)) + A(2)\nJ = A(1)', { inputs, value: { I: 4, J: 2 } }],
      ['Y = FILL(K)\nJ = K(2)', { value: { Y: 0, J: 9 } }],
      ['IF (G(X) .GT. 0) Y = X', { inputs, value: { Y: 2.5 } }],
    ],
    { declarations },
  );

  describe('6.6.1 and 6.6.5 calls that need not be evaluated', () => {
    const example = 'B = X .GT. Y .OR. L(Z)\nW = Z';
    const extended = { dialect: 'f77-extended' };
    const strings = { C2: 'ab', C3: 'cd' };
    blocks(
      [
        [example, { inputs: { X: 2, Y: 1, Z: 5 }, fault: 'undefined' }],
        [example, { inputs: { X: 1, Y: 2, Z: 5 }, value: { B: true, W: 6 } }],
        [example, { inputs: { X: 2, Y: 1, Z: 5 }, options: extended, value: { B: true, W: 5 } }],
        ['B = X .GT. 0 .OR. L(Z)\nZ = 1\nW = Z', { inputs: { X: 2, Z: 5 }, value: { B: true, Z: 1, W: 1 } }],
        ['IF (X .GT. 0 .AND. L(Z)) W = Z', { inputs: { X: 2, Z: 5 }, value: { W: 6 } }],
        ['B = X .GT. 0 .OR. FILL(K) .GT. 0\nJ = K(1)', { inputs: { X: 2, K: [1, 2] }, fault: 'undefined' }],
        ['Y = 0.*G(X)\nW = X', { inputs, fault: 'undefined' }],
        ['C1 = C2 // CF(C3)', { inputs: strings, value: { C1: 'ab' } }],
        ['C1 = C2 // CF(C3)\nC2 = C3', { inputs: strings, fault: 'undefined' }],
        ['C1 = CF(C3) // C2\nC2 = C3', { inputs: strings, value: { C1: 'cf', C2: 'cf' } }],
      ],
      { declarations },
    );
  });

  onEachBackend((backend) => {
    function recording(make, source, inputs) {
      const calls = [];
      const named = (name) => ({ args: ['real'], returns: 'real', call: (x) => calls.push(`${name}(${x})`) });
      make(source, { backend, functions: { F: named('F'), G: named('G'), FUNC: named('FUNC') } }).evaluate(
        inputs,
      );
      return calls;
    }

    test('6.6.2: an argument is evaluated before its function', () => {
      expect(recording(compileBlock, 'Y = F(G(X))', { X: 5 })).toEqual(['G(5)', 'F(1)']);
    });

    test('a factor of zero skips nothing, and a decided .OR. does', () => {
      expect(recording(compile, 'X * FUNC(Y)', { X: 0, Y: 2 })).toEqual(['FUNC(2)']);
      expect(recording(compile, 'X .GT. Y .OR. F(Z) .GT. 0', { X: 2, Y: 1, Z: 0 })).toEqual([]);
    });
  });
});

describe('as Fortran 90 writes them', () => {
  const arrhenius = `
    integer, parameter :: dp = selected_real_kind(15, 307)
    real(dp), parameter :: two = 2
    pure function outer(t, n) result(k)
      implicit none
      real(dp), intent(in) :: t
      integer, intent(in) :: n
      real(dp) :: k
      k = inner(t)*real(n, dp); if (n < 0) k = -huge(k)
    end function outer
    elemental real(wp) function inner(t)
      integer, parameter :: wp = kind(1.d0)
      real(wp), intent(in) :: t
      inner = t/two
    end function`;
  blocks(
    [
      [arrhenius, { inputs: { T: 0.1, N: 4 }, value: { OUTER: 0.2 } }],
      ['function f(x); real, intent(in) :: x; x = 1; f = x; end', { rejected: 'side-effect' }],
      [
        'function f(x); intent(in) x; f = g(x); end; function g(y); y = 1; g = 1; end',
        { rejected: 'side-effect' },
      ],
      ['pure function f(x); x = 1; f = x; end', { rejected: 'side-effect' }],
      ['function f(x); real, intent(in) :: y; f = x; end', { rejected: 'declaration' }],
      ['function f(x) result(r); r = f(x); end', { rejected: 'unsupported' }],
      ['function f(g); real, external :: g; f = g(1.); end', { rejected: 'unknown-function' }],
      ['function f(sin); intrinsic sin; f = sin(1.); end', { rejected: 'declaration' }],
      [
        'function f(x); real f(2); f(1) = x; f(2) = 1; end',
        { inputs: { X: 3 }, value: { 'F(1)': 3, 'F(2)': 1 } },
      ],
      ['function f(x); implicit none; real f; f = x; end', { rejected: 'undeclared' }],
      ['real, parameter :: c(2) = 1; c(1) = 2', { rejected: 'declaration' }],
    ],
    { dialect: 'f77-extended' },
  );
});

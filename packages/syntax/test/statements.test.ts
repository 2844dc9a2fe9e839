import { describe, expect, test } from 'vitest';
import { parseBlock } from '../src/index.js';
import { basic, blockOf, errorsOf, extended, reprinted } from './helpers.js';

describe('f77', () => {
  test.each([
    'INTEGER I, K(-1:1, N + 1), L(*)',
    'DOUBLE PRECISION D',
    'CHARACTER*4 E1, T*8, U(2)*(N + 1), V*(*)',
    'DIMENSION A(2, 3), B(0:*)',
    'IMPLICIT DOUBLE PRECISION (A-H, O-Z), CHARACTER*(N) (S), LOGICAL (L)',
    'PARAMETER (N = 7/2, Z = (1., -2.))',
    "DATA X, A /1., N*-2.5, 2*.5/, S(1:2), L /'a/b', .TRUE./",
    'DATA ((B(I, J), C(I), I = 1, 3, 2), J = 1, N) /9*(0, 1)/',
    'EXTERNAL F, G|INTRINSIC SIN',
    'A(I)(2:3) = S(:1)|F() = 1',
    'IF (X .GT. 0) RETURN|IF (L) CONTINUE',
    'IF (A) THEN|  IF (B) THEN|  END IF|ELSE IF (C) THEN|  Y = 1|ELSE|  Y = 2|END IF',
    'Y = F(1.)|END|CHARACTER*(*) FUNCTION F(X)|  F = X|END|FUNCTION G()|END',
  ])('%s', (source) => {
    expect(reprinted(source.replaceAll('|', '\n'))).toBe(source);
  });

  test.each([
    ['doubleprecisiond', 'DOUBLE PRECISION D'],
    ['CHARACTER*4, S', 'CHARACTER*4 S'],
    ['CHARACTER*4, FUNCTIONF(N)', 'CHARACTER*4, FUNCTIONF(N)'],
    ['DATA A/1/B/2/', 'DATA A /1/, B /2/'],
    ['if(a)then\ny=1\nendif\nend', 'IF (A) Y = 1'],
    ["IF (S .EQ. ')') Y = 1", "IF (S .EQ. ')') Y = 1"],
    ['REALFUNCTIONF(X)\nEND', 'REAL FUNCTION F(X)|END'],
    ['REAL X\nREAL FUNCTION F(N)\nEND\nY = 1', 'REAL X|Y = 1|END|REAL FUNCTION F(N)|END'],
    ['INTEGER N\nREAL FUNCTIONS(N)', 'INTEGER N|REAL FUNCTIONS(N)'],
    ['REAL FUNCTIONS(3)', 'REAL FUNCTIONS(3)'],
  ])('%j', (source, want) => expect(reprinted(source)).toBe(want));

  test.each([
    'IF(X) = X',
    'DO 10 I = 1.5',
    'REAL = 1',
    'END = 1',
    'DATA(1) = F(1, 2)',
    'WRITE(6) = 1',
    'FUNCTION(X) = 1',
  ])('no word is reserved: %s is an assignment', (source) =>
    expect(blockOf(source).body.map(({ kind }) => kind)).toEqual(['assignment']),
  );
});

describe('f77-extended', () => {
  test.each([
    ['real*8 d1', 'REAL*8 D1'],
    ['double complex z', 'DOUBLE COMPLEX Z'],
    ['real(dp) x', 'REAL(KIND=DP) X'],
    ['real :: x', 'REAL X'],
    ['real :: functionf(n)', 'REAL :: FUNCTIONF(N)'],
    ['character(4) s', 'CHARACTER*4 S'],
    ['character(len=*), intent(in out) :: s', 'CHARACTER*(*), INTENT(INOUT) :: S'],
    ['character(kind=1, len=n) s', 'CHARACTER(LEN=N, KIND=1) S'],
    ['character(2, 1) s', 'CHARACTER(LEN=2, KIND=1) S'],
    [
      'real(kind(1d0)), parameter :: a = 1, b = f(a, 2)',
      'REAL(KIND=KIND(1D0)), PARAMETER :: A = 1, B = F(A, 2)',
    ],
    [
      'real, dimension(0:1) :: a = (/ 1/2, (3) /), b = [4, 5]',
      'REAL, DIMENSION(0:1) :: A = [1/2, (3)], B = [4, 5]',
    ],
    ['real, external :: f', 'REAL, EXTERNAL :: F'],
    ['external :: f', 'EXTERNAL F'],
    ['intent(in) x, y', 'INTENT(IN) X, Y'],
    ['implicit none', 'IMPLICIT NONE'],
    ['implicit real(8) (a-h), integer*4 (i)', 'IMPLICIT REAL(KIND=8) (A-H), INTEGER*4 (I)'],
    ['function f(x) result(y)\nend', 'FUNCTION F(X) RESULT(Y)|END'],
    ['function f(x)\nend function f', 'FUNCTION F(X)|END'],
    ['pure real(8) elemental function f(x)\nend function', 'PURE ELEMENTAL REAL(KIND=8) FUNCTION F(X)|END'],
  ])('%j, which f77 refuses as an extension', (source, want) => {
    expect(reprinted(source, extended)).toBe(want);
    const { diagnostics } = parseBlock(source);
    expect(new Set(diagnostics.map(({ code }) => code))).toEqual(new Set(['extension']));
    for (const { help } of diagnostics) expect(help).toContain('"f77-extended"');
  });
});

test('BASIC has its statements, with or without line numbers', () => {
  const source =
    '10 rem it\'s "free\n20 OPTION BASE 1\n\n  DIM A(3),B(2,2)\n30 def fna(x1)=x1^2\nDEF FNP=3\nLET A$="a b"\nLET B(1,I)=FNA(2)\n0099 END\n';
  expect(reprinted(source, basic)).toBe(
    'OPTION BASE 1|DIM A(3), B(2, 2)|DEF FNA(X1) = X1^2|DEF FNP = 3|LET A$ = "a b"|LET B(1, I) = FNA(2)',
  );
});

describe('unsupported statements are named', () => {
  const refusals = (source, options?) =>
    parseBlock(source, options).diagnostics.map(({ code, message }) => `${code}: ${message}`);

  test.each([
    ['READ (5, *) X', 'READ'],
    ['IF (L) READ *, X', 'READ'],
    ['WRITE (6, *, IOSTAT=I) X', 'WRITE with IOSTAT'],
    ["OPEN (1, FILE='a')", 'OPEN'],
    ['END FILE 1', 'END FILE'],
    ['allocate (a(3))', 'ALLOCATE'],
    ['p%next => q', 'pointer assignment'],
    ['call shapes(1)%draw(x)', 'a CALL of a type-bound procedure'],
    ['select type (p)\ntype is (a)\nclass default\nend select', 'SELECT TYPE'],
    ['namelist /g/ x', 'NAMELIST'],
    ['pointer (p, x)', 'POINTER'],
    ['real :: x[*]', 'a coarray'],
    ['y = x[1]', 'a coarray'],
    ['submodule (m) s\ncontains\nmodule procedure f\nend procedure\nend', 'SUBMODULE'],
    ['#include "a.h"', 'a preprocessor directive'],
  ])('%j', (source, name) => {
    expect(refusals(`Y = 0\n${source}`, extended)).toEqual([
      `unsupported: ${name} on line 2 is not supported`,
    ]);
  });

  test.each([
    ['20 PRINT "A"; X', 'PRINT'],
    ['20 IF X=1 THEN 10', 'IF'],
    ['20 goto 10', 'GO TO'],
    ['20 GO  SUB 10', 'GO SUB'],
    ['FOR I=1 TO 3', 'FOR'],
    ['RANDOMIZE', 'RANDOMIZE'],
  ])('BASIC: %j', (source, name) => {
    expect(refusals(`10 LET Y=0\n${source}`, basic)).toEqual([
      `unsupported: ${name} on line 2 is not supported`,
    ]);
  });
});

describe('recovery', () => {
  test('each statement is read whatever became of the others', () => {
    const parsed = parseBlock('REAL A B(\nIF (X .GT.) THEN\nY = 1 +\nGOTO 1X\nEND IF\nZ = 2');
    expect(errorsOf(parsed)).toEqual(['syntax 1:10', 'syntax 2:11', 'syntax 3:8', 'syntax 4:7']);
    expect(parsed.tree.body).toMatchObject([
      { kind: 'invalid', names: ['REAL', 'A', 'B'] },
      { kind: 'if', arms: [{ body: [{ kind: 'assignment', target: { name: 'Y' } }, { kind: 'invalid' }] }] },
      { kind: 'assignment', target: { name: 'Z' } },
    ]);
  });

  test.each([
    ['IF (X .GT. (0) THEN\nY = 1\nEND IF', ['syntax 1:4']],
    ['IF (L) ]Y = 1', ['syntax 1:8']],
    ['REAL*1000000000000000000000 X', ['syntax 1:6']],
    ['REAL X, #', ['syntax 1:9']],
    ['FUNCTION F(X,)\nF = X\nEND\nY = 1', ['syntax 1:14']],
    ['FUNCTION F(X)\nFUNCTION G(X)\nEND', ['syntax 1:1']],
  ])('%j has one error', (source, want) => expect(errorsOf(parseBlock(source))).toEqual(want));
});

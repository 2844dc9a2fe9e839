import { renderDiagnostic } from '@formula77/syntax';
import { checkBlock, checkExpression } from '@formula77/types';
import { describe, expect, test } from 'vitest';

const extended = { dialect: 'f77-extended' };

function rendered({ diagnostics, sourceOf }) {
  return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, sourceOf(diagnostic.span))).join('\n');
}

/** Each diagnostic as its code and the text that it marks. */
function marks({ diagnostics, sourceOf }) {
  return diagnostics.map(({ code, span }) =>
    `${code} ${sourceOf(span).text.slice(span.start, span.end)}`.trim(),
  );
}

describe('whole diagnostics', () => {
  test('in an expression', () => {
    expect(rendered(checkExpression('1 + SQRT(4)'))).toBe(`\
error[type-mismatch]: SQRT takes REAL, DOUBLE PRECISION or COMPLEX arguments, not INTEGER
  1 | 1 + SQRT(4)
    |          ^
  help: arguments are never converted: write REAL(...) around this one`);
  });

  test('on a continuation line', () => {
    expect(rendered(checkBlock('      Y = 1 +\n     &    DSQRT(X)'))).toBe(`\
error[type-mismatch]: DSQRT takes DOUBLE PRECISION arguments, not REAL
  2 |      &    DSQRT(X)
    |                 ^
  help: use the generic name SQRT`);
  });

  test('in the declarations, which come first', () => {
    expect(rendered(checkExpression('F(1)', { declarations: 'REAL X\nINTEGER X' }))).toBe(`\
error[declaration]: X has a type already
  --> declarations:2:9
  2 | INTEGER X
    |         ^
  help: remove one of its declarations
error[unknown-function]: F is neither a known function nor a declared array
  1 | F(1)
    | ^
  help: check the spelling, declare the array with DIMENSION, or define the function before it is used`);
  });
});

describe('every independent error, and no other', () => {
  test.each([
    ["SQRT(1) + FOO(X)*2 + ('A' + 1)", {}, ['type-mismatch 1', 'unknown-function FOO', 'type-mismatch +']],
    ['SIN(COS(FOO(1) + FOO(2)))**2 .GT. 1', {}, ['unknown-function FOO']],
    ['2147483648*2 + 1E39', {}, ['constant-range 2147483648', 'constant-range 1E39']],
    ['X*X + DSQRT(X)', { ...extended, declarations: 'IMPLICIT NONE' }, ['undeclared X']],
    ['A(N) + P', { declarations: 'PARAMETER (N = M, P = N*2)\nREAL A(N)' }, ['not-constant M']],
    ['MOD(N, 2) + MOD(N, 2.)', { ...extended, declarations: 'INTEGER*8 N' }, ['unsupported INTEGER*8']],
    ['1._r8 + REAL(2, r8)', extended, ['not-constant 1._r8']],
    ['F(1.) + 1', { declarations: 'F(X) = FOO(X)' }, ['unknown-function FOO']],
    ['DSQRT(X)', { declarations: 'DOUBLE PRECISON X' }, [expect.stringMatching(/^syntax/)]],
    ['A(1)', { ...extended, declarations: 'REAL, POINTER :: A(:)' }, [expect.stringMatching(/^unsupported/)]],
    ['FNA(1) + FNA(2) + A$', { dialect: 'basic' }, ['unknown-function FNA', 'type-mismatch A$']],
  ])('%s', (source, options, expected) => {
    expect(marks(checkExpression(source, options))).toEqual(expected);
  });

  test('in a block', () => {
    const source = ['R(1) = X', 'R(2) = R(1)', 'REAL Z', 'IF (X) Y = .TRUE.', 'W = Y + R(2)'].join('\n');
    expect(marks(checkBlock(source, { outputs: ['W', 'R(1)'] }))).toEqual([
      'undeclared R',
      'declaration REAL Z',
      'type-mismatch X',
      'type-mismatch .TRUE.',
    ]);
  });

  test('in a FUNCTION that is passed several others, and none in one that nothing calls', () => {
    const declarations =
      'INTRINSIC SIN, COS\nFUNCTION G(F)\nG = F(1.) + SQRT(1)\nEND\nFUNCTION H(F)\nH = F(EXP(2))\nEND';
    expect(marks(checkExpression('G(SIN) + G(COS)', { declarations }))).toEqual(['type-mismatch 1']);
  });
});

describe('what f77-extended takes, f77 says so', () => {
  test.each([
    ['D*C', 'DOUBLE PRECISION D\nCOMPLEX C'],
    ['MAX(1., 1D0)'],
    ['DMAX1(1., 1D0)'],
    ['CMPLX(1, 2.)'],
    ['REAL(1, 8)'],
    ['DFLOAT(1)'],
    ['CDABS(Z)', 'COMPLEX*16 Z'],
    ['P', 'PARAMETER (P = SQRT(2.))'],
    ['P', 'PARAMETER (P = 2.**.5)'],
    ['P(1:1)', "CHARACTER*2 P\nPARAMETER (P = 'AB')"],
    ['1', 'REAL A(MAX(1, 2))'],
  ])('%s', (source, declarations) => {
    const helps = checkExpression(source, { declarations }).diagnostics.map(({ help }) => help);
    expect(helps.length).toBeGreaterThan(0);
    for (const help of helps) expect(help).toContain('f77-extended');
    expect(checkExpression(source, { ...extended, declarations }).diagnostics).toEqual([]);
  });

  test.each(['MAX(1, 2.)', 'SQRT(1)', 'FOO(1)', 'CMPLX(1, (1., 2.))'])(
    'and of %s, which it does not take, says nothing',
    (source) => {
      expect(checkExpression(source).diagnostics[0].help).not.toContain('f77-extended');
    },
  );
});

describe('call-may-be-skipped', () => {
  const declarations = [
    'LOGICAL B, L, PURE\nCHARACTER*2 C1, C2, C3, CF',
    'LOGICAL FUNCTION L(Z)\nZ = 1\nL = .TRUE.\nEND',
    'LOGICAL FUNCTION PURE(Z)\nPURE = Z .GT. 0\nEND',
    'FUNCTION FUNC(Z)\nZ = 1\nFUNC = 1\nEND',
    "CHARACTER*2 FUNCTION CF(C)\nCHARACTER*2 C\nC = 'A'\nCF = C\nEND",
  ].join('\n');

  test.each([
    ['B = X .GT. Y .OR. L(Z)', 'L(Z)'],
    ['B = L(Z) .AND. X .GT. Y', 'L(Z)'],
    ['Y = X * FUNC(G)', 'FUNC(G)'],
    ['Y = MERGE(1., FUNC(G), B)', 'FUNC(G)'],
    ['C1 = C2 // CF(C3)', 'CF(C3)'],
  ])('is a warning on %s', (source, call) => {
    const checked = checkBlock(source, { ...extended, declarations });
    expect(marks(checked)).toEqual([`call-may-be-skipped ${call}`]);
    expect([checked.diagnostics[0].severity, checked.program !== undefined]).toEqual(['warning', true]);
  });

  test.each([
    'B = X .GT. Y .OR. PURE(Z)',
    'B = X .GT. Y .EQV. L(Z)',
    'IF (X .GT. Y) B = L(Z)',
    'Y = 2*FUNC(G) + X',
    "C1 = 'A' // CF(C3)",
  ])('is quiet on %s', (source) => {
    expect(checkBlock(source, { declarations }).diagnostics).toEqual([]);
  });
});

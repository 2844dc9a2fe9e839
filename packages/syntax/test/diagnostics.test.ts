/** Whole diagnostics, as users see them. The expected texts are in diagnostics/. */
import { expect, test } from 'vitest';
import { FormulaError, parseBlock, parseExpression, renderDiagnostic, Source } from '../src/index.js';
import { basic, extended } from './helpers.js';

function rendered(parse, sources, options?) {
  const texts = sources.map((text) => {
    const { diagnostics, source } = parse(text, options);
    expect(diagnostics, text).not.toEqual([]);
    return diagnostics.map((diagnostic) => `${renderDiagnostic(diagnostic, source)}\n`).join('');
  });
  return texts.join('\n');
}

test('Fortran expressions', async () => {
  const sources = [
    ...[
      'X ** -2',
      '--A',
      'A * / B',
      '.NOT. .NOT. L',
      '',
      '1 +',
      '*A',
      'F(1',
      'A)',
      '2X',
      '(A + B)(C)',
      'A, B',
    ],
    ...['A = B', 'A .LT. B .LT. C', '2^3', 'X != 0', 'A % B', 'A \u2212 B', 'A\u00A0+ B', 'A .NQ. B', "'AB"],
    ...[
      '(X, 1.)',
      "'AB'(1:1)",
      '1Q0',
      '1D0_8',
      'A + &',
      'X*2.0\n     1 + Y',
      'A; B',
      '1 - X**2/2! + X**4/4!',
    ],
    ...['A >= B', 'A .XOR. B', '"A"', "''", '1._DP', '(1D0, 0)', 'INT(X, KIND=4, 1)'],
  ];
  await expect(rendered(parseExpression, sources)).toMatchFileSnapshot('diagnostics/expressions.txt');
});

test('Fortran statements', async () => {
  const sources = [
    ...[
      'X + 1',
      'A(1 = 2',
      'REAL',
      'REAL X(2) Y',
      'REAL(8) X = 1',
      'CHARACTER* S',
      'DIMENSION A',
      'IMPLICIT REAL (Z-A)',
    ],
    ...[
      'IMPLICIT REAL (AB)',
      'PARAMETER (N)',
      'DATA X /1 + 2/',
      'DATA X /(1)/',
      'REAL :: A(2) = [1, 2',
      'INTENT(UP) X',
    ],
    ...[
      'IF (L)',
      'IF (L) REAL X',
      'IF (L) THEN',
      'ELSE',
      'END IF',
      'IF (L) THEN\nELSE IF (M)\nELSE\nELSE\nEND IF',
    ],
    ...[
      'FUNCTION F\nEND',
      'FUNCTION F()',
      'FUNCTION F()\nEND FUNCTION G',
      'END FUNCTION',
      'END\nY = 1',
      'READ (5,*) Y',
    ],
    ...['GO TO 10', '10 X = 1\n10 X = 2\nGO TO 10', 'GO TO 10\n10 FORMAT (I2)', 'DO 10 I = 1, 2', 'EXIT'],
    ...['DO 10 I = 1, 2\nIF (L) THEN\n10 CONTINUE', 'A: DO\nCYCLE B\nEND DO C', 'DO 10 I = 1, 2\nEND DO'],
    ...['SELECT CASE (I)\nX = 1\nCASE DEFAULT\nCASE DEFAULT\nEND SELECT', 'ENTRY G', 'DATA I /4HAB/'],
    ...['MODULE M\nCONTAINS\nX = 1\nEND', 'REAL, FAST :: X', "INCLUDE 'a.inc'"],
    ...['Y = 0.5 D - 1', 'Y = 1\nPARAMETER G = 9.81'],
  ];
  await expect(rendered(parseBlock, sources, extended)).toMatchFileSnapshot('diagnostics/statements.txt');
});

test('source forms', async () => {
  const detected = [
    '      A = 1\nC = A + 1',
    `      Y = ${'X + '.repeat(17)}X`,
    '      Y = A +\nC     a note\n     &  B ** -2',
    '\tY = A +\n\t1 * B',
    'C     a note\n      Y = 1\n   Z = 2',
    'A = 1; B = 2',
    '\u00A0 Y = 1',
  ];
  const fixed = ['Y = 1', '     &Y = 1', '      Y = 1 &\n     &+ 2'];
  const text = `${rendered(parseBlock, detected)}\n${rendered(parseBlock, fixed, { form: 'fixed' })}`;
  await expect(text).toMatchFileSnapshot('diagnostics/forms.txt');
});

test('BASIC', async () => {
  const expressions = [
    '2^-1',
    '2**3',
    'AB + 1',
    '1 0',
    '(1 < 2) + 1',
    'A < B < C',
    'A == B',
    '"AB',
    'RND()',
    "'A'",
  ];
  const blocks = [
    ...[
      'DEPTH = 1',
      '10 LETA=1',
      '10LET A=1',
      '10\u00A0REM',
      '0 REM',
      '20 REM\n10 REM',
      '10',
      'END\nLET A=1',
      'LET AB=1',
    ],
    ...['LET A=1 : LET B=2', 'DEF F(X)=X', 'DEF FNA(X,Y)=X', 'DIM A(N)', 'OPTION BASE 2'],
  ];
  const text = `${rendered(parseExpression, expressions, basic)}\n${rendered(parseBlock, blocks, basic)}`;
  await expect(text).toMatchFileSnapshot('diagnostics/basic.txt');
});

test('an excerpt is a safe window on its line, with the caret under the place', () => {
  const [long] = rendered(parseExpression, [`${'A+'.repeat(100)}#${'+A'.repeat(100)}`])
    .split('\n')
    .slice(1);
  expect(long).toBe(`  1 | ...${'A+'.repeat(30)}#${'+A'.repeat(19)}+...`);
  expect(rendered(parseExpression, ["'漢\u001B' #"]).split('\n').slice(1, 3)).toEqual([
    "  1 | '漢\uFFFD' #",
    '    |       ^',
  ]);
});

test('a FormulaError shows the place, and says when that is in the declarations', () => {
  const { diagnostics, source } = parseBlock(new Source('REAL X\nREAL 1', 'declarations'));
  const error = new FormulaError(diagnostics[0], source);
  expect(error).toMatchObject({
    name: 'FormulaError',
    code: 'syntax',
    summary: 'expected a name, found "1"',
  });
  expect(error.span).toEqual({ start: 12, end: 13, line: 2, column: 6, source: 'declarations' });
  expect(error.message.split('\n')).toEqual([
    'expected a name, found "1"',
    '  --> declarations:2:6',
    '  2 | REAL 1',
    '    |      ^',
    '  help: write it as in REAL X, A(10)',
  ]);
});

test.each([
  [5, {}, 'the source is not valid'],
  ['X', { dialect: 'f90' }, 'the option "dialect" is not valid'],
  ['X', { form: 'loose' }, 'the option "form" is not valid'],
  ['X', { columns: 6 }, 'the option "columns" is not valid'],
])('the wrong call (%j, %j) is a diagnostic too', (source, options, message) => {
  expect(parseBlock(source, options).diagnostics).toMatchObject([{ code: 'bad-input', message }]);
});

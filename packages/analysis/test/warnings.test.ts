import { readdirSync, readFileSync } from 'node:fs';
import { renderDiagnostic } from '@formula77/syntax';
import { checkBlock, checkExpression } from '@formula77/types';
import { describe, expect, test } from 'vitest';
import { diagnose } from '../dist/index.js';

const declarations = 'DOUBLE PRECISION D\nCOMPLEX Z\nREAL V(3)\nINTEGER LOAD\nCHARACTER*3 S';

/** `code: marked text` for each diagnostic. A text with a line break is a block. */
function found(source, options = {}) {
  const isBlock = source.includes('\n');
  const settings = {
    form: 'free',
    ...(isBlock || options.dialect === 'basic' ? {} : { declarations }),
    ...options,
  };
  const checked = (isBlock ? checkBlock : checkExpression)(source, settings);
  return diagnose(checked, settings.dialect).map(
    ({ code, span }) => `${code}: ${checked.sourceOf(span).text.slice(span.start, span.end)}`,
  );
}

const extended = { dialect: 'f77-extended' };
const basic = { dialect: 'basic' };

/** Each row: code that fires the warning, the text that it marks, and similar code that is sound. */
const cases = {
  'integer-division': [
    ['1/2*X', '1/2', '1./2*X'],
    ['X*(I/J)', 'I/J', 'X*I/J'],
    ['X + (I + 1)/2*3', '(I + 1)/2', 'K + (I + 1)/2*3'],
    ['5/2*X', '5/2', '4/2*X'],
    ['I/2/3*X', 'I/2/3', 'REAL(I/2/3)*X'],
    ['10**(-3)*X', '10**(-3)', '10.**(-3)*X'],
    ['2**(-N)*X', '2**(-N)', '(-1)**(-N)*2**N*X'],
    ['X**(1/2)', '1/2', 'X**(N/2)'],
    ['V(1)*(N/2)', 'N/2', 'V(N/2)*X'],
    ['Y = I/2\n', 'I/2', 'J = I/2\n'],
    ['PARAMETER (H = 1/2)\nY = H*X', '1/2', 'PARAMETER (H = 1./2)\nY = H*X'],
    ['F(N) = N/2\nY = F(I) + F(J)', 'N/2', 'F(N) = N/2.\nY = F(I) + F(J)'],
    ['FUNCTION F(X)\nF = G(X)\nEND\nFUNCTION G(X)\nG = 4/3*X\nEND', '4/3', 'FUNCTION F(X)\nF = 4*X/3\nEND'],
  ],
  'single-literal': [
    ['0.1*D', '0.1', '0.1D0*D'],
    ['D + 0.3', '0.3', 'D + 0.25'],
    ['D*(-0.1)', '0.1', 'X*(-0.1)'],
    ['2*3.14159*I*D', '3.14159', '2*3.14159*X + D'],
    ['D**(1./3.)', '1./3.', 'D**(1./4.)'],
    ['SQRT(2.)*D', 'SQRT(2.)', 'SQRT(2D0)*D'],
    ['D .GT. 1E-3', '1E-3', 'D .GT. DBLE(1E-3)'],
    ['DOUBLE PRECISION D\nD = 0.1', '0.1', 'REAL D\nD = 0.1'],
    [
      'DOUBLE PRECISION PI\nPARAMETER (PI = 3.14159265358979)\nY = PI',
      '3.14159265358979',
      'PARAMETER (PI = 3.14159265358979)\nY = PI',
    ],
    ['DOUBLE PRECISION G\nDATA G /9.81/\nY = G', '9.81', 'DOUBLE PRECISION G\nDATA G /9.81D0/\nY = G'],
  ],
  'implicit-integer': [
    ['0.5*MASS*X**2', 'MASS', '0.5*LOAD*X**2'],
    ['MASS*X + MASS*Y', 'MASS', 'MASS*2 + I'],
    ['COS(2*LAT*0.01745)', 'LAT', 'COS(2*N*0.01745)'],
    ['X/LENGTH', 'LENGTH', 'X/NSTEPS + X**LENGTH'],
    ['LEVEL*X', 'LEVEL', 'LEVEL*V(LEVEL)'],
    ['KE = 0.5*X*X\n', 'KE', 'REAL KE\nKE = 0.5*X*X'],
    ['FUNCTION F(MU)\nF = MU*9.81\nEND', 'MU', 'FUNCTION F(MU)\nIMPLICIT INTEGER (M)\nF = MU*9.81\nEND'],
  ],
  'real-equality': [
    ['X .EQ. 0.1', 'X .EQ. 0.1', 'X .LE. 0.1'],
    ['X .NE. Y', 'X .NE. Y', 'X .NE. X'],
    ['D*3 .EQ. 1', 'D*3 .EQ. 1', 'I*3 .EQ. 1'],
    ['X - Y .EQ. 0', 'X - Y .EQ. 0', 'X .EQ. 0'],
    ['Z .EQ. (1.,2.)', 'Z .EQ. (1.,2.)', 'Z .EQ. (0.,0.)'],
    ['X .EQ. SQRT(Y)', 'X .EQ. SQRT(Y)', 'X .EQ. AINT(X)'],
    ['IF (X == Y) X = 1\n', 'X == Y', 'IF (I == J) X = 1\n', extended],
    ['X/3=Y', 'X/3=Y', 'X+1=Y', basic],
  ],
  'not-portable': [
    ['A**-B*C', '-B*C', 'A**(-B)*C', extended],
    ['X*A**-2/C', '-2/C', 'X*A**-2 + C', extended],
    ['A/-B*C', '-B*C', 'A*-B*C', extended],
    ['I*-J/K', '-J/K', '-I*J/K', extended],
  ],
  'constant-fault': [
    ['I + 1/0', '1/0', 'I + 1/1'],
    ['X/0.', 'X/0.', '0./X'],
    ['MOD(I, 2 - 2)', 'MOD(I, 2 - 2)', 'MOD(I, 2)'],
    ['1/(1/0)', '1/0', '.FALSE. .AND. 1/0 .GT. 1'],
    ['X + SQRT(-1.)', 'SQRT(-1.)', 'X + SQRT(1.)'],
    ['(-2.)**X', '(-2.)**X', '(-2.)**I'],
    ['2**31', '2**31', '2**30'],
    ['V(4)', 'V(4)', 'V(3)'],
    ['S(2:4)', 'S(2:4)', 'S(2:3)'],
    ['A = 0\nY = LOG(A)', 'LOG(A)', 'A = 0\nIF (A .GT. 0) Y = LOG(A)'],
    ['F(T) = 1/T\nY = F(0.) + F(0.)', '1/T', 'F(T) = 1/T\nY = F(1.)'],
    ['1E400', '1E400', '1E300', basic],
  ],
  'literal-underflow': [
    ['X*1E-50', '1E-50', 'X*1E-40 + 0E-50'],
    ['D*1E-50', '1E-50', 'D*1D-50'],
    ['PARAMETER (T = 1E-60)\nY = T', '1E-60', 'PARAMETER (T = 1E-6)\nY = T'],
    ['1E-400', '1E-400', '1E-300', basic],
  ],
};

describe.each(Object.entries(cases))('%s', (code, rows) => {
  const named = rows.map(([unsound, marked, sound, options]) => ({ unsound, marked, sound, options }));
  test.each(named)('fires on $unsound', ({ unsound, marked, options }) => {
    expect(found(unsound, options)).toEqual([`${code}: ${marked}`]);
  });
  test.each(named)('is quiet on $sound', ({ sound, options }) => {
    expect(found(sound, options)).toEqual([]);
  });
});

test("under precision: 'double' a literal keeps its digits", () => {
  expect(found('0.1*D + 1E-50', { precision: 'double' })).toEqual([]);
});

test('warnings in the declarations come first, and point there', () => {
  expect(found('1/2*F(X)', { declarations: 'F(T) = 3/4*T' })).toEqual([
    'integer-division: 3/4',
    'integer-division: 1/2',
  ]);
});

test('each warning says what is wrong and what to do', () => {
  const source = '1/2*MASS + 0.1*D + A**-B*C + 1E-50 + X/0 == Y';
  const checked = checkExpression(source, { ...extended, declarations });
  const rendered = diagnose(checked, 'f77-extended').map((diagnostic) =>
    renderDiagnostic(diagnostic, checked.sourceOf(diagnostic.span)),
  );
  expect(rendered.join('\n')).toMatchInlineSnapshot(`
    "warning[integer-division]: 1/2 is an integer division: it is 0 before it meets DOUBLE PRECISION
      1 | 1/2*MASS + 0.1*D + A**-B*C + 1E-50 + X/0 == Y
        | ^^^
      help: write 1.0D0/2, or DBLE(1/2) if that is meant
    warning[real-equality]: .EQ. compares real numbers to the last bit, which rounding may decide
      1 | 1/2*MASS + 0.1*D + A**-B*C + 1E-50 + X/0 == Y
        | ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
      help: compare with a tolerance that suits the data, as in ABS(1/2*MASS + 0.1*D + A**-B*C + 1E-50 + X/0 - Y) .LE. 1E-6
    warning[implicit-integer]: MASS is INTEGER only by its first letter, in a formula of real numbers
      1 | 1/2*MASS + 0.1*D + A**-B*C + 1E-50 + X/0 == Y
        |     ^^^^
      help: declare it: REAL MASS, or INTEGER MASS if it is a whole number
    warning[single-literal]: 0.1 is REAL, so as DOUBLE PRECISION it is 0.10000000149011612
      1 | 1/2*MASS + 0.1*D + A**-B*C + 1E-50 + X/0 == Y
        |            ^^^
      help: write 0.1D0, or DBLE(0.1) if that is meant
    warning[not-portable]: the sign covers only -B here, as in gfortran, but other compilers take it to cover -B*C
      1 | 1/2*MASS + 0.1*D + A**-B*C + 1E-50 + X/0 == Y
        |                       ^^^^
      help: put parentheses around -B, or around -B*C
    warning[literal-underflow]: 1E-50 is too small for REAL, and becomes zero
      1 | 1/2*MASS + 0.1*D + A**-B*C + 1E-50 + X/0 == Y
        |                              ^^^^^
      help: write it with a D exponent, or scale the formula
    warning[constant-fault]: X/0 has a fault whatever the inputs: division by zero
      1 | 1/2*MASS + 0.1*D + A**-B*C + 1E-50 + X/0 == Y
        |                                      ^^^
      help: test the divisor first"
  `);
});

describe('sound code raises nothing', () => {
  const root = new URL('../../../', import.meta.url);
  const read = (path) => readFileSync(new URL(path, root), 'utf8');

  test.each(JSON.parse(read('cases/workloads.json')))('the workload $name', ({ source, inputs }) => {
    const types = Object.fromEntries(Object.entries(inputs).map(([name, [type]]) => [name, type]));
    expect(diagnose(checkExpression(source, { types }))).toEqual([]);
  });

  const dialects = { f: 'f77', f90: 'f77-extended', bas: 'basic' };
  const examples = readdirSync(new URL('examples', root)).filter((file) => file.split('.')[1] in dialects);
  test.each(examples)('the example %s', (file) => {
    const dialect = dialects[file.split('.')[1]];
    expect(diagnose(checkBlock(read(`examples/${file}`), { dialect }), dialect)).toEqual([]);
  });
});

describe('in routines', () => {
  const inRoutine = (body, others = '') =>
    found(`SUBROUTINE S(X, N, A, Y)\nREAL A(N)\n${body}\nEND\n${others}`, extended);

  test.each([
    ['DO I = 1, N\nY = 5/9*X\nEND DO', '', 'integer-division: 5/9'],
    ['Y = X\nDO WHILE (Y .NE. 0.1)\nY = Y/2\nEND DO', '', 'real-equality: Y .NE. 0.1'],
    ['DO I = 1, N\nMASS = X\nEND DO\nY = 1', '', 'implicit-integer: MASS'],
    ['CALL T(X, Y)\nCALL T(Y, X)', 'SUBROUTINE T(U, V)\nV = 1/2*U\nEND', 'integer-division: 1/2'],
    ['Y = X\n1 Y = Y/2\nIF (Y > 1) GO TO 1\nY = Y + SQRT(-1.0)', '', 'constant-fault: SQRT(-1.0)'],
    ['Y = A(0)', '', 'constant-fault: A(0)'],
    ['IF (.FALSE.) K = 1\nY = R1MACH(K)', '', 'constant-fault: R1MACH(K)'],
  ])('%j', (body, others, warning) => {
    expect(inRoutine(body, others)).toEqual([warning]);
  });

  test('a name that nothing defines gets one warning', () => {
    expect(found('FUNCTION F(X)\nF = X + T\nEND', { entry: 'F' })).toEqual(['undefined: T']);
  });

  test('an assigned GO TO is no certain fault', () => {
    expect(inRoutine('ASSIGN 1 TO K\nIF (X > 0) ASSIGN 2 TO K\nGO TO K\n1 X = 1\n2 Y = X')).toEqual([]);
  });

  test('a name that counts a loop, or is assigned whole numbers, is meant to be INTEGER', () => {
    expect(inRoutine('LS = -1\nDO KP = 1, N\nY = LS*X + KP\nEND DO')).toEqual([]);
  });

  test('STOP, WRITE and an array of any size are no certain faults', () => {
    expect(inRoutine("IF (X < 0) STOP 1\nPRINT *, 'x'\nY = A(3)\nDO I = 1, N\nY = Y + A(I)\nEND DO")).toEqual(
      [],
    );
  });
});

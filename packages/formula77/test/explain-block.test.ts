import { describe, expect, test } from 'vitest';
import { compileBlock, explain, explainBlock } from '../dist/index.js';

const modern = { dialect: 'f77-extended', form: 'free' };

/** A line for each statement: its depth in dots, its text, and what came of it. */
function listing(source, inputs, options = {}) {
  return explainBlock(source, inputs, { ...modern, ...options }).statements.flatMap((statement) => {
    const { depth, text, display, turns, writes, leftOut } = statement;
    const result = display ?? turns ?? writes.map((each) => `${each.name}=${each.display}`).join(' ');
    const line = `${'.'.repeat(depth)}${text}${result === '' ? '' : ` -> ${result}`}`;
    return leftOut ? [`(${leftOut})`, line] : [line];
  });
}

describe('the statements that a row ran', () => {
  test('branches', () => {
    const source =
      'IF (X < 0) THEN\nY = 1\nELSE IF (X < 5) THEN\nY = 2*X\nELSE\nY = 3\nEND IF\nIF (Y > 9) Y = 9';
    expect(listing(source, { X: 2 })).toEqual([
      'IF (X < 0) -> .FALSE.',
      'ELSE IF (X < 5) -> .TRUE.',
      'Y = 2*X -> Y=4.0',
      'IF (Y > 9) -> .FALSE.',
    ]);
  });

  test('a loop keeps its first turns and its last', () => {
    expect(listing('K = 0\nDO I = 1, N\nK = K + I\nEND DO', { N: 100 })).toEqual([
      'K = 0 -> K=0',
      'DO I = 1, N -> 100',
      ...[1, 3, 6].flatMap((sum, at) => [`turn ${at + 1} -> I=${at + 1}`, `.K = K + I -> K=${sum}`]),
      '(96)',
      'turn 100 -> I=100',
      '.K = K + I -> K=5050',
    ]);
  });

  test('a loop made of jumps, and a jump out of a DO', () => {
    const source = 'K = N\n1 K = K - 1\nIF (K) 2, 2, 1\n2 DO I = 1, 9\nIF (I > K) EXIT\nEND DO\nL = I';
    expect(listing(source, { N: 2 })).toEqual([
      'K = N -> K=2',
      'loop at label 1 -> 2',
      ...['turn 1', '.K = K - 1 -> K=1', '.IF (K) 2, 2, 1 -> 1'],
      ...['turn 2', '.K = K - 1 -> K=0', '.IF (K) 2, 2, 1 -> 0'],
      ...['DO I = 1, 9 -> 1', 'turn 1 -> I=1', '.IF (I > K) -> .TRUE.', '.EXIT'],
      'L = I -> L=1',
    ]);
  });

  test('calls, elements and substrings', () => {
    const source = `SUBROUTINE S(X, A, C)
      REAL A(2); CHARACTER*4 C
      C = 'ab'; C(2:3) = 'xyz'
      CALL T(A, F(X) + F(2*X), *9)
      A(1) = 0
      9 END
      SUBROUTINE T(B, V, *)
      REAL B(*); B(INT(V)/3) = V; RETURN 1
      END
      FUNCTION F(U); F = U; END`;
    expect(listing(source, { X: 2 })).toEqual([
      "C = 'ab' -> C='ab  '",
      "C(2:3) = 'xyz' -> C(2:3)='xy'",
      'CALL T(A, F(X) + F(2*X), *9)',
      ...['.F = U -> F=2.0', '.F = U -> F=4.0', '.B(INT(V)/3) = V -> B(2)=6.0', '.RETURN 1'],
    ]);
  });

  test('a substring that is far out of bounds', () => {
    const source = "CHARACTER*4 S; S = 'ab'; S(2:N) = 'x'";
    const { faults } = explainBlock(source, { N: 2 ** 31 - 1 }, { ...modern, faults: 'continue' });
    expect(faults.map(({ code }) => code)).toEqual(['substring']);
  });

  test('a statement on arrays or structures is one line', () => {
    const source = `TYPE T; REAL U, V; END TYPE; TYPE(T) P, Q; REAL A(3); COMPLEX Z
      A = [(X*I, I = 1, 3)]; A(2:N) = A(1:N-1); WHERE (A > 1) A = 0
      P%U = X; Q = P; Z = 0; Z%IM = SUM(A) + Q%U`;
    expect(listing(source, { X: 1, N: 3, 'P%V': 0 }, { outputs: ['Z'] })).toEqual([
      'A = [(X*I, I = 1, 3)] -> A(1)=1.0 A(2)=2.0 A(3)=3.0',
      'A(2:N) = A(1:N-1) -> A(3)=2.0 A(2)=1.0',
      'A = 0 -> A(3)=0.0',
      ...['P%U = X -> P%U=1.0', 'Q = P', 'Z = 0 -> Z=(0.0,0.0)', 'Z%IM = SUM(A) + Q%U -> Z%IM=3.0'],
    ]);
  });

  test('BASIC', () => {
    const { statements } = explainBlock(
      '10 DEF FNA(X) = X*X\n20 LET Y = FNA(Z)',
      { Z: 3 },
      { dialect: 'basic' },
    );
    expect(statements).toMatchObject([
      { reads: [{ name: 'Z', display: '3' }], writes: [{ name: 'Y', value: 9 }] },
    ]);
  });

  test('deep loops are cut short, and every statement is counted', () => {
    const heads = [...'IJKLMN'].map((name) => `DO ${name} = 1, 5`);
    const source = ['Y = 0', ...heads, 'Y = Y + X', ...heads.map(() => 'END DO'), 'Z = Y'].join('\n');
    const { statements, statementsRun, outputs } = explainBlock(
      source,
      { X: 1 },
      { ...modern, outputs: ['Z'] },
    );
    expect(statements.length).toBeLessThan(520);
    expect(statementsRun).toBe(2 + (5 ** 7 - 1) / 4);
    const counts = statements.map(({ kind, leftOut = 0 }) => leftOut + Number(kind !== 'turn'));
    expect(counts.reduce((a, b) => a + b)).toBe(statementsRun);
    expect([statements.at(-1).text, outputs[0].value]).toEqual(['Z = Y', 5 ** 6]);
  });
});

describe('how a row ends', () => {
  const files = [
    { name: 'a.f90', text: 'FUNCTION A(N)\nA = 0\nDO I = 1, 20\nA = A + B(N - I)\nEND DO\nEND' },
    { name: 'b.f90', text: 'FUNCTION B(K)\nB = 1.0/K\nEND' },
  ];

  test('with the values of evaluate', () => {
    const { entry, outputs } = explain(files, { n: 30 });
    expect([entry, outputs[0].value]).toEqual(['A', compileBlock(files).evaluate({ N: 30 }).A]);
  });

  test('with a fault, in its statement', () => {
    const { fault, statements, outputs } = explain(files, { N: 9 });
    expect(fault).toMatchObject({
      code: 'division-by-zero',
      calls: [{ routine: 'B' }],
      span: { file: 'b.f90' },
    });
    expect(statements[fault.statement]).toMatchObject({ routine: 'B', reads: [{ value: 0 }], writes: [] });
    expect([statements[1].turns, outputs]).toEqual([9, [{ name: 'A', type: 'real' }]]);
    expect(explain(files, { N: 9 }, { faults: 'continue' })).toMatchObject({
      faults: [{ code: 'division-by-zero' }],
      outputs: [{ display: 'Infinity' }],
    });
  });

  test('at the limit on steps', () => {
    const { fault, statements } = explainBlock(
      'Y = X\n1 Y = -Y\nGO TO 1',
      { X: 1 },
      { ...modern, maxSteps: 999 },
    );
    expect([fault.code, statements[1].turns]).toEqual(['step-limit', 1000]);
  });

  test('not at all, where an input is missing', () => {
    expect(explain(files)).toMatchObject({ missing: ['N'], statements: [], outputs: [{ name: 'A' }] });
  });
});

describe('where plain JavaScript parts', () => {
  test.each([
    ['Y = X + 0.1', { X: 1 }, '0.1', /literal is rounded/],
    ['Y = X + 1', { X: 0.1 }, 'X', /input is rounded/],
    ['REAL A(2)\nY = A(1) + A(2)', { A: [1, 0.1] }, 'A(2)', /input is rounded/],
    ['K = 64\nDO I = 1, 9\nK = K/2\nEND DO', {}, 'K/2', /truncates/],
    ['F(U) = U/3\nY = F(X)', { X: 1 }, 'U/3', /result is rounded/],
  ])('%j', (source, inputs, text, reason) => {
    const { divergence } = explainBlock(source, inputs, modern);
    expect(divergence).toMatchObject({ text, reason: expect.stringMatching(reason) });
  });

  test('its statement is kept, even in the middle of a loop', () => {
    const { divergence, statements } = explainBlock('K = 64\nDO I = 1, 9\nK = K/2\nEND DO', {}, modern);
    expect([statements[divergence.statement - 1].turn, divergence.javascript.value]).toEqual([7, 0.5]);
  });

  test('nowhere, in double precision', () => {
    const options = { ...modern, precision: 'double' };
    expect(explainBlock('Y = X/3 + 0.1\nZ = SQRT(Y)', { X: 0.1 }, options).divergence).toBeUndefined();
  });
});

test('explain takes statements as text too', () => {
  expect(explain('Y = 2*X', { X: 1 })).toEqual(explainBlock('Y = 2*X', { X: 1 }));
  expect(() => explain('Y = 2*X', {}, { alternatives: true })).toThrow('only an expression');
});

describe('an expression that calls a FUNCTION with a loop', () => {
  const declarations = 'FUNCTION F(X)\nF = X\nDO WHILE (F > 1)\nF = F/2\nEND DO\nF = SQRT(F)\nEND';
  const displays = (inputs) =>
    explain('X > 9 .OR. F(X) > 0.5', inputs, { ...modern, declarations })
      .nodes.filter(({ label }) => ['F', '.OR.'].includes(label))
      .map(({ display, skipped, faults }) => display ?? (skipped ? 'skipped' : faults?.[0].code));

  test.each([
    [{ X: 4 }, ['1.0', '.TRUE.']],
    [{ X: 10 }, ['skipped', '.TRUE.']],
    [{ X: -1 }, ['domain', undefined]],
    [{}, [undefined, undefined]],
  ])('%j', (inputs, expected) => {
    expect(displays(inputs)).toEqual(expected);
  });
});

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkAlternative } from '../dist/index.js';

const declarations = `
DOUBLE PRECISION D, E
COMPLEX U, V, W
LOGICAL L1, L2, L3
CHARACTER*2 S1, S2, S3
REAL T(10)
PARAMETER (FIFTH = 0.2)
SQ(X) = X*X
UP(X) = X + 1
REAL FUNCTION G(X)
G = 2*X
END`;
const functions = { F: { args: ['real'], returns: 'real' } };
const options = { declarations, functions, form: 'free' };

/** Each line is `original => candidate`. */
function pairs(verdict, lines, more = {}) {
  test.each(lines.trim().split(/\s*\n\s*/))(`%s is ${verdict}`, (line) => {
    const [original, candidate] = line.split(' => ');
    const settings = more.dialect === 'basic' ? more : { ...options, ...more };
    expect(checkAlternative(original, candidate, settings)).toMatchObject({ verdict });
  });
}

describe('the conformance cases', () => {
  const text = readFileSync(new URL('../../../cases/alternatives.jsonl', import.meta.url), 'utf8');
  const cases = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  test.each(cases)('$source as $alternative is $verdict', ({ source, alternative, options, verdict }) => {
    expect(checkAlternative(source, alternative, options).verdict).toBe(verdict);
  });
});

describe("the standard's examples, in every type that they stand for", () => {
  const inexact = ['real', 'double', 'complex'];
  const typings = inexact.flatMap((wide) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => {
      const [X, Y, Z] = [1, 2, 4].map((bit) => (bits & bit ? 'integer' : wide));
      return { A: wide, B: wide, C: wide, X, Y, Z };
    }),
  );
  const verdicts = (original, candidate) =>
    new Set(typings.map((types) => checkAlternative(original, candidate, { types }).verdict));

  test.each([
    ['X+Y', 'Y+X'],
    ['X*Y', 'Y*X'],
    ['-X+Y', 'Y-X'],
    ['X+Y+Z', 'X+(Y+Z)'],
    ['X-Y+Z', 'X-(Y-Z)'],
    ['X*B/Z', 'X*(B/Z)'],
    ['X*Y-X*Z', 'X*(Y-Z)'],
    ['A/B/C', 'A/(B*C)'],
    ['A/5.0', '0.2*A'],
  ])('%s may be %s', (original, candidate) =>
    expect(verdicts(original, candidate)).toEqual(new Set(['allowed'])),
  );

  test.each([
    ['I/2', '0.5*I'],
    ['X*I/J', 'X*(I/J)'],
    ['I/J/A', 'I/(J*A)'],
    ['(X*Y)-(X*Z)', 'X*(Y-Z)'],
    ['X*(Y-Z)', 'X*Y-X*Z'],
    ['A+(B-C)', 'A+B-C'],
    ['A*(B*C)', '(A*B)*C'],
    ['A*(I/J)', 'A*I/J'],
  ])('%s may not be %s', (original, candidate) =>
    expect(verdicts(original, candidate)).toEqual(new Set(['forbidden'])),
  );
});

describe('arithmetic', () => {
  pairs(
    'allowed',
    `
    A*B + A*C + A => A*(1 + C + B)
    A*A - B*B => (A + B)*(A - B)
    A/B + C/B => (A + C)/B
    A/B + C/X => (A*X + C*B)/(B*X)
    A/B => A*(1/B)
    A + B - B => A
    A*B/B => A
    2*A => A + A
    A/3.0 => A*(1.0/3.0)
    A*FIFTH => A/5
    0.1*A + 0.2*A => 0.3*A
    D + A + I => D + (A + I)
    D + A + I => (D + I) + A
    U/(2.0,0.0) => U*0.5
    U*V + U*W => (W + V)*U`,
  );
  pairs(
    'forbidden',
    `
    A/B => B/A
    A/B/C => A/(B/C)
    A - B - C => A - (B - C)
    A/3.0 => 0.33333334*A
    A*1.00000001 => A
    A => A*B/B
    A => A*(B - 77)/(B - 77)
    A/B => 1/(B/A)
    I + J => REAL(I) + J
    2*A => 2D0*A
    U*V => U*CONJG(V)`,
  );
});

describe('parentheses', () => {
  pairs(
    'allowed',
    `
    (A + B) + C => A + B + C
    (A + B) + C => C + (B + A)
    (A*B) + C => C + A*B
    ((A + B + C)) => A + (B + C)
    (A)*B + (A)*C => A*(B + C)
    A + (-B) => A - B
    A*(-0.1) => -0.1*A
    X*(A + B) + Y*(A + B) => (X + Y)*(B + A)
    (A + B)*(A + B) => (A + B)**2
    (A + B)*C + A + B => A + B + C*(A + B)
    (A + B)*SIN(A + B) => SIN(B + A)*(A + B)
    (X*(A + B + C)) + Y => Y + (A + (B + C))*X
    X*(2 + 3) => 5*X
    X*(1.0/5.0) => 0.2*X
    A/(B + C) + X/(B + C) => (A + X)/(B + C)
    0*(A + B) + C => C`,
  );
  pairs(
    'forbidden',
    `
    A + (B + C) => A + B + C
    (A + B) + C => A + (B + C)
    (A + B) + (C + X) => (A + C) + (B + X)
    A/(B*C) => A/B/C
    A - (B - C) => A - B + C
    -(A + B) => -A - B
    (A + B) - B => A
    (A + B)*(A - B) => A*A - B*B
    (A + B)**2 => A*A + 2*A*B + B*B
    (A + B)*(A + B) => A*(A + B) + B*(A + B)
    X*(A + B) + Y*(A + B) => X*(A + B) + Y*A + Y*B
    X*((A + B) + C) => X*(A + (B + C))
    X*(1.0/3.0) => X/3.0
    I*(J + K) => I*J + I*K
    SIN(A + (B + C)) => SIN((A + B) + C)
    (A + B) .GT. C => A .GT. C - B`,
  );
});

describe('integer division', () => {
  pairs(
    'allowed',
    `
    I/J + K => K + I/J
    I*J/K => J*I/K
    I/J*X => X*(I/J)
    X*I/J => X/J*I
    2*I/2 => I
    2*I/4 => I/2
    I/J/K => I/(J*K)
    -I/J => (-I)/J
    I/J + I/J => 2*(I/J)
    1/2*X => 0.0
    7/2 => 3
    REAL(I)/2 => 0.5*I
    MOD(I, J) => I - I/J*J
    INT(X) + 1 => 1 + IFIX(X)`,
  );
  pairs(
    'forbidden',
    `
    5/2*X => 5./2.*X
    I/2*2 => I
    I*J/K => I*(J/K)
    I*J/K => I/K*J
    I/K + J/K => (I + J)/K
    I/J*X => I*X/J
    I/1000 => I/1001
    I/2 + 1 => (I + 2)/2
    INT(X) + INT(Y) => INT(X + Y)`,
  );
});

describe('powers', () => {
  pairs(
    'allowed',
    `
    X**2 => X*X
    X*X*X => X**3
    X**2*X**3 => X**5
    X**(-2) => 1/(X*X)
    X**2.0 => X*X
    X**0.5 => SQRT(X)
    X**1.5 => X*SQRT(X)
    SQRT(X)*SQRT(X) => X
    SQRT(X)*SQRT(Y) => SQRT(X*Y)
    X**2*Y**2 => (X*Y)**2
    X**I*X**J => X**(I + J)
    X**I/X**J => X**(I - J)
    X**I*X => X**(I + 1)
    X**A*X**B => X**(A + B)
    X**A*Y**A => (X*Y)**A
    2.0**I*2.0**J => 2.0**(I + J)
    X**Y**Z => X**(Y**Z)
    2**3**2 => 512
    2**(-3) => 0
    X**1000000000*X => X**1000000001`,
  );
  pairs(
    'forbidden',
    `
    X**2 => X**2.0
    X**Y => Y**X
    X**Y**Z => (X**Y)**Z
    -X**2 => (-X)**2
    (X**2)**3 => X**6
    (X*Y)**2 => X**2*Y**2
    X**(I + J) => X**I*X**J
    I**J*I**K => I**(J + K)
    X*2**I => X*2.0**I
    SQRT(X*X) => X
    SQRT(X*Y) => SQRT(X)*SQRT(Y)
    X => SQRT(X)**2
    X + 1 => X + X**0`,
  );
  pairs('allowed', 'X**2 => X**2.0', { dialect: 'f77-extended' });
});

describe('relations and logic', () => {
  pairs(
    'allowed',
    `
    I .GT. J => J .LT. I
    I .GT. J => I .GE. J + 1
    I .GT. J => .NOT. I .LE. J
    I .GT. 0.5 => I .GE. 1
    X + 1 .LT. Y => X .LT. Y - 1
    2*X .LE. 2*Y => -Y .LE. -X
    X .EQ. Y => Y - X .EQ. 0
    X .NE. Y => X .LT. Y .OR. X .GT. Y
    .NOT. (X .LT. Y) => X .GE. Y
    X .GT. 2 .AND. X .GT. 1 => X .GT. 2
    U .EQ. V => V - U .EQ. (0.0,0.0)
    L1 .OR. L2 .OR. L3 => L3 .OR. (L2 .OR. L1)
    L1 .AND. L2 .OR. L1 .AND. L3 => L1 .AND. (L2 .OR. L3)
    .NOT. L1 .OR. .NOT. L2 => .NOT. (L1 .AND. L2)
    L1 .NEQV. L2 => L1 .EQV. .NOT. L2
    L1 .OR. L1 .AND. L2 => L1
    L1 .OR. .NOT. L1 => .TRUE.
    (L1 .OR. L2) .AND. L3 => L3 .AND. (L2 .OR. L1)
    (X .GT. Y) .AND. L1 => L1 .AND. Y .LT. X
    I .NE. 0 .AND. 10/I .GT. 1 => 10/I .GT. 1 .AND. I .NE. 0`,
  );
  pairs(
    'forbidden',
    `
    I .GT. J => J .GT. I
    X .GT. Y => X .GE. Y
    X .GT. Y => X .GE. Y + 1
    7*X + 1 .GT. 12345 => 7*X + 1 .GE. 12345
    X .GT. 100.25 => X .GT. 100.26
    X*Z .GT. Y*Z => X .GT. Y
    X/Z .LT. Y => X .LT. Y*Z
    I/2 .GT. J => I .GT. 2*J
    X .EQ. 31415 => .FALSE.
    L1 .AND. L2 => L1 .OR. L2
    L1 .AND. (L2 .AND. L3) => L1 .AND. L2 .AND. L3
    L1 .AND. (L2 .OR. L3) => L1 .AND. L2 .OR. L1 .AND. L3
    .NOT. (L1 .AND. L2) => .NOT. L1 .OR. .NOT. L2
    X .GT. Y => X - Y`,
  );
});

describe('characters', () => {
  pairs(
    'allowed',
    `
    S1 // S2 // S3 => S1 // (S2 // S3)
    S1 // (S2 // S3) => S1 // S2 // S3
    'AB' // 'CD' // S1 => 'ABCD' // S1
    S1 .LT. S2 => S2 .GT. S1
    S1 .EQ. 'A' => 'A  ' .EQ. S1
    S1 .NE. S2 => .NOT. S2 .EQ. S1
    'AB' .EQ. 'A' // 'C' => .FALSE.
    LGE(S1, S2) => LLE(S2, S1)`,
  );
  pairs(
    'forbidden',
    `
    S1 // S2 => S2 // S1
    'A' => 'A '
    S1 .LT. S2 => S1 .LE. S2
    S1(1:1) => S1(2:2)`,
  );
  pairs('unknown', 'S1 .GE. S2 => LGE(S1, S2)');
});

describe('functions and arrays', () => {
  pairs(
    'allowed',
    `
    SIN(A + B)*C => C*SIN(B + A)
    ALOG(X) + LOG(X) => 2*LOG(X)
    MAX(A, B) => AMAX1(B, A)
    ABS(A - B) => ABS(B - A)
    SIN(-X) => -SIN(X)
    SQRT(4.0)*X + MAX(1, ABS(-3)) => 2*X + 3
    DBLE(A + B)*D => D*(B + A)
    F(X)*A + F(X)*B => F(X)*(A + B)
    0.0*F(X) => 0.0
    G(X) + A => A + G(X)
    T(I + 1) + T(J) => T(J) + T(1 + I)
    SQ(A) + B => B + A*A
    SQ(A + B) => (B + A)**2`,
  );
  pairs(
    'forbidden',
    `
    SIN(X) => COS(X)
    SIN(A + B) => SIN(A) + SIN(B)
    LOG(A*B) => LOG(A) + LOG(B)
    ABS(X) => X
    SQRT(2.0) => 1.4142135
    DBLE(A + B) + D => A + (B + D)
    ATAN2(A, B) => ATAN2(B, A)
    F(A) + F(B) => F(A + B)
    G(X) - A => A - G(X)
    T(I) => T(J)
    UP(A)*B => A*B + B`,
  );
  pairs(
    'unknown',
    `
    SIN(X)**2 + COS(X)**2 => 1.0
    EXP(A)*EXP(B) => EXP(A + B)
    SIN(X)**2 + COS(X)**2 .EQ. 1 => .TRUE.
    G(X) => 2*X
    X => X + 0*F(X)`,
  );
});

describe('BASIC', () => {
  const basic = { dialect: 'basic' };
  pairs(
    'allowed',
    `
    A+B+C => C+(B+A)
    A*B/C => B/C*A
    A-B+C => A-(B-C)
    A^B^C => (A^B)^C
    A<B => B>A`,
    basic,
  );
  pairs(
    'forbidden',
    `
    A^B^C => A^(B^C)
    A+(B+C) => A+B+C
    RND+RND => 2*RND`,
    basic,
  );
  pairs(
    'unknown',
    `
    A*B+A*C => A*(B+C)
    A/5 => .2*A`,
    basic,
  );
});

describe('reasons', () => {
  test.each([
    [
      'A*(B+C)+X',
      'X+(C+B)*A',
      "they are mathematically equivalent (6.6.4), and the original's parentheses stay whole (6.6.3)",
    ],
    ['I.GT.J', 'J-I.LT.0', 'they are relationally equivalent (6.6.6)'],
    ['X*(Y-Z)', 'X*Y-X*Z', '(Y-Z) must be evaluated as a unit (6.6.3), and the candidate breaks it up'],
    [
      'I/2',
      '0.5*I',
      'they are not mathematically equivalent (6.6.4): with I = 3, the original is 1 and the candidate is 1.5; integer division truncates (6.1.5)',
    ],
    [
      'I',
      'I+0.0',
      'the original is INTEGER and the candidate is REAL, but an alternative form keeps the type (6.1.4)',
    ],
  ])('%s as %s', (original, candidate, reason) =>
    expect(checkAlternative(original, candidate).reason).toBe(reason),
  );

  test('an error in either text is thrown', () => {
    expect(() => checkAlternative('A+', 'A')).toThrow(expect.objectContaining({ code: 'syntax' }));
    expect(() => checkAlternative('A', 'A*-B')).toThrow(
      expect.objectContaining({ code: 'consecutive-operators' }),
    );
  });
});

describe('hostile input comes to an end', () => {
  const names = (count, prefix = 'X') => Array.from({ length: count }, (_, index) => `${prefix}${index}`);
  const sums = names(40).map((name) => `(${name}+1)`);

  test.each([
    [
      'a product that multiplies out to 2**40 terms',
      'Y',
      `Y+${sums.join('*')}-${sums.toReversed().join('*')}`,
      'unknown',
    ],
    ['a huge power of a sum', 'A', 'A+(B+C)**2000000000-(C+B)**2000000000', 'unknown'],
    ['a tower of constants', '9**9**9**9+I', 'I+9**9**9**9', 'unknown'],
    ['a literal with a huge exponent', 'X+1E-999999999', '1E-999999999+X', 'unknown'],
    ['a division by zero', 'X/0+1', '1+X/0', 'unknown'],
    ['a long sum, reversed', names(10_000).join('+'), names(10_000).reverse().join('+'), 'allowed'],
    ['a long sum with a term missing', names(10_000).join('+'), names(9999).join('+'), 'forbidden'],
    [
      'deep parentheses',
      `${'(X+'.repeat(900)}Y${')'.repeat(900)}`,
      `${'('.repeat(900)}Y${'+X)'.repeat(900)}`,
      'allowed',
    ],
  ])('%s', (_, original, candidate, verdict) => {
    expect(checkAlternative(original, candidate).verdict).toBe(verdict);
  });

  test('over a thousand logical operands', () => {
    const operands = names(1200, 'L');
    const { verdict } = checkAlternative(operands.join('.NEQV.'), operands.toReversed().join('.NEQV.'), {
      declarations: 'IMPLICIT LOGICAL (L)',
    });
    expect(verdict).not.toBe('forbidden');
  });
});

import { checkBlock, checkExpression } from '@formula77/types';
import { describe, expect, test } from 'vitest';

/** The inputs in order, with `?` after an optional one. */
const listed = ({ inputs }) =>
  inputs.map(({ variable, optional }) => variable.name + (optional ? '?' : '')).join(' ');

describe("an expression's inputs", () => {
  test.each([
    ['b*A(i) + B', 'REAL A(2), UNUSED', 'B A I'],
    ['F(Y) + P + D', 'PARAMETER (P = 1)\nDATA D /1./\nF(X) = X + Z\nG(X) = W', 'Y Z'],
    ['LEN(S) + LEN(T) + KIND(X)', 'CHARACTER S*2, T*(*)', 'T'],
    ['F(X, Y, Z)', 'FUNCTION F(A, B, C)\nC = A\nF = C\nEND', 'X Y?'],
    ['X + FOO(Y) + (Z', '', 'X Y Z'],
  ])('%s', (source, declarations, expected) => {
    expect(listed(checkExpression(source, { dialect: 'f77-extended', declarations }))).toBe(expected);
  });

  test('say where their types came from, and where they are first mentioned', () => {
    const declarations = 'IMPLICIT COMPLEX (C)\nLOGICAL A\nF(X) = X + K';
    const { inputs } = checkExpression('A .OR. C .EQ. F(1.)', { declarations });
    expect(
      inputs.map(({ variable, mention }) => [
        variable.type,
        variable.typedBy,
        mention.source.name,
        mention.start,
      ]),
    ).toEqual([
      ['logical', 'declaration', 'source', 0],
      ['complex', 'implicit-statement', 'source', 7],
      ['integer', 'first-letter', 'declarations', 42],
    ]);
  });
});

describe("an expression's type, in spite of errors", () => {
  test.each([
    ['FOO(1) .GT. 2', 'logical'],
    ['1E39 + 1D0', 'double'],
    ['FOO(1) + 1', undefined],
  ])('%s', (source, type) => {
    const checked = checkExpression(source);
    expect([checked.type, checked.program]).toEqual([type, undefined]);
  });
});

describe("a block's inputs", () => {
  test.each([
    ['Y = X; X = 1; Z = Y', 'X'],
    ['X = X + 1', 'X'],
    ['IF (T > 100) P = 0', 'T P?'],
    ['IF (T > 100) P = 0; P = 1', 'T'],
    ['IF (T > 100) P = 0; Q = P; P = 1', 'T P?'],
    ['IF (T > 0) THEN; P = 0; ELSE; P = 1; END IF; Q = P', 'T'],
    ['IF (T > 0) THEN; P = 0; ELSE IF (T < 0) THEN; P = 1; END IF', 'T P?'],
    ['P = 0; IF (T > 0) RETURN; Q = 1', 'T Q?'],
    ['IF (T > 0) THEN; P = 0; RETURN; END IF; P = 1', 'T'],
    ['IF (T > 0) THEN; P = 0; RETURN; END IF; Q = P; P = 1', 'T P? Q?'],
    ['DATA P /1./; IF (T > 0) P = 0', 'T'],
    ['REAL A(2); A(1) = T; Y = A(1)', 'T'],
    ['REAL A(2); A(1) = T; Y = A(I)', 'A? T I'],
    ['REAL A(2); A(1) = T; A(2) = T; Y = A(I)', 'T I'],
    ["CHARACTER*2 S; S(1:1) = 'A'", 'S?'],
    ['FUNCTION F(B, A, UNUSED, OUT); OUT = A + B; IF (A > 0) T = 1; F = OUT*G; END', 'B A UNUSED? G'],
    ['Y = FOO(X); Z = Y + W', 'X W'],
  ])('%s', (source, expected) => {
    expect(listed(checkBlock(source, { dialect: 'f77-extended' }))).toBe(expected);
  });
});

test("a block's outputs come in the order of their first assignment", () => {
  expect(checkBlock('REAL A(2, 2)\nK = 1\nA(2, 1) = 1\nA(K, 1) = 2\nB = 1\nK = 2').outputs).toEqual([
    { name: 'K', type: 'integer' },
    { name: 'A(2,1)', type: 'real' },
    { name: 'B', type: 'real' },
  ]);
});

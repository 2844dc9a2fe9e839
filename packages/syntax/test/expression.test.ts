import { describe, expect, test } from 'vitest';
import { parseExpression } from '../src/index.js';
import { basic, errorsOf, expressionOf, extended, grouping, withoutRanges } from './helpers.js';

describe('grouping', () => {
  test.each([
    ['A-B-C', '[[A - B] - C]'],
    ['A/B*C', '[[A / B] * C]'],
    ['2**3**2', '[2 ** [3 ** 2]]'],
    ['-A**2', '[-[A ** 2]]'],
    ['-A*B+C', '[[-[A * B]] + C]'],
    ['A+B*C**D', '[A + [B * [C ** D]]]'],
    ['A*(B*C)', '[A * ([B * C])]'],
    ['A.LT.-B', '[A .LT. [-B]]'],
    ['A//B//C.EQ.D', '[[[A // B] // C] .EQ. D]'],
    ['L.OR.A+B.GE.C', '[L .OR. [[A + B] .GE. C]]'],
    ['.NOT.A.GT.B.AND.C', '[[.NOT.[A .GT. B]] .AND. C]'],
    ['A.AND..NOT.B.OR.C', '[[A .AND. [.NOT.B]] .OR. C]'],
    ['A.EQV.B.OR.C.NEQV.D', '[[A .EQV. [B .OR. C]] .NEQV. D]'],
  ])('f77: %s', (source, want) => expect(grouping(expressionOf(source))).toBe(want));

  test.each([
    ['A**-B*C', '[[A ** [-B]] * C]'],
    ['A**-B**C', '[A ** [-[B ** C]]]'],
    ['A*-B**C', '[A * [-[B ** C]]]'],
    ['A/-B*C', '[[A / [-B]] * C]'],
    ['A+-B*C', '[A + [-[B * C]]]'],
    ['A*--B*C', '[[A * [-[-B]]] * C]'],
    ['--A*B+C', '[[-[-[A * B]]] + C]'],
    ['a<=b .and. c/=d .xor. e==f', '[[[A .LE. B] .AND. [C .NE. D]] .NEQV. [E .EQ. F]]'],
    ['a<b .or. c>d .or. e>=-f', '[[[A .LT. B] .OR. [C .GT. D]] .OR. [E .GE. [-F]]]'],
  ])('f77-extended: %s', (source, want) => expect(grouping(expressionOf(source, extended))).toBe(want));

  test.each([
    ['A^B^C', '[[A ** B] ** C]'],
    ['-A^B', '[-[A ** B]]'],
    ['3*x - y1^2', '[[3 * X] - [Y1 ** 2]]'],
    ['X+1<>-2', '[[X + 1] .NE. [-2]]'],
    ['A$ = B$', '[A$ .EQ. B$]'],
    ['FNA(RND) >= FNP\n+ B(1, 2)', '[FNA(RND) .GE. [FNP + B(1, 2)]]'],
  ])('basic: %s', (source, want) => expect(grouping(expressionOf(source, basic))).toBe(want));
});

describe('tokens', () => {
  test.each([
    ['1 000 + 2 * * 3', '[1000 + [2 ** 3]]'],
    ['. true . . and . x y', '[.TRUE. .AND. XY]'],
    ['1.EQ.2', '[1 .EQ. 2]'],
    ['1.E2.EQ..5', '[1.E2 .EQ. .5]'],
    ['1..EQ.1.D0', '[1. .EQ. 1.D0]'],
    ['E1.GT.D1', '[E1 .GT. D1]'],
    ['a_long_name+constructor', '[A_LONG_NAME + CONSTRUCTOR]'],
    ['\uFEFFA + ! first\r\n\r\n  B ! second', '[A + B]'],
    ['A + &\n     & B', '[A + B]'],
    ['A +\n     0.5', '[A + 0.5]'],
    ['     A\n      + B', '[A + B]'],
  ])('%j', (source, want) => expect(grouping(expressionOf(source))).toBe(want));

  test.each([
    ['12', { type: 'integer', text: '12' }],
    ['1e-3', { type: 'real', text: '1E-3' }],
    ['.5', { type: 'real', text: '.5' }],
    ['1 . 5 d + 2', { type: 'double', text: '1.5D+2' }],
    ['1._dp', { type: 'real', text: '1.', suffix: 'DP' }],
    ['7_4', { type: 'integer', text: '7', suffix: '4' }],
  ])('the number %s', (source, want) => {
    expect(withoutRanges(expressionOf(source, extended))).toEqual({ kind: 'number', ...want });
  });

  test.each([
    ["'Don''t ! & ; stop'", "Don't ! & ; stop"],
    ["''''", "'"],
    ['"it\'s ""so"""', 'it\'s "so"'],
    ["''", ''],
    ["'ab&\n  &cd'", 'abcd'],
    ["'ß\t😀'", 'ß\t😀'],
  ])('the string %s', (source, want) => expect(expressionOf(source, extended).value).toBe(want));
});

test.each([
  ['(1, -2.5)', 'complex'],
  ['(+A, 1D0)', 'complex'],
  ['(1)', 'parentheses'],
  ['F()', 'application'],
  ['REAL(X, KIND=8)', 'application'],
  ['S(:)', 'substring'],
  ["S(INDEX(S, ':'):)", 'substring'],
  ['A(I, J)(2:N)', 'substring'],
  ["F(S(1:2), ':')", 'application'],
])('%s is a node of the kind %s', (source, kind) => expect(expressionOf(source, extended).kind).toBe(kind));

test('ranges are those of the original text', () => {
  const source = ' a b * *\n ( 1 0 ) ';
  const { start, end, left, right, operatorStart, operatorEnd } = expressionOf(source);
  expect(source.slice(start, end)).toBe('a b * *\n ( 1 0 )');
  expect(source.slice(left.start, left.end)).toBe('a b');
  expect(source.slice(operatorStart, operatorEnd)).toBe('* *');
  expect(source.slice(right.operand.start, right.operand.end)).toBe('1 0');
});

describe('recovery', () => {
  test.each([
    ['(A+) * (B**-1) + C.FOO.D', ['syntax 1:4', 'consecutive-operators 1:12', 'syntax 1:19']],
    ['F(, 1 +, #)', ['syntax 1:3', 'syntax 1:8', 'syntax 1:10']],
    ['A) + (B', ['syntax 1:2', 'syntax 1:6']],
    ['(((1', ['syntax 1:3']],
    ["F('AB", ['syntax 1:3']],
    ['$A + B', ['syntax 1:1']],
    ['1+)', ['syntax 1:3']],
    ['A\nB', ['syntax 2:1']],
    ['1\n2', ['syntax 2:1']],
    ['A *\n* B', ['consecutive-operators 2:1']],
    ['A == 1 .AND. B > 2', ['extension 1:3', 'extension 1:16']],
  ])('%j has each of its errors once', (source, want) =>
    expect(errorsOf(parseExpression(source))).toEqual(want),
  );

  test('what could be read stays in the tree', () => {
    const { tree } = parseExpression('A + B # C');
    expect(tree.parts.map(grouping)).toEqual(['[A + B]', 'C']);
  });
});

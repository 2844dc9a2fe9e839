import { describe, expect, test } from 'vitest';
import { parseBlock, parseExpression, print } from '../src/index.js';
import { basic, extended } from './helpers.js';

const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const nest = (opening, core, closing) => (depth) => opening.repeat(depth) + core + closing.repeat(depth);

describe('nesting', () => {
  test.each([
    ['parentheses', parseExpression, nest('(', 'X**2', ')'), extended],
    ['calls', parseExpression, nest('F(', '1', ')'), extended],
    ['keyword arguments', parseExpression, nest('F(K=', '1', ')'), extended],
    ['substrings', parseExpression, nest('S(1)(:', '1', ')'), extended],
    [
      'every operator at each level',
      parseExpression,
      nest('A .EQV. B .OR. C .AND. .NOT. D .LT. E // -F*G**(', '1', ')'),
      extended,
    ],
    ['a chain of **', parseExpression, nest('X**', '1', ''), extended],
    ['signs', parseExpression, nest('-', '-1', ''), extended],
    ['IF blocks', parseBlock, nest('IF (L) THEN\n', 'Y = 1\nZ = 1\n', 'END IF\n'), extended],
    ['DO loops', parseBlock, nest('DO\n', 'Y = 1\n', 'END DO\n'), extended],
    ['constructors', parseExpression, nest('[', '1', ']'), extended],
    ['components', parseExpression, nest('', 'A', '%B'), extended],
    ['implied DO', parseBlock, (depth) => `DATA ${nest('(', 'A', ', I = 1, 1)')(depth)} /1/`, extended],
    ["BASIC's calls", parseExpression, nest('FNA(', '1', ')'), basic],
  ])('%s: 1,000 deep is read and printed, and 1,001 refused', (_, parse, make, options) => {
    const deepest = parse(make(1000), options);
    expect(codes(deepest)).toEqual([]);
    expect(print(deepest.tree, options).replace(/\s/g, '')).toBe(make(1000).replace(/\s/g, ''));
    expect(codes(parse(make(1001), options))).toEqual(['limit']);
    expect(codes(parse(make(50_000), options))).toEqual(['limit']);
  });

  test('a sign does not hide a chain of **', () => {
    expect(codes(parseExpression(nest('X**-', '1', '')(1001), extended))).toEqual(['limit']);
    expect(codes(parseExpression(nest('X**--', '1', '')(1001), extended))).toEqual(['limit']);
  });

  test('a statement that is given up leaves the depth as it was', () => {
    expect(codes(parseBlock(`DATA ((A\nY = ${nest('(', '1', ')')(1000)}`))).toEqual(['syntax']);
  });
});

test.each([
  ['a sum', parseExpression, `X${' + X**2'.repeat(100_000)}`, extended],
  ["BASIC's powers", parseExpression, `X${'^2'.repeat(100_000)}`, basic],
  ['arguments', parseExpression, `MAX(X${', X'.repeat(200_000)})`, extended],
  ['branches', parseBlock, `IF (L) THEN\n${'ELSE IF (L) THEN\n'.repeat(20_000)}END IF\n`, extended],
])('length is no nesting: %s', (_, parse, source, options) => {
  const parsed = parse(source, options);
  expect(codes(parsed)).toEqual([]);
  expect(print(parsed.tree, options) === source).toBe(true);
});

test('a source may have 4 MB and no more', () => {
  const largest = 'X'.padEnd(4 * 1024 * 1024);
  expect(codes(parseExpression(largest))).toEqual([]);
  expect(codes(parseExpression(`${largest} `))).toEqual(['limit']);
  expect(codes(parseBlock(`${largest} `, basic))).toEqual(['limit']);
});

test('more than 2,000,000 operators are refused, but not inside a string', () => {
  const sum = `X${'+X'.repeat(2_000_001)}`;
  expect(codes(parseExpression(sum))).toEqual(['limit']);
  expect(codes(parseExpression(`"${sum}"`, basic))).toEqual([]);
});

test('the blanks that pad a continued string count towards that', () => {
  expect(codes(parseBlock("      S = 'A\n     &B'", { columns: 1e9 }))).toEqual(['limit']);
});

test('reading stops after 1,000 errors', () => {
  expect(codes(parseBlock('?\n'.repeat(5000)))).toEqual([...Array(1000).fill('syntax'), 'limit']);
});

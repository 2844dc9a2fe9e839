import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseExpression, print } from '../src/index.js';
import { expressionOf, extended, grouping } from './helpers.js';

const FORTRAN = ['+', '-', '*', '/', '**', '//', '.LT.', '.EQ.', '.AND.', '.OR.', '.EQV.', '.NEQV.'];

/** Trees of any shape, with no parentheses of their own. */
function trees(binary, unary) {
  return fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom(
        { kind: 'name', name: 'E1' },
        { kind: 'number', text: '1.' },
        { kind: 'number', text: '2' },
      ),
      fc.record({ kind: fc.constant('unary'), operator: fc.constantFrom(...unary), operand: tie('tree') }),
      {
        weight: 3,
        arbitrary: fc.record({
          kind: fc.constant('binary'),
          operator: fc.constantFrom(...binary),
          left: tie('tree'),
          right: tie('tree'),
        }),
      },
    ),
  })).tree;
}

test.each([
  ['f77', FORTRAN, ['+', '-', '.NOT.']],
  ['f77-extended', FORTRAN, ['+', '-', '.NOT.']],
  ['basic', FORTRAN.slice(0, 5), ['+', '-']],
])('%s: a tree built by hand keeps its meaning', (dialect, binary, unary) => {
  const property = fc.property(trees(binary, unary), (tree) => {
    const parsed = expressionOf(print(tree, { dialect }), { dialect });
    expect(grouping(parsed).replace(/[()]/g, '')).toBe(grouping(tree));
  });
  fc.assert(property, { seed: 77, numRuns: 1000 });
});

test('a tree can be printed in a stricter dialect', () => {
  expect(print(expressionOf('a**-b*c >= 1 .xor. s == "it\'s"', extended))).toBe(
    "A**(-B)*C .GE. 1 .NEQV. S .EQ. 'it''s'",
  );
});

test('what could not be read is not printed as if it could', () => {
  expect(print(parseExpression('1 + ()').tree)).toBe('1 + (?)');
});

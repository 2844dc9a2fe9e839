import { checkExpression, childrenOf, intrinsicNamed, reduceTree } from '@formula77/types';
import { expect, test } from 'vitest';

/** The typed tree as text, with `~` before an implied conversion. */
function shapeOf(source, options) {
  return reduceTree(
    checkExpression(source, options).program.outputs[0].value,
    childrenOf,
    (node, operands) => {
      if (node.kind === 'constant') return `${node.value}`;
      if (node.kind === 'variable') return node.variable.name;
      return `${node.implied ? '~' : ''}${node.operation ?? node.kind}:${node.type}(${operands.join(', ')})`;
    },
  );
}

test.each([
  ['1/2*X', {}, 'multiply:real(~convert:real(divide:integer(1, 2)), X)'],
  ['(X)**I', {}, 'power:real(group:real(X), I)'],
  ['I**X', {}, 'power:real(~convert:real(I), X)'],
  ['X .LT. 1D0', {}, 'less:logical(~convert:double(X), 1)'],
  ['MAX1(X, Y)', {}, 'max:integer(X, Y)'],
  ['CMPLX(I, J)', {}, 'complex:complex(~convert:real(I), ~convert:real(J))'],
  ['A(X)', { dialect: 'basic' }, 'element:double(~nearestSubscript:integer(X))'],
])('every conversion in %s is a node', (source, options, expected) => {
  expect(shapeOf(source, options)).toBe(expected);
});

test("a PARAMETER's expression is kept as it was written", () => {
  const { initializers } = checkExpression('D', {
    declarations: 'DOUBLE PRECISION D\nPARAMETER (D = 1E-50)',
  }).program;
  expect(initializers).toMatchObject([
    { value: { implied: true, operands: [{ value: 0, range: 'underflow' }] } },
  ]);
});

test('each dialect has its own intrinsics', () => {
  const rows = (name) =>
    ['f77', 'f77-extended', 'basic'].map((dialect) => intrinsicNamed(name, dialect)?.name);
  expect(rows('ALOG')).toEqual(['LOG', 'LOG', undefined]);
  expect(rows('CDLOG')).toEqual([undefined, 'LOG', undefined]);
  expect(rows('SQR')).toEqual([undefined, undefined, 'SQR']);
});

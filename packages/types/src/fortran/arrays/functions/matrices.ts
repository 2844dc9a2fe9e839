/** DOT_PRODUCT, MATMUL and TRANSPOSE. Each sum starts from zero, and runs in the order of its elements. */
import type { Type } from '@formula77/operations';
import { commonType, isComplex } from '../../../arithmetic.js';
import { converted, operation } from '../../../nodes.js';
import type { Expression } from '../../../tree.js';
import type { BuiltIn } from '../../entities.js';
import { stored } from '../sections.js';
import { Setup } from '../setup.js';
import { type ArrayValue, arrayValue, type Extent, type Indices } from '../values.js';
import { any, sum } from './accumulators.js';
import { type Accepted, ANY_TYPE, arrayFunction, type Call } from './arguments.js';
import { reduce } from './reductions.js';

const FACTORS: Accepted = { description: 'a numeric or LOGICAL array', has: (type) => type !== 'character' };

type Factors = readonly [left: ArrayValue, right: ArrayValue, type: Type];

function factorsOf(
  call: Call,
  [first, second]: readonly string[],
  ranks: readonly number[],
): Factors | undefined {
  const [left, right] = [first, second].map((parameter) => call.arrayArgument(parameter, FACTORS, ranks));
  if (left === undefined || right === undefined) return undefined;
  const isLogical = left.type === 'logical';
  if (isLogical !== (right.type === 'logical')) return call.reject(second, isLogical ? 'LOGICAL' : 'numeric');
  return [left, right, commonType(left.type, right.type)];
}

function sumOfProducts(
  setup: Setup,
  type: Type,
  extent: Extent,
  pairAt: (index: Expression) => Expression[],
) {
  const isLogical = type === 'logical';
  const at = ([index]: Indices): Expression => {
    const pair = pairAt(index).map((factor) => converted(factor, type));
    return operation(setup.at, isLogical ? 'and' : 'multiply', type, pair);
  };
  return setup.giving(reduce(setup, isLogical ? any : sum, { type, shape: [extent], at })[0]);
}

const VECTORS = ['VECTOR_A', 'VECTOR_B'];
const MATRICES = ['MATRIX_A', 'MATRIX_B'];

function dotProduct(call: Call): Expression | undefined {
  const factors = factorsOf(call, VECTORS, [1]);
  if (factors === undefined) return undefined;
  const [left, right] = [call.prepare(factors[0]), call.prepare(factors[1])];
  return sumOfProducts(call, factors[2], call.agree(left.shape[0], right.shape[0]), (index) => {
    const first = left.at([index]);
    return [
      isComplex(left.type) ? operation(first, 'conjugate', left.type, [first]) : first,
      right.at([index]),
    ];
  });
}

function matrixProduct(call: Call): ArrayValue | undefined {
  const factors = factorsOf(call, MATRICES, [1, 2]);
  if (factors === undefined) return undefined;
  const [left, right, type] = [stored(call, factors[0]), stored(call, factors[1]), factors[2]];
  const [rows, columns] = [left.shape.slice(0, -1), right.shape.slice(1)];
  if (rows.length + columns.length === 0) return call.reject('MATRIX_B', 'of rank 2, as MATRIX_A is not');
  const inner = call.agree(left.shape[rows.length], right.shape[0]);
  const elementAt = (indices: Indices): Expression =>
    sumOfProducts(new Setup(call.scope, call.at), type, inner, (index) => [
      left.at([...indices.slice(0, rows.length), index]),
      right.at([index, ...indices.slice(rows.length)]),
    ]);
  return arrayValue(call.at, type, [...rows, ...columns], call.statements, elementAt);
}

function transpose(call: Call): ArrayValue | undefined {
  const matrix = call.arrayArgument('MATRIX', ANY_TYPE, [2]);
  if (matrix === undefined) return undefined;
  call.add(matrix.setup);
  const elementAt = (indices: Indices): Expression => matrix.at(indices.toReversed());
  return arrayValue(call.at, matrix.type, matrix.shape.toReversed(), call.statements, elementAt);
}

export const matrixFunctions: readonly BuiltIn[] = [
  arrayFunction('DOT_PRODUCT', VECTORS, dotProduct),
  arrayFunction('MATMUL', MATRICES, matrixProduct),
  arrayFunction('TRANSPOSE', ['MATRIX'], transpose),
];

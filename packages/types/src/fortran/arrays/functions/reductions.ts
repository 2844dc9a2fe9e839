/** SUM and its kin, over a whole array or along one dimension. Elements are taken in their order. */
import type { Operation } from '@formula77/operations';
import { isArithmetic, isFloating } from '../../../arithmetic.js';
import { when } from '../../../nodes.js';
import type { Expression } from '../../../tree.js';
import type { BuiltIn } from '../../entities.js';
import { constantValue } from '../../expressions/constants.js';
import { requireLogical, scalarOf } from '../../expressions/requirements.js';
import { isStructure, type Quantity, rankOf } from '../../operands.js';
import { listOf } from '../constructors.js';
import { asArray } from '../sections.js';
import { Setup } from '../setup.js';
import { type ArrayValue, arrayValue, type Indices } from '../values.js';
import { all, any, count, extreme, norm, product, type Start, sum } from './accumulators.js';
import { type Accepted, arrayFunction, type Call, LOGICALS } from './arguments.js';

const NUMBERS: Accepted = { description: 'an array of numbers', has: isArithmetic };
const REALS: Accepted = { description: 'a real array', has: isFloating };
const ORDERED: Accepted = {
  description: 'an INTEGER or real array',
  has: (type) => type === 'integer' || isFloating(type),
};

export interface Elements extends Pick<ArrayValue, 'type' | 'shape' | 'at'> {
  readonly maskAt?: ArrayValue['at'];
}

export function reduce(
  setup: Setup,
  start: Start,
  { type, shape, at, maskAt }: Elements,
): readonly Expression[] {
  const { take, results } = start(setup, type, shape.length);
  setup.forEach(shape, (indices) => {
    const taking = take(at(indices), indices);
    return maskAt ? [when(setup.at, maskAt(indices), taking)] : taking;
  });
  return results;
}

/** The array with its MASK, both prepared. */
export function masked(call: Call, array: ArrayValue): Elements | undefined {
  const elements = call.prepare(array);
  // The first argument of ANY, ALL and COUNT is called MASK too, but masks nothing.
  const given = call.args.has('ARRAY') ? call.args.get('MASK') : undefined;
  if (given === undefined) return elements;
  if (isStructure(given) || given.type !== 'logical') return call.reject('MASK', 'LOGICAL');
  const isScalar = given.kind !== 'aggregate' && rankOf(given) === 0;
  const mask = call.prepare(asArray(call.scope, isScalar ? call.hold(given) : given));
  const shape = isScalar ? array.shape : call.conform(array.shape, mask.shape);
  return shape && { ...elements, shape, maskAt: mask.at };
}

/** Each element of the result reduces one line of the array. */
function alongAxis(
  call: Call,
  start: Start,
  { type, shape, at, maskAt }: Elements,
  axis: number,
): ArrayValue {
  const elementAt = (indices: Indices): Expression => {
    const onLine = (read: ArrayValue['at']) => (index: Indices) => read(indices.toSpliced(axis, 0, index[0]));
    const line = { type, shape: [shape[axis]], at: onLine(at), maskAt: maskAt && onLine(maskAt) };
    const setup = new Setup(call.scope, call.at);
    return setup.giving(reduce(setup, start, line)[0]);
  };
  const [result] = start(new Setup(call.scope, call.at), type, 1).results;
  return arrayValue(call.at, result.type, shape.toSpliced(axis, 1), call.statements, elementAt);
}

function reduced(
  call: Call,
  array: ArrayValue | undefined,
  start: Start,
  givesPlace = false,
): Quantity | undefined {
  const elements = array && masked(call, array);
  if (elements === undefined) return undefined;
  const rank = elements.shape.length;
  const hasDim = call.args.has('DIM');
  const axis = hasDim ? call.axis(rank) : 0;
  if (axis === undefined) return undefined;
  if (hasDim && rank > 1) return alongAxis(call, start, elements, axis);
  const results = reduce(call, start, elements);
  return givesPlace && !hasDim ? listOf(call, results[0], results) : call.giving(results[0]);
}

function reduction(name: string, parameters: readonly string[], accepted: Accepted, start: Start): BuiltIn {
  return arrayFunction(name, parameters, (call) =>
    reduced(call, call.arrayArgument(parameters[0], accepted), start),
  );
}

/** BACK makes the last of equal elements win. */
function location(name: string, beats: Operation, beatsOrTies: Operation): BuiltIn {
  return arrayFunction(name, ['ARRAY', 'DIM?', 'MASK?', 'KIND?', 'BACK?'], (call) => {
    const { scope } = call;
    const back = call.args.get('BACK');
    const isBack = back && constantValue(scope, requireLogical(scope, scalarOf(scope, back), 'BACK'), 'BACK');
    return reduced(
      call,
      call.arrayArgument('ARRAY', ORDERED),
      extreme(isBack ? beatsOrTies : beats, 'place'),
      true,
    );
  });
}

const PARAMETERS = ['ARRAY', 'DIM?', 'MASK?'];

export const reductions: readonly BuiltIn[] = [
  reduction('SUM', PARAMETERS, NUMBERS, sum),
  reduction('PRODUCT', PARAMETERS, NUMBERS, product),
  reduction('MAXVAL', PARAMETERS, ORDERED, extreme('greater', 'value')),
  reduction('MINVAL', PARAMETERS, ORDERED, extreme('less', 'value')),
  reduction('ANY', ['MASK', 'DIM?'], LOGICALS, any),
  reduction('ALL', ['MASK', 'DIM?'], LOGICALS, all),
  reduction('COUNT', ['MASK', 'DIM?', 'KIND?'], LOGICALS, count),
  reduction('NORM2', ['X', 'DIM?'], REALS, norm),
  location('MAXLOC', 'greater', 'greaterOrEqual'),
  location('MINLOC', 'less', 'lessOrEqual'),
];

/** RESHAPE, SPREAD and PACK, which only rearrange elements. */
import * as messages from '../../../messages/index.js';
import { assignment, operation, when } from '../../../nodes.js';
import type { Expression } from '../../../tree.js';
import { storeInto } from '../../derived/complex-parts.js';
import { describedType } from '../../derived/types.js';
import type { BuiltIn } from '../../entities.js';
import { requireInteger, scalarOf } from '../../expressions/requirements.js';
import { isStructure, type Quantity, rankOf } from '../../operands.js';
import { comparison, greatest, integer, knownInteger, minus, plus, remainder, times } from '../integers.js';
import { asArray, copied, newArray, stored } from '../sections.js';
import {
  type ArrayValue,
  arrayValue,
  atOffset,
  flattened,
  type Indices,
  knownSize,
  type Shape,
} from '../values.js';
import { type Accepted, ANY_TYPE, arrayFunction, type Call, INTEGERS } from './arguments.js';
import { masked } from './reductions.js';

const MAX_RANK = 7;

function like(array: ArrayValue): Accepted {
  return { description: `an array of ${describedType(array)} values`, has: (type) => type === array.type };
}

/** The elements of a short INTEGER array. */
function integersOf(call: Call, parameter: string): Expression[] | undefined {
  const list = call.arrayArgument(parameter, INTEGERS, [1]);
  if (list === undefined) return undefined;
  const length = knownSize(list.shape) ?? 0;
  if (length < 1 || length > MAX_RANK)
    return call.reject(parameter, `of a constant size from 1 to ${MAX_RANK}`);
  const { at } = call.prepare(list);
  return Array.from({ length }, (_, offset) => call.hold(at([integer(list, offset + 1)])));
}

/** The result's dimensions, from the one that varies fastest. */
function orderOf(call: Call, rank: number): number[] | undefined {
  const axes = Array.from({ length: rank }, (_, axis) => axis);
  if (!call.args.has('ORDER')) return axes;
  const order = integersOf(call, 'ORDER')?.map((each) => (knownInteger(each) ?? 0) - 1);
  if (order === undefined || (order.length === rank && axes.every((axis) => order.includes(axis))))
    return order;
  return call.reject('ORDER', `the constants from 1 to ${rank}, in any order`);
}

/** Reads SOURCE by offset, and past its end PAD again and again. */
function readerOf(
  call: Call,
  source: ArrayValue,
  shape: Shape,
): ((offset: Expression) => Expression) | undefined {
  const [given, needed] = [flattened(call.at, source.shape).count, flattened(call.at, shape).count];
  if (!call.args.has('PAD')) {
    const shortage = knownInteger(minus(needed, given));
    if (shortage === undefined) call.forbid(comparison('less', given, needed), messages.TOO_FEW_TO_RESHAPE);
    else if (shortage > 0) return call.reject('SOURCE', `of at least ${knownInteger(needed)} elements`);
    return (offset) => atOffset(source, offset);
  }
  const padding = call.arrayArgument('PAD', like(source));
  if (padding === undefined) return undefined;
  const pad = stored(call, padding);
  const period = flattened(call.at, pad.shape).count;
  return (offset) => {
    const past = knownInteger(minus(offset, given));
    if (past !== undefined && past < 0) return atOffset(source, offset);
    const padded = atOffset(pad, remainder(minus(offset, given), period));
    if (past !== undefined) return padded;
    return operation(call.at, 'merge', source.type, [
      atOffset(source, offset),
      padded,
      comparison('less', offset, given),
    ]);
  };
}

function reshape(call: Call): ArrayValue | undefined {
  const given = call.arrayArgument('SOURCE', ANY_TYPE);
  const source = given && call.prepare(given);
  const counts = integersOf(call, 'SHAPE');
  const order = counts && orderOf(call, counts.length);
  if (source === undefined || counts === undefined || order === undefined) return undefined;
  if (counts.some((count) => (knownInteger(count) ?? 0) < 0))
    return call.reject('SHAPE', 'free of negative extents');
  const limit = call.args.has('PAD') ? undefined : flattened(call.at, source.shape).limit;
  const shape = counts.map((count) => ({ count: greatest(count, 0), limit }));
  const read = readerOf(call, source, shape);
  const offsetOf = (indices: Indices): Expression =>
    order.reduceRight(
      (outer, axis) => plus(times(outer, shape[axis].count), minus(indices[axis], 1)),
      integer(call.at, 0),
    );
  return (
    read && arrayValue(call.at, source.type, shape, call.statements, (indices) => read(offsetOf(indices)))
  );
}

function spread(call: Call): ArrayValue | undefined {
  const { scope, at } = call;
  const value = call.args.get('SOURCE') as Quantity;
  const isScalar = !isStructure(value) && value.kind !== 'aggregate' && rankOf(value) === 0;
  const given = isScalar ? asArray(scope, call.hold(value)) : call.arrayArgument('SOURCE', ANY_TYPE);
  const axis = given && call.axis(given.shape.length + 1);
  if (given === undefined || axis === undefined) return undefined;
  const source = isScalar ? given : stored(call, given);
  const copies = requireInteger(scope, scalarOf(scope, call.args.get('NCOPIES') as Quantity), 'NCOPIES');
  const shape = source.shape.toSpliced(axis, 0, { count: call.hold(greatest(copies, 0)) });
  return arrayValue(at, source.type, shape, call.statements, (indices) =>
    source.at(indices.toSpliced(axis, 1)),
  );
}

/** The elements that MASK picks, in their order. With VECTOR, the rest of that follows them. */
function pack(call: Call): ArrayValue | undefined {
  const { at } = call;
  const array = call.arrayArgument('ARRAY', ANY_TYPE);
  const elements = array && masked(call, array);
  if (array === undefined || elements?.maskAt === undefined) return undefined;
  const { shape, maskAt } = elements;
  const given = call.args.has('VECTOR') ? call.arrayArgument('VECTOR', like(array), [1]) : undefined;
  const vector = given && copied(call, call.prepare(given));
  const all = flattened(at, shape);
  const room = vector ?? newArray(call, array.at(call.anyIndices(shape)), [all]);
  const count = call.variable('count', integer(at, 0));
  call.forEach(shape, (indices) => {
    const taking = [
      assignment(at, count, plus(count, 1)),
      storeInto(at, room.at([count]), array.at(indices)),
    ];
    return [when(at, maskAt(indices), taking)];
  });
  return arrayValue(at, array.type, vector?.shape ?? [{ count, limit: all.limit }], call.statements, room.at);
}

export const reshapingFunctions: readonly BuiltIn[] = [
  arrayFunction('PACK', ['ARRAY', 'MASK', 'VECTOR?'], pack),
  arrayFunction('RESHAPE', ['SOURCE', 'SHAPE', 'PAD?', 'ORDER?'], reshape),
  arrayFunction('SPREAD', ['SOURCE', 'DIM', 'NCOPIES'], spread),
];

/** SIZE, SHAPE, LBOUND and UBOUND, which read no element. */

import { foldedValue } from '../../../fold.js';
import * as messages from '../../../messages/index.js';
import { hasFailed, operation } from '../../../nodes.js';
import type { Expression } from '../../../tree.js';
import type { BuiltIn } from '../../entities.js';
import { requireInteger, scalarOf } from '../../expressions/requirements.js';
import { isStructure, type Quantity, rankOf } from '../../operands.js';
import { listOf } from '../constructors.js';
import { comparison, integer, knownInteger, minus, plus, times } from '../integers.js';
import { isEndless, wholeValue } from '../sections.js';
import { type ArrayValue, bounded, shapeOf } from '../values.js';
import { arrayFunction, type Call } from './arguments.js';

/** One dimension, as the text knows it. The last of an assumed size has no count. */
interface Axis {
  readonly lower: Expression;
  readonly count?: Expression;
}

function axesOf(call: Call, parameter: string): Axis[] | undefined {
  const { scope, at } = call;
  const value = call.args.get(parameter) as Quantity;
  if (rankOf(value) === 0) return parameter === 'SOURCE' ? [] : call.reject(parameter, 'an array');
  const whole = value.kind === 'variable' ? wholeValue(scope, value, value.variable) : value;
  const structure = isStructure(whole) ? call.prepare(whole) : undefined;
  const array = structure ? undefined : call.prepare(whole as ArrayValue);
  const section = structure ? { ...structure, variable: structure.variables[0] } : array?.section;
  const shape = structure ? shapeOf(structure) : (array as ArrayValue).shape;
  const runs = section?.keepsBounds ? section.subscripts.filter((each) => each.kind === 'run') : [];
  return shape.map((extent, axis) => {
    const lower = runs[axis]?.from ?? integer(at, 1);
    if (axis === shape.length - 1 && section && isEndless(section)) return { lower };
    // In a declaration it may size an automatic array, for which lowering must make room.
    return { lower, count: scope.isSpecifying ? bounded(extent) : extent.count };
  });
}

const choice = (condition: Expression, a: Expression, b: Expression): Expression =>
  operation(condition, 'merge', 'integer', [a, b, condition]);

/** A dimension without elements has the bounds 1 and 0. */
function unlessEmpty({ lower, count }: Axis, value: Expression, ifEmpty: number): Expression {
  if (count === undefined || knownInteger(lower) === 1) return value;
  const [known, empty] = [knownInteger(count), integer(value, ifEmpty)];
  if (known !== undefined) return known === 0 ? empty : value;
  return choice(comparison('equal', count, integer(count, 0)), empty, value);
}

type Answer = (axis: Axis) => Expression | undefined;

const extent: Answer = ({ count }) => count;
const lowerBound: Answer = (axis) => unlessEmpty(axis, axis.lower, 1);
const upperBound: Answer = (axis) =>
  axis.count && unlessEmpty(axis, plus(axis.count, minus(axis.lower, 1)), 0);

function answersFor(call: Call, axes: readonly Axis[], answer: Answer): Expression[] | undefined {
  const answers = axes.map(answer);
  if (answers.every((each) => each !== undefined)) return answers;
  call.scope.report(call.at, messages.sizeOfAssumedSize(call.node.callee.name));
  return undefined;
}

/** The answer for the dimension that DIM names, which may differ from row to row. */
function alongDim(call: Call, axes: readonly Axis[], answer: Answer): Expression | undefined {
  const { scope, at } = call;
  const given = requireInteger(scope, scalarOf(scope, call.args.get('DIM') as Quantity), 'DIM');
  if (hasFailed(given)) return undefined;
  if (foldedValue(given, scope) !== undefined) {
    const axis = call.axis(axes.length);
    return axis === undefined ? undefined : answersFor(call, [axes[axis]], answer)?.[0];
  }
  const dim = call.hold(given);
  const answers = axes.flatMap((axis) => answer(axis) ?? []);
  const isOutside = [
    comparison('less', dim, integer(at, 1)),
    comparison('greater', dim, integer(at, answers.length)),
  ];
  call.forbid(comparison('or', isOutside[0], isOutside[1]), messages.NO_SUCH_DIMENSION);
  const pick = (rest: Expression, each: Expression, axis: number): Expression =>
    choice(comparison('equal', dim, integer(at, axis + 1)), each, rest);
  return answers.reduce(pick, integer(at, 0));
}

/** `whole` joins the answers for all dimensions, where DIM is left out. */
function inquiry(
  name: string,
  parameters: readonly string[],
  answer: Answer,
  whole: (call: Call, answers: Expression[]) => Quantity,
): BuiltIn {
  return arrayFunction(name, parameters, (call) => {
    const axes = axesOf(call, parameters[0]);
    if (axes === undefined) return undefined;
    const one = call.args.has('DIM') ? alongDim(call, axes, answer) : undefined;
    if (call.args.has('DIM')) return one && call.giving(one);
    const answers = answersFor(call, axes, answer);
    return answers && whole(call, answers);
  });
}

const list = (call: Call, answers: Expression[]): Quantity => listOf(call, integer(call.at, 0), answers);
const product = (call: Call, answers: Expression[]): Quantity => call.giving(answers.reduce(times));

const PARAMETERS = ['ARRAY', 'DIM?', 'KIND?'];

export const inquiries: readonly BuiltIn[] = [
  inquiry('SIZE', PARAMETERS, extent, product),
  inquiry('SHAPE', ['SOURCE', 'KIND?'], extent, list),
  inquiry('LBOUND', PARAMETERS, lowerBound, list),
  inquiry('UBOUND', PARAMETERS, upperBound, list),
];

/** Whole arrays and their sections, as array values. */
import type * as syntax from '@formula77/syntax/internal';
import { element } from '../../arrays.js';
import { foldedValue } from '../../fold.js';
import * as messages from '../../messages/index.js';
import { assignment, constant, declaredLength, hasFailed, variableAt } from '../../nodes.js';
import type { Bound } from '../../routine-tree.js';
import type { Expression, Reference, Variable } from '../../tree.js';
import { quantityOf, requireInteger } from '../expressions/requirements.js';
import { isAggregate, type Operand, rankOf, type Triplet } from '../operands.js';
import type { Scope } from '../scope.js';
import { integer, knownInteger, minus, nth, plus, times, tripCount } from './integers.js';
import { Setup } from './setup.js';
import {
  type ArrayValue,
  arrayValue,
  bounded,
  type Indices,
  type Run,
  type Section,
  type Selection,
  type Shape,
  type Subscript,
  shapeOf,
} from './values.js';

/** Every subscript of one dimension. That of an assumed size runs to the end of its storage. */
function wholeRun({ start, end }: syntax.Range, variable: Variable, axis: number): Run {
  const at = { start, end, type: 'integer' } as const;
  const bound = (asks: Bound['asks']): Bound => ({ kind: 'bound', ...at, variable, axis, asks });
  const { lower, upper } = variable.dimensions[axis];
  const [first, last] = [knownInteger(lower), upper && knownInteger(upper)];
  const from = first === undefined ? bound('lower') : integer(at, first);
  const capacity = { kind: 'capacity', ...at, variable } as const;
  let extent: Run['extent'] = { count: upper ? bound('extent') : capacity, limit: capacity };
  if (first !== undefined && last !== undefined)
    extent = { count: integer(at, Math.max(last - first + 1, 0)) };
  return { kind: 'run', from, step: integer(at, 1), extent, isWhole: true };
}

export function wholeRuns(at: syntax.Range, variable: Variable): Run[] {
  return variable.dimensions.map((_, axis) => wholeRun(at, variable, axis));
}

/** Whether it takes the last dimension of an assumed size whole, and so has no shape. */
export function isEndless({ variable, subscripts }: Section): boolean {
  const last = subscripts.at(-1);
  return last?.kind === 'run' && last.isWhole === true && variable.dimensions.at(-1)?.upper === undefined;
}

/** The subscripts of a selection's element. */
export function subscriptsAt({ subscripts }: Selection, indices: Indices): Expression[] {
  let axis = 0;
  return subscripts.map((subscript) => {
    if (subscript.kind === 'fixed') return subscript.index;
    const index = indices[axis++];
    return subscript.kind === 'run'
      ? nth(subscript.from, subscript.step, index)
      : subscript.indices.at([index]);
  });
}

/** An element, or with no subscripts a scalar variable. */
export function elementOf(scope: Scope, at: syntax.Range, variable: Variable, subscripts: Expression[]) {
  if (subscripts.length > 0) return element(scope, at, variable, subscripts);
  const value = variable.fixedBy === 'PARAMETER' ? variable.data?.get(0) : undefined;
  if (value === undefined) return variableAt(at, variable);
  return { ...constant(at, variable.type, value), name: variable.name };
}

/** Evaluates the subscripts that are single values, which would otherwise be evaluated for each element. */
export function heldSubscripts(setup: Setup, subscripts: readonly Subscript[]): Subscript[] {
  return subscripts.map((each) =>
    each.kind === 'fixed' ? { ...each, index: setup.hold(each.index) } : each,
  );
}

/** Its subscripts must be held already. It may have no dimensions at all. */
export function sectionValue({ scope, at, statements }: Setup, section: Section): ArrayValue {
  const { variable } = section;
  const read = (indices: Indices) => elementOf(scope, at, variable, subscriptsAt(section, indices));
  return { ...arrayValue(at, variable.type, shapeOf(section), statements, read), section };
}

export function wholeValue(scope: Scope, at: syntax.Range, variable: Variable): ArrayValue {
  return sectionValue(new Setup(scope, at), {
    variable,
    subscripts: wholeRuns(at, variable),
    keepsBounds: true,
  });
}

/** An array value, or a whole array as one. */
export function asArray(scope: Scope, value: Expression | ArrayValue): ArrayValue {
  if (value.kind !== 'aggregate' && value.kind !== 'variable') {
    return arrayValue(value, value.type, [], [], () => value);
  }
  const array = value.kind === 'aggregate' ? value : wholeValue(scope, value, value.variable);
  if (array.section && isEndless(array.section)) {
    scope.report(value, messages.assumedSizeWhole(array.section.variable.name));
  }
  return array;
}

/** The runs of a temporary, which was made for this shape. */
export function runsOver(at: syntax.Range, shape: Shape): Run[] {
  const one = integer(at, 1);
  return shape.map((extent) => ({ kind: 'run', from: one, step: one, extent, isWhole: true }));
}

/** A new array that is yet to be assigned. */
export function newArray(setup: Setup, like: Expression, shape: Shape, isScratch = true): ArrayValue {
  const variable = setup.array(like.type, shape, declaredLength(like), isScratch);
  return sectionValue(new Setup(setup.scope, setup.at), { variable, subscripts: runsOver(setup.at, shape) });
}

/** Computes every element now. The value must be prepared. */
export function copied(setup: Setup, value: ArrayValue): ArrayValue {
  const { shape } = value;
  const copy = newArray(setup, value.at(setup.anyIndices(shape)), shape);
  setup.forEach(shape, (indices) => [assignment(value, copy.at(indices) as Reference, value.at(indices))]);
  return copy;
}

/** Prepares a value whose elements are each read many times. */
export function stored(setup: Setup, value: ArrayValue): ArrayValue {
  const prepared = setup.prepare(value);
  return value.section ? prepared : copied(setup, prepared);
}

/** `first` is the subscript by which the text knows the first of `run`. */
function narrowed(setup: Setup, run: Run, first: Expression, triplet: Triplet): Run | undefined {
  const { scope, at } = setup;
  const given = [triplet.from, triplet.to, triplet.step].map(
    (part) => part && requireInteger(scope, part, 'a subscript'),
  );
  if (given.every((part) => part === undefined)) return run;
  if (given.some((part) => part && hasFailed(part))) return undefined;
  const from = given[0] ? setup.hold(given[0]) : first;
  const step = setup.hold(given[2] ?? integer(at, 1));
  if (knownInteger(step) === 0) {
    scope.report(step, messages.zeroStride());
    return undefined;
  }
  const to = given[1] ?? plus(run.extent.count, minus(first, 1));
  const last = foldedValue(to, scope) as number | undefined;
  const count = setup.hold(tripCount(from, last === undefined ? to : integer(to, last), step));
  return {
    kind: 'run',
    from: within(run, first, from),
    step: times(run.step, step),
    extent: { count, limit: bounded(run.extent) },
  };
}

/** The variable's own subscript, for one that counts `run` from `first`. */
function within(run: Run, first: Expression, subscript: Expression): Expression {
  return first === run.from ? subscript : nth(run.from, run.step, subscript);
}

function narrowedBy(setup: Setup, run: Run, first: Expression, given: Operand): Subscript | undefined {
  const { scope } = setup;
  if (given.kind === 'triplet') return narrowed(setup, run, first, given);
  const value = quantityOf(scope, given);
  if (value.kind !== 'aggregate' && !isAggregate(value)) {
    const index = requireInteger(scope, value, 'a subscript');
    return hasFailed(index) ? undefined : { kind: 'fixed', index: within(run, first, index) };
  }
  if (value.type !== 'integer' || rankOf(value) !== 1) {
    scope.report(value, messages.badVectorSubscript());
    return undefined;
  }
  // A copy, since an assignment through these subscripts may change them.
  const vector = setup.prepare(asArray(scope, value));
  const at = (indices: Indices): Expression => within(run, first, vector.at(indices));
  return { kind: 'vector', indices: copied(setup, { ...vector, at }), extent: vector.shape[0] };
}

/** Applies a list of subscripts to what is an array already. Absent after an error. */
export function subscripted(
  setup: Setup,
  name: string,
  selection: Selection,
  given: readonly Operand[],
): Subscript[] | undefined {
  const rank = shapeOf(selection).length;
  if (given.length !== rank) {
    const message = rank > 0 ? messages.subscriptCount(name, rank, given.length) : undefined;
    setup.scope.report(setup.at, message ?? messages.scalarWithArguments(name));
    return undefined;
  }
  let axis = 0;
  const subscripts = selection.subscripts.map((subscript) => {
    if (subscript.kind !== 'run') return subscript;
    const first = selection.keepsBounds ? subscript.from : integer(setup.at, 1);
    return narrowedBy(setup, subscript, first, given[axis++]);
  });
  return subscripts.every((subscript) => subscript !== undefined) ? subscripts : undefined;
}

/** The element or section of a variable that some subscripts select. */
export function selected(setup: Setup, section: Section): Expression | ArrayValue {
  if (shapeOf(section).length === 0) {
    return elementOf(setup.scope, setup.at, section.variable, subscriptsAt(section, []));
  }
  return sectionValue(setup, { ...section, subscripts: heldSubscripts(setup, section.subscripts) });
}

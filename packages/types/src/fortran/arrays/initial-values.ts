/** The constant values of arrays and structures, as a declaration gives them. */
import type { Value } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import { sizeOf } from '../../arrays.js';
import * as messages from '../../messages/index.js';
import type { Dimension, Variable } from '../../tree.js';
import { leavesOf } from '../derived/structures.js';
import { type DerivedType, describedType, isSameType } from '../derived/types.js';
import { ConstantRun } from '../expressions/constant-run.js';
import { constantValue, fittedValue } from '../expressions/constants.js';
import { isFailure, isStructure, type Quantity } from '../operands.js';
import type { Scope } from '../scope.js';
import { asArray } from './sections.js';
import { type ArrayValue, indicesAt, knownCounts, type Shape, shapeOf } from './values.js';

const ROLE = 'an initial value';

type Target = Pick<Variable, 'name' | 'type' | 'length'>;

/** The counts of a value whose setup has run. Absent after an error. */
function countsOf(run: ConstantRun, shape: Shape): number[] | undefined {
  const counts = knownCounts(shape) ?? shape.map(({ count }) => run.valueOf(count) as number | undefined);
  return counts.every((count) => count !== undefined) ? counts : undefined;
}

function elementsOf(run: ConstantRun, target: Target, array: ArrayValue): Value[] | undefined {
  const { scope } = run;
  const counts = countsOf(run, array.shape);
  const size = counts?.reduce((product, count) => product * count, 1) ?? 0;
  if (counts === undefined || !scope.session.spend('constantWork', size, scope.source, array))
    return undefined;
  const values: Value[] = [];
  for (let offset = 0; offset < size; offset++) {
    const value = fittedValue(scope, array.at(indicesAt(array, counts, offset)), target, (element) =>
      scope.session.isExtended ? run.valueOf(element) : constantValue(scope, element, ROLE),
    );
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}

/** What a declaration gives a name. */
export interface InitialValues {
  /** Empty for a single value, which every element takes. */
  readonly counts: readonly number[];
  /** For each variable that makes it up, the values in column-major order. They repeat to fill it. */
  readonly leaves: readonly (readonly Value[])[];
}

/** Absent after an error. */
export function initialValues(
  scope: Scope,
  value: Quantity,
  target: Target & { readonly derived?: DerivedType },
): InitialValues | undefined {
  if (isFailure(value)) return undefined;
  const { derived } = target;
  if (isStructure(value) ? !derived || !isSameType(derived, value.derived) : derived) {
    scope.report(value, messages.otherType(describedType(target), describedType(value)));
    return undefined;
  }
  const run = new ConstantRun(scope, ROLE);
  const whole = isStructure(value) ? value : asArray(scope, value);
  const counts = run.runs(whole.setup) && countsOf(run, isStructure(whole) ? shapeOf(whole) : whole.shape);
  if (!counts) return undefined;
  const arrays = isStructure(whole) ? leavesOf(scope, whole) : [whole];
  const leaves = arrays.map((array, at) => elementsOf(run, { ...target, ...derived?.leaves[at] }, array));
  return leaves.every((leaf) => leaf !== undefined) ? { counts, leaves } : undefined;
}

/** Reports a value that is an array of another shape. */
export function fitsShape(
  scope: Scope,
  at: syntax.Range,
  given: InitialValues,
  dimensions: readonly Dimension[],
): boolean {
  if (given.counts.length === 0) return true;
  const counts = dimensions.map((dimension) => sizeOf([dimension]) as number);
  if (counts.join() === given.counts.join()) return true;
  scope.report(at, messages.initialShape(counts, given.counts));
  return false;
}

/** Passes sections, array values and structures. A section goes by reference, and only a value is copied. */
import { sizeOf } from '../../arrays.js';
import * as messages from '../../messages/index.js';
import { assignment, failed, variableAt } from '../../nodes.js';
import type { ElementReference, Expression, Variable } from '../../tree.js';
import type { CallSite, Passing } from '../calls/arguments.js';
import { isComplexPart, storeInto, variableUnder } from '../derived/complex-parts.js';
import { copyStructure } from '../derived/copying.js';
import { heldStructure, leavesOf, newStructure, type Structure } from '../derived/structures.js';
import { describedType, isSameType } from '../derived/types.js';
import type { NamedStructure, NamedVariable } from '../entities.js';
import { parametersOf, rankOfEntity } from '../entities.js';
import { holdsFailure, isStructure, type Quantity, rankOf } from '../operands.js';
import type { Scope } from '../scope.js';
import type { Dummy } from '../units/instance.js';
import { integer, knownInteger } from './integers.js';
import { asArray, copied, newArray } from './sections.js';
import { Setup } from './setup.js';
import { storeElements } from './storing.js';
import { type ArrayValue, bounded, knownSize, type Section, type Shape, shapeOf } from './values.js';

const hasVector = ({ subscripts }: Pick<Section, 'subscripts'>): boolean =>
  subscripts.some(({ kind }) => kind === 'vector');

/** Whether its elements follow one another in storage. */
function isContiguous({ subscripts }: Section): boolean {
  const partial = subscripts.findIndex((each) => each.kind !== 'run' || !each.isWhole);
  return subscripts.every((each, axis) => {
    if (axis === partial && each.kind === 'run') return knownInteger(each.step) === 1;
    return axis < partial || each.kind === 'fixed';
  });
}

/** The argument of the typed tree for a prepared section that has no vector subscript. */
function referenceTo(setup: Setup, array: ArrayValue): Expression {
  const section = array.section as Section;
  const { variable, subscripts } = section;
  if (subscripts.every((each) => each.kind === 'run' && each.isWhole)) return variableAt(array, variable);
  const first = array.at(array.shape.map(() => integer(array, 1))) as ElementReference;
  if (array.shape.length === 0) return first;
  const runs = subscripts.flatMap((each, axis) =>
    each.kind === 'run' ? { axis, step: setup.hold(each.step), count: setup.hold(each.extent.count) } : [],
  );
  const isSettled = isContiguous(section) && knownSize(array.shape) !== undefined;
  return { ...first, section: runs, offset: isSettled ? first.offset : undefined };
}

/** Whether a routine may define what is passed. A FUNCTION is taken to do so only where it says so. */
function mayDefine(site: CallSite, { intent, isValue }: Dummy, { fixedBy }: Variable): boolean {
  return !isValue && fixedBy === undefined && (intent !== undefined || site.kind === 'call');
}

/** Parts of complex values and of strings have no reference of their own, and are copied in and out. */
function passParts(setup: Setup, array: ArrayValue, dummy: Dummy, passing: Passing): ArrayValue {
  const { shape } = array;
  const copy =
    dummy.intent === 'OUT' ? newArray(setup, array.at(setup.anyIndices(shape)), shape) : copied(setup, array);
  storeElements(new Setup(setup.scope, array, passing.after), array, { shape, valueAt: copy.at });
  return copy;
}

function passExtents(entity: NamedVariable | NamedStructure, shape: Shape, passing: Passing): void {
  if (entity.extents !== undefined) for (const extent of shape) passing.args.push(bounded(extent));
}

/** What keeps an actual argument from a dummy argument of this rank. */
function objection(
  site: CallSite,
  actual: Quantity,
  dummy: Dummy,
  rank: number,
): messages.Message | undefined {
  const entity = dummy.entity as NamedVariable | NamedStructure;
  const callee = site.callee.name;
  const fits =
    entity.kind === 'structure'
      ? isStructure(actual) && isSameType(actual.derived, entity.derived)
      : actual.type === entity.variable.type;
  if (!fits) {
    const wanted = describedType(entity.kind === 'structure' ? entity : entity.variable);
    return messages.argumentOfOtherType(callee, dummy.name, wanted, describedType(actual));
  }
  const given = rankOf(actual);
  if (rank === 0) return given > 0 ? messages.arrayForScalar(callee, dummy.name) : undefined;
  if (entity.extents && given !== rank) return messages.argumentRank(callee, dummy.name, rank, given);
  const isLone = isStructure(actual) && actual.subscripts.length === 0;
  return isLone ? messages.scalarForArray(callee, dummy.name) : undefined;
}

function passStructure(setup: Setup, actual: Structure, dummy: Dummy, passing: Passing): void {
  let structure = heldStructure(setup, actual);
  if (dummy.isValue || hasVector(structure)) {
    const copy = newStructure(setup, structure.derived, shapeOf(structure));
    copyStructure(setup, copy, structure);
    structure = copy;
  }
  for (const leaf of leavesOf(setup.scope, structure)) passing.args.push(referenceTo(setup, leaf));
  passExtents(dummy.entity as NamedStructure, shapeOf(structure), passing);
}

function passArray(setup: Setup, site: CallSite, actual: ArrayValue, dummy: Dummy, passing: Passing): void {
  const entity = dummy.entity as NamedVariable;
  let array = setup.prepare(actual);
  if (array.section === undefined || hasVector(array.section)) {
    const owner = array.isPart ? variableUnder(array.at(setup.anyIndices(array.shape)))?.variable : undefined;
    const isDefined = owner !== undefined && !owner.fixedBy && mayDefine(site, dummy, entity.variable);
    array = isDefined ? passParts(setup, array, dummy, passing) : copied(setup, array);
  }
  const [size, needed] = [knownSize(array.shape), sizeOf(entity.variable.dimensions)];
  if (size !== undefined && needed !== undefined && size < needed && needed > 1) {
    const message = messages.tooFewElements(site.callee.name, dummy.name, needed, size);
    setup.scope.report(actual, messages.mismatch(message));
  }
  passing.args.push(referenceTo(setup, array));
  passExtents(entity, array.shape, passing);
}

function passComplexPart(setup: Setup, actual: Expression, dummy: Dummy, passing: Passing): void {
  const copy = variableAt(actual, setup.scope.temporary(dummy.name, actual.type));
  if (dummy.intent !== 'OUT') passing.before.push(assignment(actual, copy, actual));
  passing.args.push(copy);
  passing.after.push(storeInto(actual, actual, copy));
}

/** Adds to `passing` for an argument that is more than one plain reference or value, or gives false. */
export function passAggregate(
  scope: Scope,
  site: CallSite,
  actual: Quantity | undefined,
  dummy: Dummy,
  passing: Passing,
): boolean {
  const { entity } = dummy;
  if (entity.kind !== 'variable' && entity.kind !== 'structure') return false;
  const isPart = actual !== undefined && isComplexPart(actual) && !variableUnder(actual)?.variable.fixedBy;
  const isCopiedBack = isPart && entity.kind === 'variable' && mayDefine(site, dummy, entity.variable);
  const isPlain = entity.kind === 'variable' && entity.extents === undefined;
  if (isPlain && actual?.kind !== 'aggregate' && !isCopiedBack) return false;

  const { start, end } = site;
  const parameters = parametersOf(entity);
  if (actual === undefined) {
    for (const parameter of parameters) {
      const isExtent = entity.extents?.includes(parameter);
      passing.args.push(isExtent ? integer(site, 0) : { kind: 'absent', start, end, type: parameter.type });
    }
    return true;
  }
  const rank = rankOfEntity(entity);
  const problem = holdsFailure(actual) ? undefined : objection(site, actual, dummy, rank);
  if (problem !== undefined) scope.report(actual, messages.mismatch(problem));
  const setup = new Setup(scope, actual, passing.before);
  if (problem || holdsFailure(actual)) passing.args.push(...parameters.map(() => failed(actual)));
  else if (isStructure(actual)) passStructure(setup, actual, dummy, passing);
  else if (isComplexPart(actual)) passComplexPart(setup, actual, dummy, passing);
  else passArray(setup, site, asArray(scope, actual), dummy, passing);
  return true;
}

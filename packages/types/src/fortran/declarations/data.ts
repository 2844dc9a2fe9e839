/** Starting values: DATA (section 9), and the initial values of `f77-extended`. */
import type { Value } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import { sizeOf } from '../../arrays.js';
import * as messages from '../../messages/index.js';
import { failed, hasFailed, type Mutable } from '../../nodes.js';
import { findNode } from '../../traverse.js';
import type { Expression, Variable } from '../../tree.js';
import { fitsShape, initialValues } from '../arrays/initial-values.js';
import { plus } from '../arrays/integers.js';
import { indicesAt, knownCounts, knownSize } from '../arrays/values.js';
import { isComplexPart, variableUnder } from '../derived/complex-parts.js';
import {
  baseName,
  type Entity,
  type NamedStructure,
  type NamedVariable,
  namesInData,
  rankOfEntity,
  variablesOf,
} from '../entities.js';
import { integerValue } from '../expressions/constants.js';
import { checkOperand } from '../expressions/expressions.js';
import { quantityOf } from '../expressions/requirements.js';
import { targetEntity } from '../names.js';
import { isStructure } from '../operands.js';
import type { Scope } from '../scope.js';
import { withholding } from '../tolerance.js';
import { dataValue, integerConstant } from './values.js';

/** A run of elements that takes values, or a substring of one. */
interface Slot {
  readonly at: syntax.Range;
  readonly variable: Variable;
  readonly offset: number;
  readonly count: number;
  readonly window?: readonly [from: number, to: number];
}

/** Readies a variable to take starting values. Gives false after an error. */
function start(scope: Scope, at: syntax.Range, variable: Mutable<Variable>): boolean {
  if (variable.data !== undefined) return true;
  if (!scope.session.spend('dataElements', sizeOf(variable.dimensions) as number, scope.source, at))
    return false;
  variable.data = new Map();
  return true;
}

/** What a name stands for, if that can have starting values. Absent after an error. */
function startable(scope: Scope, node: syntax.Name): NamedVariable | NamedStructure | undefined {
  const entity = targetEntity(scope, node);
  if (entity.kind === 'unknown') return undefined;
  const isSized = variablesOf(entity).every(({ dimensions }) => sizeOf(dimensions) !== undefined);
  const isPassed = scope.dummies.has(node.name) || scope.results.has(node.name);
  if ((entity.kind === 'variable' || entity.kind === 'structure') && isSized && !isPassed) return entity;
  scope.report(node, messages.cannotHaveValue(node.name));
  return undefined;
}

/** Reports a slot that has a value already. The substrings of one string may each have their own. */
function isFree(scope: Scope, { at, variable, offset, count, window }: Slot): boolean {
  const data = variable.data as Map<number, Value>;
  const isTaken = count > 1 ? data.size > 0 : window === undefined && data.has(offset);
  if (isTaken) scope.report(at, messages.startedTwice(variable.name));
  return !isTaken;
}

function store(scope: Scope, { at, variable, window }: Slot, offset: number, value: Value): void {
  const data = variable.data as Map<number, Value>;
  if (window === undefined) {
    data.set(offset, value);
    return;
  }
  if (!scope.session.spend('constantText', variable.length ?? 0, scope.source, at)) return;
  const [from, to] = window;
  const whole = ((data.get(offset) ?? '') as string).padEnd(variable.length ?? to);
  const part = (value as string).padEnd(to - from + 1).slice(0, to - from + 1);
  data.set(offset, whole.slice(0, from - 1) + part + whole.slice(to));
}

/** `REAL, PARAMETER :: A(*) = [1., 2.]` takes its size from its value. */
function implyShape(scope: Scope, node: syntax.Name, counts: readonly number[]): void {
  const declaration = scope.declare(node.name);
  const [only, ...others] = declaration.dimensions ?? [];
  if (only === undefined || only.upper !== undefined || others.length > 0 || counts.length !== 1) return;
  declaration.dimensions = [{ ...only, upper: plus(only.lower, counts[0] - 1) }];
  scope.entities.delete(node.name);
}

/** `X = 1.`, or for an array one value for all or an array of them. Gives false after an error. */
export function initialize(scope: Scope, node: syntax.Name, initial: syntax.Expression): boolean {
  const [first] = variablesOf(targetEntity(scope, node));
  const target = first && {
    ...first,
    name: node.name,
    derived: scope.declarationOf(node.name)?.typed?.derived,
  };
  const given =
    target && initialValues(scope, quantityOf(scope, checkOperand(scope, initial), target.type), target);
  if (given && first.fixedBy === 'PARAMETER') implyShape(scope, node, given.counts);
  const entity = startable(scope, node);
  if (entity === undefined || given === undefined) return false;
  const dimensions = first.dimensions.slice(first.dimensions.length - rankOfEntity(entity));
  if (!fitsShape(scope, initial, given, dimensions)) return false;
  return variablesOf(entity).every((variable, leaf) => {
    const values = given.leaves[leaf];
    const slot = { at: node, variable, offset: 0, count: sizeOf(variable.dimensions) as number };
    if (!start(scope, node, variable) || !isFree(scope, slot)) return false;
    for (let offset = 0; offset < slot.count; offset++)
      store(scope, slot, offset, values[offset % values.length]);
    return true;
  });
}

function slotOf(scope: Scope, variable: Variable, target: Expression): Slot | undefined {
  if (findNode(target, hasFailed)) return undefined;
  if (target.kind === 'variable')
    return { at: target, variable, offset: 0, count: sizeOf(variable.dimensions) as number };
  if (target.kind === 'element') {
    if (target.offset !== undefined) return { at: target, variable, offset: target.offset, count: 1 };
    if (target.subscripts.some((each) => integerValue(scope, each, 'a subscript in DATA') === undefined)) {
      return undefined;
    }
  } else if (target.kind === 'substring') {
    const slot = slotOf(scope, variable, target.parent);
    const from = target.from ? integerValue(scope, target.from, 'a substring in DATA') : 1;
    const to = target.to ? integerValue(scope, target.to, 'a substring in DATA') : (variable.length ?? 0);
    if (slot === undefined || from === undefined || to === undefined) return undefined;
    if (1 <= from && from <= to && to <= (variable.length ?? 0)) return { ...slot, window: [from, to] };
  }
  scope.report(target, messages.dataOutOfBounds(variable.name));
  return undefined;
}

/** The variable, element or substring that a target names, or each element of a section. */
function referencesIn(scope: Scope, target: syntax.Reference): Expression[] {
  const value = quantityOf(scope, checkOperand(scope, target));
  if (value.kind !== 'aggregate' && !isComplexPart(value)) return [value];
  const array = value.kind === 'aggregate' && !isStructure(value) && !value.isPart ? value : undefined;
  const counts = array?.setup.length === 0 ? knownCounts(array.shape) : undefined;
  if (array === undefined || counts === undefined) {
    scope.refuse(target, 'DATA for this part of a variable', 'give the value in its declaration');
    return [failed(target)];
  }
  const length = knownSize(array.shape) as number;
  if (!scope.session.mayRepeat(scope.source, target, length)) return [failed(target)];
  return Array.from({ length }, (_, offset) => array.at(indicesAt(target, counts, offset)));
}

/** Adds the slots that the targets name, in order. Gives false after an error. */
function addSlots(scope: Scope, targets: readonly syntax.DataTarget[], slots: Slot[]): boolean {
  for (const target of targets) {
    if (target.kind === 'implied-do') {
      if (!addLoop(scope, target, slots)) return false;
      continue;
    }
    if (startable(scope, baseName(target)) === undefined) return false;
    for (const reference of referencesIn(scope, target)) {
      const variable = variableUnder(reference)?.variable;
      const slot =
        variable && start(scope, target, variable) ? slotOf(scope, variable, reference) : undefined;
      if (slot === undefined) return false;
      slots.push(slot);
    }
  }
  return true;
}

function addLoop(scope: Scope, loop: syntax.ImpliedDo, slots: Slot[]): boolean {
  const [from, to, step] = [loop.from, loop.to, loop.step].map((bound) =>
    bound ? integerConstant(scope, bound, 'a bound of an implied DO') : 1,
  );
  if (from === undefined || to === undefined || step === undefined) return false;
  if (step === 0 || ((to - from) / step < 0 && !scope.session.isExtended)) {
    scope.report(loop, messages.emptyLoop());
    return false;
  }
  const locals = new Map<string, Entity>(scope.locals);
  for (let value = from; (to - value) * step >= 0; value += step) {
    locals.set(loop.variable.name, { kind: 'constant', type: 'integer', value });
    if (!scope.session.mayRepeat(scope.source, loop)) return false;
    if (!scope.withLocals(locals, () => addSlots(scope, loop.targets, slots))) return false;
  }
  return true;
}

function repeatCount(scope: Scope, { repeat }: syntax.DataValue): number | undefined {
  if (repeat === undefined) return 1;
  const count = integerConstant(scope, repeat, 'a repeat count');
  if (count === undefined || count >= 1) return count;
  scope.report(repeat, messages.repeatNotPositive());
  return undefined;
}

export function checkDataSet(scope: Scope, set: syntax.DataSet): void {
  const slots: Slot[] = [];
  const repeats = set.values.map((value) => repeatCount(scope, value) ?? Number.NaN);
  const given = repeats.reduce((sum, count) => sum + count, 0);
  if (!addSlots(scope, set.targets, slots) || Number.isNaN(given)) return;
  const wanted = slots.reduce((sum, { count }) => sum + count, 0);
  if (wanted !== given) {
    scope.report(set, messages.dataCount(wanted, given));
    return;
  }
  let next = 0;
  let latest: { of: number; variable: Variable; value: Value | undefined } | undefined;
  for (const slot of slots) {
    const { variable } = slot;
    if (!isFree(scope, slot)) return;
    for (let index = 0; index < slot.count; index++) {
      if (latest?.of !== next || latest.variable !== variable) {
        latest = {
          of: next,
          variable,
          value: dataValue(scope, set.values[next].value, variable),
        };
      }
      if (latest.value === undefined) return;
      store(scope, slot, slot.offset + index, latest.value);
      if (--repeats[next] === 0) next++;
    }
  }
}

export function checkData(scope: Scope, statement: syntax.DataStatement): void {
  for (const set of statement.sets) {
    withholding(scope, set, namesInData(set.targets), () => checkDataSet(scope, set));
  }
}

/** Starting values: DATA (section 9), and the initial values of `f77-extended`. */
import type { Value } from '@formula77/operations';
import type * as syntax from '@formula77/syntax';
import { sizeOf } from '../../arrays.js';
import * as messages from '../../messages/index.js';
import { hasFailed, type Mutable } from '../../nodes.js';
import { findNode } from '../../traverse.js';
import type { Expression, Variable } from '../../tree.js';
import { baseName, type Entity, namesInData } from '../entities.js';
import { dataValue, initialValue, integerConstant, integerValue } from '../expressions/constants.js';
import { checkExpression } from '../expressions/expressions.js';
import { targetEntity } from '../names.js';
import type { Scope } from '../scope.js';
import { withholding } from '../tolerance.js';

/** A run of elements that takes values, or a substring of one. */
interface Slot {
  readonly at: syntax.Range;
  readonly variable: Variable;
  readonly offset: number;
  readonly count: number;
  readonly window?: readonly [from: number, to: number];
}

/** The variable of this name, ready to take starting values. Absent after an error. */
function startedVariable(scope: Scope, node: syntax.Name): Variable | undefined {
  const entity = targetEntity(scope, node);
  if (entity.kind === 'unknown') return undefined;
  const size = entity.kind === 'variable' ? sizeOf(entity.variable.dimensions) : undefined;
  if (
    entity.kind !== 'variable' ||
    size === undefined ||
    scope.dummies.has(node.name) ||
    scope.results.has(node.name)
  ) {
    scope.report(node, messages.cannotHaveValue(node.name));
    return undefined;
  }
  const variable: Mutable<Variable> = entity.variable;
  if (variable.data !== undefined) return variable;
  if (!scope.session.spend('dataElements', size, scope.source, node)) return undefined;
  variable.data = new Map();
  return variable;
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

/** `X = 1.`, or for an array one value for all or a list of them. Gives false after an error. */
export function initialize(
  scope: Scope,
  node: syntax.Name,
  initial: NonNullable<syntax.Entity['initial']>,
): boolean {
  const variable = startedVariable(scope, node);
  if (variable === undefined) return false;
  const count = sizeOf(variable.dimensions) as number;
  const items = initial.kind === 'array' ? initial.items : [initial];
  if (initial.kind === 'array' && (items.length !== count || variable.dimensions.length !== 1)) {
    scope.report(initial, messages.initialShape(node.name, items.length));
    return false;
  }
  const values = items.map((item) => initialValue(scope, item, variable, 'an initial value'));
  const slot = { at: node, variable, offset: 0, count };
  if (values.includes(undefined) || !isFree(scope, slot)) return false;
  for (let offset = 0; offset < count; offset++) {
    store(scope, slot, offset, (values[offset] ?? values[0]) as Value);
  }
  return true;
}

function slotOf(scope: Scope, variable: Variable, target: Expression): Slot | undefined {
  if (findNode(target, hasFailed)) return undefined;
  if (target.kind === 'variable') return { at: target, variable, offset: 0, count: 1 };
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

/** Adds the slots that the targets name, in order. Gives false after an error. */
function addSlots(scope: Scope, targets: readonly syntax.DataTarget[], slots: Slot[]): boolean {
  for (const target of targets) {
    if (target.kind === 'implied-do') {
      if (!addLoop(scope, target, slots)) return false;
      continue;
    }
    const variable = startedVariable(scope, baseName(target));
    if (variable === undefined) return false;
    const slot =
      target.kind === 'name'
        ? { at: target, variable, offset: 0, count: sizeOf(variable.dimensions) as number }
        : slotOf(scope, variable, checkExpression(scope, target));
    if (slot === undefined) return false;
    slots.push(slot);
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

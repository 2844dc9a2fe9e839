/** Lowers expressions in their order of evaluation, which is also the order of their checks. */
import { layouts, type Parts, perform, type Register } from '@formula77/operations';
import type { Constant, Expression, OperationNode, Reference, Variable } from '@formula77/types';
import type { Bound } from '@formula77/types/internal';
import { join } from '../control/joining.js';
import { constantParts, undefinedContents } from '../memory/contents.js';
import {
  arrayFrom,
  type Bounds,
  elementOf,
  extentOf,
  type Place,
  read,
  substringOf,
  undefine,
} from '../memory/place.js';
import { type Run, sectionOf } from '../memory/sections.js';
import { call } from './calls.js';
import type { Context } from './context.js';
import { random } from './random.js';
import { statements } from './statements.js';
import type { Task } from './task.js';
import { ownerOf, placeOf } from './variables.js';

function constant({ m }: Context, node: Constant): Parts {
  if (node.range !== undefined && m.rules.machineInfinity) m.check(node.range, m.everyRow.mask);
  return constantParts(m, node, node.value);
}

/** Lowers a node that has no operands. Most are such, and this spares them a task. */
function leaf(context: Context, node: Expression): Parts | undefined {
  const { m } = context;
  m.range = node;
  switch (node.kind) {
    case 'constant':
      return constant(context, node);
    case 'variable':
      return read(context, placeOf(context, node.variable));
    case 'random':
      return [random(m, layouts[node.type].kind, context.settings.seed, context.randomCalls++)];
    case 'present':
      return [placeOf(context, node.variable).isPresent ?? m.everyRow.mask];
    case 'capacity': {
      const { storage, offset } = placeOf(context, node.variable);
      // The clamp changes nothing, but lets `greatestValue` bound an automatic array that is sized by this.
      const first = m.op('max', 'i32', offset, m.constant('i32', 0));
      return [m.op('sub', 'i32', storage.size, m.op('min', 'i32', first, storage.size))];
    }
    case 'absent':
      return undefinedContents(m, node).parts;
    default:
      return undefined;
  }
}

export function* expression(context: Context, node: Expression): Task {
  switch (node.kind) {
    case 'operation':
      return yield* operations(context, node);
    case 'call':
      return yield* call(context, node);
    case 'compound':
      yield statements(context, node.body);
      return yield expression(context, node.value);
    case 'bound':
      return yield* bound(context, node);
    case 'element':
    case 'substring':
      return read(context, yield* reference(context, node));
    default:
      return leaf(context, node) as Parts;
  }
}

/** Evaluates a node only in the rows where a condition holds. In the others its value means nothing. */
function* evaluateWhere(context: Context, condition: Register, node: Expression): Task {
  const rest = context.paths.fork(condition);
  const parts = yield expression(context, node);
  join(context, [rest]);
  return parts;
}

/** Lowers a chain such as `A + B + C` with a loop down its first operands. */
function* operations(context: Context, last: OperationNode): Task {
  const { m } = context;
  const chain: OperationNode[] = [];
  let first: Expression = last;
  for (; first.kind === 'operation' && !isSpecial(first); first = first.operands[0]) chain.push(first);

  let value = first.kind === 'operation' ? yield* special(context, first) : leaf(context, first);
  value ??= yield expression(context, first);
  for (let node = chain.pop(); node !== undefined; node = chain.pop()) {
    const operands: Parts[] = [value];
    let skipping = m.everyRow.mask;
    if (node.operation === 'and' || node.operation === 'or') {
      const isUndecided = node.operation === 'and' ? value[0] : m.not(value[0]);
      operands.push(yield* evaluateWhere(context, isUndecided, node.operands[1]));
      skipping = m.not(isUndecided);
    }
    while (operands.length < node.operands.length) {
      const operand = node.operands[operands.length];
      operands.push(leaf(context, operand) ?? (yield expression(context, operand)));
    }
    m.range = node;
    value = perform(m, node, operands);
    if (node.undefines !== undefined) undefineAll(context, node.undefines, skipping);
  }
  return value;
}

/** 6.6.1: what a call that need not be evaluated would define is undefined afterwards. */
function undefineAll(
  context: Context,
  references: NonNullable<OperationNode['undefines']>,
  when: Register,
): void {
  const { m } = context;
  for (const each of references) {
    const whole = placeOf(context, each.variable);
    const valid = m.and(whole.valid, when);
    if (each.variable.dimensions.length === 0) undefine(m, { ...whole, valid });
    else if (each.kind === 'element' && each.offset !== undefined) {
      undefine(m, { ...whole, valid, offset: m.plus(whole.offset, each.offset) });
    } else whole.storage.write(undefined, undefinedContents(m, whole.storage.shape), valid);
  }
}

/** The operations that do not begin by evaluating their first operand. */
function isSpecial({ operation, operands }: OperationNode): boolean {
  return operation === 'merge' || (operation === 'length' && isReference(operands[0]));
}

function* special(context: Context, node: OperationNode): Task {
  const { m } = context;
  const [first, second, third] = node.operands;
  if (node.operation === 'length') {
    // Table 5, note 11: the argument of LEN need not be defined.
    return perform(m, node, [read(context, yield* reference(context, first as Reference), false)]);
  }
  const mask = yield expression(context, third);
  const ifTrue = yield* evaluateWhere(context, mask[0], first);
  const ifFalse = yield* evaluateWhere(context, m.not(mask[0]), second);
  return perform(m, node, [ifTrue, ifFalse, mask]);
}

export function isReference(node: Expression): node is Reference {
  return node.kind === 'variable' || node.kind === 'element' || node.kind === 'substring';
}

function* optionalInteger(context: Context, node: Expression | undefined): Task<Register | undefined> {
  return node === undefined ? undefined : (yield expression(context, node))[0];
}

export function* boundsOf(context: Context, array: Variable): Task<readonly Bounds[]> {
  const owner = ownerOf(context, array);
  const settled = owner.bounds.get(array);
  if (settled !== undefined) return settled;
  const bounds: Bounds[] = [];
  for (const dimension of array.dimensions) {
    const [lower] = yield expression(context, dimension.lower);
    bounds.push({ lower, upper: yield* optionalInteger(context, dimension.upper) });
  }
  // Old code declares a dummy array as A(1) or A(N, 1) where it means an assumed size.
  const last = array.dimensions.at(-1)?.upper;
  if (last?.kind === 'constant' && last.value === 1 && owner.routine?.parameters.includes(array)) {
    bounds.push({ lower: (bounds.pop() as Bounds).lower });
  }
  owner.bounds.set(array, bounds);
  return bounds;
}

function* bound(context: Context, { variable, axis, asks }: Bound): Task {
  const { m } = context;
  const { lower, upper } = (yield* boundsOf(context, variable))[axis];
  if (asks === 'lower') return [lower];
  // A last bound of 1 has been dropped.
  const extent = extentOf(m, lower, upper ?? m.constant('i32', 1));
  return [m.op('max', 'i32', extent, m.constant('i32', 0))];
}

/** Evaluates and checks a reference's subscripts and substring bounds, but does not read it. */
export function* reference(context: Context, node: Reference, startsArray = false): Task<Place> {
  const { m } = context;
  if (node.kind === 'substring') {
    const parent = yield* reference(context, node.parent);
    const from = yield* optionalInteger(context, node.from);
    const to = yield* optionalInteger(context, node.to);
    m.range = node;
    return substringOf(m, parent, from, to);
  }
  const whole = placeOf(context, node.variable);
  m.range = node;
  if (node.kind === 'variable') return whole;
  const bounds = yield* boundsOf(context, node.variable);
  const subscripts: Register[] = [];
  for (const subscript of node.subscripts) subscripts.push((yield expression(context, subscript))[0]);
  const runs: Run[] = [];
  for (const { axis, step, count } of node.section ?? []) {
    runs.push({
      axis,
      step: (yield expression(context, step))[0],
      count: (yield expression(context, count))[0],
    });
  }
  m.range = node;
  if (node.section) return sectionOf(m, whole, bounds, subscripts, runs);
  return (startsArray ? arrayFrom : elementOf)(m, whole, bounds, subscripts);
}

/** Lowers expressions in their order of evaluation, which is also the order of their checks. */
import { layouts, type Parts, perform, type Register } from '@formula77/operations';
import type { Constant, Expression, OperationNode, Reference, Variable } from '@formula77/types';
import { call } from './calls.js';
import { undefinedContents } from './contents.js';
import { type Context, placeOf } from './context.js';
import type { Guard } from './guard.js';
import { type Bounds, elementOf, type Place, read, substringOf, undefine } from './place.js';
import { constantParts } from './ports.js';
import { random } from './random.js';
import type { Task } from './task.js';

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
      return read(m, placeOf(context, node.variable));
    case 'random':
      return [random(m, layouts[node.type].kind, context.seed, context.randomCalls++)];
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
    case 'element':
    case 'substring':
      return read(context.m, yield* reference(context, node));
    default:
      return leaf(context, node) as Parts;
  }
}

function* guarded(context: Context, guard: Guard, node: Expression): Task {
  const { m } = context;
  const outer = m.guard;
  m.guard = guard;
  const parts = yield expression(context, node);
  m.guard = outer;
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
    let skipping = m.guard;
    if (node.operation === 'and' || node.operation === 'or') {
      const [isTrue, isFalse] = m.split(value[0]);
      const [undecided, decided] = node.operation === 'and' ? [isTrue, isFalse] : [isFalse, isTrue];
      operands.push(yield* guarded(context, undecided, node.operands[1]));
      skipping = decided;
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
  guard: Guard,
): void {
  const { m } = context;
  for (const each of references) {
    const whole = placeOf(context, each.variable);
    const { storage, offset } = whole;
    const contents = undefinedContents(m, storage.shape);
    if (each.variable.dimensions.length === 0) undefine(m, whole, guard);
    else if (each.kind === 'variable' || each.offset === undefined) storage.fill(contents, guard);
    else storage.write(m.op('add', 'i32', offset, m.constant('i32', each.offset)), contents, guard);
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
    return perform(m, node, [read(m, yield* reference(context, first as Reference), false)]);
  }
  const mask = yield expression(context, third);
  const [chosen, other] = m.split(mask[0]);
  return perform(m, node, [
    yield* guarded(context, chosen, first),
    yield* guarded(context, other, second),
    mask,
  ]);
}

export function isReference(node: Expression): node is Reference {
  return node.kind === 'variable' || node.kind === 'element' || node.kind === 'substring';
}

function* optionalInteger(context: Context, node: Expression | undefined): Task<Register | undefined> {
  return node === undefined ? undefined : (yield expression(context, node))[0];
}

export function* boundsOf(context: Context, array: Variable): Task<readonly Bounds[]> {
  const settled = context.frame.bounds.get(array);
  if (settled !== undefined) return settled;
  const bounds: Bounds[] = [];
  for (const dimension of array.dimensions) {
    const [lower] = yield expression(context, dimension.lower);
    bounds.push({ lower, upper: yield* optionalInteger(context, dimension.upper) });
  }
  context.frame.bounds.set(array, bounds);
  return bounds;
}

/** Evaluates and checks a reference's subscripts and substring bounds, but does not read it. */
export function* reference(context: Context, node: Reference): Task<Place> {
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
  m.range = node;
  return elementOf(m, whole, bounds, subscripts);
}

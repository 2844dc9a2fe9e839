/** Inlines statement functions and FUNCTIONs, and records calls of the caller's own functions. */
import { layouts, type Parts } from '@formula77/operations';
import type { Call, Expression, ExternalFunction, StatementFunction, Subprogram } from '@formula77/types';
import { opcodeOf } from '../opcodes.js';
import { defined, fitted, type Shape } from './contents.js';
import { type Context, Frame, placeOf } from './context.js';
import { boundsOf, expression, isReference, reference } from './expressions.js';
import { type Place, read, seenWithLength, wholeOf } from './place.js';
import { statements } from './statements.js';
import { Storage } from './storage.js';
import type { Task } from './task.js';

export function call(context: Context, node: Call): Task {
  switch (node.callee.kind) {
    case 'statement-function':
      return statementFunction(context, node, node.callee);
    case 'subprogram':
      return subprogram(context, node, node.callee);
    case 'external':
      return external(context, node, node.callee);
  }
}

function* values(context: Context, args: readonly Expression[]): Task<Parts[]> {
  const evaluated: Parts[] = [];
  for (const argument of args) evaluated.push(yield expression(context, argument));
  return evaluated;
}

function temporary({ m }: Context, shape: Shape, parts: Parts): Place {
  const contents = defined(m, shape, fitted(m, parts, shape.length));
  return wholeOf(m, new Storage(m, shape, () => contents));
}

function* statementFunction(context: Context, node: Call, callee: StatementFunction): Task {
  const { m, frame } = context;
  const args = yield* values(context, node.args);
  callee.parameters.forEach((parameter, index) => {
    frame.places.set(parameter, temporary(context, parameter, args[index]));
  });
  const { source } = m;
  m.source = callee.source;
  const result = yield expression(context, callee.body);
  m.source = source;
  return fitted(m, result, callee.length);
}

function* passByReference(context: Context, argument: Expression, dummy: Shape): Task<Place> {
  if (!isReference(argument)) return temporary(context, dummy, yield expression(context, argument));
  return seenWithLength(context.m, yield* reference(context, argument), dummy.length);
}

function* subprogram(context: Context, node: Call, callee: Subprogram): Task {
  const { m, frame } = context;
  const { source, guard } = m;
  const inner = new Frame();
  for (const [index, parameter] of callee.parameters.entries()) {
    inner.places.set(parameter, yield* passByReference(context, node.args[index], parameter));
  }

  context.frame = inner;
  m.source = callee.source;
  for (const parameter of callee.parameters) yield* boundsOf(context, parameter);
  yield statements(context, callee.body);
  m.guard = guard;
  m.range = callee.header;
  const result = read(m, placeOf(context, callee.result));
  context.frame = frame;
  m.source = source;
  return result;
}

function* external(context: Context, node: Call, callee: ExternalFunction): Task {
  const { builder, guard } = context.m;
  const { kind, width } = layouts[callee.returns];
  const args = (yield* values(context, node.args)).flat();
  const first = builder.append(opcodeOf('call', kind), guard.mask, context.calls.push({ callee, args }) - 1);
  return width === 1 ? [first] : [first, builder.emit(opcodeOf('imaginary', kind), first)];
}

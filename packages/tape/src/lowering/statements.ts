/** Lowers statements, in the order of their text. */
import { layouts } from '@formula77/operations';
import type { Assignment, Statement } from '@formula77/types';
import type { ArithmeticIf, Raise } from '@formula77/types/internal';
import { join } from '../control/joining.js';
import { counterOf, LoopLowering, noteFolded } from '../control/loops.js';
import { type Command, type LoopStart, outlineOf } from '../control/outline.js';
import { Walk } from '../control/walk.js';
import { contentsOf, read, store, write } from '../memory/place.js';
import { declare } from './automatic.js';
import { subroutineCall } from './calls.js';
import type { Context } from './context.js';
import { expression, isReference, reference } from './expressions.js';
import type { Task } from './task.js';

/** Lowers the body of a routine or program, and goes on with the rows that come to its end or return. */
export function* statements(context: Context, body: readonly Statement[]): Task {
  const walk = new Walk(context, outlineOf(body));
  yield commands(context, walk, 0, walk.outline.commands.length);
  join(context, walk.returned);
  return [];
}

function* commands(context: Context, walk: Walk, from: number, to: number): Task {
  const { outline } = walk;
  if (context.isFolding) noteFolded(context, to - from);
  for (let at = from; at < to; at++) {
    const command = outline.commands[at];
    const loop = command.kind === 'label' ? outline.loops.get(at) : undefined;
    walk.position = at;
    if (loop !== undefined) {
      const body = (): Task => commands(context, walk, loop.start + 1, loop.end);
      yield new LoopLowering(context, walk, loop, body).run();
      at = loop.end - 1;
      walk.position = at;
    } else if (command.kind === 'label') {
      walk.arriveAt(command.label);
    } else if (context.paths.current === undefined) {
      continue;
    } else if (command.kind === 'assignment') {
      yield* assign(context, command);
      continue;
    } else {
      yield* control(context, walk, command);
    }
    walk.weighWhatFollows();
  }
  return [];
}

function* assign(context: Context, { target, value, part, isCopy }: Assignment): Task<void> {
  const { m } = context;
  if (isCopy && isReference(value)) {
    const contents = contentsOf(context, yield* reference(context, value));
    store(m, yield* reference(context, target), contents);
    return;
  }
  const parts = yield expression(context, value);
  const place = yield* reference(context, target);
  write(m, place, part === undefined ? parts : read(context, place, false).with(part, parts[0]));
}

function* control(context: Context, walk: Walk, command: Command): Task<void> {
  const { m, paths } = context;
  switch (command.kind) {
    case 'branch':
      return walk.send(paths.fork((yield expression(context, command.condition))[0]), command.otherwise);
    case 'jump':
      return walk.jump(command.target, command);
    case 'computed-jump':
      return walk.jumpByNumber((yield expression(context, command.selector))[0], command.targets, command);
    case 'arithmetic-if':
      return yield* arithmeticIf(context, walk, command);
    case 'loop-start':
      return yield* startLoop(context, walk, command);
    case 'first-turn':
      return walk.step(command);
    case 'loop-end':
      return walk.jumpWhere(counterOf(context, walk, command).advance(), command.top, command.loop);
    case 'subroutine-call': {
      const [alternate] = yield subroutineCall(context, command);
      if (alternate !== undefined) walk.jumpByNumber(alternate, command.alternates, command);
      return;
    }
    case 'return': {
      const number = command.alternate && (yield expression(context, command.alternate));
      if (number && context.frame.alternate) write(m, context.frame.alternate, number);
      return walk.leave();
    }
    case 'raise':
      return raise(context, command);
    case 'declare':
      return yield* declare(context, command);
  }
}

function* arithmeticIf(context: Context, walk: Walk, statement: ArithmeticIf): Task<void> {
  const { m } = context;
  const [negative, zero, positive] = statement.targets;
  const { kind } = layouts[statement.value.type];
  const [value] = yield expression(context, statement.value);
  if (negative === zero) {
    walk.jumpWhere(m.op('le', kind, value, m.constant(kind, 0)), zero, statement);
  } else {
    if (negative !== positive) walk.jumpWhere(m.below(kind, value, 0), negative, statement);
    if (zero !== positive) walk.jumpWhere(m.equals(kind, value, 0), zero, statement);
  }
  walk.jump(positive, statement);
}

function* startLoop(context: Context, walk: Walk, command: LoopStart): Task<void> {
  const [from] = yield expression(context, command.loop.from);
  const [to] = yield expression(context, command.loop.to);
  const [step] = yield expression(context, command.loop.step);
  walk.send(context.paths.fork(counterOf(context, walk, command).start(from, to, step)), command.skip);
}

function raise(context: Context, statement: Raise): void {
  const { m } = context;
  m.range = statement;
  if (statement.code === 'output') m.check('output', m.everyRow.mask, undefined, statement.detail);
  else context.abandonWhere(m.everyRow.mask, statement.code, statement.detail);
}

/** Lowers statements. A branch is not jumped over: it runs under a narrower guard. */
import type { Assignment, If, Statement } from '@formula77/types';
import type { Context } from './context.js';
import { expression, reference } from './expressions.js';
import type { Guard } from './guard.js';
import { write } from './place.js';
import type { Task } from './task.js';

/** Leaves in force the guard of the rows that have not returned. */
export function* statements(context: Context, body: readonly Statement[]): Task {
  const { m } = context;
  for (const statement of body) {
    if (m.known(m.guard.mask) === 0) break;
    if (statement.kind === 'assignment') yield* assignment(context, statement);
    else if (statement.kind === 'if') yield* branches(context, statement);
    else m.guard = m.split(m.everyRow.mask)[1];
  }
  return [];
}

function* assignment(context: Context, { target, value }: Assignment): Task<void> {
  const parts = yield expression(context, value);
  write(context.m, yield* reference(context, target), parts);
}

function* branches(context: Context, { arms, otherwise }: If): Task<void> {
  const { m } = context;
  const entry = m.guard;
  const exits: Guard[] = [];
  let someReturn = false;

  function* arm(guard: Guard, body: readonly Statement[]): Task<void> {
    m.guard = guard;
    yield statements(context, body);
    someReturn ||= m.guard !== guard;
    if (m.known(m.guard.mask) !== 0) exits.push(m.guard);
  }

  for (const { condition, body } of arms) {
    const [taken, rest] = m.split((yield expression(context, condition))[0]);
    yield* arm(taken, body);
    m.guard = rest;
  }
  yield* arm(m.guard, otherwise);

  m.guard = entry;
  if (!someReturn) return;
  const goesOn = exits.reduce((mask, exit) => m.or(mask, exit.mask), m.constant('bool', 0));
  m.guard = exits.length === 1 ? exits[0] : m.split(goesOn)[0];
}

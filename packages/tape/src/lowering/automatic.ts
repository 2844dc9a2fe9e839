/** Arrays whose size is worked out where they begin. Each gets room for the largest size that it can have. */
import type { Register } from '@formula77/operations';
import { FormulaError } from '@formula77/syntax';
import type { Declare } from '@formula77/types/internal';
import { extentOf, wholeOf } from '../memory/place.js';
import { greatestValue } from '../ranges/greatest-value.js';
import type { Context } from './context.js';
import { boundsOf } from './expressions.js';
import type { Task } from './task.js';
import { newStorage, ownerOf, startOf } from './variables.js';

/** No row has room for more, so a bound beyond this says nothing. */
const MOST_ELEMENTS = 2 ** 24;

function unbounded({ m }: Context, { variable, start, end }: Declare): FormulaError {
  const message = `the size of ${variable.name} is not known until a row runs`;
  const help =
    'size it by constants or by the SIZE of other arrays, or declare it as large as it may need to be';
  return new FormulaError({ code: 'unsupported', message, span: m.source.span(start, end), help }, m.source);
}

export function* declare(context: Context, statement: Declare): Task<void> {
  const { m } = context;
  const { variable, isScratch } = statement;
  const owner = ownerOf(context, variable);
  owner.bounds.delete(variable);
  let count = 1;
  for (const { lower, upper } of yield* boundsOf(context, variable)) {
    count *= Math.max(greatestValue(m.builder, extentOf(m, lower, upper as Register)), 0);
  }
  if (context.paths.current === undefined) return;
  if (count > MOST_ELEMENTS) {
    // In a turn that is being tried at compile time, this ends the trial, and the error is not yet certain.
    m.noteRowWork();
    throw unbounded(context, statement);
  }
  const start = isScratch ? 'scratch' : startOf(context, variable);
  owner.places.set(variable, wholeOf(m, newStorage(context, owner, variable, count, start, context.here())));
}

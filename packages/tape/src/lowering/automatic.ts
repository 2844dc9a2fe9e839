/** Arrays whose size is worked out where they begin. Each gets room for the largest size that it can have. */
import type { Register } from '@formula77/operations';
import { FormulaError } from '@formula77/syntax';
import type { Declare } from '@formula77/types/internal';
import { extentOf, wholeOf } from '../memory/place.js';
import { type Assumed, greatestValue } from '../ranges/greatest-value.js';
import type { Context } from './context.js';
import { boundsOf } from './expressions.js';
import { impliedByArguments } from './implied-sizes.js';
import type { Task } from './task.js';
import { newStorage, ownerOf, startOf } from './variables.js';

/** No row has room for more, so a bound beyond this says nothing. */
const MOST_ELEMENTS = 2 ** 24;

function unbounded({ m }: Context, { variable, start, end }: Declare): FormulaError {
  const span = m.source.span(start, end);
  const message = `the size of ${variable.name} on line ${span.line} is not known until a row runs`;
  const help =
    'size it by constants or by the SIZE of other arrays, or declare it as large as it may need to be';
  return new FormulaError({ code: 'unsupported', message, span, help }, m.source);
}

function tooLarge({ m }: Context, { variable, start, end }: Declare): FormulaError {
  const message = `${variable.name} has more elements than a row has room for`;
  const help = 'work through it in smaller parts';
  return new FormulaError({ code: 'limit', message, span: m.source.span(start, end), help }, m.source);
}

export function* declare(context: Context, statement: Declare): Task<void> {
  const { m } = context;
  const { variable, isScratch } = statement;
  const owner = ownerOf(context, variable);
  owner.bounds.delete(variable);
  const bounds = yield* boundsOf(context, variable);
  const extents = bounds.map(({ lower, upper }) => extentOf(m, lower, upper as Register));
  const roomFor = (assumed?: Assumed): number =>
    extents.reduce((room, extent) => room * Math.max(greatestValue(m.builder, extent, assumed), 0), 1);
  let count = roomFor();
  if (count > MOST_ELEMENTS) count = roomFor(impliedByArguments(context));
  if (context.paths.current === undefined) return;
  if (count > MOST_ELEMENTS) {
    // In a turn that is being tried at compile time, this ends the trial, and the error is not yet certain.
    m.noteRowWork();
    const isConstant = extents.every((extent) => m.known(extent) !== undefined);
    const error = isConstant ? tooLarge(context, statement) : unbounded(context, statement);
    if (isConstant || !context.program.toleratesUnsupported) throw error;
    m.range = statement;
    context.abandonWhere(m.everyRow.mask, 'unsupported', `the size of ${variable.name} has no bound`);
    return;
  }
  const start = isScratch ? 'scratch' : startOf(context, variable);
  owner.places.set(variable, wholeOf(m, newStorage(context, owner, variable, count, start, context.here())));
}

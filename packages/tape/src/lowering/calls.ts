/** Lowers calls: most are expanded where they stand, and those of the caller's own functions are recorded. */
import { layouts, type Parts } from '@formula77/operations';
import type { Range } from '@formula77/syntax';
import type { Call, Expression, ExternalFunction, StatementFunction, Variable } from '@formula77/types';
import { definedBy, type Routine, type SubroutineCall } from '@formula77/types/internal';
import { fitted, undefinedContents } from '../memory/contents.js';
import { type Place, read, seenAs, wholeOf, write } from '../memory/place.js';
import { asStringArray } from '../memory/string-arrays.js';
import { opcodeOf } from '../opcodes.js';
import { RangeRecord } from '../records.js';
import { type Context, Frame } from './context.js';
import { boundsOf, expression, isReference, reference } from './expressions.js';
import { SharedCopies } from './sharing.js';
import { statements } from './statements.js';
import type { Task } from './task.js';
import { absentPlace, newStorage, placeOf, placeOfValue, scratch } from './variables.js';

export function call(context: Context, node: Call): Task {
  switch (node.callee.kind) {
    case 'statement-function':
      return statementFunction(context, node, node.callee);
    case 'subprogram':
      return routineCall(context, node, node.callee, false);
    case 'external':
      return external(context, node, node.callee);
  }
}

/** Gives the number of the alternate return, 0 for none, if the call has any. */
export function subroutineCall(context: Context, node: SubroutineCall): Task {
  return routineCall(context, node, node.callee, node.alternates.length > 0);
}

function* values(context: Context, args: readonly Expression[]): Task<Parts[]> {
  const evaluated: Parts[] = [];
  for (const argument of args) evaluated.push(yield expression(context, argument));
  return evaluated;
}

function* statementFunction(context: Context, node: Call, callee: StatementFunction): Task {
  const { m, frame } = context;
  context.noteCall();
  const args = yield* values(context, node.args);
  callee.parameters.forEach((parameter, index) => {
    frame.places.set(parameter, placeOfValue(context, parameter, args[index]));
  });
  const { source } = m;
  m.source = callee.source;
  const result = yield expression(context, callee.body);
  m.source = source;
  return fitted(m, result, callee.length);
}

function* external(context: Context, node: Call, callee: ExternalFunction): Task {
  const { m } = context;
  const { kind, width } = layouts[callee.returns];
  const args = (yield* values(context, node.args)).flat();
  m.noteRowWork();
  const site = context.calls.push({ callee, args }) - 1;
  const first = m.builder.append(opcodeOf('call', kind), m.guard.mask, site);
  if (callee.isProbe) return args.slice(0, width);
  return width === 1 ? [first] : [first, m.builder.emit(opcodeOf('imaginary', kind), first)];
}

/** An ELEMENTAL routine may be passed an OPTIONAL array that is absent. */
function isOfAbsentArray(context: Context, argument: Expression, dummy: Variable): boolean {
  if (argument.kind !== 'element' || !dummy.isOptional || !argument.variable.isOptional) return false;
  const { isPresent } = placeOf(context, argument.variable);
  return isPresent !== undefined && context.m.known(isPresent) === 0;
}

/** A reference is passed as it is, and any other expression as a copy. */
function* pass(context: Context, argument: Expression, dummy: Variable, callee: Routine): Task<Place> {
  const { m } = context;
  if (argument.kind === 'absent' || isOfAbsentArray(context, argument, dummy))
    return absentPlace(context, dummy);
  const isStringArray = dummy.type === 'character' && dummy.dimensions.length > 0;
  const seen = (place: Place): Place =>
    isStringArray ? asStringArray(context, place, dummy) : seenAs(m, place, dummy);
  if (isReference(argument)) return seen(yield* reference(context, argument, dummy.dimensions.length > 0));
  const parts = yield expression(context, argument);
  if (!isStringArray && !definedBy(callee.body).variables.has(dummy))
    return placeOfValue(context, dummy, parts);
  const declared = isStringArray ? undefined : dummy.length;
  const shape = { type: dummy.type, length: declared ?? knownLength(context, dummy, parts) };
  const copy = wholeOf(m, newStorage(context, context.frame, shape, 1, 'undefined', context.here()));
  write(m, copy, parts);
  return seen(copy);
}

function knownLength({ m }: Context, dummy: Variable, [value]: Parts): number | undefined {
  return dummy.type === 'character' ? (m.known(value) as string | undefined)?.length : undefined;
}

function isUnderWay(frame: Frame | undefined, routine: Routine): boolean {
  for (let each = frame; each !== undefined; each = each.caller) if (each.routine === routine) return true;
  return false;
}

/** Stands for the result of a call that no row comes back from. */
function noResult({ m }: Context, callee: Routine): Parts {
  return callee.kind === 'subprogram' ? undefinedContents(m, callee.result).parts : [];
}

function* routineCall(
  context: Context,
  node: Range & Pick<Call, 'args'>,
  callee: Routine,
  hasAlternates: boolean,
): Task {
  const { m, paths } = context;
  const args: Place[] = [];
  for (const [index, dummy] of callee.parameters.entries()) {
    args.push(yield* pass(context, node.args[index], dummy, callee));
  }
  m.range = node;
  if (isUnderWay(context.frame, callee)) {
    context.abandonWhere(
      m.everyRow.mask,
      'unsupported',
      `${callee.name} is called again before it has returned`,
    );
  }
  if (paths.current === undefined) return noResult(context, callee);

  const { source, link } = m;
  m.link = { callee: callee.name, source, range: new RangeRecord(node.start, node.end), outer: link };
  const body = (places: readonly Place[]): Task => expand(context, callee, places, hasAlternates);
  let result: Parts | undefined;
  // A turn that is on trial sees through every call, since it leaves nothing in the graph.
  if (!context.isFolding && context.survey.isShared(callee)) {
    context.sharedCopies ??= new SharedCopies(context);
    result = yield* context.sharedCopies.call(callee, args, hasAlternates, body);
  }
  result ??= yield body(args);
  m.link = link;
  return paths.current === undefined ? noResult(context, callee) : result;
}

/** Lowers a routine's body here. Gives a FUNCTION's result, or the number of the alternate return. */
function* expand(context: Context, callee: Routine, args: readonly Place[], hasAlternates: boolean): Task {
  const { m, frame: caller } = context;
  const { source } = m;
  context.noteCall();
  const frame = new Frame(context.here(), callee, callee.lends, caller);
  for (const [index, dummy] of callee.parameters.entries()) frame.places.set(dummy, args[index]);
  context.frame = frame;
  m.source = callee.source;
  if (hasAlternates) {
    frame.alternate = scratch(context, { type: 'integer' });
    write(m, frame.alternate, [m.constant('i32', 0)]);
  }
  for (const [index, dummy] of callee.parameters.entries()) {
    const isAbsent = m.known(args[index].isPresent ?? m.everyRow.mask) === 0;
    if (dummy.dimensions.length > 0 && !isAbsent) yield* boundsOf(context, dummy);
  }
  yield statements(context, callee.body);

  m.range = callee.header;
  const outcome = callee.kind === 'subprogram' ? placeOf(context, callee.result) : frame.alternate;
  const result = outcome === undefined ? [] : read(context, outcome);
  context.memory.release(frame.banks);
  context.frame = caller;
  m.source = source;
  return result;
}

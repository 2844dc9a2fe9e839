/**
 * Dataflow over the typed tree, in any dialect. Each routine is cut into basic blocks (control-flow.ts), whose
 * statements list what they read and define (accesses.ts). Definite assignment (usage.ts) gives a summary for the
 * routine's callers, and for the whole program the inputs, the outputs and the warnings.
 */
import type { BlockDraft } from '../draft.js';
import { isReference } from '../nodes.js';
import type { Routine } from '../routine-tree.js';
import type { Context } from '../session.js';
import type { Expression, Input, Output, Program, Variable } from '../tree.js';
import { AreaUse } from './areas.js';
import { inputsOf } from './inputs.js';
import { OutputFinder } from './outputs.js';
import { type Flows, followProgram } from './program.js';
import { warnOfSavedState, warnOfUndefined } from './warnings.js';

export interface InputsAndOutputs extends Pick<Program, 'inputs' | 'outputs' | 'absent'> {
  /** The array results that are not among the outputs, for want of the option `shapes`. */
  readonly unshaped: readonly Variable[];
}

/** Whether a variable is no mere local of the routine: an argument, the result, or its host's. */
function isGivenTo(routine: Routine, variable: Variable): boolean {
  if (routine.parameters.includes(variable)) return true;
  if (routine.kind === 'subprogram' && variable === routine.result) return true;
  return variable.isLent === true && routine.lends?.has(variable) !== true;
}

/** Finds the inputs, and reports what needs the whole program to be known. */
function finish(
  context: Context,
  draft: Omit<BlockDraft, 'body' | 'source'>,
  flows: Flows,
): readonly Input[] {
  const { session } = context;
  const { main, callees } = flows;
  const use = new AreaUse(flows);
  const inputs = inputsOf(context, draft, flows, use);
  use.checkTypes(session, main.exposed.without(main.addresses.initialized));
  // An error may hide an assignment.
  if (session.hasErrors) return inputs;

  for (const flow of [main, ...callees.values()]) warnOfSavedState(session, flow, main.exposed);
  if (session.startsAtZero) return inputs;
  const given = new Set(inputs.map(({ variable }) => variable));
  warnOfUndefined(
    session,
    main,
    (variable) => given.has(variable) || (!!draft.entry && isGivenTo(draft.entry, variable)),
  );
  for (const [routine, flow] of callees)
    warnOfUndefined(session, flow, (variable) => isGivenTo(routine, variable));
  return inputs;
}

/** The OPTIONAL results that the option `outputs` leaves out. */
function absentResults({ parameters }: Routine, outputs: readonly Output[]): ReadonlySet<Variable> {
  const absent = new Set(parameters.filter(({ isOptional, intent }) => isOptional && intent === 'out'));
  for (const { value } of outputs)
    if (isReference(value) && value.kind !== 'substring') absent.delete(value.variable);
  return absent;
}

/** Gives the inputs, unless the expression is past a limit. */
export function followExpression(
  context: Context,
  value: Expression,
  lookUp: BlockDraft['lookUp'] = () => undefined,
): readonly Input[] | undefined {
  const flows = followProgram(context, { value, body: [] });
  return flows && finish(context, { lookUp }, flows);
}

/** `wanted` is the `outputs` option, in upper case. Absent past a limit. */
export function followBlock(
  context: Context,
  draft: BlockDraft,
  wanted?: readonly string[],
): InputsAndOutputs | undefined {
  const flows = followProgram(context, draft);
  if (flows === undefined) return undefined;
  // An output may need a starting value, so the outputs come first.
  const finder = new OutputFinder(context, draft, flows);
  const outputs = finder.find(wanted);
  const inputs = finish(context, draft, flows);
  const absent = wanted && draft.entry && absentResults(draft.entry, outputs);
  return { inputs, outputs, unshaped: finder.unshaped, ...(absent?.size && { absent }) };
}

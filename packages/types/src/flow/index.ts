/** The passes that follow calls and paths through the typed tree, in any dialect. */
import { MAX_OPERATIONS } from '@formula77/syntax';
import type { BlockDraft } from '../draft.js';
import { callOf } from '../nodes.js';
import type { Context } from '../session.js';
import { expressionsIn } from '../traverse.js';
import type { Expression, Input, Program, Subprogram } from '../tree.js';
import { AccessFinder } from './accesses.js';
import { boundsIn, Expansion } from './expansion.js';
import { argumentsOf, defaultOutputs, inputsOf, namedOutputs } from './ports.js';
import { Flow } from './usage.js';

export interface Flows {
  /** A new flow for the program's own statements or expression. */
  readonly main: Flow;
  /** One for each FUNCTION that the program reaches. */
  readonly ofFunctions: ReadonlyMap<Subprogram, Flow>;
}

/**
 * Follows every FUNCTION, callees first. Absent where the program, whose `expressions` these are, is past a
 * limit.
 */
function followFunctions({ session, source }: Context, expressions: Expression[]): Flows | undefined {
  const finder = new AccessFinder(session);
  const ofFunctions = new Map<Subprogram, Flow>();
  const flows = { main: new Flow(session, finder, source), ofFunctions };
  // Without calls, every operation takes at least a character.
  if (session.routines.length === 0 && source.text.length <= MAX_OPERATIONS) return flows;

  const expansion = new Expansion(session);
  if (!expansion.admits(expressions, source)) return undefined;
  const reached = expansion.ordered.length;
  for (const routine of session.routines) expansion.operationsOf(routine);

  let unreachedOperations = 0;
  for (const [index, subprogram] of expansion.ordered.entries()) {
    // No limit bounds the FUNCTIONs that nothing calls, so they get only as much time as a program may take.
    if (index >= reached) unreachedOperations += expansion.operationsOf(subprogram);
    if (unreachedOperations > MAX_OPERATIONS) break;
    const flow = new Flow(session, finder, subprogram.source);
    for (const bound of boundsIn(subprogram)) flow.evaluate(bound);
    flow.run(subprogram.body);
    const effects = subprogram.parameters.map((parameter) => flow.effectOn(parameter));
    finder.effects.set(subprogram, effects);
    ofFunctions.set(subprogram, flow);
  }
  return flows;
}

/** Absent past a limit. */
export function followExpression(context: Context, value: Expression): readonly Input[] | undefined {
  const flow = followFunctions(context, [value])?.main;
  flow?.evaluate(value);
  flow?.run([]);
  return flow && inputsOf(flow);
}

export type Ports = Pick<Program, 'inputs' | 'outputs' | 'absent'>;

/** `wanted` is the `outputs` option, in upper case. Absent past a limit. */
export function followBlock(
  context: Context,
  draft: BlockDraft,
  wanted?: readonly string[],
): Ports | undefined {
  const entry = draft.entry as Subprogram | undefined;
  const roots = entry ? [callOf(entry.header, entry.result.type, entry, [])] : expressionsIn(draft.body);
  const flows = followFunctions(context, roots);
  const flow = entry ? flows?.ofFunctions.get(entry) : flows?.main;
  if (flow === undefined) return undefined;
  if (entry === undefined) flow.run(draft.body);
  const outputs = wanted ? namedOutputs(context, flow, draft, wanted) : defaultOutputs(flow, entry);
  return { inputs: entry ? argumentsOf(flow, entry) : inputsOf(flow), outputs };
}

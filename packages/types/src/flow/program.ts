/** Follows a program's own statements, and every routine that it reaches. */
import type { Source } from '@formula77/syntax';
import type { Mutable } from '../nodes.js';
import type { Routine } from '../routine-tree.js';
import type { Context, Session } from '../session.js';
import { boundsOf } from '../traverse.js';
import type { Expression, Statement, Variable } from '../tree.js';
import { AccessFinder } from './accesses.js';
import { Addresses } from './addresses.js';
import { ControlFlow } from './control-flow.js';
import { definedBy } from './definitions.js';
import { Expansion } from './expansion.js';
import { RangeSet } from './range-set.js';
import { checkDefinitions, checkSkippedCalls } from './side-effects.js';
import type { Effect, Summary } from './summary.js';
import { Flow } from './usage.js';

/** What runs for each row: a routine, or else an expression or statements. */
export interface Main {
  readonly entry?: Routine;
  readonly value?: Expression;
  readonly body: readonly Statement[];
  readonly lends?: ReadonlySet<Variable>;
}

export interface Flows {
  readonly main: Flow;
  /** Of each routine that is reached, but for the entry. */
  readonly callees: ReadonlyMap<Routine, Flow>;
  /** Whether the program has only assignments, IFs and FUNCTIONs. */
  readonly isPlain: boolean;
}

/** A cautious summary of a routine in a circle, for the callers that are followed before it. */
function guessedSummary({ parameters, body }: Routine): Summary {
  const { variables } = definedBy(body);
  const effectOn = (variable: Variable): Effect => ({
    need: 'optional',
    defines: variables.has(variable) ? 'sometimes' : 'never',
  });
  const { EMPTY } = RangeSet;
  return { parameters: parameters.map(effectOn), borrowed: new Map(), exposed: EMPTY, assigned: EMPTY };
}

class Follower {
  readonly #addresses = new Addresses();
  readonly #summaries = new Map<Routine, Summary>();
  readonly #finder: AccessFinder;

  constructor(
    private readonly session: Session,
    private readonly keepsDeadCode: boolean,
  ) {
    const summaryOf = (routine: Routine): Summary => this.#summaries.get(routine) ?? guessedSummary(routine);
    this.#finder = new AccessFinder(session, summaryOf);
  }

  unit(source: Source, first: readonly Expression[], body: readonly Statement[]): Flow {
    const graph = new ControlFlow(this.#finder, source, first, body);
    const flow = new Flow(this.#addresses, graph, this.keepsDeadCode);
    for (const { action } of flow.points) checkDefinitions(this.session, action.accesses);
    for (const raise of graph.writes) checkSkippedCalls(this.session, source, raise);
    return flow;
  }

  routine(routine: Routine): Flow {
    this.#addresses.reserveDummies(routine.parameters);
    const bounds = routine.parameters.flatMap(({ dimensions }) => boundsOf(dimensions));
    const flow = this.unit(routine.source, bounds, routine.body);
    this.#summaries.set(routine, flow.summaryOf(routine));
    return flow;
  }
}

function markLent(hosts: readonly Pick<Main, 'lends'>[]): void {
  for (const { lends } of hosts)
    for (const variable of lends ?? []) (variable as Mutable<Variable>).isLent = true;
}

/** Absent where the program is past a limit. */
export function followProgram({ session, source }: Context, program: Main): Flows | undefined {
  const { entry, value, body } = program;
  const first = value ? [value] : [];
  const expansion = new Expansion(session, source, entry ?? [...first, ...body]);
  if (!expansion.isWithinLimits()) return undefined;
  const { reached, isPlain, hasCircle } = expansion;
  markLent([program, ...reached]);

  // Dead code is left out, since one ENTRY's statements are dead to another. A plain program keeps it, so that
  // a name after RETURN is still an input. So does one with errors, which may have lost a jump.
  const follower = new Follower(session, isPlain || session.hasErrors);
  // A first pass replaces the guesses about the routines in a circle.
  if (hasCircle) for (const routine of reached) follower.routine(routine);
  const callees = new Map(reached.map((routine) => [routine, follower.routine(routine)]));
  const main = entry ? (callees.get(entry) as Flow) : follower.unit(source, first, body);
  if (entry) callees.delete(entry);
  return { main, callees, isPlain };
}

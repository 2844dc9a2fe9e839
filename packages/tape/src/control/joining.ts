/** How paths meet: with selects while they are all in the open node, and else at the start of a new one. */
import type { Context } from '../lowering/context.js';
import { common, type Knowledge } from '../memory/knowledge.js';
import { unite } from './guard.js';
import type { DraftNode, Path } from './paths.js';

/** What is known of memory after any of the paths. */
export function knowledgeAfter({ memory }: Context, arriving: readonly Path[]): Knowledge {
  return arriving.map((path) => memory.knowledgeAfter(path)).reduce(common);
}

export function joinInNewNode(
  context: Context,
  arriving: readonly Path[],
  knowledge = knowledgeAfter(context, arriving),
): DraftNode {
  const node = context.paths.openNode(knowledge);
  for (const path of arriving) path.to = node;
  return node;
}

function joinInOpenNode({ m, paths, memory }: Context, arriving: readonly Path[]): void {
  const survivor = arriving[arriving.length - 1];
  const others = arriving.slice(0, -1);
  const { node } = survivor;
  memory.merge(survivor, others);
  for (const path of others) node.paths.delete(path);
  const guards = arriving.map(({ guard }) => guard);
  survivor.guard = node.paths.size === 1 ? m.everyRow : unite(m.builder, guards);
  survivor.hasLeftLoop = false;
  paths.follow(survivor);
}

/** Goes on with the rows of the current path and of these. */
export function join(context: Context, waiting: readonly (Path | undefined)[]): void {
  const { paths } = context;
  const arriving = [paths.current, ...waiting].filter((path) => path !== undefined);
  if (arriving.length === 0 || (arriving.length === 1 && arriving[0] === paths.current)) return;
  const { steps } = arriving[0];
  if (arriving.every((path) => path.node === paths.open && path.steps === steps)) {
    joinInOpenNode(context, arriving);
  } else {
    joinInNewNode(context, arriving);
  }
}

/** A node is run for all its rows, so one that only some of them need may cost no more than this. */
const CHEAP = 24;
/** The rest of a loop's body is needed in every turn but a row's last. */
const CHEAP_IN_LOOP = 64;
const MOST_GUARDED_COST = 128;
/** Each edge costs every row of the node a test. */
const MOST_PATHS = 6;

/** Begins a new node if what comes next, at this cost, would be wasted on too many of the open one's rows. */
export function leaveNodeIfCostly(context: Context, costOfNext: () => number): void {
  const path = context.paths.current;
  if (path === undefined || path.guard === context.m.everyRow || context.isFolding) return;
  if (context.settings.isOneTape || context.survey.isStraight) return;
  const { node } = path;
  const others = [...node.paths].filter((other) => other !== path && other !== node.abandoned);
  if (others.length === 0) return;
  const cost = costOfNext();
  node.guardedCost += cost;
  const cheap = others.every(({ hasLeftLoop }) => hasLeftLoop) ? CHEAP_IN_LOOP : CHEAP;
  const isCheap = cost <= cheap && node.guardedCost <= MOST_GUARDED_COST && others.length < MOST_PATHS;
  if (!isCheap && cost > 0) joinInNewNode(context, [path]);
}

/**
 * Lowers a loop. Turns that need nothing from a row are run at compile time, and a short count of cheap turns is
 * unrolled. What is left becomes a loop of the graph.
 */
import { type Definitions, definedBy, type Label } from '@formula77/types/internal';
import type { Context } from '../lowering/context.js';
import { complete, type Task } from '../lowering/task.js';
import { banksOf } from '../lowering/variables.js';
import { forget } from '../memory/knowledge.js';
import { Counter } from './counting.js';
import { noteFilled } from './filled.js';
import { join, joinInNewNode, knowledgeAfter } from './joining.js';
import { type Command, type Loop, nodesIn } from './outline.js';
import type { Path } from './paths.js';
import type { Walk } from './walk.js';

/** The most statements that one compilation runs itself. */
const MOST_FOLDED_STATEMENTS = 60_000;
/** Enough to halve a DOUBLE PRECISION number until it is zero. */
const MOST_FOLDED_TURNS = 2200;
/** A turn that fills an array leaves a store in the graph, unless it can go into the array's starting values. */
const MOST_FOLDED_STORES = 64;

/** What unrolling one loop may add, in instructions and in cost, and the size of program past which none is unrolled. */
const UNROLLING = { instructions: 1500, cost: 300, largestProgram: 100_000 };
/** An array statement may add more: once it is unrolled its elements need no memory, which is most of their cost. */
const UNROLLING_ARRAYS = { instructions: 6000, cost: 4000, largestProgram: 20_000 };
const MOST_UNROLLED_ELEMENTS = 256;

/** What lowering needs to know of a loop's commands. */
interface Facts {
  readonly definitions: Definitions;
  readonly labels: readonly Label[];
  readonly counted: readonly Extract<Command, { loop: unknown }>[];
  readonly fillsArray: boolean;
  /** The cost of a turn, leaving aside that inner loops repeat. */
  readonly cost: number;
}

const FACTS = new WeakMap<Loop, Facts>();

function factsOf(context: Context, walk: Walk, loop: Loop): Facts {
  let facts = FACTS.get(loop);
  if (facts === undefined) {
    const commands = walk.outline.commands.slice(loop.start + 1, loop.end);
    const nodes = commands.flatMap(nodesIn);
    const definitions = definedBy(nodes);
    facts = {
      definitions,
      labels: commands.flatMap((command) => (command.kind === 'label' ? [command.label] : [])),
      counted: commands.filter((command) => 'loop' in command),
      fillsArray: [...definitions.variables].some(({ dimensions }) => dimensions.length > 0),
      cost: context.survey.costOf(nodes),
    };
    FACTS.set(loop, facts);
  }
  return facts;
}

/** Counts statements that a turn on trial runs. Its calls may multiply them without end, so it is then given up. */
export function noteFolded(context: Context, statements: number): void {
  context.foldedStatements += statements;
  if (context.foldedStatements > 2 * MOST_FOLDED_STATEMENTS) context.m.noteRowWork();
}

export function counterOf(
  context: Context,
  walk: Walk,
  { loop }: Extract<Command, { loop: unknown }>,
): Counter {
  const counter = walk.counters.get(loop) ?? new Counter(context, loop);
  walk.counters.set(loop, counter);
  return counter;
}

/** Thrown to end a trial: an attempt to run a turn at compile time. */
const NEEDS_A_ROW = new Error('this turn cannot be run at compile time');

export class LoopLowering {
  readonly #facts: Facts;
  /** The paths that have gone past the loop's last command. */
  readonly #finished: (Path | undefined)[] = [];

  constructor(
    private readonly context: Context,
    private readonly walk: Walk,
    private readonly loop: Loop,
    /** Lowers the commands after the label at the top. */
    private readonly body: () => Task,
  ) {
    this.#facts = factsOf(context, walk, loop);
  }

  *run(): Task {
    const { context, walk } = this;
    const { paths } = context;
    const fromSide = this.#facts.labels.flatMap((label) => walk.waiting.get(label) ?? []);
    if (fromSide.length === 0) {
      walk.arriveAt(this.loop.top);
      if (paths.current?.node.index === 0) context.m.countEachPlaceOnce();
      yield* this.#fold();
      yield* this.#unroll();
    }
    const fromTop = [paths.take(), ...walk.takeWaiting(this.loop.top)].filter((path) => path !== undefined);
    const repeats = fromTop.length + fromSide.length > 0;
    if (repeats) yield* this.#repeat(fromTop, fromSide);
    join(context, this.#finished);
    const end = this.#countedEnd();
    if (repeats && end !== undefined) noteFilled(context, end.loop);
    return [];
  }

  /** Lowers one turn, and goes on with the rows that take another. */
  *#turn(): Task {
    yield this.body();
    this.#finished.push(this.context.paths.take());
    this.walk.arriveAt(this.loop.top);
    return [];
  }

  /** The last command, if this is a counted DO. */
  #countedEnd(): Extract<Command, { kind: 'loop-end' }> | undefined {
    const last = this.walk.outline.commands[this.loop.end - 1];
    return last.kind === 'loop-end' && last.top === this.loop.top ? last : undefined;
  }

  #turnsLeft(): number | undefined {
    const end = this.#countedEnd();
    return end && counterOf(this.context, this.walk, end).turnsLeft();
  }

  *#fold(): Task<void> {
    const { context } = this;
    const { m, paths } = context;
    if (paths.current === undefined) return;
    const isAtStart = paths.current.node.index === 0 && m.guard === m.everyRow;
    const most = this.#facts.fillsArray && !isAtStart ? MOST_FOLDED_STORES : MOST_FOLDED_TURNS;
    if (this.#facts.fillsArray && (this.#turnsLeft() ?? 0) > most) return;
    for (let turn = 0; turn < most && paths.current !== undefined; turn++) {
      if (context.foldedStatements > MOST_FOLDED_STATEMENTS) return;
      // Inside another loop's trial, a failure ends that one.
      if (context.isFolding) yield this.#turn();
      else if (!this.#tryTurn()) return;
    }
  }

  /** Runs a turn at compile time. If it needs anything from a row, all is put back as it was. */
  #tryTurn(): boolean {
    const { context, walk } = this;
    const { m, paths, frame } = context;
    const path = paths.current as Path;
    const { assigned, steps, stepCheck } = path;
    const { source, link } = m;
    m.onRowWork = () => {
      throw NEEDS_A_ROW;
    };
    try {
      complete(this.#turn());
      return true;
    } catch (error) {
      if (error !== NEEDS_A_ROW) throw error;
      for (const label of [this.loop.top, ...this.#facts.labels]) walk.waiting.delete(label);
      Object.assign(path, { assigned, steps, stepCheck });
      Object.assign(m, { source, link });
      context.frame = frame;
      paths.follow(path);
      return false;
    } finally {
      m.onRowWork = undefined;
    }
  }

  *#unroll(): Task<void> {
    const { m, paths } = this.context;
    const { instructions } = m.builder;
    if (paths.current === undefined) return;
    m.noteRowWork();
    const turns = this.#turnsLeft();
    if (turns === undefined) return;
    const isArrayStatement = this.#countedEnd()?.loop.isElementwise && turns <= MOST_UNROLLED_ELEMENTS;
    const most =
      isArrayStatement && instructions.length <= UNROLLING_ARRAYS.largestProgram
        ? UNROLLING_ARRAYS
        : UNROLLING;
    if (instructions.length > most.largestProgram || (turns > 1 && turns * this.#facts.cost > most.cost))
      return;
    const [node, first] = [paths.open, instructions.length];
    const [exits, guardedCost] = [node?.paths.size, node?.guardedCost ?? 0];
    for (let turn = 1; turn <= turns && paths.current !== undefined; turn++) {
      // As a loop, each element of a WHERE would be weighed on its own too.
      if (isArrayStatement && node !== undefined) node.guardedCost = guardedCost;
      yield this.#turn();
      const expected = ((instructions.length - first) / turn) * turns;
      const hasBranched = paths.open !== node || (node?.paths.size ?? 0) > (exits ?? 0) + 1;
      if (expected > most.instructions || (hasBranched && turn < turns - 1)) return;
    }
  }

  *#repeat(fromTop: readonly Path[], fromSide: readonly Path[]): Task<void> {
    const { context, walk, loop } = this;
    const { definitions, counted } = this.#facts;
    context.m.noteRowWork();
    const changed = banksOf(context, definitions);
    for (const command of counted) {
      for (const bank of counterOf(context, walk, command).banksOf(command.kind)) changed.add(bank);
    }
    // A row that enters from the side comes round to the top too.
    const known = forget(
      knowledgeAfter(context, [...fromTop, ...fromSide]),
      changed,
      context.survey.undefines,
    );
    walk.heads.set(loop.top, joinInNewNode(context, fromTop, known));
    const outer = walk.loop;
    walk.loop = loop;
    yield this.body();
    walk.loop = outer;
    walk.heads.delete(loop.top);
    this.#finished.push(context.paths.take());
    // What follows the loop must not be run with each turn.
    context.paths.open = undefined;
  }
}

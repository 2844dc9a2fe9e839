/** One pass over the commands of a routine. It keeps the paths that have jumped to labels that are yet to come. */
import type { Register } from '@formula77/operations';
import type { Range } from '@formula77/syntax';
import type { CountedLoop, Label } from '@formula77/types/internal';
import type { Context } from '../lowering/context.js';
import type { Counter } from './counting.js';
import { join, joinInNewNode, leaveNodeIfCostly } from './joining.js';
import { type Loop, nodesIn, type Outline } from './outline.js';
import type { DraftNode, Path } from './paths.js';

/** From this many labels on, a computed jump picks an edge by number, and not by a test for each. */
const FEWEST_NUMBERED = 4;

export class Walk {
  readonly waiting = new Map<Label, Path[]>();
  /** The first node of each loop that is being lowered as a loop, and not turn by turn. */
  readonly heads = new Map<Label, DraftNode>();
  readonly returned: Path[] = [];
  readonly counters = new Map<CountedLoop, Counter>();
  /** The command that is being lowered. */
  position = 0;
  /** The innermost loop that has a head. */
  loop: Loop | undefined;

  constructor(
    private readonly context: Context,
    readonly outline: Outline,
  ) {}

  /** Counts a step for the current path. A row that is certain to have taken too many ends here. */
  step(range: Range): void {
    const { m, paths, settings } = this.context;
    const path = paths.current;
    if (path === undefined) return;
    m.range = range;
    path.steps++;
    path.stepCheck = m.describe('step-limit');
    if (path.steps > settings.maxSteps) this.context.abandonWhere(m.everyRow.mask, 'step-limit');
  }

  /** Sends the current path to a label. `range` is the jump's. */
  jump(label: Label, range: Range): void {
    if (this.#positionOf(label) <= this.position) this.step(range);
    this.send(this.context.paths.take(), label);
  }

  send(path: Path | undefined, label: Label): void {
    if (path === undefined) return;
    const position = this.#positionOf(label);
    path.hasLeftLoop = this.loop !== undefined && (position >= this.loop.end || position < this.loop.start);
    path.to = this.heads.get(label);
    if (path.to !== undefined) return;
    const waiting = this.waiting.get(label);
    if (waiting === undefined) this.waiting.set(label, [path]);
    else waiting.push(path);
  }

  /** Jumps in the rows where the condition holds, and goes on with the rest. */
  jumpWhere(condition: Register, label: Label, range: Range): void {
    const { paths } = this.context;
    const rest = paths.fork(condition);
    this.jump(label, range);
    paths.follow(rest);
  }

  /** Jumps to the label that an INTEGER counts to from 1, and goes on with the rows in which it counts to none. */
  jumpByNumber(number: Register, labels: readonly Label[], range: Range): void {
    const { m, paths } = this.context;
    const path = paths.current;
    if (path === undefined || labels.length < FEWEST_NUMBERED || m.known(number) !== undefined) {
      for (const [index, label] of labels.entries()) {
        this.jumpWhere(m.equals('i32', number, index + 1), label, range);
      }
      return;
    }
    m.noteRowWork();
    const node = path.node.paths.size > 1 ? joinInNewNode(this.context, [path]) : path.node;
    const before = paths.take() as Path;
    node.paths.clear();
    node.selector = m.plus(number, -1);
    paths.open = undefined;
    for (const label of labels) {
      const each = before.twin(before.guard);
      if (this.#positionOf(label) <= this.position) {
        m.range = range;
        Object.assign(each, { steps: each.steps + 1, stepCheck: m.describe('step-limit') });
      }
      this.send(each, label);
    }
    joinInNewNode(this.context, [before.twin(before.guard)]);
  }

  leave(): void {
    const path = this.context.paths.take();
    if (path === undefined) return;
    path.hasLeftLoop = this.loop !== undefined;
    this.returned.push(path);
  }

  /** Goes on with the current path and those that have jumped here. */
  arriveAt(label: Label): void {
    join(this.context, this.takeWaiting(label));
  }

  takeWaiting(label: Label): Path[] {
    const waiting = this.waiting.get(label) ?? [];
    this.waiting.delete(label);
    return waiting;
  }

  /** After a fork or a join: decides whether the commands up to the next one belong in the open node. */
  weighWhatFollows(): void {
    leaveNodeIfCostly(this.context, () => {
      const { commands } = this.outline;
      const nodes = [];
      for (let at = this.position + 1; at < commands.length && commands[at].kind !== 'label'; at++) {
        nodes.push(...nodesIn(commands[at]));
        if (commands[at].kind === 'branch' || commands[at].kind === 'jump') break;
      }
      return this.context.survey.costOf(nodes);
    });
  }

  #positionOf(label: Label): number {
    return this.outline.positions.get(label) as number;
  }
}

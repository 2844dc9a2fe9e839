/**
 * A routine's statements as one flat list, in which IF and DO have become labels and jumps. A loop is then
 * any stretch of the list that a jump leads back over, whether a DO made it or a GO TO.
 */
import { FormulaError, MAX_NESTING, type Range } from '@formula77/syntax';
import type { Expression, If, Statement } from '@formula77/types';
import type { CountedLoop, Label, OpenLoop } from '@formula77/types/internal';

/** Goes to a label unless the condition holds. */
export interface Branch {
  readonly kind: 'branch';
  readonly condition: Expression;
  readonly otherwise: Label;
}

/** Sets a counted loop going, and skips it where it has no turns. */
export interface LoopStart {
  readonly kind: 'loop-start';
  readonly loop: CountedLoop;
  readonly skip: Label;
}

/** Steps the variable, and goes back where a turn is left. */
export interface LoopEnd {
  readonly kind: 'loop-end';
  readonly loop: CountedLoop;
  readonly top: Label;
}

/** The first turn of a loop is a step, as the jump back for each later one is. */
export interface FirstTurn extends Range {
  readonly kind: 'first-turn';
}

export type Command =
  Exclude<Statement, If | CountedLoop | OpenLoop> | Branch | LoopStart | LoopEnd | FirstTurn;

/** The commands from the label `top`, at `start`, up to but without `end`. Loops nest, and never overlap. */
export interface Loop {
  readonly top: Label;
  readonly start: number;
  end: number;
}

export interface Outline {
  readonly commands: readonly Command[];
  readonly positions: ReadonlyMap<Label, number>;
  /** By where they start. */
  readonly loops: ReadonlyMap<number, Loop>;
}

const mark = (label: Label, { start, end }: Range): Command => ({ kind: 'label', label, start, end });
const jump = (target: Label, { start, end }: Range): Command => ({ kind: 'jump', target, start, end });
const firstTurn = ({ start, end }: Range): Command => ({ kind: 'first-turn', start, end });

function addIf(commands: Command[], statement: If): void {
  const end: Label = { name: 'end if' };
  for (const { condition, body } of statement.arms) {
    const otherwise: Label = { name: 'else' };
    commands.push({ kind: 'branch', condition, otherwise });
    addAll(commands, body);
    commands.push(jump(end, statement), mark(otherwise, statement));
  }
  addAll(commands, statement.otherwise);
  commands.push(mark(end, statement));
}

function addCounted(commands: Command[], loop: CountedLoop): void {
  const [top, skip]: Label[] = [{ name: 'do' }, { name: 'end do' }];
  commands.push({ kind: 'loop-start', loop, skip }, firstTurn(loop), mark(top, loop));
  addAll(commands, loop.body);
  commands.push({ kind: 'loop-end', loop, top }, mark(skip, loop));
}

/** The condition is tested before the loop and at its end, so that a turn is one node and not two. */
function addOpen(commands: Command[], loop: OpenLoop): void {
  const [top, otherwise]: Label[] = [{ name: 'do' }, { name: 'end do' }];
  const { condition } = loop;
  const test: Command[] = condition === undefined ? [] : [{ kind: 'branch', condition, otherwise }];
  commands.push(...test, firstTurn(loop), mark(top, loop));
  addAll(commands, loop.body);
  commands.push(...test, jump(top, loop), mark(otherwise, loop));
}

function addAll(commands: Command[], body: readonly Statement[]): void {
  for (const statement of body) {
    if (statement.kind === 'if') addIf(commands, statement);
    else if (statement.kind === 'do') addCounted(commands, statement);
    else if (statement.kind === 'while') addOpen(commands, statement);
    else commands.push(statement);
  }
}

function targetsOf(command: Command): readonly Label[] {
  if (command.kind === 'jump') return [command.target];
  if (command.kind === 'loop-end') return [command.top];
  if (command.kind === 'subroutine-call') return command.alternates;
  return 'targets' in command ? command.targets : [];
}

/** Where two stretches overlap, the one that starts first grows to hold the other. */
function findLoops(commands: readonly Command[], positions: ReadonlyMap<Label, number>): Map<number, Loop> {
  const loops = new Map<number, Loop>();
  commands.forEach((command, at) => {
    for (const top of targetsOf(command)) {
      const start = positions.get(top) as number;
      if (start <= at) loops.set(start, { top, start, end: at + 1 });
    }
  });
  const later: Loop[] = [];
  for (const loop of [...loops.values()].sort((a, b) => b.start - a.start)) {
    while (later.length > 0 && later[later.length - 1].start < loop.end) {
      loop.end = Math.max(loop.end, (later.pop() as Loop).end);
    }
    later.push(loop);
  }
  requireShallow(loops);
  return loops;
}

/** Each loop is surveyed with all that it holds, so the work grows with the square of their depth. */
function requireShallow(loops: ReadonlyMap<number, Loop>): void {
  const open: Loop[] = [];
  for (const loop of [...loops.values()].sort((a, b) => a.start - b.start)) {
    while (open.length > 0 && open[open.length - 1].end <= loop.start) open.pop();
    if (open.push(loop) <= MAX_NESTING) continue;
    throw new FormulaError({
      code: 'limit',
      message: `jumps back make loops that lie more than ${MAX_NESTING} deep in one another`,
      help: 'split the routine',
    });
  }
}

const OUTLINES = new WeakMap<readonly Statement[], Outline>();

export function outlineOf(body: readonly Statement[]): Outline {
  let outline = OUTLINES.get(body);
  if (outline === undefined) {
    const commands: Command[] = [];
    addAll(commands, body);
    const positions = new Map<Label, number>();
    commands.forEach((command, at) => {
      if (command.kind === 'label') positions.set(command.label, at);
    });
    outline = { commands, positions, loops: findLoops(commands, positions) };
    OUTLINES.set(body, outline);
  }
  return outline;
}

/** What a command evaluates and assigns, as nodes of the typed tree. */
export function nodesIn(command: Command): readonly (Statement | Expression)[] {
  switch (command.kind) {
    case 'branch':
      return [command.condition];
    case 'loop-start':
    case 'loop-end': {
      const { variable, from, to, step, start, end } = command.loop;
      const isStart = command.kind === 'loop-start';
      const assignment: Statement = { kind: 'assignment', target: variable, value: variable, start, end };
      return isStart ? [from, to, step, assignment] : [assignment];
    }
    case 'label':
    case 'jump':
    case 'first-turn':
      return [];
    default:
      return [command];
  }
}

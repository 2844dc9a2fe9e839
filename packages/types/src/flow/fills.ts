/**
 * Finds the runs of elements that a DO loop certainly assigns. With `REAL A(3, 2)`, a loop over I from 1 to 3
 * that assigns `A(I, 2)` fills three elements from offset 3.
 */
import { offsetOf } from '../arrays.js';
import type { CountedLoop } from '../routine-tree.js';
import { bodiesOf } from '../traverse.js';
import type { ElementReference, Expression, Statement, Variable } from '../tree.js';

export interface Fill {
  readonly reference: ElementReference;
  readonly offset: number;
  readonly count: number;
}

/** The first and last values of the variables of the enclosing loops. */
type Counters = ReadonlyMap<Variable, Interval>;
type Interval = readonly [least: number, most: number];

/** Deeper loops are not looked into, which keeps the work linear. */
const MAX_DEPTH = 7;

function integerOf(node: Expression): number | undefined {
  if (node.kind === 'operation' && node.operation === 'negate') {
    const [operand] = node.operands;
    return operand.kind === 'constant' && node.type === 'integer' ? -(operand.value as number) : undefined;
  }
  return node.kind === 'constant' && node.type === 'integer' ? (node.value as number) : undefined;
}

/** The values of the DO variable, if it counts by one between constants and takes at least one turn. */
export function intervalOf(loop: CountedLoop): Interval | undefined {
  const [from, to, step] = [loop.from, loop.to, loop.step].map(integerOf);
  if (from === undefined || to === undefined) return undefined;
  if (step === 1 && from <= to) return [from, to];
  return step === -1 && from >= to ? [to, from] : undefined;
}

/** The values of a subscript such as `2`, `I` or `I + 1`. Each counter may be used once. */
function valuesOf(subscript: Expression, counters: Map<Variable, Interval>): Interval | undefined {
  const value = integerOf(subscript);
  if (value !== undefined) return [value, value];
  let [counter, shift]: [Expression, number | undefined] = [subscript, 0];
  if (
    subscript.kind === 'operation' &&
    (subscript.operation === 'add' || subscript.operation === 'subtract')
  ) {
    [counter, shift] = [subscript.operands[0], integerOf(subscript.operands[1])];
    if (shift !== undefined && subscript.operation === 'subtract') shift = -shift;
  }
  if (counter.kind !== 'variable' || shift === undefined) return undefined;
  const interval = counters.get(counter.variable);
  counters.delete(counter.variable);
  return interval && [interval[0] + shift, interval[1] + shift];
}

function fillOf(reference: ElementReference, counters: Counters): Fill | undefined {
  const unused = new Map(counters);
  const intervals = reference.subscripts.map((subscript) => valuesOf(subscript, unused));
  if (!intervals.every((interval) => interval !== undefined)) return undefined;
  const [first, last] = [0, 1].map((end) =>
    offsetOf(
      reference.variable,
      intervals.map((each) => each[end]),
    ),
  );
  const count = intervals.reduce((product, [least, most]) => product * (most - least + 1), 1);
  if (first === undefined || last === undefined || last - first + 1 !== count) return undefined;
  return { reference, offset: first, count };
}

const JUMPS = new Set<Statement['kind']>(['jump', 'computed-jump', 'arithmetic-if']);

function mayJump(statement: Statement, depth: number): boolean {
  if (depth > MAX_DEPTH || JUMPS.has(statement.kind)) return true;
  if (statement.kind === 'subroutine-call') return statement.alternates.length > 0;
  return bodiesOf(statement).some((body) => body.some((inner) => mayJump(inner, depth + 1)));
}

function fillsWithin(loop: CountedLoop, outer: Counters): Fill[] {
  const interval = intervalOf(loop);
  if (interval === undefined) return [];
  const counters = new Map(outer).set(loop.variable.variable, interval);
  return loop.body.flatMap((statement) => {
    if (statement.kind === 'do') return fillsWithin(statement, counters);
    if (statement.kind !== 'assignment' || statement.target.kind !== 'element') return [];
    if (statement.part !== undefined) return [];
    return fillOf(statement.target, counters) ?? [];
  });
}

/** What is assigned once the loop has taken all its turns. */
export function fillsOf(loop: CountedLoop): Fill[] {
  return intervalOf(loop) === undefined || mayJump(loop, 0) ? [] : fillsWithin(loop, new Map());
}

/** How a DO loop counts its turns (11.10.3 to 11.10.7). */
import { layouts, perform, type Register } from '@formula77/operations';
import { type CountedLoop, definedBy } from '@formula77/types/internal';
import type { Context } from '../lowering/context.js';
import { placeOf, scratch } from '../lowering/variables.js';
import type { Bank } from '../memory/bank.js';
import { type Place, read, write } from '../memory/place.js';

/**
 * A loop with a step of 1 or -1 compares its variable with the limit. Any other counts down its turns. The values
 * are kept in memory, since a row may leave the loop and jump back into it.
 */
export class Counter {
  /** The limit, or the turns that are left, this one included. */
  readonly #goal: Place;
  readonly #step: Place;
  /** 1 or -1 where the variable is compared. */
  readonly #direction: number | undefined;

  constructor(
    private readonly context: Context,
    private readonly loop: CountedLoop,
  ) {
    this.#goal = scratch(context, { type: 'integer' });
    this.#step = scratch(context, loop.variable);
    this.#direction = directionOf(loop);
  }

  /** What the start of the loop changes, and what the end of a turn does, besides the variable. */
  banksOf(part: 'loop-start' | 'loop-end'): readonly Bank[] {
    const goal = this.#goal.storage.banks;
    if (part === 'loop-start') return [...goal, ...this.#step.storage.banks];
    return this.#direction === undefined ? goal : [];
  }

  /** Gives whether there is a first turn. */
  start(from: Register, to: Register, step: Register): Register {
    const { m } = this.context;
    write(m, this.#variable(), [from]);
    write(m, this.#step, [step]);
    if (this.#direction !== undefined) {
      write(m, this.#goal, [to]);
      return this.#direction > 0 ? m.op('le', 'i32', from, to) : m.op('le', 'i32', to, from);
    }
    const turns = this.#tripCount(from, to, step);
    write(m, this.#goal, [turns]);
    return m.above('i32', turns, 0);
  }

  /** Steps the variable, and gives whether another turn follows. */
  advance(): Register {
    const { context, loop } = this;
    const { m } = context;
    m.range = loop;
    const [[value], [goal]] = [read(context, this.#variable()), read(context, this.#goal)];
    const [step] = read(context, this.#step);
    const { type } = loop.variable;
    // An INTEGER may pass the largest one on its way out of the loop. That is no fault.
    const sum = { operation: 'add', type, operands: [{ type }, { type }] } as const;
    const next = type === 'integer' ? [m.op('add', 'i32', value, step)] : perform(m, sum, [[value], [step]]);
    write(m, this.#variable(), next);
    if (this.#direction !== undefined) {
      return this.#direction > 0 ? m.op('lt', 'i32', value, goal) : m.op('lt', 'i32', goal, value);
    }
    write(m, this.#goal, [m.plus(goal, -1)]);
    return m.above('i32', goal, 1);
  }

  /** At the top of the loop: the turns that are left, if all rows have the same. */
  turnsLeft(): number | undefined {
    const { m } = this.context;
    const known = (place: Place): number | undefined =>
      m.known(place.storage.read(place.offset).parts[0]) as number | undefined;
    const goal = known(this.#goal);
    if (goal === undefined || this.#direction === undefined) return goal;
    const value = known(this.#variable());
    return value === undefined ? undefined : (goal - value) * this.#direction + 1;
  }

  #variable(): Place {
    return placeOf(this.context, this.loop.variable.variable);
  }

  /** INT((to - from + step) / step). INTEGERs are exact in binary64, so their count cannot overflow. */
  #tripCount(from: Register, to: Register, step: Register): Register {
    const { m } = this.context;
    const own = layouts[this.loop.variable.type].kind;
    const kind = own === 'i32' ? 'f64' : own;
    const isZero = m.equals(own, step, 0);
    m.range = this.loop;
    m.check('domain', isZero);
    const [first, last, stride] = [from, to, step].map((x) => (own === 'i32' ? m.op('f64_from', own, x) : x));
    const span = m.op('add', kind, m.op('sub', kind, last, first), stride);
    const turns = m.op('div', kind, span, m.select(kind, isZero, m.constant(kind, 1), stride));
    return m.select('i32', isZero, m.constant('i32', 0), m.op('integer_from', kind, turns));
  }
}

function directionOf({ variable, step, body }: CountedLoop): number | undefined {
  const isNegated = step.kind === 'operation' && step.operation === 'negate';
  const size = isNegated ? step.operands[0] : step;
  if (size.type !== 'integer' || size.kind !== 'constant' || Math.abs(size.value as number) !== 1)
    return undefined;
  // The count is fixed at the start, even if a call in the loop changes the variable.
  const { variables, areas } = definedBy(body);
  const area = variable.variable.storage?.area;
  if (variables.has(variable.variable) || (area !== undefined && areas.has(area))) return undefined;
  return isNegated ? -(size.value as number) : (size.value as number);
}

/** The ranges of a tape's INTEGER and LOGICAL registers. */
import type { Register } from '@formula77/operations';
import { opcodes } from '../opcodes.js';
import type { Tape } from '../tape.js';
import {
  ANY_INTEGER,
  EITHER,
  exactRange,
  FALSE,
  fits,
  hull,
  type Interval,
  intersection,
  TRUE,
} from './intervals.js';

/** Ranges that some registers are known to lie in. */
export type Limits = Map<Register, Interval>;

export function rangesOf(tape: Tape, rangeOfInput: (port: number) => Interval, limits?: Limits): Interval[] {
  const ranges: Interval[] = [];
  for (const { op, a, b, c } of tape.instructions) {
    let range = op.result === 'bool' ? EITHER : ANY_INTEGER;
    if (op === opcodes.constant_i32 || op === opcodes.constant_bool) {
      range = hull(tape.constants[a] as number);
    } else if (op === opcodes.input_i32) {
      range = rangeOfInput(a);
    } else if (op.result === 'i32' || op.result === 'bool') {
      const exact = exactRange(op, ranges[a], ranges[b], ranges[c]);
      // A result that wraps may be anything.
      if (exact !== undefined && fits(exact)) range = exact;
    }
    const limit = limits?.get(ranges.length);
    const limited = limit === undefined ? range : intersection(range, limit);
    // No row can keep to limits that leave nothing, so any range is true of those that do.
    ranges.push(limited[0] <= limited[1] ? limited : range);
  }
  return ranges;
}

/** Adds to `limits` what follows where a condition is true, or false. Where `I < 10` is false, I is at least 10. */
export function assume(
  tape: Tape,
  ranges: readonly Interval[],
  limits: Limits,
  condition: Register,
  isTrue: boolean,
): void {
  const limit = (register: Register, range: Interval): void => {
    limits.set(register, intersection(limits.get(register) ?? ranges[register], range));
  };
  const order = (lesser: Register, greater: Register, gap: 0 | 1): void => {
    limit(lesser, [ANY_INTEGER[0], ranges[greater][1] - gap]);
    limit(greater, [ranges[lesser][0] + gap, ANY_INTEGER[1]]);
  };

  const waiting: [Register, boolean][] = [[condition, isTrue]];
  for (const [register, holds] of waiting) {
    if (limits.has(register)) continue;
    limits.set(register, holds ? TRUE : FALSE);
    const { op, a, b } = tape.instructions[register];
    if (op === opcodes.not_bool) {
      waiting.push([a, !holds]);
    } else if (op === (holds ? opcodes.and_bool : opcodes.or_bool)) {
      waiting.push([a, holds], [b, holds]);
    } else if (op === opcodes.lt_i32) {
      if (holds) order(a, b, 1);
      else order(b, a, 0);
    } else if (op === opcodes.le_i32) {
      if (holds) order(a, b, 0);
      else order(b, a, 1);
    } else if (op === opcodes.eq_i32 && holds) {
      order(a, b, 0);
      order(b, a, 0);
    }
  }
}

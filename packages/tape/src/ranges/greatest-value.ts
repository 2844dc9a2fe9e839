/** Bounds the size of an automatic array while its routine is still being lowered. */
import type { Register } from '@formula77/operations';
import type { Builder } from '../builder.js';
import { ANY_INTEGER, EITHER, exactRange, hull, type Interval, intersection } from './intervals.js';

/** Sizes are worked out in a few operations, and to look further back could take exponential time. */
const DEEPEST = 12;

/** The range that a register is taken to have, if any. */
export type Assumed = (register: Register) => Interval | undefined;

/** A number that an INTEGER register never exceeds, whatever the inputs. */
export function greatestValue(builder: Builder, register: Register, assumed?: Assumed): number {
  const rangeAt = (at: Register, depth: number): Interval => {
    const known = builder.known(at);
    if (typeof known === 'number') return hull(known);
    const given = assumed?.(at);
    if (given !== undefined) return given;
    const { op, a, b, c } = builder.instructions[at];
    if (op.result === 'bool') return EITHER;
    if (op.result !== 'i32' || depth === DEEPEST) return ANY_INTEGER;
    const [first, second, third] = [a, b, c].slice(0, op.args.length).map((each) => rangeAt(each, depth + 1));
    const range = exactRange(op, first, second, third) ?? ANY_INTEGER;
    // Where the exact result does not fit, the row has an overflow, and its subscripts are still checked.
    return intersection(range, ANY_INTEGER);
  };
  return rangeAt(register, 0)[1];
}

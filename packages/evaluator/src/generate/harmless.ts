/** Finds the checks of overflow that no value can fail, such as those of `0.5*X`, `X/4` and `X + 1`. */
import type { Tape } from '@formula77/tape';

/** Less than half a unit in the last place of the largest REAL, so a sum with it never rounds to infinity. */
const NEGLIGIBLE = 2 ** 100;

export function neverHolds({ instructions, constants }: Tape, condition: number): boolean {
  const test = instructions[condition];
  if (test.op.family !== 'escaped') return false;
  const { op, a, b } = instructions[test.a];
  if (a !== test.b || b !== test.c) return false;
  // NaN for a variable, which fails every comparison.
  const sizeOf = (register: number): number =>
    instructions[register].op.family === 'constant'
      ? Math.abs(constants[instructions[register].a] as number)
      : Number.NaN;
  if (op.family === 'mul') return sizeOf(a) <= 1 || sizeOf(b) <= 1;
  if (op.family === 'div') return sizeOf(b) >= 1;
  return (op.family === 'add' || op.family === 'sub') && (sizeOf(a) < NEGLIGIBLE || sizeOf(b) < NEGLIGIBLE);
}

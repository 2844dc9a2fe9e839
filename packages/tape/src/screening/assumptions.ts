/** Trades many INTEGER overflow checks for one test of each input's size. */
import type { Register } from '@formula77/math/operations';
import type { Tape } from '../tape.js';
import { FULL_BITS, impossibleChecks } from './ranges.js';

/** Too wide to clear a product of two inputs, whose factors are often of very different sizes. */
const NARROWEST_BITS = 16;

/** The search takes a few passes over the tape for each input, so it is only made where that is quick. */
const MOST_INPUTS_WIDENED = 8;
const LONGEST_TAPE_SEARCHED = 5000;

export interface Assumptions {
  /** For each input port, the bits besides the sign that its values are taken to fit in. */
  readonly bits: readonly number[];
  /** The checks that cannot fail in a row that keeps to them. */
  readonly impossible: ReadonlySet<Register>;
}

/** Widens some ports together, as far as every check that was cleared stays cleared. */
function widen(tape: Tape, start: Assumptions, ports: readonly number[]): Assumptions {
  const withBits = (count: number): number[] =>
    start.bits.map((old, port) => (ports.includes(port) ? count : old));
  let [good, bad] = [start.bits[ports[0]], FULL_BITS + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (impossibleChecks(tape, withBits(middle)).size === start.impossible.size) good = middle;
    else bad = middle;
  }
  return { bits: withBits(good), impossible: start.impossible };
}

export function assume(tape: Tape): Assumptions {
  const under = (bits: number[]): Assumptions => ({ bits, impossible: impossibleChecks(tape, bits) });
  const nothing = under(tape.inputs.map(() => FULL_BITS));
  const ports = tape.inputs.flatMap(({ kind }, port) => (kind === 'i32' ? [port] : []));
  if (ports.length === 0 || tape.instructions.length > LONGEST_TAPE_SEARCHED) return nothing;

  const narrow = under(tape.inputs.map(({ kind }) => (kind === 'i32' ? NARROWEST_BITS : FULL_BITS)));
  if (narrow.impossible.size - nothing.impossible.size <= ports.length) return nothing;
  const together = widen(tape, narrow, ports);
  if (ports.length > MOST_INPUTS_WIDENED) return together;
  return ports.reduce((best, port) => widen(tape, best, [port]), together);
}

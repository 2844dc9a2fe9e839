/** Trades many INTEGER overflow checks for one test of each input's size. */
import type { Register } from '@formula77/operations';
import type { Tape } from '../tape.js';
import { FULL_BITS, impossibleChecks } from './ranges.js';

/** Too wide to clear a product of two inputs, whose factors are often of very different sizes. */
const NARROWEST_BITS = 16;

/** A hope that fails costs little, so it may be narrow enough for a product of several inputs. */
const NARROWEST_HOPED_BITS = 5;

/** The search takes a few passes over the tape for each input, so it is only made where that is quick. */
const MOST_INPUTS_WIDENED = 8;
const LONGEST_TAPE_SEARCHED = 5000;

export interface Assumptions {
  /** For each input port, the bits besides the sign that its values are taken to fit in. */
  readonly bits: readonly number[];
  /** The checks that cannot fail in a row that keeps to them. */
  readonly impossible: ReadonlySet<Register>;
}

function under(tape: Tape, bits: readonly number[]): Assumptions {
  return { bits, impossible: impossibleChecks(tape, bits) };
}

/** Widens some ports together, as far as every check that was cleared stays cleared, and `limit` allows. */
function widen(tape: Tape, start: Assumptions, ports: readonly number[], limit: Assumptions): Assumptions {
  const chosen = new Set(ports);
  const withBits = (count: number): number[] =>
    start.bits.map((old, port) => (chosen.has(port) ? Math.min(count, limit.bits[port]) : old));
  let [good, bad] = [start.bits[ports[0]], FULL_BITS + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (impossibleChecks(tape, withBits(middle)).size === start.impossible.size) good = middle;
    else bad = middle;
  }
  return { bits: withBits(good), impossible: start.impossible };
}

/** Narrows `given`, but not below `fewestBits`, where that clears more than `price` checks for each input. */
function narrow(tape: Tape, given: Assumptions, fewestBits: number, price: number): Assumptions {
  const ports = tape.inputs.flatMap(({ kind }, port) => (kind === 'i32' ? [port] : []));
  if (ports.length === 0 || tape.instructions.length > LONGEST_TAPE_SEARCHED) return given;

  const narrowest = under(
    tape,
    tape.inputs.map(({ kind }) => (kind === 'i32' ? fewestBits : FULL_BITS)),
  );
  if (narrowest.impossible.size - given.impossible.size <= price * ports.length) return given;
  const together = widen(tape, narrowest, ports, given);
  if (ports.length > MOST_INPUTS_WIDENED) return together;
  return ports.reduce((best, port) => widen(tape, best, [port], given), together);
}

/** What nearly all data keep to. A row that does not is doubted. */
export function assume(tape: Tape): Assumptions {
  const nothing = under(
    tape,
    tape.inputs.map(() => FULL_BITS),
  );
  return narrow(tape, nothing, NARROWEST_BITS, 1);
}

/** What most data keep to. Where a row does not, the checks that `assumed` leaves are made after all. */
export function hope(tape: Tape, assumed: Assumptions): Assumptions {
  return narrow(tape, assumed, NARROWEST_HOPED_BITS, 0);
}

/**
 * Trades many INTEGER overflow checks for one test of each input's size. If I and J fit in 15 bits,
 * nothing in `I*J + I - J` can overflow, so two range tests replace three checks.
 */
import type { Register } from '@formula77/operations';
import { opcodes } from '../opcodes.js';
import { FULL_BITS, signedRange } from '../ranges/intervals.js';
import { rangesOf } from '../ranges/registers.js';
import type { Tape } from '../tape.js';

/**
 * A row with a wider input is run again, so this must hold nearly all data. It is on purpose too wide to
 * clear a product of two inputs, since one factor is often much larger than the other.
 */
const FEWEST_SAFE_BITS = 16;

/** A wrong guess only reruns a strip with its checks, so it may be narrow enough for a long product. */
const FEWEST_GUESSED_BITS = 5;

/** The search takes a few passes over the tape for each input, so it is only made where that is quick. */
const MOST_INPUTS_WIDENED = 8;
const LONGEST_TAPE_SEARCHED = 5000;

export interface InputWidths {
  /** For each input port, the bits besides the sign that its values are taken to fit in. */
  readonly bits: readonly number[];
  /** The checks that cannot fail in a row whose inputs fit. */
  readonly cleared: ReadonlySet<Register>;
  /**
   * How many of those are overflows. Widths are chosen for these alone: good data come right up to an array's
   * bounds, so a width that clears a subscript's check would be too narrow for them.
   */
  readonly overflows: number;
}

function widthsOf(tape: Tape, bits: readonly number[]): InputWidths {
  const ranges = rangesOf(tape, (port) => signedRange(bits[port]));
  const cleared = new Set<Register>();
  tape.instructions.forEach(({ op, a: when }, at) => {
    if (op === opcodes.check && ranges[when][1] === 0) cleared.add(at);
  });
  const isOverflow = (at: Register): boolean => tape.checks[tape.instructions[at].c].code === 'overflow';
  return { bits, cleared, overflows: [...cleared].filter(isOverflow).length };
}

/** Bisects for the most bits, up to `limit`, that these ports can have with the same checks cleared. */
function widen(tape: Tape, start: InputWidths, ports: readonly number[], limit: InputWidths): InputWidths {
  const chosen = new Set(ports);
  const withBits = (count: number): number[] =>
    start.bits.map((old, port) => (chosen.has(port) ? Math.min(count, limit.bits[port]) : old));
  let good = start.bits[ports[0]];
  let bad = FULL_BITS + 1;
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (widthsOf(tape, withBits(middle)).overflows === start.overflows) good = middle;
    else bad = middle;
  }
  return widthsOf(tape, withBits(good));
}

/**
 * Narrows `given` to `fewestBits` to see how many checks that clears, and then widens again as far as they
 * stay cleared. The test of an input costs as much as `price` checks, and where that is no gain, `given` stands.
 */
function narrow(tape: Tape, given: InputWidths, fewestBits: number, price: number): InputWidths {
  const ports = tape.inputs.flatMap(({ kind }, port) => (kind === 'i32' ? [port] : []));
  if (ports.length === 0 || tape.instructions.length > LONGEST_TAPE_SEARCHED) return given;

  const narrowestBits = tape.inputs.map(({ kind }) => (kind === 'i32' ? fewestBits : FULL_BITS));
  const narrowest = widthsOf(tape, narrowestBits);
  if (narrowest.overflows - given.overflows <= price * ports.length) return given;

  const together = widen(tape, narrowest, ports, given);
  if (ports.length > MOST_INPUTS_WIDENED) return together;
  return ports.reduce((best, port) => widen(tape, best, [port], given), together);
}

/** Widths that nearly all data fit. A row that does not is doubted. */
export function safeWidths(tape: Tape): InputWidths {
  const fullBits = tape.inputs.map(() => FULL_BITS);
  return narrow(tape, widthsOf(tape, fullBits), FEWEST_SAFE_BITS, 1);
}

/**
 * Narrower widths that most data fit, for an engine that reads the status flags. An input that does not
 * fit raises a flag, and the engine then makes the checks that `safe` leaves.
 */
export function guessedWidths(tape: Tape, safe: InputWidths): InputWidths {
  return narrow(tape, safe, FEWEST_GUESSED_BITS, 0);
}

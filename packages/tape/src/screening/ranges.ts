/** Interval arithmetic over a tape's INTEGER and LOGICAL registers, given bounds on its INTEGER inputs. */
import type { Register } from '@formula77/operations';
import type { Builder } from '../builder.js';
import type { Instruction, Tape } from '../tape.js';

/** A LOGICAL is [0, 0], [1, 1] or [0, 1]. */
type Interval = readonly [least: number, greatest: number];

export const FULL_BITS = 31;
const ANY_INTEGER: Interval = [-0x8000_0000, 0x7fff_ffff];
const EITHER: Interval = [0, 1];
const FALSE: Interval = [0, 0];
const TRUE: Interval = [1, 1];

/** The values of a signed number with this many bits besides its sign. */
export function signedRange(bits: number): Interval {
  return bits >= FULL_BITS ? ANY_INTEGER : [-(1 << bits), (1 << bits) - 1];
}

const hull = (...values: number[]): Interval => [Math.min(...values), Math.max(...values)];
const fits = ([least, greatest]: Interval): boolean => least >= ANY_INTEGER[0] && greatest <= ANY_INTEGER[1];
const magnitude = ([least, greatest]: Interval): number => Math.max(-least, greatest);
const sum = (a: Interval, b: Interval): Interval => [a[0] + b[0], a[1] + b[1]];
const difference = (a: Interval, b: Interval): Interval => [a[0] - b[1], a[1] - b[0]];
const product = (a: Interval, b: Interval): Interval =>
  hull(a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]);

function quotient(a: Interval, b: Interval): Interval {
  if (b[0] <= 0 && b[1] >= 0) return [-magnitude(a), magnitude(a)];
  return hull(...[a[0] / b[0], a[0] / b[1], a[1] / b[0], a[1] / b[1]].map(Math.trunc));
}

function remainder(a: Interval, b: Interval): Interval {
  const largest = Math.min(magnitude(a), Math.max(magnitude(b) - 1, 0));
  return [a[0] < 0 ? -largest : 0, a[1] > 0 ? largest : 0];
}

function verdict(always: boolean, never: boolean): Interval {
  if (always) return TRUE;
  return never ? FALSE : EITHER;
}

type Rule = (a: Interval, b: Interval, c: Interval) => Interval;

/** Each gives the range of the exact result, before it wraps. */
const rules: ReadonlyMap<string, Rule> = new Map<string, Rule>([
  ['add_i32', sum],
  ['sub_i32', difference],
  ['mul_i32', product],
  ['div_i32', quotient],
  ['rem_i32', remainder],
  ['neg_i32', (a) => [-a[1], -a[0]]],
  ['abs_i32', (a) => [0, magnitude(a)]],
  ['max_i32', (a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])]],
  ['min_i32', (a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1])]],
  ['select_i32', (_, b, c) => hull(...b, ...c)],
  ['add_overflows_i32', (a, b) => verdict(false, fits(sum(a, b)))],
  ['sub_overflows_i32', (a, b) => verdict(false, fits(difference(a, b)))],
  ['mul_overflows_i32', (a, b) => verdict(false, fits(product(a, b)))],
  ['lt_i32', (a, b) => verdict(a[1] < b[0], a[0] >= b[1])],
  ['le_i32', (a, b) => verdict(a[1] <= b[0], a[0] > b[1])],
  ['eq_i32', (a, b) => verdict(false, a[1] < b[0] || b[1] < a[0])],
  ['not_bool', (a) => [1 - a[1], 1 - a[0]]],
  ['and_bool', (a, b) => [a[0] & b[0], a[1] & b[1]]],
  ['or_bool', (a, b) => [a[0] | b[0], a[1] | b[1]]],
]);

function rangeOf(
  { op, a, b, c }: Instruction,
  ranges: Interval[],
  tape: Tape,
  bits: readonly number[],
): Interval {
  const unknown = op.result === 'bool' ? EITHER : ANY_INTEGER;
  if (op.result !== 'bool' && op.result !== 'i32') return unknown;
  if (op.family === 'constant') return hull(tape.constants[a] as number);
  if (op.name === 'input_i32') return signedRange(bits[a]);
  const range = rules.get(op.name)?.(ranges[a], ranges[b], ranges[c]);
  return range !== undefined && fits(range) ? range : unknown;
}

/** The checks that cannot fail while each input port stays within its number of bits. */
export function impossibleChecks(tape: Tape, bits: readonly number[]): Set<Register> {
  const ranges: Interval[] = [];
  const impossible = new Set<Register>();
  tape.instructions.forEach((instruction, at) => {
    ranges.push(rangeOf(instruction, ranges, tape, bits));
    if (instruction.op.name === 'check' && ranges[instruction.a][1] === 0) impossible.add(at);
  });
  return impossible;
}

/** Sizes are worked out in a few operations, and to look further back could take exponential time. */
const DEEPEST = 12;

/** A number that an INTEGER register never exceeds, whatever the inputs. */
export function greatestValue(builder: Builder, register: Register): number {
  const rangeAt = (at: Register, depth: number): Interval => {
    const known = builder.known(at);
    if (typeof known === 'number') return hull(known);
    const { op, a, b, c } = builder.instructions[at];
    const rule = rules.get(op.name);
    if (rule === undefined || op.result !== 'i32' || depth === DEEPEST) return ANY_INTEGER;
    const [first, second, third] = [a, b, c].slice(0, op.args.length).map((each) => rangeAt(each, depth + 1));
    const range = rule(first, second, third);
    // Where the exact result does not fit, the row has an overflow, and its subscripts are still checked.
    return [Math.max(range[0], ANY_INTEGER[0]), Math.min(range[1], ANY_INTEGER[1])];
  };
  return rangeAt(register, 0)[1];
}

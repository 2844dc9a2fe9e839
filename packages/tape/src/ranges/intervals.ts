/** Interval arithmetic on INTEGER and LOGICAL values. */
import type { Opcode } from '../opcodes.js';

/** A LOGICAL is [0, 0], [1, 1] or [0, 1]. */
export type Interval = readonly [least: number, greatest: number];

export const FULL_BITS = 31;
export const ANY_INTEGER: Interval = [-0x8000_0000, 0x7fff_ffff];
export const EITHER: Interval = [0, 1];
export const FALSE: Interval = [0, 0];
export const TRUE: Interval = [1, 1];

/** The values of a signed number with this many bits besides its sign. */
export function signedRange(bits: number): Interval {
  return bits >= FULL_BITS ? ANY_INTEGER : [-(1 << bits), (1 << bits) - 1];
}

export const hull = (...values: number[]): Interval => [Math.min(...values), Math.max(...values)];
export const fits = ([least, greatest]: Interval): boolean =>
  least >= ANY_INTEGER[0] && greatest <= ANY_INTEGER[1];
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

/** The values in both. Its least is above its greatest where there are none. */
export function intersection(a: Interval, b: Interval): Interval {
  return [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
}

function verdict(always: boolean, never: boolean): Interval {
  if (always) return TRUE;
  return never ? FALSE : EITHER;
}

function selection(condition: Interval, ifTrue: Interval, ifFalse: Interval): Interval {
  if (condition[0] === 1) return ifTrue;
  return condition[1] === 0 ? ifFalse : hull(...ifTrue, ...ifFalse);
}

type Rule = (a: Interval, b: Interval, c: Interval) => Interval;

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
  ['select_i32', selection],
  ['recover_i32', selection],
  ['select_bool', selection],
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

/** The range of an operation's result, before it wraps, or nothing where no rule knows it. */
export function exactRange(op: Opcode, a: Interval, b: Interval, c: Interval): Interval | undefined {
  return rules.get(op.name)?.(a, b, c);
}

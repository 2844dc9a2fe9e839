/**
 * What the functions in real/ and complex/ use besides arithmetic. Only this file and wide.ts are written
 * twice: its counterpart is native/src/math/lanes.h, where most of these are one instruction.
 */

export * from './wide.js';

export const scratch = new DataView(new ArrayBuffer(8));

const EXPONENT_BIAS = 1023;

/** Indexed by the biased exponent. */
export const POWERS_OF_TWO = Float64Array.from({ length: 2048 }, (_, biased) => {
  scratch.setInt32(0, 0, true);
  scratch.setInt32(4, biased << 20, true);
  return scratch.getFloat64(0, true);
});

/** 2^27 + 1, which splits a number into halves whose products are exact. */
const SPLITTER = 134217729;

/**
 * As the test of an `if`, sends a whole vector into the body when the condition holds in any of its lanes.
 * So the body must give the other lanes the very bits that they would get without it.
 */
export function anyLane(condition: boolean): boolean {
  return condition;
}

/**
 * As the test of an `if`, chooses at compile time. It holds only with AVX2, where `mulAdd` is fused, and a
 * long polynomial costs less than picking four entries from a table. The choice must not change a result.
 */
export function tablesAreSlow(): boolean {
  return false;
}

/**
 * As the test of an `if`, opens a shortcut to a vector in C++ whose lanes are all numbers below the limit in
 * size. Other backends never take it, so it must not change a result. The limit must be a constant.
 */
export function allWithin(_x: number, _limit: number): boolean {
  return false;
}

/** As `allWithin`, for a vector whose lanes are all positive normal numbers. */
export function allRegular(_x: number): boolean {
  return false;
}

/** Whether |x| is above a constant limit. In `anyLane`, a vector tests this faster than the plain comparison. */
export function isBeyond(x: number, limit: number): boolean {
  return Math.abs(x) > limit;
}

/**
 * a·b + c, fused where the processor can. Use it only where that cannot change a result: the product is
 * exact, or the sum goes into an estimate that a rounding test guards.
 */
export function mulAdd(a: number, b: number, c: number): number {
  return a * b + c;
}

/**
 * What rounding took from `product`, which must be a·b. Backends agree only if both factors are below 2^996
 * and the product is zero or above 2^-968.
 */
export function productError(a: number, b: number, product: number): number {
  const aSpread = a * SPLITTER;
  const bSpread = b * SPLITTER;
  const aHigh = aSpread - (aSpread - a);
  const bHigh = bSpread - (bSpread - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** c - a·b with one rounding, where a·b is zero or within a factor of 2 of c. Limits as for `productError`. */
export function residual(c: number, a: number, b: number): number {
  const product = a * b;
  return c - product - productError(a, b, product);
}

/** x·2^floor(k), where k is a multiple of 1/16 and -1022 ≤ k < 1024. If k is NaN, x must be. */
export function scale(x: number, k: number): number {
  return x * POWERS_OF_TWO[(k + EXPONENT_BIAS) & 2047];
}

/** Whether x is negative, zero, subnormal or infinite. NaN is none of these. */
export function isIrregular(x: number): boolean {
  return x < 2 ** -1022 || x === Number.POSITIVE_INFINITY;
}

/** floor(log2 x) of a positive normal number. NaN gives any number. */
export function exponentOf(x: number): number {
  scratch.setFloat64(0, x, true);
  return (scratch.getInt32(4, true) >> 20) - EXPONENT_BIAS;
}

/** A positive normal number, scaled into [1, 2). NaN gives NaN. */
export function significandOf(x: number): number {
  scratch.setFloat64(0, x, true);
  const biased = (scratch.getInt32(4, true) >> 20) & 2047;
  // In two steps, since 2^-1023 is not in the table.
  return x * POWERS_OF_TWO[(2 * EXPONENT_BIAS + 1 - biased) & 2047] * 0.5;
}

/** 2^floor(log2 x) of a positive normal number. NaN gives any number. */
export function powerBelow(x: number): number {
  return scale(1, exponentOf(x));
}

/** The power of 2 whose biased exponent is in the last 12 bits of the key's significand. */
export function powerOfKey(key: number): number {
  return POWERS_OF_TWO[tableIndex(key, 2048)];
}

/** The last bits of the key's significand, as a subscript of tables whose length, a power of 2, is given. */
export function tableIndex(key: number, length: number): number {
  scratch.setFloat64(0, key, true);
  return scratch.getInt32(0, true) & (length - 1);
}

/** A key whose last bits are the first `count` bits of the fraction of x. */
export function leadingFractionKey(x: number, count: number): number {
  scratch.setFloat64(0, x, true);
  return 2 ** 52 + ((scratch.getInt32(4, true) & 0xfffff) >> (20 - count));
}

/** -x if the given bit of the key's significand is set, counting from the last. Otherwise x. */
export function negateIfSet(x: number, key: number, bit: number): number {
  scratch.setFloat64(0, key, true);
  return x * (1 - 2 * ((scratch.getInt32(0, true) >> bit) & 1));
}

/** -x if the sign bit of `sign` is set, as in -0. Otherwise x. A NaN's sign differs between processors. */
export function timesSignOf(x: number, sign: number): number {
  scratch.setFloat64(0, sign, true);
  return x * ((scratch.getInt32(4, true) >> 31) | 1);
}

/**
 * Whether x lies within 2^bits of its own last places of a point halfway between two normal binary32 numbers.
 * A NaN that came from binary32 does not.
 */
export function isNearTie(x: number, bits: number): boolean {
  scratch.setFloat64(0, x, true);
  // Binary32 drops the last 29 bits, of which a tie has only the first set.
  return ((scratch.getInt32(0, true) + 0x10000000 + (1 << bits)) & (0x20000000 - (2 << bits))) === 0;
}

/** REAL and DOUBLE PRECISION primitives that take more than a line. */
import type { Kind } from './primitives.js';

/** Rounds a binary64 number to the format at hand. */
export type Rounding = (value: number) => number;

export const exact: Rounding = (value) => value;

/** A NaN counts as positive, since its sign differs between processors. */
export function copySign(magnitude: number, sign: number): number {
  const isNegative = sign < 0 || Object.is(sign, -0);
  return isNegative ? -Math.abs(magnitude) : Math.abs(magnitude);
}

export function escaped(result: number, a: number, b: number): boolean {
  return !Number.isFinite(result) && Number.isFinite(a) && Number.isFinite(b);
}

/** Squares and multiplies from the lowest bit, and takes the reciprocal last. */
export function power(base: number, exponent: number, round: Rounding): number {
  let result = 1;
  let square = base;
  for (let bits = Math.abs(exponent); bits !== 0; bits >>>= 1) {
    if (bits & 1) result = round(result * square);
    square = round(square * square);
  }
  return exponent < 0 ? round(1 / result) : result;
}

/** Fortran's model of a format: a normal number is f · 2^e, with f from 1/2 up to 1. */
export interface FloatModel {
  readonly digits: number;
  /** The range of e. */
  readonly leastExponent: number;
  readonly greatestExponent: number;
}

const BINARY32: FloatModel = { digits: 24, leastExponent: -125, greatestExponent: 128 };
const BINARY64: FloatModel = { digits: 53, leastExponent: -1021, greatestExponent: 1024 };

export const floatModel = (kind: Kind): FloatModel => (kind === 'f32' ? BINARY32 : BINARY64);

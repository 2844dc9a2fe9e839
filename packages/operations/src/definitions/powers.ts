/** What powers with an INTEGER exponent share, whatever their base. */
import type { Machine, Register } from '../machine.js';

/** 6.6 prohibits raising zero to a zero or negative power. */
export function checkZeroBase(m: Machine, baseIsZero: Register, exponent: Register): void {
  if (m.rules.zeroToZeroFaults) m.check('zero-to-zero', m.and(baseIsZero, m.equals('i32', exponent, 0)));
  m.check('zero-to-negative', m.and(baseIsZero, m.below('i32', exponent, 0)));
}

/** Unrolls a power whose exponent is known, from its lowest bit. Without `start`, the exponent is positive. */
export function squareAndMultiply<T>(base: T, exponent: number, multiply: (a: T, b: T) => T, start?: T): T {
  let result = start;
  let square = base;
  for (let bits = exponent; bits !== 0; bits >>>= 1) {
    if (bits & 1) result = result === undefined ? square : multiply(result, square);
    if (bits > 1) square = multiply(square, square);
  }
  return result as T;
}

/** INTEGER primitives that take more than a line. */

export const LEAST_INTEGER = -0x8000_0000;
export const GREATEST_INTEGER = 0x7fff_ffff;

export function fits(value: number): boolean {
  return value >= LEAST_INTEGER && value <= GREATEST_INTEGER;
}

/** Truncates, stopping at the ends of the range. NaN gives 0. */
export function saturate(value: number): number {
  if (value >= GREATEST_INTEGER) return GREATEST_INTEGER;
  return value <= LEAST_INTEGER ? LEAST_INTEGER : value | 0;
}

/** Wraps on overflow. A negative exponent divides as 6.1.5 says, and gives 0 for a zero base. */
export function power(base: number, exponent: number): number {
  if (exponent < 0 && base !== 1 && base !== -1) return 0;
  let result = 1;
  let square = base;
  for (let bits = Math.abs(exponent); bits !== 0; bits >>>= 1) {
    if (bits & 1) result = Math.imul(result, square);
    square = Math.imul(square, square);
  }
  return result;
}

export function powerOverflows(base: number, exponent: number): boolean {
  if (Math.abs(base) < 2) return false;
  let result = 1;
  for (let done = 0; done < exponent; done++) {
    result *= base;
    if (!fits(result)) return true;
  }
  return false;
}

/** A logical shift, to the left for a positive count. From 32 places on, nothing is left. */
export function shift(value: number, count: number): number {
  if (Math.abs(count) >= 32) return 0;
  return count >= 0 ? value << count : (value >>> -count) | 0;
}

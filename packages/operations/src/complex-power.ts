/** A complex number to an INTEGER power that is only known at run time. */
import type { Rounding } from './float.js';
import type { Complex } from './vocabulary.js';

function multiply(a: Complex, b: Complex, round: Rounding): Complex {
  return {
    re: round(round(a.re * b.re) - round(a.im * b.im)),
    im: round(round(a.re * b.im) + round(a.im * b.re)),
  };
}

/** (1,0) over `z` by Smith's method, with the products by 0 kept for their signs and NaNs. */
function reciprocal(z: Complex, round: Rounding): Complex {
  const imaginaryIsLarger = Math.abs(z.re) < Math.abs(z.im);
  const [large, small] = imaginaryIsLarger ? [z.im, z.re] : [z.re, z.im];
  const ratio = round(small / large);
  const divisor = round(round(small * ratio) + large);
  const [re, im] = imaginaryIsLarger ? [ratio + 0, 0 * ratio - 1] : [0 * ratio + 1, 0 - ratio];
  return { re: round(re / divisor), im: round(im / divisor) };
}

/** Takes the reciprocal first, then squares and multiplies from the lowest bit, starting from (1,0). */
export function power(base: Complex, exponent: number, round: Rounding): Complex {
  let result: Complex = { re: 1, im: 0 };
  let square = exponent < 0 ? reciprocal(base, round) : base;
  for (let bits = Math.abs(exponent); bits !== 0; bits >>>= 1) {
    if (bits & 1) result = multiply(result, square, round);
    square = multiply(square, square, round);
  }
  return result;
}

import { polynomial } from './declarations.js';
import { EXP2_SLOPE } from './exponential.js';
import { COSINE_CURVE, SINE_CURVE } from './trigonometric.js';

/** Series of the real functions, cut short for binary32 and never fused. */
export function complex(): string[] {
  return [
    polynomial('shortExp2Series', '(2^x - 1) / x', { ...EXP2_SLOPE, terms: 4 }),
    polynomial('shortSinSeries', '(sin r - r) / r³ with x = r²', { ...SINE_CURVE, terms: 2 }),
    polynomial('shortCosSeries', '(cos r - 1) / r² with x = r²', { ...COSINE_CURVE, terms: 2 }),
  ];
}

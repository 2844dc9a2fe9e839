// Generated from tools/src/generate/coefficients by "npm run generate". Do not edit.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: C++ is generated from these digits

import { mulAdd } from '../instructions.js';

/** ln 2. */
export const LN2 = 0.6931471805599453;

/** What LN2 leaves. */
export const LN2_ERROR = 2.3190468138462996e-17;

/** log10 2. */
export const LOG10_2 = 0.3010299956639812;

/** 1 / ln 10. */
export const LOG10_E_HI = 0.4342944819032518;
export const LOG10_E_LO = 1.098319650216765e-17;

/** n/15 in 24 bits, for n from 15 to 30, at n mod 16. */
export const LOG_CENTRES = Float64Array.of(
  1.0666667222976685,
  1.1333333253860474,
  1.2000000476837158,
  1.2666666507720947,
  1.3333333730697632,
  1.399999976158142,
  1.4666666984558105,
  1.5333333015441895,
  1.600000023841858,
  1.6666666269302368,
  1.7333333492279053,
  1.7999999523162842,
  1.8666666746139526,
  1.9333332777023315,
  2,
  1,
);

/** Their logarithms, cut as LN2_HI is. */
export const LOG_OF_CENTRES_HI = Float64Array.of(
  0.06453857328597223,
  0.12516313594096573,
  0.18232159652689006,
  0.23638876551558496,
  0.287682102250983,
  0.3364722195910872,
  0.3829922739241738,
  0.427443994092755,
  0.47000364414270734,
  0.5108255999221001,
  0.550046346084855,
  0.587786638410762,
  0.6241543133291998,
  0.6592456001089886,
  0.6931471805582987,
  0,
);

/** What LOG_OF_CENTRES_HI leaves. */
export const LOG_OF_CENTRES_LO = Float64Array.of(
  5.6617562548781124e-12,
  7.291089244036377e-13,
  3.4936251845154665e-12,
  2.990824740732625e-13,
  3.11986379311414e-12,
  2.270822191337845e-13,
  6.3480473170275305e-12,
  2.1340335794161957e-12,
  4.189292331709173e-12,
  2.0324067923322058e-12,
  4.362256268757516e-12,
  4.0347139727136986e-13,
  1.268681014503272e-12,
  6.188656444819304e-13,
  1.6465949582897082e-12,
  0,
);

/** The reciprocals of the centres, in 24 bits. */
export const LOG_INVERSES = Float64Array.of(
  0.9374999403953552,
  0.8823529481887817,
  0.8333333134651184,
  0.7894737124443054,
  0.75,
  0.7142857313156128,
  0.6818181872367859,
  0.6521739363670349,
  0.625,
  0.6000000238418579,
  0.5769230723381042,
  0.5555555820465088,
  0.5357142686843872,
  0.5172414183616638,
  0.5,
  1,
);

/** Their logarithms to base 2, negated. */
export const LOG2_OF_INVERSES = Float64Array.of(
  0.09310949611556485,
  0.18057223417631088,
  0.2630344402303244,
  0.34103686624027263,
  0.4150374992788438,
  0.485426792773712,
  0.5525410115632687,
  0.6166713088537,
  0.6780719051126377,
  0.7369655368386571,
  0.7935491339980837,
  0.8479968377618913,
  0.9004643723111265,
  0.9510902905967121,
  1,
  0,
);

/** (2 atanh(s/2) - s) / s³ with x = s², for x in [0, 0.001077]. Adds a relative error of 2^-71.2. */
export function logSeries(x: number): number {
  let sum = 0.00043424938997338317;
  sum = sum * x + 0.0022321426717553726;
  sum = sum * x + 0.012500000000057515;
  sum = sum * x + 0.08333333333333333;
  return sum;
}

/** log2(1 + x) / x, for x in [-0.03337, 0.03337]. Adds a relative error of 2^-37.2. */
export function roughLog2Series(x: number): number {
  const square = x * x;
  let sum = -0.24080093299126706;
  sum = mulAdd(sum, square, mulAdd(x, 0.2888835425292344, -0.36067356433445114));
  sum = mulAdd(sum, square, mulAdd(x, 0.480898203071157, -0.721347520471748));
  sum = mulAdd(sum, x, 1.442695040897865);
  return sum;
}

/** log2(1 + x) / x, for x in [-0.03337, 0.03337]. Adds a relative error of 2^-49.4. */
export function closeLog2Series(x: number): number {
  const square = x * x;
  let sum = -0.18069867826209998;
  sum = mulAdd(sum, square, mulAdd(x, 0.2064572841844647, -0.24044887138149756));
  sum = mulAdd(sum, square, mulAdd(x, 0.28853875821525565, -0.36067376031560977));
  sum = mulAdd(sum, square, mulAdd(x, 0.48089834701904915, -0.7213475204444739));
  sum = mulAdd(sum, x, 1.4426950408889614);
  return sum;
}

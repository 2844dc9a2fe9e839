// Generated from tools/src/generate/coefficients by "npm run generate". Do not edit.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: C++ is generated from these digits

import { mulAdd } from '../instructions.js';

/** 1 / ln 2. */
export const LOG2_E = 1.4426950408889634;

/** ln 2. The high part has 37 binary places. */
export const LN2_HI = 0.6931471805582987;
export const LN2_LO = 1.6465949582897082e-12;

/** 2^(j/16). */
export const EXP2_STEPS = Float64Array.of(
  1,
  1.0442737824274138,
  1.0905077326652577,
  1.1387886347566916,
  1.189207115002721,
  1.241857812073484,
  1.2968395546510096,
  1.3542555469368927,
  1.4142135623730951,
  1.4768261459394993,
  1.5422108254079407,
  1.6104903319492543,
  1.681792830507429,
  1.7562521603732995,
  1.8340080864093424,
  1.9152065613971474,
);

/** The logarithm of 2^(j/16) / EXP2_STEPS[j]. */
export const EXP2_STEP_ERRORS = Float64Array.of(
  0,
  8.189317638195514e-17,
  -2.7939114859515733e-17,
  7.826573258636076e-17,
  3.3484623336251524e-17,
  3.750854201303127e-17,
  1.9572585293112036e-17,
  5.68648095791174e-17,
  -6.835808657661923e-17,
  -2.3591094770850053e-17,
  5.1548301170786783e-17,
  1.5341410053603723e-17,
  4.875160526227062e-17,
  1.685487290628973e-17,
  1.790126907604513e-17,
  -5.5450656186394274e-17,
);

/** (e^x - 1 - x) / x², for x in [-0.02168, 0.02168]. Adds a relative error of 2^-66.2. */
export function expSeries(x: number): number {
  const square = x * x;
  let sum = 0.00019841537197069024;
  sum = sum * square + (x * 0.0013889110389919497 + 0.008333333332524673);
  sum = sum * square + (x * 0.041666666660737456 + 0.16666666666666674);
  sum = sum * x + 0.5000000000000004;
  return sum;
}

/** (2^x - 1) / x, for x in [-0.03128, 0.03128]. Adds a relative error of 2^-38.5. */
export function roughExp2Series(x: number): number {
  let sum = 0.00961834012617521;
  sum = mulAdd(sum, x, 0.05550573957246932);
  sum = mulAdd(sum, x, 0.2402265068945739);
  sum = mulAdd(sum, x, 0.6931471801609762);
  return sum;
}

/** (2^x - 1) / x, for x in [-0.03128, 0.03128]. Adds a relative error of 2^-41.1. */
export function roughExp2m1Series(x: number): number {
  let sum = 0.0013333781165372656;
  sum = mulAdd(sum, x, 0.009618317516915671);
  sum = mulAdd(sum, x, 0.05550410865671153);
  sum = mulAdd(sum, x, 0.24022650691301017);
  sum = mulAdd(sum, x, 0.6931471805599457);
  return sum;
}

/** 2^x, for x in [-0.5005, 0.5005]. Adds a relative error of 2^-40.2. */
export function wholeExp2Series(x: number): number {
  const square = x * x;
  let sum = mulAdd(x, 0.0000013171371388936353, 0.000015309812913471088);
  sum = mulAdd(sum, square, mulAdd(x, 0.00015403874951568314, 0.0013333451806243055));
  sum = mulAdd(sum, square, mulAdd(x, 0.009618128505516263, 0.055504109395690164));
  sum = mulAdd(sum, square, mulAdd(x, 0.24022650699071593, 0.693147180546472));
  sum = mulAdd(sum, x, 0.9999999999997472);
  return sum;
}

/** (2^x - 1) / x, for x in [-0.5005, 0.5005]. Adds a relative error of 2^-43.5. */
export function wholeExp2m1Series(x: number): number {
  const square = x * x;
  let sum = mulAdd(x, 1.020596652888087e-7, 0.0000013255305476019806);
  sum = mulAdd(sum, square, mulAdd(x, 0.00001525267265077747, 0.00015403455549326288));
  sum = mulAdd(sum, square, mulAdd(x, 0.0013333558201177335, 0.00961812915971947));
  sum = mulAdd(sum, square, mulAdd(x, 0.05550410866464993, 0.24022650695812192));
  sum = mulAdd(sum, x, 0.6931471805599462);
  return sum;
}

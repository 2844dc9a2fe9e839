// Generated from tools/src/generate/coefficients by "npm run generate". Do not edit.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: C++ is generated from these digits

import { mulAdd } from '../instructions.js';

/** π/2. */
export const RIGHT_ANGLE_HI = 1.5707963267948966;
export const RIGHT_ANGLE_LO = 6.123233995736766e-17;

/** atan(j/8). Entries past j = 8 only fill the table. */
export const ARCTANGENTS_HI = Float64Array.of(
  0,
  0.12435499454676144,
  0.24497866312686414,
  0.35877067027057225,
  0.4636476090008061,
  0.5585993153435624,
  0.6435011087932844,
  0.7188299996216245,
  0.7853981633974483,
  0,
  0,
  0,
  0,
  0,
  0,
  0,
);

/** What ARCTANGENTS_HI leaves. */
export const ARCTANGENTS_LO = Float64Array.of(
  0,
  -3.1253241424539383e-18,
  1.0698755618734451e-17,
  -2.4623815582638635e-17,
  2.2698777452961687e-17,
  -5.4556305485916264e-18,
  1.5834785051444286e-17,
  -2.1478388444456983e-17,
  3.061616997868383e-17,
  0,
  0,
  0,
  0,
  0,
  0,
  0,
);

/** (atan t - t) / t³ with x = t², for x in [0, 0.003914]. Adds a relative error of 2^-62.5. */
export function atanSeries(x: number): number {
  let sum = -0.09002441297765924;
  sum = sum * x + 0.11110730583258178;
  sum = sum * x + -0.1428571354055819;
  sum = sum * x + 0.19999999999360735;
  sum = sum * x + -0.33333333333333154;
  return sum;
}

/** atan t / t with x = t², for x in [0, 0.003914]. Adds a relative error of 2^-42.2. */
export function roughAtanSeries(x: number): number {
  let sum = -0.14199124991111203;
  sum = mulAdd(sum, x, 0.19999788494097853);
  sum = mulAdd(sum, x, -0.333333331678865);
  sum = mulAdd(sum, x, 0.9999999999997977);
  return sum;
}

/** atan t / t with x = t², for x in [0, 1]. Adds a relative error of 2^-41.7. */
export function wholeAtanSeries(x: number): number {
  const square = x * x;
  let sum = mulAdd(x, 0.0001716175129539183, -0.001474837703463944);
  sum = mulAdd(sum, square, mulAdd(x, 0.005962142218571482, -0.015280381035518006));
  sum = mulAdd(sum, square, mulAdd(x, 0.028468867739627556, -0.042373327813919184));
  sum = mulAdd(sum, square, mulAdd(x, 0.05461100510516543, -0.06537414066293809));
  sum = mulAdd(sum, square, mulAdd(x, 0.07663520052394888, -0.09086428039766811));
  sum = mulAdd(sum, square, mulAdd(x, 0.11110649392878218, -0.1428568532101081));
  sum = mulAdd(sum, square, mulAdd(x, 0.19999999039921, -0.3333333332067586));
  sum = mulAdd(sum, x, 0.9999999999997211);
  return sum;
}

/** (asin s - s) / s³ with x = s², for x in [0, 0.25]. Adds a relative error of 2^-59.8. */
export function asinSeries(x: number): number {
  const square = x * x;
  let sum = x * 0.03256583927490458 + -0.020898809490814328;
  sum = sum * square + (x * 0.021636856974466507 + 0.0037352343200085705);
  sum = sum * square + (x * 0.01077270078341017 + 0.011400238094136402);
  sum = sum * square + (x * 0.013980662389073067 + 0.017351624732641444);
  sum = sum * square + (x * 0.022372214318213676 + 0.03038194272950777);
  sum = sum * square + (x * 0.044642857174224136 + 0.07499999999971095);
  sum = sum * x + 0.1666666666666676;
  return sum;
}

/** asin s / s with x = s², for x in [0, 0.25]. Adds a relative error of 2^-39.9. */
export function roughAsinSeries(x: number): number {
  const square = x * x;
  let sum = mulAdd(x, 0.03308111634532171, 0.0017925734675036142);
  sum = mulAdd(sum, square, mulAdd(x, 0.02073108638165211, 0.021845271599277766));
  sum = mulAdd(sum, square, mulAdd(x, 0.030429338558733716, 0.04464048765267565));
  sum = mulAdd(sum, square, mulAdd(x, 0.07500005894435696, 0.16666666610469333));
  sum = mulAdd(sum, x, 1.000000000000879);
  return sum;
}

// Generated from tools/src/generate/coefficients by "npm run generate". Do not edit.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: C++ is generated from these digits

/** (2^x - 1) / x, for x in [-0.03128, 0.03128]. Adds a relative error of 2^-32.0. */
export function shortExp2Series(x: number): number {
  let sum = 0.009618317516915671;
  sum = sum * x + 0.055505413389295044;
  sum = sum * x + 0.24022650691301017;
  sum = sum * x + 0.6931471804003579;
  return sum;
}

/** (sin r - r) / r³ with x = r², for x in [0, 0.009658]. Adds a relative error of 2^-37.0. */
export function shortSinSeries(x: number): number {
  let sum = 0.008330651079287252;
  sum = sum * x + -0.16666665857205482;
  return sum;
}

/** (cos r - 1) / r² with x = r², for x in [0, 0.009658]. Adds a relative error of 2^-34.2. */
export function shortCosSeries(x: number): number {
  let sum = 0.04164789169781519;
  sum = sum * x + -0.49999994334097425;
  return sum;
}

// Generated from tools/src/generate/coefficients by "npm run generate". Do not edit.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: C++ is generated from these digits

import { mulAdd } from '../instructions.js';

/** 1/π. */
export const HALF_TURNS_PER_RADIAN = 0.3183098861837907;

/** π. The high part has 29 binary places. */
export const HALF_TURN_HI = 3.1415926534682512;
export const HALF_TURN_LO = 1.2154201013012384e-10;

/** sin(jπ/16). */
export const SINES_HI = Float64Array.of(
  0,
  0.19509032201612828,
  0.3826834323650898,
  0.5555702330196022,
  0.7071067811865476,
  0.8314696123025452,
  0.9238795325112867,
  0.9807852804032304,
  1,
  0.9807852804032304,
  0.9238795325112867,
  0.8314696123025452,
  0.7071067811865476,
  0.5555702330196022,
  0.3826834323650898,
  0.19509032201612828,
);

/** What SINES_HI leaves. */
export const SINES_LO = Float64Array.of(
  0,
  -7.991079068461731e-18,
  -1.0050772696461588e-17,
  4.709410940561677e-17,
  -4.833646656726457e-17,
  1.4073856984728024e-18,
  1.7645047084336677e-17,
  1.8546939997825006e-17,
  0,
  1.8546939997825006e-17,
  1.7645047084336677e-17,
  1.4073856984728024e-18,
  -4.833646656726457e-17,
  4.709410940561677e-17,
  -1.0050772696461588e-17,
  -7.991079068461731e-18,
);

/** cos(jπ/16). */
export const COSINES_HI = Float64Array.of(
  1,
  0.9807852804032304,
  0.9238795325112867,
  0.8314696123025452,
  0.7071067811865476,
  0.5555702330196022,
  0.3826834323650898,
  0.19509032201612828,
  0,
  -0.19509032201612828,
  -0.3826834323650898,
  -0.5555702330196022,
  -0.7071067811865476,
  -0.8314696123025452,
  -0.9238795325112867,
  -0.9807852804032304,
);

/** What COSINES_HI leaves. */
export const COSINES_LO = Float64Array.of(
  0,
  1.8546939997825006e-17,
  1.7645047084336677e-17,
  1.4073856984728024e-18,
  -4.833646656726457e-17,
  4.709410940561677e-17,
  -1.0050772696461588e-17,
  -7.991079068461731e-18,
  0,
  7.991079068461731e-18,
  1.0050772696461588e-17,
  -4.709410940561677e-17,
  4.833646656726457e-17,
  -1.4073856984728024e-18,
  -1.7645047084336677e-17,
  -1.8546939997825006e-17,
);

/** (sin r - r) / r³ with x = r², for x in [0, 0.009658]. Adds a relative error of 2^-67.2. */
export function sinSeries(x: number): number {
  let sum = 0.0000027551679116713812;
  sum = sum * x + -0.0001984126941388732;
  sum = sum * x + 0.008333333333321204;
  sum = sum * x + -0.16666666666666666;
  return sum;
}

/** (cos r - 1) / r² with x = r², for x in [0, 0.009658]. Adds a relative error of 2^-64.1. */
export function cosSeries(x: number): number {
  let sum = 0.00002479510448765871;
  sum = sum * x + -0.0013888888363240905;
  sum = sum * x + 0.041666666666498764;
  sum = sum * x + -0.49999999999999983;
  return sum;
}

/** sin r / r with x = r², for x in [0, 2.472]. Adds a relative error of 2^-43.9. */
export function roughSinSeries(x: number): number {
  const square = x * x;
  let sum = mulAdd(x, 1.539975165063728e-10, -2.5029419873533432e-8);
  sum = mulAdd(sum, square, mulAdd(x, 0.000002755692934419209, -0.00019841266380664848));
  sum = mulAdd(sum, square, mulAdd(x, 0.008333333318598202, -0.16666666666429028));
  sum = mulAdd(sum, x, 0.9999999999999365);
  return sum;
}

/** (π/2)². */
export const RIGHT_ANGLE_SQUARED = 2.4674011002723395;

/** cos r / ((π/2)² - x) with x = r², for x in [0, 2.472]. Adds a relative error of 2^-38.1. */
export function roughCosSeries(x: number): number {
  let sum = -1.976259399447819e-9;
  sum = mulAdd(sum, x, 2.7025789834458733e-7);
  sum = mulAdd(sum, x, -0.0000241338744048859);
  sum = mulAdd(sum, x, 0.0013293400153543127);
  sum = mulAdd(sum, x, -0.03838665117095004);
  sum = mulAdd(sum, x, 0.40528473456797115);
  return sum;
}

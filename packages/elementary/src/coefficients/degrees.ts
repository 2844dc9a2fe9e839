// Generated from tools/src/generate/coefficients by "npm run generate". Do not edit.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: C++ is generated from these digits

/** π/180. */
export const RADIANS_PER_DEGREE_HI = 0.017453292519943295;
export const RADIANS_PER_DEGREE_LO = 2.9486522708701687e-19;

/** 180/π. */
export const DEGREES_PER_RADIAN_HI = 57.29577951308232;
export const DEGREES_PER_RADIAN_LO = -1.9878495670576283e-15;

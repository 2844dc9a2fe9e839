// Generated from tools/src/generate/coefficients by "npm run generate". Do not edit.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: C++ is generated from these digits

/** 16/π. */
export const STEPS_PER_RADIAN = 5.092958178940651;

/** π/16. */
export const STEP_HI = 0.19634954084936207;
export const STEP_LO = 7.654042494670958e-18;

/** What those two leave. */
export const STEP_LOWEST = -1.8717311310739623e-34;

/** 16/π in base 2^24, from its whole part. */
export const STEPS_PER_RADIAN_DIGITS = Float64Array.of(
  5,
  1559579,
  7500320,
  11096033,
  3849871,
  11118318,
  449300,
  11323874,
  1868303,
  15895325,
  6223326,
  2821561,
  2322898,
  1207959,
  12873,
  7819342,
  9212135,
  15789912,
  15042893,
  3798852,
  1159081,
  7723556,
  2575587,
  8467874,
  16511497,
  13405873,
  13376153,
  13608164,
  2292829,
  15714625,
  14221252,
  12582640,
  2932863,
  7960716,
  5951571,
  6880105,
  11794041,
  4085837,
  12220977,
  16463090,
  16732523,
  11091414,
  4153135,
  9165288,
  3788732,
  5411991,
  5464026,
  16615676,
  7006274,
  11540866,
  3662811,
  6119302,
  8249604,
  14131632,
  15552284,
  9112311,
  3201091,
  2935850,
  16295171,
  4326511,
  16696322,
  7051577,
  8925232,
  11187795,
);

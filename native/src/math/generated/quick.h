// Generated from tools/src/generate/coefficients by "npm run generate". Do not edit.
// clang-format off
#pragma once

namespace formula77::FORMULA77_ISA::math::quick {

// 1 / ln 2.
constexpr float kLog2E = 1.44269502e+0f;

// ln 2.
constexpr float kLn2High = 6.93147182e-1f;

// What that leaves.
constexpr float kLn2Low = -1.90465421e-9f;

// ln 2 in 17 binary places.
constexpr float kShortLn2High = 6.93145752e-1f;

// What that leaves.
constexpr float kShortLn2Low = 1.42860677e-6f;

#if defined(__AVX512F__)

constexpr int kIndexBits = 5;

// 2^(j/32).
alignas(64) constexpr float kPowers[] = {
  1.00000000e+0f,
  1.02189720e+0f,
  1.04427373e+0f,
  1.06714046e+0f,
  1.09050775e+0f,
  1.11438680e+0f,
  1.13878858e+0f,
  1.16372490e+0f,
  1.18920708e+0f,
  1.21524739e+0f,
  1.24185777e+0f,
  1.26905096e+0f,
  1.29683959e+0f,
  1.32523668e+0f,
  1.35425556e+0f,
  1.38390994e+0f,
  1.41421354e+0f,
  1.44518077e+0f,
  1.47682619e+0f,
  1.50916445e+0f,
  1.54221082e+0f,
  1.57598090e+0f,
  1.61049032e+0f,
  1.64575553e+0f,
  1.68179286e+0f,
  1.71861935e+0f,
  1.75625217e+0f,
  1.79470909e+0f,
  1.83400810e+0f,
  1.87416768e+0f,
  1.91520655e+0f,
  1.95714414e+0f,
};

// The logarithm of 2^(j/32) / kPowers[j].
alignas(64) constexpr float kPowerErrors[] = {
  0.00000000e+0f,
  -4.70845798e-8f,
  4.62854715e-8f,
  -5.56042288e-8f,
  -1.19921575e-8f,
  -4.87760659e-8f,
  4.72978208e-8f,
  -3.48144269e-8f,
  3.19341815e-8f,
  -2.68866653e-8f,
  3.62105723e-8f,
  1.11842102e-9f,
  -3.09907229e-8f,
  -2.63830113e-8f,
  -7.47521334e-9f,
  -4.24563567e-8f,
  1.71142709e-8f,
  2.30019666e-8f,
  -3.04768335e-8f,
  -1.65385377e-8f,
  5.23333421e-9f,
  -3.59206460e-8f,
  6.10759177e-9f,
  -3.11405444e-8f,
  -1.47196060e-8f,
  -2.82181016e-8f,
  -5.25879518e-9f,
  -6.36038733e-9f,
  -6.12825968e-9f,
  -2.48804088e-8f,
  5.14060927e-9f,
  -8.69726691e-9f,
};

// (e^r - 1 - r) / r², with a relative error of 2^-27.5.
alignas(64) constexpr float kExpSeries[] = {
  5.00000000e-1f,
  1.66667402e-1f,
  4.16668020e-2f,
};

// The entries divide up one binade from here.
constexpr unsigned kLeastSignificandBits = 0x3f3e0000;

// v.
alignas(64) constexpr float kInverses[] = {
  1.32812500e+0f,
  1.31250000e+0f,
  1.28125000e+0f,
  1.25000000e+0f,
  1.23437500e+0f,
  1.20312500e+0f,
  1.18750000e+0f,
  1.15625000e+0f,
  1.14062500e+0f,
  1.12500000e+0f,
  1.10937500e+0f,
  1.07812500e+0f,
  1.06250000e+0f,
  1.04687500e+0f,
  1.03125000e+0f,
  1.01562500e+0f,
  1.00000000e+0f,
  9.68750000e-1f,
  9.37500000e-1f,
  9.14062500e-1f,
  8.90625000e-1f,
  8.59375000e-1f,
  8.43750000e-1f,
  8.20312500e-1f,
  7.96875000e-1f,
  7.81250000e-1f,
  7.65625000e-1f,
  7.42187500e-1f,
  7.26562500e-1f,
  7.10937500e-1f,
  6.95312500e-1f,
  6.79687500e-1f,
};

// -ln v, in 17 binary places.
alignas(64) constexpr float kLogsHigh[] = {
  -2.83767700e-1f,
  -2.71934509e-1f,
  -2.47833252e-1f,
  -2.23144531e-1f,
  -2.10563660e-1f,
  -1.84921265e-1f,
  -1.71852112e-1f,
  -1.45179749e-1f,
  -1.31576538e-1f,
  -1.17782593e-1f,
  -1.03797913e-1f,
  -7.52258301e-2f,
  -6.06231689e-2f,
  -4.58068848e-2f,
  -3.07693481e-2f,
  -1.55029297e-2f,
  0.00000000e+0f,
  3.17459106e-2f,
  6.45370483e-2f,
  8.98590088e-2f,
  1.15829468e-1f,
  1.51550293e-1f,
  1.69898987e-1f,
  1.98066711e-1f,
  2.27058411e-1f,
  2.46856689e-1f,
  2.67059326e-1f,
  2.98156738e-1f,
  3.19427490e-1f,
  3.41171265e-1f,
  3.63395691e-1f,
  3.86123657e-1f,
};

// What that leaves.
alignas(64) constexpr float kLogsLow[] = {
  -4.72935341e-7f,
  7.93793674e-7f,
  -2.91195147e-6f,
  9.79935749e-7f,
  -1.10943938e-6f,
  -1.07384562e-6f,
  1.85488977e-6f,
  -2.26130942e-6f,
  1.80297221e-7f,
  -4.42882936e-7f,
  1.11891597e-6f,
  2.40884060e-6f,
  -1.45287117e-6f,
  -2.65126573e-6f,
  -2.31052218e-6f,
  -1.25684846e-6f,
  0.00000000e+0f,
  2.78767016e-6f,
  1.47279775e-6f,
  -2.67966720e-6f,
  2.34775166e-6f,
  -3.94841550e-7f,
  4.99789898e-8f,
  3.20233630e-6f,
  -9.60009174e-7f,
  3.38847849e-6f,
  3.45907711e-6f,
  -3.36596213e-6f,
  3.28053193e-6f,
  -5.07245659e-7f,
  -1.79673054e-6f,
  -1.51196150e-6f,
};

// (ln(1 + r) - r + r²/2) / (-r³/2), with a relative error of 2^-25.0.
alignas(64) constexpr float kLogSeries[] = {
  -6.66666687e-1f,
  5.00000000e-1f,
  -4.00025398e-1f,
  3.33418906e-1f,
};

#else

constexpr int kIndexBits = 3;

// 2^(j/8).
alignas(64) constexpr float kPowers[] = {
  1.00000000e+0f,
  1.09050775e+0f,
  1.18920708e+0f,
  1.29683959e+0f,
  1.41421354e+0f,
  1.54221082e+0f,
  1.68179286e+0f,
  1.83400810e+0f,
};

// The logarithm of 2^(j/8) / kPowers[j].
alignas(64) constexpr float kPowerErrors[] = {
  0.00000000e+0f,
  -1.19921575e-8f,
  3.19341815e-8f,
  -3.09907229e-8f,
  1.71142709e-8f,
  5.23333421e-9f,
  -1.47196060e-8f,
  -6.12825968e-9f,
};

// (e^r - 1 - r) / r², with a relative error of 2^-29.0.
alignas(64) constexpr float kExpSeries[] = {
  5.00000000e-1f,
  1.66666672e-1f,
  4.16688435e-2f,
  8.33049044e-3f,
};

// The entries divide up one binade from here.
constexpr unsigned kLeastSignificandBits = 0x3f380000;

// v.
alignas(64) constexpr float kInverses[] = {
  1.31250000e+0f,
  1.25000000e+0f,
  1.12500000e+0f,
  1.06250000e+0f,
  1.00000000e+0f,
  8.75000000e-1f,
  8.12500000e-1f,
  7.18750000e-1f,
};

// -ln v, in 17 binary places.
alignas(64) constexpr float kLogsHigh[] = {
  -2.71934509e-1f,
  -2.23144531e-1f,
  -1.17782593e-1f,
  -6.06231689e-2f,
  0.00000000e+0f,
  1.33529663e-1f,
  2.07641602e-1f,
  3.30238342e-1f,
};

// What that leaves.
alignas(64) constexpr float kLogsLow[] = {
  7.93793674e-7f,
  9.79935749e-7f,
  -4.42882936e-7f,
  -1.45287117e-6f,
  0.00000000e+0f,
  1.72953855e-6f,
  -2.23678421e-6f,
  3.34458537e-6f,
};

// (ln(1 + r) - r + r²/2) / (-r³/2), with a relative error of 2^-24.0.
alignas(64) constexpr float kLogSeries[] = {
  -6.66666687e-1f,
  4.99998093e-1f,
  -3.99981529e-1f,
  3.34881634e-1f,
  -2.89861917e-1f,
};

#endif

}  // namespace formula77::FORMULA77_ISA::math::quick

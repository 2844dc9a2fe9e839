// Generated from packages/math/src/coefficients/logarithm.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double LN2 = 0x1.62e42fefa39efp-1;

constexpr double LN2_ERROR = 0x1.abc9e3b39803fp-56;

constexpr double LOG10_2 = 0x1.34413509f79ffp-2;

constexpr double LOG10_E_HI = 0x1.bcb7b1526e50ep-2;

constexpr double LOG10_E_LO = 0x1.95355baaafad3p-57;

alignas(64) constexpr double LOG_CENTRES[] = {
  0x1.111112p0,
  0x1.222222p0,
  0x1.333334p0,
  0x1.444444p0,
  0x1.555556p0,
  0x1.666666p0,
  0x1.777778p0,
  0x1.888888p0,
  0x1.99999ap0,
  0x1.aaaaaap0,
  0x1.bbbbbcp0,
  0x1.ccccccp0,
  0x1.dddddep0,
  0x1.eeeeeep0,
  2.0,
  1.0,
};

alignas(64) constexpr double LOG_OF_CENTRES_HI[] = {
  0x1.085999598p-4,
  0x1.005587bc4p-3,
  0x1.756506738p-3,
  0x1.e41fcb084p-3,
  0x1.269623134p-2,
  0x1.588c2c6cap-2,
  0x1.882f206c8p-2,
  0x1.b5b3e0dep-2,
  0x1.e148a2a26p-2,
  0x1.058aeedb4p-1,
  0x1.199facb77p-1,
  0x1.2cf25ecap-1,
  0x1.3f912776dp-1,
  0x1.5188a3a9p-1,
  0x1.62e42fefap-1,
  0.0,
};

alignas(64) constexpr double LOG_OF_CENTRES_LO[] = {
  0x1.8e6922290db1ap-38,
  0x1.9a73ab75ee045p-41,
  0x1.ebaf1cd58855dp-39,
  0x1.50bca76cb58f5p-42,
  0x1.b714f077dc424p-39,
  0x1.ff57fca3f1c11p-43,
  0x1.beb4410e667d2p-38,
  0x1.2c56a9a4606ecp-39,
  0x1.26cb94df8d32cp-38,
  0x1.1e092bf9d5469p-39,
  0x1.32f76c3e512fp-38,
  0x1.c644b66d1566ep-42,
  0x1.651a19fc57e33p-40,
  0x1.5c63f051cd4e9p-41,
  0x1.cf79abc9e3b3ap-40,
  0.0,
};

alignas(64) constexpr double LOG_INVERSES[] = {
  0x1.dffffep-1,
  0x1.c3c3c4p-1,
  0x1.aaaaaap-1,
  0x1.9435e6p-1,
  0x1.8p-1,
  0x1.6db6dcp-1,
  0x1.5d1746p-1,
  0x1.4de9bep-1,
  0x1.4p-1,
  0x1.333334p-1,
  0x1.276276p-1,
  0x1.1c71c8p-1,
  0x1.124924p-1,
  0x1.08d3dep-1,
  0x1p-1,
  1.0,
};

alignas(64) constexpr double LOG2_OF_INVERSES[] = {
  0x1.7d60620c36d88p-4,
  0x1.71cfdb02d2c1dp-3,
  0x1.0d58e67a0b2cp-2,
  0x1.5d38c4aceddf6p-2,
  0x1.a8ff971810a5ep-2,
  0x1.f113b89e42d41p-2,
  0x1.1ae6a7ccb9dacp-1,
  0x1.3bbc577fd0f9fp-1,
  0x1.5b2c3da19723bp-1,
  0x1.79538bfe00923p-1,
  0x1.964c127494efbp-1,
  0x1.b22ca43a98f49p-1,
  0x1.cd09aa8c9433ap-1,
  0x1.e6f54e7b4fe13p-1,
  1.0,
  0.0,
};

template <class V>
FORMULA77_INLINE V logSeries([[maybe_unused]] Mask<V>& rare, V x) {
  V sum = 0x1.c757eeda15fe6p-12;
  sum = sum * x + 0x1.2492478ce668fp-9;
  sum = sum * x + 0x1.99999999a1b1dp-7;
  sum = sum * x + 0x1.5555555555555p-4;
  return sum;
}

template <class V>
FORMULA77_INLINE V roughLog2Series([[maybe_unused]] Mask<V>& rare, V x) {
  const auto square = x * x;
  V sum = -0x1.ed290a2059a91p-3;
  sum = mulAdd(sum, square, mulAdd(x, 0x1.27d1165e10104p-2, -0x1.7154692d6493bp-2));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.ec70941b9548fp-2, -0x1.71547652f4257p-1));
  sum = mulAdd(sum, x, 0x1.71547652c1f97p0);
  return sum;
}

template <class V>
FORMULA77_INLINE V closeLog2Series([[maybe_unused]] Mask<V>& rare, V x) {
  const auto square = x * x;
  V sum = -0x1.7212260c87775p-3;
  sum = mulAdd(sum, square, mulAdd(x, 0x1.a6d3139cbefbfp-3, -0x1.ec7075378c946p-3));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.2776b448a6e2cp-2, -0x1.7154765452d3fp-2));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.ec709dc496cf5p-2, -0x1.71547652b82b8p-1));
  sum = mulAdd(sum, x, 0x1.71547652b82f5p0);
  return sum;
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/coefficients/arcs.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double RIGHT_ANGLE_HI = 0x1.921fb54442d18p0;

constexpr double RIGHT_ANGLE_LO = 0x1.1a62633145c07p-54;

alignas(64) constexpr double ARCTANGENTS_HI_entries[] = {
  0.0,
  0x1.fd5ba9aac2f6ep-4,
  0x1.f5b75f92c80ddp-3,
  0x1.6f61941e4def1p-2,
  0x1.dac670561bb4fp-2,
  0x1.1e00babdefeb4p-1,
  0x1.4978fa3269ee1p-1,
  0x1.700a7c5784634p-1,
  0x1.921fb54442d18p-1,
  0.0,
  0.0,
  0.0,
  0.0,
  0.0,
  0.0,
  0.0,
};

alignas(64) constexpr double ARCTANGENTS_LO_entries[] = {
  0.0,
  -0x1.cd37686760c17p-59,
  0x1.8ab6e3cf7afbdp-57,
  -0x1.c63aae6f6e918p-56,
  0x1.a2b7f222f65e2p-56,
  -0x1.928df287a668fp-58,
  0x1.2419a87f2a458p-56,
  -0x1.8c34d25aadef6p-56,
  0x1.1a62633145c07p-55,
  0.0,
  0.0,
  0.0,
  0.0,
  0.0,
  0.0,
  0.0,
};

constexpr Table<ARCTANGENTS_HI_entries, ARCTANGENTS_LO_entries, 0> ARCTANGENTS_HI;
constexpr Table<ARCTANGENTS_HI_entries, ARCTANGENTS_LO_entries, 1> ARCTANGENTS_LO;

template <class V>
FORMULA77_INLINE V atanSeries([[maybe_unused]] LaneBits& rare, V x) {
  V sum = -0x1.70bd70594a51dp-4;
  sum = sum * x + 0x1.c718744e5c9b1p-4;
  sum = sum * x + -0x1.2492482489a99p-3;
  sum = sum * x + 0x1.99999999615eap-3;
  sum = sum * x + -0x1.5555555555535p-2;
  return sum;
}

template <class V>
FORMULA77_INLINE V roughAtanSeries([[maybe_unused]] LaneBits& rare, V x) {
  V sum = -0x1.22cc4ef57db99p-3;
  sum = mulAdd(sum, x, 0x1.99987db8b9b32p-3);
  sum = mulAdd(sum, x, -0x1.55555538e8e79p-2);
  sum = mulAdd(sum, x, 0x1.ffffffffff8e2p-1);
  return sum;
}

template <class V>
FORMULA77_INLINE V wholeAtanSeries([[maybe_unused]] LaneBits& rare, V x) {
  auto square = x * x;
  V sum = mulAdd(x, 0x1.67e87360bb091p-13, -0x1.829eaed02a0b5p-10);
  sum = mulAdd(sum, square, mulAdd(x, 0x1.86bc25d7c606ep-8, -0x1.f4b52068b330bp-7));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.d26f15f9559a6p-6, -0x1.5b1f4f25defcap-5));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.bf5f941db53e9p-5, -0x1.0bc5c1426c3a6p-4));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.39e5d4ff906f7p-4, -0x1.742e1a8aebc26p-4));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.c7179a5cc1e9bp-4, -0x1.2492224460064p-3));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.9999984fb8287p-3, -0x1.5555555328a6ep-2));
  sum = mulAdd(sum, x, 0x1.ffffffffff63p-1);
  return sum;
}

template <class V>
FORMULA77_INLINE V asinSeries([[maybe_unused]] LaneBits& rare, V x) {
  auto square = x * x;
  V sum = x * 0x1.0ac783d4e1577p-5 + -0x1.5667f5d274d99p-6;
  sum = sum * square + (x * 0x1.627f8e45fcf05p-6 + 0x1.e995aa7ea282cp-9);
  sum = sum * square + (x * 0x1.60fff6c6f49f2p-7 + 0x1.759020e3f57d1p-7);
  sum = sum * square + (x * 0x1.ca1e4bde65f16p-7 + 0x1.1c49fd309612cp-6);
  sum = sum * square + (x * 0x1.6e8bde357e3ffp-6 + 0x1.f1c71a9a612bcp-6);
  sum = sum * square + (x * 0x1.6db6db72067c3p-5 + 0x1.333333332e1d7p-4);
  sum = sum * x + 0x1.5555555555577p-3;
  return sum;
}

template <class V>
FORMULA77_INLINE V roughAsinSeries([[maybe_unused]] LaneBits& rare, V x) {
  auto square = x * x;
  V sum = mulAdd(x, 0x1.0f00211a2fbdcp-5, 0x1.d5e991aca6e0fp-10);
  sum = mulAdd(sum, square, mulAdd(x, 0x1.53a87a814388p-6, 0x1.65e9b5c5d52a8p-6));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.f28de57cb70f5p-6, 0x1.6db1e35176a69p-5));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.33334305d34b4p-4, 0x1.555555420629ep-3));
  sum = mulAdd(sum, x, 0x1.0000000000f77p0);
  return sum;
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/coefficients/trigonometric.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double HALF_TURNS_PER_RADIAN = 0x1.45f306dc9c883p-2;

constexpr double HALF_TURN_HI = 0x1.921fb544p1;

constexpr double HALF_TURN_LO = 0x1.0b4611a626331p-33;

alignas(64) constexpr double SINES_HI_entries[] = {
  0.0,
  0x1.8f8b83c69a60bp-3,
  0x1.87de2a6aea963p-2,
  0x1.1c73b39ae68c8p-1,
  0x1.6a09e667f3bcdp-1,
  0x1.a9b66290ea1a3p-1,
  0x1.d906bcf328d46p-1,
  0x1.f6297cff75cbp-1,
  1.0,
  0x1.f6297cff75cbp-1,
  0x1.d906bcf328d46p-1,
  0x1.a9b66290ea1a3p-1,
  0x1.6a09e667f3bcdp-1,
  0x1.1c73b39ae68c8p-1,
  0x1.87de2a6aea963p-2,
  0x1.8f8b83c69a60bp-3,
};

alignas(64) constexpr double SINES_LO_entries[] = {
  0.0,
  -0x1.26d19b9ff8d82p-57,
  -0x1.72cedd3d5a61p-57,
  0x1.b25dd267f66p-55,
  -0x1.bdd3413b26456p-55,
  0x1.9f630e8b6dac8p-60,
  0x1.457e610231ac2p-56,
  0x1.562172a361fd3p-56,
  0.0,
  0x1.562172a361fd3p-56,
  0x1.457e610231ac2p-56,
  0x1.9f630e8b6dac8p-60,
  -0x1.bdd3413b26456p-55,
  0x1.b25dd267f66p-55,
  -0x1.72cedd3d5a61p-57,
  -0x1.26d19b9ff8d82p-57,
};

alignas(64) constexpr double COSINES_HI_entries[] = {
  1.0,
  0x1.f6297cff75cbp-1,
  0x1.d906bcf328d46p-1,
  0x1.a9b66290ea1a3p-1,
  0x1.6a09e667f3bcdp-1,
  0x1.1c73b39ae68c8p-1,
  0x1.87de2a6aea963p-2,
  0x1.8f8b83c69a60bp-3,
  0.0,
  -0x1.8f8b83c69a60bp-3,
  -0x1.87de2a6aea963p-2,
  -0x1.1c73b39ae68c8p-1,
  -0x1.6a09e667f3bcdp-1,
  -0x1.a9b66290ea1a3p-1,
  -0x1.d906bcf328d46p-1,
  -0x1.f6297cff75cbp-1,
};

alignas(64) constexpr double COSINES_LO_entries[] = {
  0.0,
  0x1.562172a361fd3p-56,
  0x1.457e610231ac2p-56,
  0x1.9f630e8b6dac8p-60,
  -0x1.bdd3413b26456p-55,
  0x1.b25dd267f66p-55,
  -0x1.72cedd3d5a61p-57,
  -0x1.26d19b9ff8d82p-57,
  0.0,
  0x1.26d19b9ff8d82p-57,
  0x1.72cedd3d5a61p-57,
  -0x1.b25dd267f66p-55,
  0x1.bdd3413b26456p-55,
  -0x1.9f630e8b6dac8p-60,
  -0x1.457e610231ac2p-56,
  -0x1.562172a361fd3p-56,
};

constexpr double RIGHT_ANGLE_SQUARED = 0x1.3bd3cc9be45dep1;

constexpr Table<SINES_HI_entries, SINES_LO_entries, 0> SINES_HI;
constexpr Table<SINES_HI_entries, SINES_LO_entries, 1> SINES_LO;
constexpr Table<COSINES_HI_entries, COSINES_LO_entries, 0> COSINES_HI;
constexpr Table<COSINES_HI_entries, COSINES_LO_entries, 1> COSINES_LO;

template <class V>
FORMULA77_INLINE V sinSeries([[maybe_unused]] LaneBits& rare, V x) {
  V sum = 0x1.71cad93e2c563p-19;
  sum = sum * x + -0x1.a01a0109bacfap-13;
  sum = sum * x + 0x1.111111110f5c1p-7;
  sum = sum * x + -0x1.5555555555555p-3;
  return sum;
}

template <class V>
FORMULA77_INLINE V cosSeries([[maybe_unused]] LaneBits& rare, V x) {
  V sum = 0x1.9ffe29b233b77p-16;
  sum = sum * x + -0x1.6c16c084e80ddp-10;
  sum = sum * x + 0x1.555555554f6dp-5;
  sum = sum * x + -0x1.ffffffffffffdp-2;
  return sum;
}

template <class V>
FORMULA77_INLINE V roughSinSeries([[maybe_unused]] LaneBits& rare, V x) {
  auto square = x * x;
  V sum = mulAdd(x, 0x1.52a4e50df5b84p-33, -0x1.ae008d8101f6bp-26);
  sum = mulAdd(sum, square, mulAdd(x, 0x1.71dce3644c86ap-19, -0x1.a019fcde826b5p-13));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.11111108f748p-7, -0x1.55555555406e3p-3));
  sum = mulAdd(sum, x, 0x1.ffffffffffdc4p-1);
  return sum;
}

template <class V>
FORMULA77_INLINE V roughCosSeries([[maybe_unused]] LaneBits& rare, V x) {
  V sum = -0x1.0f9d72309c0f3p-29;
  sum = mulAdd(sum, x, 0x1.222fece91d4dcp-22);
  sum = mulAdd(sum, x, -0x1.94e633880d9bap-16);
  sum = mulAdd(sum, x, 0x1.5c7a7f909997dp-10);
  sum = mulAdd(sum, x, -0x1.3a76a46c3ae7ap-5);
  sum = mulAdd(sum, x, 0x1.9f02f62226605p-2);
  return sum;
}

}  // namespace formula77::FORMULA77_ISA::math

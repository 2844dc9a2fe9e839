// Generated from packages/elementary/src/coefficients/exponential.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double LOG2_E = 0x1.71547652b82fep0;

constexpr double LN2_HI = 0x1.62e42fefap-1;

constexpr double LN2_LO = 0x1.cf79abc9e3b3ap-40;

alignas(64) constexpr double EXP2_STEPS_entries[] = {
  1.0,
  0x1.0b5586cf9890fp0,
  0x1.172b83c7d517bp0,
  0x1.2387a6e756238p0,
  0x1.306fe0a31b715p0,
  0x1.3dea64c123422p0,
  0x1.4bfdad5362a27p0,
  0x1.5ab07dd485429p0,
  0x1.6a09e667f3bcdp0,
  0x1.7a11473eb0187p0,
  0x1.8ace5422aa0dbp0,
  0x1.9c49182a3f09p0,
  0x1.ae89f995ad3adp0,
  0x1.c199bdd85529cp0,
  0x1.d5818dcfba487p0,
  0x1.ea4afa2a490dap0,
};

alignas(64) constexpr double EXP2_STEP_ERRORS_entries[] = {
  0.0,
  0x1.79aa65d837b6cp-54,
  -0x1.01b15eaa59348p-55,
  0x1.68efde3a8a894p-54,
  0x1.34d754db0abb6p-55,
  0x1.59f48a72a4c6dp-55,
  0x1.690cebb7aafbp-56,
  0x1.063e1e21c5409p-54,
  -0x1.3b3efbf5e2229p-54,
  -0x1.b32dcb94da51dp-56,
  0x1.db72fc1f0eab4p-55,
  0x1.1affc2b91ce27p-56,
  0x1.c1a7792cb3387p-55,
  0x1.36eae30af0cb3p-56,
  0x1.4a385a63d07a7p-56,
  -0x1.ff7128fd391f1p-55,
};

constexpr Table<EXP2_STEPS_entries, EXP2_STEP_ERRORS_entries, 0> EXP2_STEPS;
constexpr Table<EXP2_STEPS_entries, EXP2_STEP_ERRORS_entries, 1> EXP2_STEP_ERRORS;

template <class V>
FORMULA77_INLINE V expSeries([[maybe_unused]] LaneBits& rare, V x) {
  auto square = x * x;
  V sum = 0x1.a01b71138f8edp-13;
  sum = sum * square + (x * 0x1.6c183df545ba7p-10 + 0x1.111111109f42p-7);
  sum = sum * square + (x * 0x1.5555555484b7cp-5 + 0x1.5555555555558p-3);
  sum = sum * x + 0x1.0000000000004p-1;
  return sum;
}

template <class V>
FORMULA77_INLINE V roughExp2Series([[maybe_unused]] LaneBits& rare, V x) {
  V sum = 0x1.3b2c7c24512afp-7;
  sum = mulAdd(sum, x, 0x1.c6b3f90687914p-5);
  sum = mulAdd(sum, x, 0x1.ebfbdff5f4c37p-3);
  sum = mulAdd(sum, x, 0x1.62e42fec36475p-1);
  return sum;
}

template <class V>
FORMULA77_INLINE V roughExp2m1Series([[maybe_unused]] LaneBits& rare, V x) {
  V sum = 0x1.5d897d9d6b4dp-10;
  sum = mulAdd(sum, x, 0x1.3b2c4b96bec44p-7);
  sum = mulAdd(sum, x, 0x1.c6b08d6f2cb32p-5);
  sum = mulAdd(sum, x, 0x1.ebfbdff696ee4p-3);
  sum = mulAdd(sum, x, 0x1.62e42fefa39f3p-1);
  return sum;
}

template <class V>
FORMULA77_INLINE V wholeExp2Series([[maybe_unused]] LaneBits& rare, V x) {
  auto square = x * x;
  V sum = mulAdd(x, 0x1.6190f997eacecp-20, 0x1.00db25514386cp-16);
  sum = mulAdd(sum, square, mulAdd(x, 0x1.430aec870ee54p-13, 0x1.5d8747c7bdf7ap-10));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.3b2ab5b0a124bp-7, 0x1.c6b08dd4bd32fp-5));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.ebfbdff942701p-3, 0x1.62e42fef85fe2p-1));
  sum = mulAdd(sum, x, 0x1.ffffffffff71bp-1);
  return sum;
}

template <class V>
FORMULA77_INLINE V wholeExp2m1Series([[maybe_unused]] LaneBits& rare, V x) {
  auto square = x * x;
  V sum = mulAdd(x, 0x1.b657c9e9071ccp-24, 0x1.63d1c4003f9dp-20);
  sum = mulAdd(sum, square, mulAdd(x, 0x1.ffcb75de4e422p-17, 0x1.4308ac1b0347p-13));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.5d87fe90baa07p-10, 0x1.3b2ab718480f4p-7));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.c6b08d704401ep-5, 0x1.ebfbdff823bcep-3));
  sum = mulAdd(sum, x, 0x1.62e42fefa39f7p-1);
  return sum;
}

}  // namespace formula77::FORMULA77_ISA::math

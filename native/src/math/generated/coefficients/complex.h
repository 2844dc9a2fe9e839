// Generated from packages/elementary/src/coefficients/complex.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE V shortExp2Series([[maybe_unused]] LaneBits& rare, V x) {
  V sum = 0x1.3b2c4b96bec44p-7;
  sum = sum * x + 0x1.c6b349e84165p-5;
  sum = sum * x + 0x1.ebfbdff696ee4p-3;
  sum = sum * x + 0x1.62e42fee44af4p-1;
  return sum;
}

template <class V>
FORMULA77_INLINE V shortSinSeries([[maybe_unused]] LaneBits& rare, V x) {
  V sum = 0x1.10fa90f84f7d8p-7;
  sum = sum * x + -0x1.5555543f345fep-3;
  return sum;
}

template <class V>
FORMULA77_INLINE V shortCosSeries([[maybe_unused]] LaneBits& rare, V x) {
  V sum = 0x1.552df599434e8p-5;
  sum = sum * x + -0x1.fffffc329af83p-2;
  return sum;
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/real/tiny.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "pair.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE Mask<V> isTiny([[maybe_unused]] LaneBits& rare, V x) {
  return (abs(x) < 0x1p-800) & (x != 0.0);
}

template <class V>
FORMULA77_INLINE V timesSlope([[maybe_unused]] LaneBits& rare, V x, Pair<V> slope) {
  return rounded<V>(rare, multiplyPairs<V>(rare, pairOf<V>(rare, x * 0x1p300), slope)) * 0x1p-300;
}

}  // namespace formula77::FORMULA77_ISA::math

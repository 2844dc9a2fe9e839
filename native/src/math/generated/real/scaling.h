// Generated from packages/elementary/src/real/scaling.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "rounding.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE V logb([[maybe_unused]] LaneBits& rare, V x) {
  auto size = abs(x);
  if (anyLane(isIrregular(size))) [[unlikely]] {
    auto isSubnormal = size < 0x1p-1022;
    auto finite = exponentOf(size * (select(isSubnormal, 0x1p64, 1.0))) - (select(isSubnormal, 64.0, 0.0));
    return select(size == 0.0, (-Infinity), select(size < Infinity, finite, size));
  }
  return exponentOf(size) + (size - size);
}

template <class V>
FORMULA77_INLINE V ldexp([[maybe_unused]] LaneBits& rare, V x, V n) {
  auto places = floorOfSmall<V>(rare, clamp<V>(rare, n, 2200.0));
  auto start = select(isNaN(n), n, x);
  if (anyLane(abs(places) > 1000.0)) [[unlikely]] {
    auto last = clamp<V>(rare, places, 1000.0);
    auto middle = clamp<V>(rare, places - last, 1000.0);
    return scale(scale(scale(start, places - last - middle), middle), last);
  }
  return scale(start, places);
}

template <class V>
FORMULA77_INLINE V logbReal([[maybe_unused]] LaneBits& rare, V x) {
  return logb<V>(rare, x);
}

template <class V>
FORMULA77_INLINE V ldexpReal([[maybe_unused]] LaneBits& rare, V x, V n) {
  return scale(select(isNaN(n), n, x), floorOfSmall<V>(rare, clamp<V>(rare, n, 400.0)));
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/complex/modulus.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../real/pair.h"
#include "parts.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE V rangeShift([[maybe_unused]] LaneBits& rare, V re, V im) {
  auto size = abs(re) + abs(im);
  auto upwards = select(size < 0x1p-400, 700.0, 0.0);
  return select(size > 0x1p400, -700.0, upwards);
}

template <class V>
FORMULA77_INLINE Pair<V> squared([[maybe_unused]] LaneBits& rare, V x) {
  auto hi = x * x;
  auto lo = productError(x, x, hi);
  return {.hi = hi, .lo = select(hi > 0x1p-960, lo, 0.0)};
}

template <class V>
FORMULA77_INLINE Pair<V> squaredModulus([[maybe_unused]] LaneBits& rare, V re, V im, V shift) {
  return quickSum<V>(rare, squared<V>(rare, scale(re, shift)), squared<V>(rare, scale(im, shift)));
}

template <class V>
FORMULA77_INLINE V hypot([[maybe_unused]] LaneBits& rare, V x, V y) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, hasInfinitePart<V>(rare, x, y));
  } else if (anyLane(hasInfinitePart<V>(rare, x, y))) {
    return Infinity;
  }
  auto shift = rangeShift<V>(rare, x, y);
  return scale(rounded<V>(rare, rootOfPair<V>(rare, squaredModulus<V>(rare, x, y, shift))), -shift);
}

template <class V>
FORMULA77_INLINE V hypotReal([[maybe_unused]] LaneBits& rare, V x, V y) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, hasInfinitePart<V>(rare, x, y));
  } else if (anyLane(hasInfinitePart<V>(rare, x, y))) {
    return Infinity;
  }
  return sqrt(mulAdd(x, x, y * y));
}

}  // namespace formula77::FORMULA77_ISA::math

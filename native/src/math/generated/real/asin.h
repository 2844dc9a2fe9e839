// Generated from packages/elementary/src/real/asin.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/arcs.h"
#include "pair.h"
#include "quadrant.h"
#include "rounding.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE Mask<V> isOuter([[maybe_unused]] LaneBits& rare, V x) {
  return abs(x) > 0x1p-1;
}

template <class V>
FORMULA77_INLINE V squaredSine([[maybe_unused]] LaneBits& rare, V x) {
  return select(isOuter<V>(rare, x), mulAdd(abs(x), -0x1p-1, 0x1p-1), x * x);
}

template <class V>
FORMULA77_INLINE Pair<V> smallArcsine([[maybe_unused]] LaneBits& rare, V x) {
  auto square = squaredSine<V>(rare, x);
  auto s = select(isOuter<V>(rare, x), sqrt(square), abs(x));
  auto head = select(isOuter<V>(rare, x), fround(s), s);
  auto tail = select(isOuter<V>(rare, x), (square - head * head) / (s + head + 0x1p-200), 0.0);
  return {.hi = head, .lo = tail + s * square * asinSeries<V>(rare, square)};
}

template <class V>
FORMULA77_INLINE V roughSmallArcsine([[maybe_unused]] LaneBits& rare, V x) {
  auto square = squaredSine<V>(rare, x);
  return (select(isOuter<V>(rare, x), sqrt(square), abs(x))) * roughAsinSeries<V>(rare, square);
}

template <class V>
FORMULA77_INLINE Placement<V> asinPlacement([[maybe_unused]] LaneBits& rare, V x) {
  return {.rightAngles = select(isOuter<V>(rare, x), 1.0, 0.0), .factor = select(isOuter<V>(rare, x), -2.0, 1.0)};
}

template <class V>
FORMULA77_INLINE Placement<V> acosPlacement([[maybe_unused]] LaneBits& rare, V x) {
  auto sign = timesSignOf(1.0, x);
  return {.rightAngles = select(isOuter<V>(rare, x), 1.0 - sign, 1.0), .factor = select(isOuter<V>(rare, x), 2.0 * sign, -sign)};
}

template <class V>
FORMULA77_INLINE Pair<V> asinPair([[maybe_unused]] LaneBits& rare, V x) {
  return placed<V>(rare, smallArcsine<V>(rare, x), asinPlacement<V>(rare, x));
}

template <class V>
FORMULA77_INLINE Pair<V> acosPair([[maybe_unused]] LaneBits& rare, V x) {
  return placed<V>(rare, smallArcsine<V>(rare, x), acosPlacement<V>(rare, x));
}

template <class V>
FORMULA77_INLINE V roughAsin([[maybe_unused]] LaneBits& rare, V x) {
  auto small = roughSmallArcsine<V>(rare, x);
  return select(isOuter<V>(rare, x), mulAdd(small, -2.0, RIGHT_ANGLE_HI), small);
}

template <class V>
FORMULA77_INLINE V roughAcos([[maybe_unused]] LaneBits& rare, V x) {
  return roughlyPlaced<V>(rare, roughSmallArcsine<V>(rare, x), acosPlacement<V>(rare, x));
}

template <class V>
FORMULA77_INLINE V asin([[maybe_unused]] LaneBits& rare, V x) {
  return timesSignOf(rounded<V>(rare, asinPair<V>(rare, x)), x);
}

template <class V>
FORMULA77_INLINE V acos([[maybe_unused]] LaneBits& rare, V x) {
  return rounded<V>(rare, acosPair<V>(rare, x));
}

template <class V>
FORMULA77_INLINE V asinReal([[maybe_unused]] LaneBits& rare, V x) {
  V size = roughAsin<V>(rare, x);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(size, 14.0));
  } else if (anyLane(isNearTie(size, 14.0))) {
    size = roundedToOdd<V>(rare, asinPair<V>(rare, x));
  }
  return timesSignOf(size, x);
}

template <class V>
FORMULA77_INLINE V acosReal([[maybe_unused]] LaneBits& rare, V x) {
  auto estimate = roughAcos<V>(rare, x);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(estimate, 14.0));
  } else if (anyLane(isNearTie(estimate, 14.0))) {
    return roundedToOdd<V>(rare, acosPair<V>(rare, x));
  }
  return estimate;
}

}  // namespace formula77::FORMULA77_ISA::math

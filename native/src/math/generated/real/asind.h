// Generated from packages/elementary/src/real/asind.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/degrees.h"
#include "asin.h"
#include "atan.h"
#include "pair.h"
#include "rounding.h"
#include "scaling.h"
#include "tiny.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE Pair<V> inDegrees([[maybe_unused]] LaneBits& rare, Pair<V> angle) {
  auto leading = exactProduct<V>(rare, angle.hi, DEGREES_PER_RADIAN_HI);
  auto low = leading.lo + angle.hi * DEGREES_PER_RADIAN_LO;
  return {.hi = leading.hi, .lo = low + angle.lo * DEGREES_PER_RADIAN_HI};
}

template <class V>
FORMULA77_INLINE V tinyDegrees([[maybe_unused]] LaneBits& rare, V x) {
  return timesSlope<V>(rare, x, {.hi = DEGREES_PER_RADIAN_HI, .lo = DEGREES_PER_RADIAN_LO});
}

template <class V>
FORMULA77_INLINE V asind([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isTiny<V>(rare, x));
  } else if (anyLane(isTiny<V>(rare, x))) {
    return tinyDegrees<V>(rare, x);
  }
  return timesSignOf(rounded<V>(rare, inDegrees<V>(rare, asinPair<V>(rare, x))), x);
}

template <class V>
FORMULA77_INLINE V acosd([[maybe_unused]] LaneBits& rare, V x) {
  return rounded<V>(rare, inDegrees<V>(rare, acosPair<V>(rare, x)));
}

template <class V>
FORMULA77_INLINE V atand([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isTiny<V>(rare, x));
  } else if (anyLane(isTiny<V>(rare, x))) {
    return tinyDegrees<V>(rare, x);
  }
  return timesSignOf(rounded<V>(rare, inDegrees<V>(rare, atanPair<V>(rare, abs(x)))), x);
}

template <class V>
FORMULA77_INLINE V shallowDegrees([[maybe_unused]] LaneBits& rare, V height, V x) {
  auto ratio = dividePairs<V>(rare, pairOf<V>(rare, ldexp<V>(rare, height, -logb<V>(rare, height))), pairOf<V>(rare, ldexp<V>(rare, x, -logb<V>(rare, x))));
  return ldexp<V>(rare, rounded<V>(rare, inDegrees<V>(rare, ratio)), logb<V>(rare, height) - logb<V>(rare, x));
}

template <class V>
FORMULA77_INLINE V atan2d([[maybe_unused]] LaneBits& rare, V y, V x) {
  auto height = abs(y);
  auto isShallow = ((height > 0.0) & (height < x * 0x1p-100)) & (x < Infinity);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isShallow);
  } else if (anyLane(isShallow)) {
    return timesSignOf(shallowDegrees<V>(rare, height, x), y);
  }
  return timesSignOf(rounded<V>(rare, inDegrees<V>(rare, atan2Pair<V>(rare, height, x))), y);
}

template <class V>
FORMULA77_INLINE V asindReal([[maybe_unused]] LaneBits& rare, V x) {
  V size = roughAsin<V>(rare, x) * DEGREES_PER_RADIAN_HI;
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(asIfNormal<V>(rare, size), 14.0));
  } else if (anyLane(isNearTie(asIfNormal<V>(rare, size), 14.0))) {
    size = roundedToOdd<V>(rare, inDegrees<V>(rare, asinPair<V>(rare, x)));
  }
  return timesSignOf(size, x);
}

template <class V>
FORMULA77_INLINE V acosdReal([[maybe_unused]] LaneBits& rare, V x) {
  auto estimate = roughAcos<V>(rare, x) * DEGREES_PER_RADIAN_HI;
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(estimate, 14.0));
  } else if (anyLane(isNearTie(estimate, 14.0))) {
    return roundedToOdd<V>(rare, inDegrees<V>(rare, acosPair<V>(rare, x)));
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V atandReal([[maybe_unused]] LaneBits& rare, V x) {
  auto size = abs(x);
  V angle = roughAtan2<V>(rare, size, 1.0) * DEGREES_PER_RADIAN_HI;
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(asIfNormal<V>(rare, angle), 13.0));
  } else if (anyLane(isNearTie(asIfNormal<V>(rare, angle), 13.0))) {
    angle = roundedToOdd<V>(rare, inDegrees<V>(rare, atanPair<V>(rare, size)));
  }
  return timesSignOf(angle, x);
}

template <class V>
FORMULA77_INLINE V settleAtan2d([[maybe_unused]] LaneBits& rare, V height, V x) {
  auto close = rounded<V>(rare, inDegrees<V>(rare, atan2Pair<V>(rare, height, x)));
  if constexpr (!V::kIsOneRow) {
    markRare(rare, !isNearTie(asIfNormal<V>(rare, close), 1.0));
  } else if (anyLane(!isNearTie(asIfNormal<V>(rare, close), 1.0))) {
    return close;
  }
  auto radians = multiplyPairs<V>(rare, pairOf<V>(rare, close), {.hi = RADIANS_PER_DEGREE_HI, .lo = RADIANS_PER_DEGREE_LO});
  auto excess = angleBeyond<V>(rare, height, x, radians.hi) - radians.lo;
  return roundedToOdd<V>(rare, {.hi = close, .lo = excess * DEGREES_PER_RADIAN_HI});
}

template <class V>
FORMULA77_INLINE V atan2dReal([[maybe_unused]] LaneBits& rare, V y, V x) {
  auto height = abs(y);
  V angle = roughAtan2<V>(rare, height, x) * DEGREES_PER_RADIAN_HI;
  if constexpr (!V::kIsOneRow) {
    markRare(rare, (hasNoRatio<V>(rare, height, x)) | (isNearTie(asIfNormal<V>(rare, angle), 13.0)));
  } else if (anyLane((hasNoRatio<V>(rare, height, x)) | (isNearTie(asIfNormal<V>(rare, angle), 13.0)))) {
    angle = settleAtan2d<V>(rare, height, x);
  }
  return timesSignOf(angle, y);
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/real/atan.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/arcs.h"
#include "pair.h"
#include "precise.h"
#include "quadrant.h"
#include "rounding.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
struct Sides {
  V small;
  V large;
};

template <class V>
FORMULA77_INLINE Sides<V> sidesOf([[maybe_unused]] LaneBits& rare, V height, V width) {
  auto isSteep = height > width;
  return {.small = select(isSteep, width, height), .large = select(isSteep, height, width)};
}

template <class V>
FORMULA77_INLINE Placement<V> atanPlacement([[maybe_unused]] LaneBits& rare, V height, V x) {
  auto sign = timesSignOf(1.0, x);
  auto isSteep = height > abs(x);
  return {.rightAngles = select(isSteep, 1.0, 1.0 - sign), .factor = select(isSteep, -sign, sign)};
}

template <class V>
FORMULA77_INLINE Pair<V> smallArctangent([[maybe_unused]] LaneBits& rare, Sides<V> sides) {
  auto key = sides.small / sides.large + EIGHTHS;
  auto centre = key - EIGHTHS;
  auto cross = centre * sides.small;
  auto run = sides.large + cross;
  auto runLow = sumError<V>(rare, sides.large, cross, run) + productError(centre, sides.small, cross);
  auto t = dividePairs<V>(rare, pairOf<V>(rare, residual(sides.small, centre, sides.large)), {.hi = run, .lo = runLow});
  auto square = t.hi * t.hi;
  auto index = tableIndex(key, 16.0);
  auto base = lookUp(ARCTANGENTS_HI, index);
  auto hi = base + t.hi;
  auto lowParts = sumError<V>(rare, base, t.hi, hi) + (lookUp(ARCTANGENTS_LO, index) + t.lo);
  return {.hi = hi, .lo = lowParts + square * (t.hi * atanSeries<V>(rare, square) - t.lo)};
}

template <class V>
FORMULA77_INLINE V roughSmallArctangent([[maybe_unused]] LaneBits& rare, Sides<V> sides) {
  auto ratio = sides.small / sides.large;
  if constexpr (tablesAreSlow()) {
    return ratio * wholeAtanSeries<V>(rare, ratio * ratio);
  }
  auto key = ratio + EIGHTHS;
  auto centre = key - EIGHTHS;
  auto t = (ratio - centre) / mulAdd(ratio, centre, 1.0);
  return mulAdd(t, roughAtanSeries<V>(rare, t * t), lookUp(ARCTANGENTS_HI, tableIndex(key, 16.0)));
}

template <class V>
FORMULA77_INLINE Sides<V> tamed([[maybe_unused]] LaneBits& rare, Sides<V> sides) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, sides.small == sides.large);
  } else if (anyLane(sides.small == sides.large)) {
    return {.small = select(sides.large == 0.0, 0.0, 1.0), .large = 1.0};
  }
  auto ratio = sides.small / sides.large;
  if constexpr (!V::kIsOneRow) {
    markRare(rare, ratio < 0x1p-200);
  } else if (anyLane(ratio < 0x1p-200)) {
    return {.small = ratio, .large = 1.0};
  }
  auto factor = select(sides.large > 1.0, 0x1p-700, 0x1p700);
  return {.small = sides.small * factor, .large = sides.large * factor};
}

template <class V>
FORMULA77_INLINE Pair<V> atan2Pair([[maybe_unused]] LaneBits& rare, V height, V x) {
  Sides<V> sides = sidesOf<V>(rare, height, abs(x));
  auto isTiny = (sides.large < 0x1p-400) | (((sides.small < 0x1p-400) & (sides.small > 0.0)));
  if constexpr (!V::kIsOneRow) {
    markRare(rare, (isTiny) | (sides.large > 0x1p400));
  } else if (anyLane((isTiny) | (sides.large > 0x1p400))) {
    sides = tamed<V>(rare, sides);
  }
  return placed<V>(rare, smallArctangent<V>(rare, sides), atanPlacement<V>(rare, height, x));
}

template <class V>
FORMULA77_INLINE Pair<V> atanPair([[maybe_unused]] LaneBits& rare, V size) {
  return placed<V>(rare, smallArctangent<V>(rare, sidesOf<V>(rare, atMost<V>(rare, size, 0x1p70), 1.0)), atanPlacement<V>(rare, size, 1.0));
}

template <class V>
FORMULA77_INLINE V atan([[maybe_unused]] LaneBits& rare, V x) {
  return timesSignOf(rounded<V>(rare, atanPair<V>(rare, abs(x))), x);
}

template <class V>
FORMULA77_INLINE V atan2([[maybe_unused]] LaneBits& rare, V y, V x) {
  return timesSignOf(rounded<V>(rare, atan2Pair<V>(rare, abs(y), x)), y);
}

template <class V>
FORMULA77_INLINE V roughAtan2([[maybe_unused]] LaneBits& rare, V height, V x) {
  return roughlyPlaced<V>(rare, roughSmallArctangent<V>(rare, sidesOf<V>(rare, height, abs(x))), atanPlacement<V>(rare, height, x));
}

template <class V>
FORMULA77_INLINE Mask<V> hasNoRatio([[maybe_unused]] LaneBits& rare, V height, V x) {
  auto sides = sidesOf<V>(rare, height, abs(x));
  return (sides.large == 0.0) | (sides.small == Infinity);
}

template <class V>
FORMULA77_INLINE V atanReal([[maybe_unused]] LaneBits& rare, V x) {
  auto size = abs(x);
  V angle = roughAtan2<V>(rare, size, 1.0);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(angle, 12.0));
  } else if (anyLane(isNearTie(angle, 12.0))) {
    angle = roundedToOdd<V>(rare, atanPair<V>(rare, size));
  }
  return timesSignOf(angle, x);
}

template <class V>
FORMULA77_INLINE V angleBeyond([[maybe_unused]] LaneBits& rare, V height, V x, V close) {
  auto sine = preciseSin<V>(rare, close);
  auto cosine = preciseCos<V>(rare, close);
  auto across = subtractPairs<V>(rare, multiplyPairs<V>(rare, pairOf<V>(rare, height), cosine), multiplyPairs<V>(rare, pairOf<V>(rare, x), sine));
  return across.hi / (x * cosine.hi + height * sine.hi);
}

template <class V>
FORMULA77_INLINE V settleAtan2([[maybe_unused]] LaneBits& rare, V height, V x) {
  auto close = rounded<V>(rare, atan2Pair<V>(rare, height, x));
  if constexpr (!V::kIsOneRow) {
    markRare(rare, !isNearTie(asIfNormal<V>(rare, close), 1.0));
  } else if (anyLane(!isNearTie(asIfNormal<V>(rare, close), 1.0))) {
    return close;
  }
  return roundedToOdd<V>(rare, {.hi = close, .lo = angleBeyond<V>(rare, height, x, close)});
}

template <class V>
FORMULA77_INLINE V atan2Real([[maybe_unused]] LaneBits& rare, V y, V x) {
  auto height = abs(y);
  V angle = roughAtan2<V>(rare, height, x);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, (hasNoRatio<V>(rare, height, x)) | (isNearTie(asIfNormal<V>(rare, angle), 13.0)));
  } else if (anyLane((hasNoRatio<V>(rare, height, x)) | (isNearTie(asIfNormal<V>(rare, angle), 13.0)))) {
    angle = settleAtan2<V>(rare, height, x);
  }
  return timesSignOf(angle, y);
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/real/erf.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/erf.h"
#include "../coefficients/exponential.h"
#include "exp.h"
#include "pair.h"
#include "rounding.h"
#include "tiny.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double SATURATED = 6.0;

constexpr double VANISHED = 28.0;

constexpr double REAL_VANISHED = 11.0;

template <class V>
FORMULA77_INLINE Pair<V> erfPair([[maybe_unused]] LaneBits& rare, V size) {
  auto bounded = atMost<V>(rare, size, SATURATED);
  auto key = bounded * (1.0 / ERF_WIDTH) + WHOLES;
  return erfPiece<V>(rare, key, mulAdd(key - WHOLES, -ERF_WIDTH, bounded));
}

template <class V>
FORMULA77_INLINE Pair<V> erfcxPair([[maybe_unused]] LaneBits& rare, V size) {
  auto t = dividePairs<V>(rare, pairOf<V>(rare, 15.0 * ERFCX_SHIFT), exactSum<V>(rare, size, ERFCX_SHIFT));
  auto key = t.hi + WHOLES;
  auto offset = normalised<V>(rare, {.hi = t.hi - (key - WHOLES), .lo = t.lo});
  auto value = erfcxPiece<V>(rare, key, offset.hi);
  return normalised<V>(rare, {.hi = value.hi, .lo = value.lo + value.hi * (offset.lo / t.hi)});
}

template <class V>
FORMULA77_INLINE ScaledPair<V> gaussian([[maybe_unused]] LaneBits& rare, V size, V sign) {
  auto square = exactProduct<V>(rare, size, size);
  return expScaled<V>(rare, sign * square.hi, sign * square.lo);
}

template <class V>
FORMULA77_INLINE ScaledPair<V> erfcScaledPair([[maybe_unused]] LaneBits& rare, V x) {
  auto size = atMost<V>(rare, abs(x), select(x < 0.0, SATURATED + 1.0, VANISHED));
  auto power = gaussian<V>(rare, size, -1.0);
  auto tail = multiplyPairs<V>(rare, normalised<V>(rare, {.hi = power.hi, .lo = power.lo}), erfcxPair<V>(rare, size));
  auto factor = scale(-1.0, select(x < 0.0, power.exponent, 0.0));
  auto value = looseSum<V>(rare, pairOf<V>(rare, select(x < 0.0, 2.0, 0.0)), timesExactly<V>(rare, tail, select(x < 0.0, factor, 1.0)));
  return {.hi = value.hi, .lo = value.lo, .exponent = select(x < 0.0, 0.0, power.exponent)};
}

template <class V>
FORMULA77_INLINE ScaledPair<V> erfcxScaledPair([[maybe_unused]] LaneBits& rare, V x) {
  auto mirrored = erfcxPair<V>(rare, atMost<V>(rare, abs(x), 0x1p800));
  auto power = gaussian<V>(rare, select(x < 0.0, atMost<V>(rare, -x, VANISHED), 0.0), 1.0);
  auto share = timesExactly<V>(rare, mirrored, 0x1p-1 / scale(1.0, atMost<V>(rare, power.exponent, 200.0)));
  auto value = choosePair<V>(rare, x < 0.0, looseSum<V>(rare, {.hi = power.hi, .lo = power.lo}, negated<V>(rare, share)), mirrored);
  return {.hi = value.hi, .lo = value.lo, .exponent = select(x < 0.0, power.exponent + 1.0, 0.0)};
}

template <class V>
FORMULA77_INLINE V erf([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isTiny<V>(rare, x));
  } else if (anyLane(isTiny<V>(rare, x))) {
    return timesSlope<V>(rare, x, {.hi = ERF_SLOPE_HI, .lo = ERF_SLOPE_LO});
  }
  return timesSignOf(rounded<V>(rare, erfPair<V>(rare, abs(x))), x);
}

template <class V>
FORMULA77_INLINE V erfc([[maybe_unused]] LaneBits& rare, V x) {
  return roundScaled<V>(rare, erfcScaledPair<V>(rare, x));
}

template <class V>
FORMULA77_INLINE V erfcx([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, x > 0x1p800);
  } else if (anyLane(x > 0x1p800)) {
    return (rounded<V>(rare, erfcxPair<V>(rare, atMost<V>(rare, x * 0x1p-300, 0x1p800))) * (select(x < Infinity, 0x1p-300, 0.0)));
  }
  return roundScaled<V>(rare, erfcxScaledPair<V>(rare, x));
}

template <class V>
FORMULA77_INLINE V erfReal([[maybe_unused]] LaneBits& rare, V x) {
  auto size = atMost<V>(rare, abs(x), 4.0);
  V result = size * roughErfSeries<V>(rare, mulAdd(size, size, -8.0));
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(asIfNormal<V>(rare, result), 14.0));
  } else if (anyLane(isNearTie(asIfNormal<V>(rare, result), 14.0))) {
    result = roundedToOdd<V>(rare, erfPair<V>(rare, size));
  }
  return timesSignOf(result, x);
}

template <class V>
FORMULA77_INLINE V roughErfcx([[maybe_unused]] LaneBits& rare, V size) {
  auto inverse = 1.0 / (size + ERFCX_SHIFT);
  return inverse * roughErfcxSeries<V>(rare, mulAdd(inverse, -2.0 * ERFCX_SHIFT, 1.0));
}

template <class V>
FORMULA77_INLINE V erfcReal([[maybe_unused]] LaneBits& rare, V x) {
  auto size = atMost<V>(rare, abs(x), REAL_VANISHED);
  auto tail = roughExp2<V>(rare, size * size, -LOG2_E) * roughErfcx<V>(rare, size);
  auto estimate = select(x < 0.0, 2.0 - tail, tail);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(asIfNormal<V>(rare, estimate), 16.0));
  } else if (anyLane(isNearTie(asIfNormal<V>(rare, estimate), 16.0))) {
    return settleScaled<V>(rare, erfcScaledPair<V>(rare, x));
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V erfcxReal([[maybe_unused]] LaneBits& rare, V x) {
  auto mirrored = roughErfcx<V>(rare, abs(x));
  auto size = atMost<V>(rare, abs(x), REAL_VANISHED);
  auto estimate = select(x < 0.0, 2.0 * roughExp2<V>(rare, size * size, LOG2_E) - mirrored, mirrored);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(asIfNormal<V>(rare, estimate), 16.0));
  } else if (anyLane(isNearTie(asIfNormal<V>(rare, estimate), 16.0))) {
    return settleScaled<V>(rare, erfcxScaledPair<V>(rare, x));
  }
  return estimate;
}

}  // namespace formula77::FORMULA77_ISA::math

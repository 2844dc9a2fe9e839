// Generated from packages/elementary/src/real/sinh.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/exponential.h"
#include "exp.h"
#include "pair.h"
#include "rounding.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double ONE_SIDED = 22.0;

constexpr double REAL_LIMIT = 90.0;

template <class V>
FORMULA77_INLINE Pair<V> share([[maybe_unused]] LaneBits& rare, Pair<V> m, V addend) {
  auto total = exactSum<V>(rare, m.hi, addend);
  return dividePairs<V>(rare, m, {.hi = total.hi, .lo = total.lo + m.lo});
}

template <class V>
FORMULA77_INLINE Pair<V> withFarSide([[maybe_unused]] LaneBits& rare, V size, Pair<V> near) {
  if (anyLane(size > ONE_SIDED)) [[unlikely]] {
    auto power = expScaled<V>(rare, atMost<V>(rare, size, 711.0), NOTHING);
    auto far = normalised<V>(rare, {.hi = power.hi, .lo = power.lo});
    return {.hi = select(size > ONE_SIDED, scaleFar<V>(rare, far.hi, power.exponent - 1.0), near.hi), .lo = select(size > ONE_SIDED, scaleFar<V>(rare, far.lo, power.exponent - 1.0), near.lo)};
  }
  return near;
}

template <class V>
FORMULA77_INLINE Pair<V> sinhPair([[maybe_unused]] LaneBits& rare, V size) {
  auto m = expm1Pair<V>(rare, atMost<V>(rare, size, ONE_SIDED));
  auto other = share<V>(rare, m, 1.0);
  auto twice = m.hi + other.hi;
  auto twiceLow = sumError<V>(rare, m.hi, other.hi, twice) + (m.lo + other.lo);
  return withFarSide<V>(rare, size, {.hi = 0x1p-1 * twice, .lo = 0x1p-1 * twiceLow});
}

template <class V>
FORMULA77_INLINE Pair<V> coshPair([[maybe_unused]] LaneBits& rare, V size) {
  auto m = expm1Pair<V>(rare, atMost<V>(rare, size, ONE_SIDED));
  auto other = share<V>(rare, m, 1.0);
  auto excess = m.hi - other.hi;
  auto excessLow = sumError<V>(rare, m.hi, -other.hi, excess) + (m.lo - other.lo);
  auto sum = exactSum<V>(rare, 1.0, 0x1p-1 * excess);
  return withFarSide<V>(rare, size, {.hi = sum.hi, .lo = sum.lo + 0x1p-1 * excessLow});
}

template <class V>
FORMULA77_INLINE Pair<V> tanhPair([[maybe_unused]] LaneBits& rare, V size) {
  return share<V>(rare, expm1Pair<V>(rare, 2.0 * atMost<V>(rare, size, ONE_SIDED)), 2.0);
}

template <class V>
FORMULA77_INLINE V sinh([[maybe_unused]] LaneBits& rare, V x) {
  return timesSignOf(rounded<V>(rare, sinhPair<V>(rare, abs(x))), x);
}

template <class V>
FORMULA77_INLINE V cosh([[maybe_unused]] LaneBits& rare, V x) {
  return rounded<V>(rare, coshPair<V>(rare, abs(x)));
}

template <class V>
FORMULA77_INLINE V tanh([[maybe_unused]] LaneBits& rare, V x) {
  return timesSignOf(rounded<V>(rare, tanhPair<V>(rare, abs(x))), x);
}

template <class V>
FORMULA77_INLINE V sinhReal([[maybe_unused]] LaneBits& rare, V x) {
  auto size = atMost<V>(rare, abs(x), REAL_LIMIT);
  auto m = roughExp2m1<V>(rare, size, LOG2_E);
  V result = 0x1p-1 * (m + m / (m + 1.0));
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(result, 13.0));
  } else if (anyLane(isNearTie(result, 13.0))) {
    result = roundedToOdd<V>(rare, sinhPair<V>(rare, size));
  }
  return timesSignOf(result, x);
}

template <class V>
FORMULA77_INLINE V coshReal([[maybe_unused]] LaneBits& rare, V x) {
  auto size = atMost<V>(rare, abs(x), REAL_LIMIT);
  auto power = roughExp2<V>(rare, size, LOG2_E);
  auto estimate = mulAdd(power, 0x1p-1, 0x1p-1 / power);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(estimate, 15.0));
  } else if (anyLane(isNearTie(estimate, 15.0))) {
    return roundedToOdd<V>(rare, coshPair<V>(rare, size));
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V tanhReal([[maybe_unused]] LaneBits& rare, V x) {
  auto size = atMost<V>(rare, abs(x), ONE_SIDED);
  auto m = roughExp2m1<V>(rare, size, 2.0 * LOG2_E);
  V result = m / (m + 2.0);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(result, 13.0));
  } else if (anyLane(isNearTie(result, 13.0))) {
    result = roundedToOdd<V>(rare, tanhPair<V>(rare, size));
  }
  return timesSignOf(result, x);
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/real/asinh.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/logarithm.h"
#include "log.h"
#include "pair.h"
#include "rounding.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double LINEAR = 0x1p-28;

constexpr double REAL_LINEAR = 0x1p-13;

constexpr double VAST = 0x1p400;

template <class V>
FORMULA77_INLINE V logOfTwice([[maybe_unused]] LaneBits& rare, V size) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, size == Infinity);
  } else if (anyLane(size == Infinity)) {
    return size;
  }
  return rounded<V>(rare, looseSum<V>(rare, logPair<V>(rare, size), {.hi = LN2, .lo = LN2_ERROR}));
}

template <class V>
FORMULA77_INLINE Pair<V> asinhPair([[maybe_unused]] LaneBits& rare, V size) {
  auto root = rootOfPair<V>(rare, looseSum<V>(rare, exactProduct<V>(rare, size, size), pairOf<V>(rare, 1.0)));
  auto hi = root.hi + size;
  return logOfPair<V>(rare, {.hi = hi, .lo = sumError<V>(rare, root.hi, size, hi) + root.lo});
}

template <class V>
FORMULA77_INLINE Pair<V> acoshPair([[maybe_unused]] LaneBits& rare, V x) {
  auto square = exactProduct<V>(rare, x, x);
  auto less = square.hi - 1.0;
  auto root = rootOfPair<V>(rare, normalised<V>(rare, {.hi = less, .lo = sumError<V>(rare, square.hi, -1.0, less) + square.lo}));
  auto hi = x + root.hi;
  return logOfPair<V>(rare, {.hi = hi, .lo = sumError<V>(rare, x, root.hi, hi) + root.lo});
}

template <class V>
FORMULA77_INLINE Pair<V> twiceAtanhPair([[maybe_unused]] LaneBits& rare, V size) {
  return logOfPair<V>(rare, dividePairs<V>(rare, normalised<V>(rare, {.hi = 1.0, .lo = size}), normalised<V>(rare, {.hi = 1.0, .lo = -size})));
}

template <class V>
FORMULA77_INLINE V withinOne([[maybe_unused]] LaneBits& rare, V size, V inner) {
  if (anyLane(size >= 1.0)) [[unlikely]] {
    return select(size > 1.0, NaN, select(size == 1.0, Infinity, inner));
  }
  return inner;
}

template <class V>
FORMULA77_INLINE V asinh([[maybe_unused]] LaneBits& rare, V x) {
  auto size = abs(x);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, size > VAST);
  } else if (anyLane(size > VAST)) {
    return timesSignOf(logOfTwice<V>(rare, size), x);
  }
  return select(size < LINEAR, x, timesSignOf(rounded<V>(rare, asinhPair<V>(rare, size)), x));
}

template <class V>
FORMULA77_INLINE V acosh([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, x > VAST);
  } else if (anyLane(x > VAST)) {
    return logOfTwice<V>(rare, x);
  }
  return rounded<V>(rare, acoshPair<V>(rare, select(x < 1.0, NaN, x)));
}

template <class V>
FORMULA77_INLINE V atanh([[maybe_unused]] LaneBits& rare, V x) {
  auto size = abs(x);
  return select(size < LINEAR, x, timesSignOf(withinOne<V>(rare, size, 0x1p-1 * rounded<V>(rare, twiceAtanhPair<V>(rare, size))), x));
}

template <class V>
FORMULA77_INLINE V asinhReal([[maybe_unused]] LaneBits& rare, V x) {
  auto size = abs(x);
  auto logarithm = roughLog2<V>(rare, size + sqrt(mulAdd(size, size, 1.0))) * LN2;
  V result = select((size < REAL_LINEAR) | (size == Infinity), size, logarithm);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(result, 17.0));
  } else if (anyLane(isNearTie(result, 17.0))) {
    result = roundedToOdd<V>(rare, asinhPair<V>(rare, size));
  }
  return timesSignOf(result, x);
}

template <class V>
FORMULA77_INLINE V acoshReal([[maybe_unused]] LaneBits& rare, V x) {
  auto inside = select(x < 1.0, NaN, x);
  auto logarithm = roughLog2<V>(rare, inside + sqrt(mulAdd(inside, inside, -1.0))) * LN2;
  auto estimate = select(x == Infinity, x, logarithm);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(estimate, 17.0));
  } else if (anyLane(isNearTie(estimate, 17.0))) {
    return roundedToOdd<V>(rare, acoshPair<V>(rare, x));
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V atanhReal([[maybe_unused]] LaneBits& rare, V x) {
  auto size = abs(x);
  auto logarithm = roughLog2<V>(rare, (1.0 + size) / (1.0 - size)) * (0x1p-1 * LN2);
  V result = withinOne<V>(rare, size, select(size < REAL_LINEAR, size, logarithm));
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(result, 17.0));
  } else if (anyLane(isNearTie(result, 17.0))) {
    result = 0x1p-1 * roundedToOdd<V>(rare, twiceAtanhPair<V>(rare, size));
  }
  return timesSignOf(result, x);
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/real/pair.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
struct Pair {
  V hi;
  V lo;
};

constexpr double NOTHING = -0.0;

constexpr double NEARLY_ZERO = 0x1p-1000;

template <class V>
FORMULA77_INLINE Pair<V> pairOf([[maybe_unused]] LaneBits& rare, V x) {
  return {.hi = x, .lo = NOTHING};
}

template <class V>
FORMULA77_INLINE V rounded([[maybe_unused]] LaneBits& rare, Pair<V> x) {
  return x.hi + x.lo;
}

template <class V>
FORMULA77_INLINE Pair<V> negated([[maybe_unused]] LaneBits& rare, Pair<V> x) {
  return {.hi = -x.hi, .lo = -x.lo};
}

template <class V>
FORMULA77_INLINE V sumError([[maybe_unused]] LaneBits& rare, V large, V small, V sum) {
  return large - sum + small;
}

template <class V>
FORMULA77_INLINE Pair<V> exactSum([[maybe_unused]] LaneBits& rare, V a, V b) {
  auto hi = a + b;
  auto bShare = hi - a;
  return {.hi = hi, .lo = a - (hi - bShare) + (b - bShare)};
}

template <class V>
FORMULA77_INLINE Pair<V> normalised([[maybe_unused]] LaneBits& rare, Pair<V> x) {
  auto hi = x.hi + x.lo;
  return {.hi = hi, .lo = sumError<V>(rare, x.hi, x.lo, hi)};
}

template <class V>
FORMULA77_INLINE Pair<V> addPairs([[maybe_unused]] LaneBits& rare, Pair<V> a, Pair<V> b) {
  auto high = exactSum<V>(rare, a.hi, b.hi);
  auto low = exactSum<V>(rare, a.lo, b.lo);
  auto partial = normalised<V>(rare, {.hi = high.hi, .lo = high.lo + low.hi});
  return normalised<V>(rare, {.hi = partial.hi, .lo = partial.lo + low.lo});
}

template <class V>
FORMULA77_INLINE Pair<V> subtractPairs([[maybe_unused]] LaneBits& rare, Pair<V> a, Pair<V> b) {
  return addPairs<V>(rare, a, negated<V>(rare, b));
}

template <class V>
FORMULA77_INLINE Pair<V> multiplyPairs([[maybe_unused]] LaneBits& rare, Pair<V> a, Pair<V> b) {
  auto hi = a.hi * b.hi;
  return normalised<V>(rare, {.hi = hi, .lo = productError(a.hi, b.hi, hi) + (a.hi * b.lo + a.lo * b.hi)});
}

template <class V>
FORMULA77_INLINE Pair<V> dividePairs([[maybe_unused]] LaneBits& rare, Pair<V> a, Pair<V> b) {
  auto inverse = 1.0 / b.hi;
  auto hi = a.hi * inverse;
  return {.hi = hi, .lo = (residual(a.hi, hi, b.hi) + (a.lo - hi * b.lo)) * inverse};
}

template <class V>
FORMULA77_INLINE Pair<V> exactProduct([[maybe_unused]] LaneBits& rare, V a, V b) {
  auto hi = a * b;
  return {.hi = hi, .lo = productError(a, b, hi)};
}

template <class V>
FORMULA77_INLINE Pair<V> looseSum([[maybe_unused]] LaneBits& rare, Pair<V> a, Pair<V> b) {
  auto high = exactSum<V>(rare, a.hi, b.hi);
  return {.hi = high.hi, .lo = high.lo + (a.lo + b.lo)};
}

template <class V>
FORMULA77_INLINE Pair<V> choosePair([[maybe_unused]] LaneBits& rare, Mask<V> isFirst, Pair<V> first, Pair<V> second) {
  return {.hi = select(isFirst, first.hi, second.hi), .lo = select(isFirst, first.lo, second.lo)};
}

template <class V>
FORMULA77_INLINE Pair<V> hornerStep([[maybe_unused]] LaneBits& rare, Pair<V> sum, V x, Pair<V> term) {
  auto leading = looseSum<V>(rare, exactProduct<V>(rare, sum.hi, x), term);
  return {.hi = leading.hi, .lo = sum.lo * x + leading.lo};
}

template <class V>
FORMULA77_INLINE Pair<V> timesExactly([[maybe_unused]] LaneBits& rare, Pair<V> x, V factor) {
  return {.hi = x.hi * factor, .lo = x.lo * factor};
}

template <class V>
FORMULA77_INLINE Pair<V> rootOfPair([[maybe_unused]] LaneBits& rare, Pair<V> x) {
  auto hi = sqrt(x.hi);
  return {.hi = hi, .lo = (residual(x.hi, hi, hi) + x.lo) / (hi + hi + NEARLY_ZERO)};
}

}  // namespace formula77::FORMULA77_ISA::math

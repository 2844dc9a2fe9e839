// Generated from packages/elementary/src/real/rounding.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "pair.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double WHOLES = 0x1.8p0 * 0x1p52;

constexpr double EIGHTHS = WHOLES / 8.0;

constexpr double SIXTEENTHS = WHOLES / 16.0;

template <class V>
FORMULA77_INLINE V nearestWhole([[maybe_unused]] LaneBits& rare, V x) {
  auto size = abs(x);
  return select(size < 0x1p52, timesSignOf(size + 0x1p52 - 0x1p52, x), x);
}

template <class V>
FORMULA77_INLINE V floorOfSmall([[maybe_unused]] LaneBits& rare, V x) {
  auto whole = x + WHOLES - WHOLES;
  return select(whole > x, whole - 1.0, whole);
}

template <class V>
FORMULA77_INLINE Mask<V> isWhole([[maybe_unused]] LaneBits& rare, V x) {
  return nearestWhole<V>(rare, x) == x;
}

template <class V>
FORMULA77_INLINE V atMost([[maybe_unused]] LaneBits& rare, V x, V limit) {
  return select(x > limit, limit, x);
}

template <class V>
FORMULA77_INLINE V clamp([[maybe_unused]] LaneBits& rare, V x, V limit) {
  return select(abs(x) > limit, timesSignOf(limit, x), x);
}

template <class V>
FORMULA77_INLINE V scaleFar([[maybe_unused]] LaneBits& rare, V x, V k) {
  auto half = k * 0x1p-1 + WHOLES - WHOLES;
  return scale(scale(x, half), k - half);
}

template <class V>
FORMULA77_INLINE V asIfNormal([[maybe_unused]] LaneBits& rare, V x) {
  return select(x < 0x1p-126, x + 0x1p-126, x);
}

template <class V>
FORMULA77_INLINE V roundedToOdd([[maybe_unused]] LaneBits& rare, Pair<V> x) {
  auto sum = normalised<V>(rare, x);
  auto isEven = negateIfSet(1.0, sum.hi, 0.0) > 0.0;
  auto step = timesSignOf(abs(sum.hi) * (0x1.4p0 * 0x1p-53), sum.lo);
  return select((isEven) & (abs(sum.lo) > 0.0), sum.hi + step, sum.hi);
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/complex/parts.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../real/pair.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
struct Complex {
  V re;
  V im;
};

template <class V>
struct ComplexPair {
  Pair<V> re;
  Pair<V> im;
};

template <class V>
FORMULA77_INLINE Mask<V> isInfinite([[maybe_unused]] LaneBits& rare, V x) {
  return abs(x) == Infinity;
}

template <class V>
FORMULA77_INLINE Mask<V> hasInfinitePart([[maybe_unused]] LaneBits& rare, V re, V im) {
  return (isInfinite<V>(rare, re)) | (isInfinite<V>(rare, im));
}

template <class V>
FORMULA77_INLINE Mask<V> isOrigin([[maybe_unused]] LaneBits& rare, V re, V im) {
  return (re == 0.0) & (im == 0.0);
}

template <class V>
FORMULA77_INLINE V keepingZero([[maybe_unused]] LaneBits& rare, V product, V factor) {
  return select((factor == 0.0) & (isNaN(product)), factor, product);
}

template <class V>
FORMULA77_INLINE Pair<V> productOfAnySize([[maybe_unused]] LaneBits& rare, Pair<V> a, Pair<V> b) {
  auto hi = a.hi * b.hi;
  auto lo = productError(a.hi, b.hi, hi) + (a.hi * b.lo + a.lo * b.hi);
  return {.hi = hi, .lo = select(abs(hi) > 0x1p-960, lo, NOTHING)};
}

template <class V>
FORMULA77_INLINE Pair<V> quickSum([[maybe_unused]] LaneBits& rare, Pair<V> a, Pair<V> b) {
  auto sum = exactSum<V>(rare, a.hi, b.hi);
  return {.hi = sum.hi, .lo = sum.lo + (a.lo + b.lo)};
}

template <class V>
FORMULA77_INLINE Pair<V> combination([[maybe_unused]] LaneBits& rare, V a, Pair<V> x, V b, Pair<V> y) {
  auto sum = quickSum<V>(rare, productOfAnySize<V>(rare, pairOf<V>(rare, a), x), productOfAnySize<V>(rare, pairOf<V>(rare, b), y));
  return exactSum<V>(rare, sum.hi, sum.lo);
}

}  // namespace formula77::FORMULA77_ISA::math

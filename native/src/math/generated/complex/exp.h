// Generated from packages/elementary/src/complex/exp.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../real/angles.h"
#include "../real/exp.h"
#include "../real/pair.h"
#include "../real/rounding.h"
#include "../real/sin.h"
#include "parts.h"
#include "short.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double GROWTH_LIMIT = 1500.0;

template <class V>
FORMULA77_INLINE ComplexPair<V> rotationBy([[maybe_unused]] LaneBits& rare, ReducedAngle<V> angle) {
  return {.re = normalised<V>(rare, cosPair<V>(rare, angle)), .im = normalised<V>(rare, sinPair<V>(rare, angle))};
}

template <class V>
FORMULA77_INLINE ScaledPair<V> sizeOfGrowth([[maybe_unused]] LaneBits& rare, V hi, V lo) {
  return expScaled<V>(rare, clamp<V>(rare, hi, GROWTH_LIMIT), select(abs(hi) > GROWTH_LIMIT, 0.0, lo));
}

template <class V>
FORMULA77_INLINE V timesSize([[maybe_unused]] LaneBits& rare, Pair<V> factor, ScaledPair<V> size) {
  auto early = clamp<V>(rare, size.exponent, 900.0);
  auto significand = normalised<V>(rare, {.hi = size.hi, .lo = size.lo});
  Pair<V> scaled = {.hi = scale(significand.hi, early), .lo = scale(significand.lo, early)};
  auto product = rounded<V>(rare, productOfAnySize<V>(rare, factor, scaled));
  if (anyLane(abs(size.exponent) > 900.0)) [[unlikely]] {
    return scaleFar<V>(rare, product, size.exponent - early);
  }
  return product;
}

template <class V>
FORMULA77_INLINE Mask<V> hasNoDirection([[maybe_unused]] LaneBits& rare, V angle) {
  return (isNaN(angle)) | (isInfinite<V>(rare, angle));
}

template <class V>
FORMULA77_INLINE Complex<V> cexp([[maybe_unused]] LaneBits& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, (isInfinite<V>(rare, re)) & (hasNoDirection<V>(rare, im)));
  } else if (anyLane((isInfinite<V>(rare, re)) & (hasNoDirection<V>(rare, im)))) {
    return {.re = select(re > 0.0, Infinity, 0.0), .im = select(re > 0.0, NaN, 0.0)};
  }
  auto size = sizeOfGrowth<V>(rare, re, NOTHING);
  auto rotation = rotationBy<V>(rare, reduceAngle<V>(rare, im));
  return {.re = timesSize<V>(rare, rotation.re, size), .im = select(im == 0.0, im, timesSize<V>(rare, rotation.im, size))};
}

template <class V>
FORMULA77_INLINE Complex<V> cexpReal([[maybe_unused]] LaneBits& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isBeyondShort<V>(rare, re, im));
  } else if (anyLane(isBeyondShort<V>(rare, re, im))) {
    return cexp<V>(rare, re, im);
  }
  auto size = rounded<V>(rare, shortExp<V>(rare, re));
  auto rotation = shortRotation<V>(rare, im);
  return {.re = size * rotation.re, .im = select(im == 0.0, im, size * rotation.im)};
}

}  // namespace formula77::FORMULA77_ISA::math

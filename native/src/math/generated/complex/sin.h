// Generated from packages/elementary/src/complex/sin.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../real/angles.h"
#include "../real/exp.h"
#include "../real/pair.h"
#include "../real/sinh.h"
#include "exp.h"
#include "parts.h"
#include "short.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE Complex<V> timesHyperbolic([[maybe_unused]] LaneBits& rare, Pair<V> even, Pair<V> odd, V y) {
  auto size = abs(y);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, size > 600.0);
  } else if (anyLane(size > 600.0)) {
    auto power = sizeOfGrowth<V>(rare, size, NOTHING);
    ScaledPair<V> half = {.hi = power.hi, .lo = power.lo, .exponent = power.exponent - 1.0};
    return {.re = timesSize<V>(rare, even, half), .im = timesSignOf(timesSize<V>(rare, odd, half), y)};
  }
  return {.re = rounded<V>(rare, productOfAnySize<V>(rare, even, normalised<V>(rare, coshPair<V>(rare, size)))), .im = timesSignOf(rounded<V>(rare, productOfAnySize<V>(rare, odd, normalised<V>(rare, sinhPair<V>(rare, size)))), y)};
}

template <class V>
FORMULA77_INLINE Complex<V> timesShortHyperbolic([[maybe_unused]] LaneBits& rare, V even, V odd, V y) {
  auto power = shortExp<V>(rare, abs(y));
  auto m = power.hi - 1.0 + power.lo;
  auto share = m / rounded<V>(rare, power);
  return {.re = even * (1.0 + 0x1p-1 * (m - share)), .im = odd * timesSignOf(0x1p-1 * (m + share), y)};
}

template <class V>
FORMULA77_INLINE Complex<V> finishSine([[maybe_unused]] LaneBits& rare, V re, V im, Complex<V> product) {
  return {.re = select(re == 0.0, re, product.re), .im = keepingZero<V>(rare, product.im, im)};
}

template <class V>
FORMULA77_INLINE Complex<V> finishCosine([[maybe_unused]] LaneBits& rare, V re, V im, Complex<V> product) {
  auto onImaginaryAxis = timesSignOf(-re, select(isNaN(im), 1.0, im));
  return {.re = product.re, .im = select(re == 0.0, onImaginaryAxis, keepingZero<V>(rare, -product.im, im))};
}

template <class V>
FORMULA77_INLINE Complex<V> csin([[maybe_unused]] LaneBits& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, (isInfinite<V>(rare, im)) & (hasNoDirection<V>(rare, re)));
  } else if (anyLane((isInfinite<V>(rare, im)) & (hasNoDirection<V>(rare, re)))) {
    return {.re = NaN, .im = im};
  }
  auto rotation = rotationBy<V>(rare, reduceAngle<V>(rare, re));
  return finishSine<V>(rare, re, im, timesHyperbolic<V>(rare, rotation.im, rotation.re, im));
}

template <class V>
FORMULA77_INLINE Complex<V> ccos([[maybe_unused]] LaneBits& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, (isInfinite<V>(rare, im)) & (hasNoDirection<V>(rare, re)));
  } else if (anyLane((isInfinite<V>(rare, im)) & (hasNoDirection<V>(rare, re)))) {
    return {.re = Infinity, .im = NaN};
  }
  auto rotation = rotationBy<V>(rare, reduceAngle<V>(rare, re));
  return finishCosine<V>(rare, re, im, timesHyperbolic<V>(rare, rotation.re, rotation.im, im));
}

template <class V>
FORMULA77_INLINE Complex<V> csinReal([[maybe_unused]] LaneBits& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isBeyondShort<V>(rare, im, re));
  } else if (anyLane(isBeyondShort<V>(rare, im, re))) {
    return csin<V>(rare, re, im);
  }
  auto rotation = shortRotation<V>(rare, re);
  return finishSine<V>(rare, re, im, timesShortHyperbolic<V>(rare, rotation.im, rotation.re, im));
}

template <class V>
FORMULA77_INLINE Complex<V> ccosReal([[maybe_unused]] LaneBits& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isBeyondShort<V>(rare, im, re));
  } else if (anyLane(isBeyondShort<V>(rare, im, re))) {
    return ccos<V>(rare, re, im);
  }
  auto rotation = shortRotation<V>(rare, re);
  return finishCosine<V>(rare, re, im, timesShortHyperbolic<V>(rare, rotation.re, rotation.im, im));
}

}  // namespace formula77::FORMULA77_ISA::math

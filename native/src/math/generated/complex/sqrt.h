// Generated from packages/elementary/src/complex/sqrt.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../real/pair.h"
#include "modulus.h"
#include "parts.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE Complex<V> arrangeRoot([[maybe_unused]] LaneBits& rare, V re, V im, V larger, V smaller) {
  return {.re = select(re < 0.0, smaller, larger), .im = timesSignOf(select(re < 0.0, larger, smaller), im)};
}

template <class V>
FORMULA77_INLINE Complex<V> rootOfInfinity([[maybe_unused]] LaneBits& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isInfinite<V>(rare, im));
  } else if (anyLane(isInfinite<V>(rare, im))) {
    return {.re = Infinity, .im = im};
  }
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNaN(im));
  } else if (anyLane(isNaN(im))) {
    return arrangeRoot<V>(rare, re, 0.0, Infinity, im);
  }
  return arrangeRoot<V>(rare, re, im, Infinity, 0.0);
}

template <class V>
FORMULA77_INLINE V smallerPart([[maybe_unused]] LaneBits& rare, V im, Pair<V> scaled, V shift) {
  auto lift = select(shift < 0.0, -2.0, shift);
  auto factor = scale(2.0, 0x1p-1 * (lift - shift));
  Pair<V> divisor = {.hi = factor * scaled.hi + NEARLY_ZERO, .lo = factor * scaled.lo};
  auto quotient = dividePairs<V>(rare, pairOf<V>(rare, scale(abs(im), lift)), divisor);
  return scale(select(quotient.hi > 0x1p-400, rounded<V>(rare, quotient), quotient.hi), -0x1p-1 * lift);
}

template <class V>
FORMULA77_INLINE Complex<V> csqrt([[maybe_unused]] LaneBits& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, hasInfinitePart<V>(rare, re, im));
  } else if (anyLane(hasInfinitePart<V>(rare, re, im))) {
    return rootOfInfinity<V>(rare, re, im);
  }
  auto shift = rangeShift<V>(rare, re, im);
  auto sum = quickSum<V>(rare, rootOfPair<V>(rare, squaredModulus<V>(rare, re, im, shift)), pairOf<V>(rare, scale(abs(re), shift)));
  auto scaled = rootOfPair<V>(rare, {.hi = 0x1p-1 * sum.hi, .lo = 0x1p-1 * sum.lo});
  return arrangeRoot<V>(rare, re, im, scale(rounded<V>(rare, scaled), -0x1p-1 * shift), smallerPart<V>(rare, im, scaled, shift));
}

template <class V>
FORMULA77_INLINE Complex<V> csqrtReal([[maybe_unused]] LaneBits& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, hasInfinitePart<V>(rare, re, im));
  } else if (anyLane(hasInfinitePart<V>(rare, re, im))) {
    return rootOfInfinity<V>(rare, re, im);
  }
  auto larger = sqrt(0x1p-1 * (hypotReal<V>(rare, re, im) + abs(re)));
  return arrangeRoot<V>(rare, re, im, larger, abs(im) / (larger + larger + NEARLY_ZERO));
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/math/src/complex/sqrt.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../real/pair.h"
#include "modulus.h"
#include "parts.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE Complex<V> rootFromLargerPart([[maybe_unused]] Mask<V>& rare, V re, V im, V larger) {
  const auto smaller = abs(im) / (larger + larger + NEARLY_ZERO);
  return {.re = select(re < 0.0, smaller, larger), .im = timesSignOf(select(re < 0.0, larger, smaller), im)};
}

template <class V>
FORMULA77_INLINE Complex<V> rootOfInfinity([[maybe_unused]] Mask<V>& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    rare = rare | (isInfinite<V>(rare, im));
  } else if (anyLane(isInfinite<V>(rare, im))) {
    return {.re = Infinity, .im = im};
  }
  return rootFromLargerPart<V>(rare, re, select(isNaN(im), abs(im), im), Infinity);
}

template <class V>
FORMULA77_INLINE Complex<V> csqrt([[maybe_unused]] Mask<V>& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    rare = rare | (hasInfinitePart<V>(rare, re, im));
  } else if (anyLane(hasInfinitePart<V>(rare, re, im))) {
    return rootOfInfinity<V>(rare, re, im);
  }
  const auto shift = rangeShift<V>(rare, re, im);
  const auto sum = quickSum<V>(rare, rootOfPair<V>(rare, squaredModulus<V>(rare, re, im, shift)), pairOf<V>(rare, scale(abs(re), shift)));
  const auto larger = rounded<V>(rare, rootOfPair<V>(rare, {.hi = 0x1p-1 * sum.hi, .lo = 0x1p-1 * sum.lo}));
  return rootFromLargerPart<V>(rare, re, im, scale(larger, -0x1p-1 * shift));
}

template <class V>
FORMULA77_INLINE Complex<V> csqrtReal([[maybe_unused]] Mask<V>& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    rare = rare | (hasInfinitePart<V>(rare, re, im));
  } else if (anyLane(hasInfinitePart<V>(rare, re, im))) {
    return rootOfInfinity<V>(rare, re, im);
  }
  return rootFromLargerPart<V>(rare, re, im, sqrt(0x1p-1 * (hypotReal<V>(rare, re, im) + abs(re))));
}

}  // namespace formula77::FORMULA77_ISA::math

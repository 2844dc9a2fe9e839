// Generated from packages/elementary/src/complex/log.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/exponential.h"
#include "../coefficients/logarithm.h"
#include "../real/atan.h"
#include "../real/log.h"
#include "../real/pair.h"
#include "../real/precise.h"
#include "modulus.h"
#include "parts.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE Pair<V> halfLog([[maybe_unused]] LaneBits& rare, Pair<V> square) {
  auto logarithm = logPair<V>(rare, square.hi);
  return {.hi = 0x1p-1 * logarithm.hi, .lo = 0x1p-1 * (logarithm.lo + square.lo / square.hi)};
}

template <class V>
FORMULA77_INLINE Pair<V> logOfModulus([[maybe_unused]] LaneBits& rare, V re, V im) {
  auto shift = rangeShift<V>(rare, re, im);
  auto scaled = halfLog<V>(rare, normalised<V>(rare, squaredModulus<V>(rare, re, im, shift)));
  return quickSum<V>(rare, scaled, {.hi = shift * -LN2_HI, .lo = shift * -LN2_LO});
}

template <class V>
FORMULA77_INLINE V logOfRealModulus([[maybe_unused]] LaneBits& rare, V re, V im) {
  return rounded<V>(rare, halfLog<V>(rare, exactSum<V>(rare, re * re, im * im)));
}

template <class V>
FORMULA77_INLINE Mask<V> hasInfiniteLog([[maybe_unused]] LaneBits& rare, V re, V im) {
  return (isOrigin<V>(rare, re, im)) | (hasInfinitePart<V>(rare, re, im));
}

template <class V>
FORMULA77_INLINE Complex<V> infiniteLog([[maybe_unused]] LaneBits& rare, V re, V im) {
  return {.re = select(isOrigin<V>(rare, re, im), (-Infinity), Infinity), .im = atan2<V>(rare, im, re)};
}

template <class V>
FORMULA77_INLINE ComplexPair<V> clogPair([[maybe_unused]] LaneBits& rare, V re, V im) {
  auto angle = normalised<V>(rare, atan2Pair<V>(rare, abs(im), re));
  return {.re = normalised<V>(rare, logOfModulus<V>(rare, re, im)), .im = {.hi = timesSignOf(angle.hi, im), .lo = timesSignOf(angle.lo, im)}};
}

template <class V>
FORMULA77_INLINE Pair<V> preciseAngle([[maybe_unused]] LaneBits& rare, V re, V im, Pair<V> estimate) {
  auto size = abs(estimate.hi);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, size < 0x1p-60);
  } else if (anyLane(size < 0x1p-60)) {
    return estimate;
  }
  auto sine = preciseSin<V>(rare, size);
  auto cosine = preciseCos<V>(rare, size);
  auto across = combination<V>(rare, abs(im), cosine, -re, sine);
  auto along = re * cosine.hi + abs(im) * sine.hi;
  return {.hi = estimate.hi, .lo = timesSignOf(across.hi / along, im)};
}

template <class V>
FORMULA77_INLINE ComplexPair<V> preciseClog([[maybe_unused]] LaneBits& rare, V re, V im, Pair<V> angle) {
  auto shift = rangeShift<V>(rare, re, im);
  auto square = normalised<V>(rare, squaredModulus<V>(rare, re, im, shift));
  auto logOfSquare = addPairs<V>(rare, preciseLog<V>(rare, square.hi), pairOf<V>(rare, square.lo / square.hi));
  return {.re = combination<V>(rare, 0x1p-1, logOfSquare, -shift, {.hi = LN2, .lo = LN2_ERROR}), .im = preciseAngle<V>(rare, scale(re, shift), scale(im, shift), angle)};
}

template <class V>
FORMULA77_INLINE Complex<V> clog([[maybe_unused]] LaneBits& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, hasInfiniteLog<V>(rare, re, im));
  } else if (anyLane(hasInfiniteLog<V>(rare, re, im))) {
    return infiniteLog<V>(rare, re, im);
  }
  return {.re = rounded<V>(rare, logOfModulus<V>(rare, re, im)), .im = atan2<V>(rare, im, re)};
}

template <class V>
FORMULA77_INLINE Complex<V> clogReal([[maybe_unused]] LaneBits& rare, V re, V im) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, hasInfiniteLog<V>(rare, re, im));
  } else if (anyLane(hasInfiniteLog<V>(rare, re, im))) {
    return infiniteLog<V>(rare, re, im);
  }
  return {.re = logOfRealModulus<V>(rare, re, im), .im = atan2Real<V>(rare, im, re)};
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/math/src/complex/short.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/complex.h"
#include "../coefficients/exponential.h"
#include "../coefficients/trigonometric.h"
#include "../real/pair.h"
#include "../real/rounding.h"
#include "parts.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double SHORT_ANGLE_LIMIT = 0x1p19;

constexpr double SHORT_GROWTH_LIMIT = 200.0;

template <class V>
FORMULA77_INLINE Mask<V> isBeyondShort([[maybe_unused]] Mask<V>& rare, V growth, V angle) {
  return (abs(angle) > SHORT_ANGLE_LIMIT) | (isInfinite<V>(rare, growth));
}

template <class V>
FORMULA77_INLINE Pair<V> shortExp([[maybe_unused]] Mask<V>& rare, V x) {
  const auto exponent = clamp<V>(rare, x, SHORT_GROWTH_LIMIT) * LOG2_E;
  const auto key = exponent + SIXTEENTHS;
  const auto k = key - SIXTEENTHS;
  const auto r = exponent - k;
  const auto hi = scale(lookUp(EXP2_STEPS, tableIndex(key, 16.0)), k);
  return {.hi = hi, .lo = hi * r * shortExp2Series<V>(rare, r)};
}

template <class V>
FORMULA77_INLINE Complex<V> shortRotation([[maybe_unused]] Mask<V>& rare, V x) {
  const auto key = x * HALF_TURNS_PER_RADIAN + SIXTEENTHS;
  const auto halfTurns = key - SIXTEENTHS;
  const auto r = mulAdd(halfTurns, -HALF_TURN_HI, x) - halfTurns * HALF_TURN_LO;
  const auto square = r * r;
  const auto sine = r + r * square * shortSinSeries<V>(rare, square);
  const auto cosine = 1.0 + square * shortCosSeries<V>(rare, square);
  const auto index = tableIndex(key, 16.0);
  const auto sign = negateIfSet(1.0, key, 4.0);
  const auto stepSine = sign * lookUp(SINES_HI, index);
  const auto stepCosine = sign * lookUp(COSINES_HI, index);
  return {.re = stepCosine * cosine - stepSine * sine, .im = stepSine * cosine + stepCosine * sine};
}

}  // namespace formula77::FORMULA77_ISA::math

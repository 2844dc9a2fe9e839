// Generated from packages/elementary/src/complex/short.ts by "npm run generate". Do not edit.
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
FORMULA77_INLINE Mask<V> isBeyondShort([[maybe_unused]] LaneBits& rare, V growth, V angle) {
  return (abs(angle) > SHORT_ANGLE_LIMIT) | (isInfinite<V>(rare, growth));
}

template <class V>
FORMULA77_INLINE Pair<V> shortExp([[maybe_unused]] LaneBits& rare, V x) {
  auto exponent = clamp<V>(rare, x, SHORT_GROWTH_LIMIT) * LOG2_E;
  auto key = exponent + SIXTEENTHS;
  auto k = key - SIXTEENTHS;
  auto r = exponent - k;
  auto hi = scale(lookUp(EXP2_STEPS, tableIndex(key, 16.0)), k);
  return {.hi = hi, .lo = hi * r * shortExp2Series<V>(rare, r)};
}

template <class V>
FORMULA77_INLINE Complex<V> shortRotation([[maybe_unused]] LaneBits& rare, V x) {
  auto key = x * HALF_TURNS_PER_RADIAN + SIXTEENTHS;
  auto halfTurns = key - SIXTEENTHS;
  auto r = mulAdd(halfTurns, -HALF_TURN_HI, x) - halfTurns * HALF_TURN_LO;
  auto square = r * r;
  auto sine = r + r * square * shortSinSeries<V>(rare, square);
  auto cosine = 1.0 + square * shortCosSeries<V>(rare, square);
  auto index = tableIndex(key, 16.0);
  auto sign = negateIfSet(1.0, key, 4.0);
  auto stepSine = sign * lookUp(SINES_HI, index);
  auto stepCosine = sign * lookUp(COSINES_HI, index);
  return {.re = stepCosine * cosine - stepSine * sine, .im = stepSine * cosine + stepCosine * sine};
}

}  // namespace formula77::FORMULA77_ISA::math

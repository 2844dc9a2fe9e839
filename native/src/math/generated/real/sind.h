// Generated from packages/elementary/src/real/sind.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/degrees.h"
#include "angles.h"
#include "pair.h"
#include "rounding.h"
#include "sin.h"
#include "tiny.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double MODERATE = 0x1p45;

constexpr double MANY_TURNS = 360.0 * 0x1p24;

template <class V>
FORMULA77_INLINE V moderateAngle([[maybe_unused]] LaneBits& rare, V x) {
  auto size = abs(x);
  if (anyLane(size > MODERATE)) [[unlikely]] {
    auto isVast = size > 0x1p55;
    auto periods = (exponentOf(select(isVast, size, 0x1p55)) - 0x1.e4p5) / 12.0 + WHOLES - WHOLES;
    auto smaller = scale(size, -12.0 * periods);
    auto less = mulAdd(smaller * (1.0 / MANY_TURNS) + WHOLES - WHOLES, -MANY_TURNS, smaller);
    return select(size > MODERATE, less, size);
  }
  return size;
}

template <class V>
FORMULA77_INLINE ReducedAngle<V> reduceDegrees([[maybe_unused]] LaneBits& rare, V x) {
  auto angle = moderateAngle<V>(rare, x);
  auto key = angle * (1.0 / 0x1.68p3) + WHOLES;
  auto left = mulAdd(key - WHOLES, -0x1.68p3, angle);
  auto radians = exactProduct<V>(rare, left, RADIANS_PER_DEGREE_HI);
  return {.key = key, .hi = radians.hi, .lo = radians.lo + left * RADIANS_PER_DEGREE_LO};
}

template <class V>
FORMULA77_INLINE V asOdd([[maybe_unused]] LaneBits& rare, V value, V x) {
  return timesSignOf(value + 0.0, x);
}

template <class V>
FORMULA77_INLINE Pair<V> ratioOf([[maybe_unused]] LaneBits& rare, Pair<V> dividend, Pair<V> divisor) {
  auto below = normalised<V>(rare, divisor);
  auto above = normalised<V>(rare, dividend);
  if (anyLane(below.hi == 0.0)) [[unlikely]] {
    auto pole = pairOf<V>(rare, timesSignOf(Infinity, above.hi));
    return choosePair<V>(rare, below.hi == 0.0, pole, dividePairs<V>(rare, above, below));
  }
  return dividePairs<V>(rare, above, below);
}

template <class V>
FORMULA77_INLINE Pair<V> tandPair([[maybe_unused]] LaneBits& rare, ReducedAngle<V> angle) {
  return ratioOf<V>(rare, sinPair<V>(rare, angle), cosPair<V>(rare, angle));
}

template <class V>
FORMULA77_INLINE Pair<V> cotandPair([[maybe_unused]] LaneBits& rare, ReducedAngle<V> angle) {
  return ratioOf<V>(rare, cosPair<V>(rare, angle), sinPair<V>(rare, angle));
}

template <class V>
FORMULA77_INLINE V tinyRadians([[maybe_unused]] LaneBits& rare, V x) {
  return timesSlope<V>(rare, x, {.hi = RADIANS_PER_DEGREE_HI, .lo = RADIANS_PER_DEGREE_LO});
}

template <class V>
FORMULA77_INLINE V sind([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isTiny<V>(rare, x));
  } else if (anyLane(isTiny<V>(rare, x))) {
    return tinyRadians<V>(rare, x);
  }
  return asOdd<V>(rare, rounded<V>(rare, sinPair<V>(rare, reduceDegrees<V>(rare, x))), x);
}

template <class V>
FORMULA77_INLINE V cosd([[maybe_unused]] LaneBits& rare, V x) {
  return rounded<V>(rare, cosPair<V>(rare, reduceDegrees<V>(rare, x))) + 0.0;
}

template <class V>
FORMULA77_INLINE V tand([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isTiny<V>(rare, x));
  } else if (anyLane(isTiny<V>(rare, x))) {
    return tinyRadians<V>(rare, x);
  }
  return asOdd<V>(rare, rounded<V>(rare, tandPair<V>(rare, reduceDegrees<V>(rare, x))), x);
}

template <class V>
FORMULA77_INLINE V cotand([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isTiny<V>(rare, x));
  } else if (anyLane(isTiny<V>(rare, x))) {
    Pair<V> degrees = {.hi = DEGREES_PER_RADIAN_HI, .lo = DEGREES_PER_RADIAN_LO};
    return rounded<V>(rare, dividePairs<V>(rare, degrees, pairOf<V>(rare, x * 0x1p300))) * 0x1p300;
  }
  return asOdd<V>(rare, rounded<V>(rare, cotandPair<V>(rare, reduceDegrees<V>(rare, x))), x);
}

template <class V>
FORMULA77_INLINE V roughSind([[maybe_unused]] LaneBits& rare, V angle) {
  auto key = mulAdd(angle, 1.0 / 180.0, WHOLES);
  return roughSine<V>(rare, mulAdd(key - WHOLES, -180.0, angle) * RADIANS_PER_DEGREE_HI, key) + 0.0;
}

template <class V>
FORMULA77_INLINE V roughCosd([[maybe_unused]] LaneBits& rare, V angle) {
  return roughSind<V>(rare, angle + 90.0);
}

template <class V>
FORMULA77_INLINE V sindReal([[maybe_unused]] LaneBits& rare, V x) {
  V result = roughSind<V>(rare, moderateAngle<V>(rare, x));
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(asIfNormal<V>(rare, abs(result)), 11.0));
  } else if (anyLane(isNearTie(asIfNormal<V>(rare, abs(result)), 11.0))) {
    result = roundedToOdd<V>(rare, sinPair<V>(rare, reduceDegrees<V>(rare, x)));
  }
  return timesSignOf(result, x);
}

template <class V>
FORMULA77_INLINE V cosdReal([[maybe_unused]] LaneBits& rare, V x) {
  auto estimate = roughCosd<V>(rare, moderateAngle<V>(rare, x));
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(estimate, 11.0));
  } else if (anyLane(isNearTie(estimate, 11.0))) {
    return roundedToOdd<V>(rare, cosPair<V>(rare, reduceDegrees<V>(rare, x)));
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V tandReal([[maybe_unused]] LaneBits& rare, V x) {
  auto angle = moderateAngle<V>(rare, x);
  V result = roughSind<V>(rare, angle) / roughCosd<V>(rare, angle);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(asIfNormal<V>(rare, abs(result)), 12.0));
  } else if (anyLane(isNearTie(asIfNormal<V>(rare, abs(result)), 12.0))) {
    result = roundedToOdd<V>(rare, tandPair<V>(rare, reduceDegrees<V>(rare, x)));
  }
  return asOdd<V>(rare, result, x);
}

template <class V>
FORMULA77_INLINE V cotandReal([[maybe_unused]] LaneBits& rare, V x) {
  auto angle = moderateAngle<V>(rare, x);
  V result = roughCosd<V>(rare, angle) / roughSind<V>(rare, angle);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(result, 12.0));
  } else if (anyLane(isNearTie(result, 12.0))) {
    result = roundedToOdd<V>(rare, cotandPair<V>(rare, reduceDegrees<V>(rare, x)));
  }
  return asOdd<V>(rare, result, x);
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/real/sin.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/trigonometric.h"
#include "../complex/parts.h"
#include "angles.h"
#include "pair.h"
#include "rounding.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double ROUGH_LIMIT = 0x1p21;

constexpr double ACUTE = 0x1.9212d77318fc5p0;

template <class V>
FORMULA77_INLINE Pair<V> sineBeyond([[maybe_unused]] LaneBits& rare, Pair<V> sine, Pair<V> cosine, ReducedAngle<V> angle) {
  auto r = angle.hi;
  auto square = r * r;
  auto slope = cosine.hi * r;
  auto hi = sine.hi + slope;
  auto errors = sumError<V>(rare, sine.hi, slope, hi) + productError(cosine.hi, r, slope);
  auto lowParts = sine.lo + cosine.lo * r + angle.lo * (cosine.hi - sine.hi * r);
  auto curve = square * (sine.hi * cosSeries<V>(rare, square) + slope * sinSeries<V>(rare, square));
  return {.hi = negateIfSet(hi, angle.key, 4.0), .lo = negateIfSet(errors + lowParts + curve, angle.key, 4.0)};
}

template <class V>
FORMULA77_INLINE Pair<V> sinPair([[maybe_unused]] LaneBits& rare, ReducedAngle<V> angle) {
  auto index = tableIndex(angle.key, 16.0);
  Pair<V> sine = {.hi = lookUp(SINES_HI, index), .lo = lookUp(SINES_LO, index)};
  return sineBeyond<V>(rare, sine, {.hi = lookUp(COSINES_HI, index), .lo = lookUp(COSINES_LO, index)}, angle);
}

template <class V>
FORMULA77_INLINE Pair<V> cosPair([[maybe_unused]] LaneBits& rare, ReducedAngle<V> angle) {
  auto index = tableIndex(angle.key, 16.0);
  Pair<V> cosine = {.hi = lookUp(COSINES_HI, index), .lo = lookUp(COSINES_LO, index)};
  return sineBeyond<V>(rare, cosine, {.hi = 0.0 - lookUp(SINES_HI, index), .lo = 0.0 - lookUp(SINES_LO, index)}, angle);
}

template <class V>
FORMULA77_INLINE Pair<V> tanPair([[maybe_unused]] LaneBits& rare, ReducedAngle<V> angle) {
  return dividePairs<V>(rare, normalised<V>(rare, sinPair<V>(rare, angle)), normalised<V>(rare, cosPair<V>(rare, angle)));
}

template <class V>
FORMULA77_INLINE V sin([[maybe_unused]] LaneBits& rare, V x) {
  return select(x == 0.0, x, rounded<V>(rare, sinPair<V>(rare, reduceAngle<V>(rare, x))));
}

template <class V>
FORMULA77_INLINE V cos([[maybe_unused]] LaneBits& rare, V x) {
  return rounded<V>(rare, cosPair<V>(rare, reduceAngle<V>(rare, x)));
}

template <class V>
FORMULA77_INLINE Complex<V> cosAndSin([[maybe_unused]] LaneBits& rare, V x) {
  auto angle = reduceAngle<V>(rare, x);
  return {.re = rounded<V>(rare, cosPair<V>(rare, angle)), .im = select(x == 0.0, x, rounded<V>(rare, sinPair<V>(rare, angle)))};
}

template <class V>
FORMULA77_INLINE V tan([[maybe_unused]] LaneBits& rare, V x) {
  return select(x == 0.0, x, rounded<V>(rare, tanPair<V>(rare, reduceAngle<V>(rare, x))));
}

template <class V>
FORMULA77_INLINE V roughSine([[maybe_unused]] LaneBits& rare, V r, V key) {
  return negateIfSet(r, key, 0.0) * roughSinSeries<V>(rare, r * r);
}

template <class V>
FORMULA77_INLINE V lessHalfTurns([[maybe_unused]] LaneBits& rare, V x, V halfTurns) {
  return mulAdd(halfTurns, -HALF_TURN_LO, mulAdd(halfTurns, -HALF_TURN_HI, x));
}

template <class V>
FORMULA77_INLINE V withHugeAngles([[maybe_unused]] LaneBits& rare, V x, V phase, V estimate) {
  auto isHuge = isBeyond(x, ROUGH_LIMIT);
  if (anyLane(isHuge)) [[unlikely]] {
    auto angle = reduceHugeReal<V>(rare, select(isHuge, x, ROUGH_LIMIT), phase);
    return select(isHuge, roughSine<V>(rare, angle.halfTurns * (HALF_TURN_HI + HALF_TURN_LO), angle.key), estimate);
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V roughSin([[maybe_unused]] LaneBits& rare, V x) {
  auto key = mulAdd(x, HALF_TURNS_PER_RADIAN, WHOLES);
  return withHugeAngles<V>(rare, x, 0.0, roughSine<V>(rare, lessHalfTurns<V>(rare, x, key - WHOLES), key));
}

template <class V>
FORMULA77_INLINE V roughCos([[maybe_unused]] LaneBits& rare, V x) {
  auto key = mulAdd(x, HALF_TURNS_PER_RADIAN, 0x1p-1) + WHOLES;
  return withHugeAngles<V>(rare, x, 0x1p-1, roughSine<V>(rare, lessHalfTurns<V>(rare, x, key - WHOLES - 0x1p-1), key));
}

template <class V>
FORMULA77_INLINE V roughCosine([[maybe_unused]] LaneBits& rare, V square) {
  return (RIGHT_ANGLE_SQUARED - square) * roughCosSeries<V>(rare, square);
}

template <class V>
FORMULA77_INLINE Complex<V> roughCosAndSin([[maybe_unused]] LaneBits& rare, V x) {
  if (!V::kIsOneRow && (allWithin(x, ACUTE))) {
    return {.re = roughCosine<V>(rare, x * x), .im = x * roughSinSeries<V>(rare, x * x)};
  }
  if (!V::kIsOneRow && (allWithin(x, ROUGH_LIMIT))) {
    auto key = mulAdd(x, HALF_TURNS_PER_RADIAN, WHOLES);
    auto r = lessHalfTurns<V>(rare, x, key - WHOLES);
    if (!V::kIsOneRow && (allWithin(r, ACUTE))) {
      return {.re = negateIfSet(roughCosine<V>(rare, r * r), key, 0.0), .im = roughSine<V>(rare, r, key)};
    }
  }
  return {.re = roughCos<V>(rare, x), .im = roughSin<V>(rare, x)};
}

template <class V>
FORMULA77_INLINE V closeSin([[maybe_unused]] LaneBits& rare, V x) {
  return roundedToOdd<V>(rare, sinPair<V>(rare, reduceAngle<V>(rare, x)));
}

template <class V>
FORMULA77_INLINE V closeCos([[maybe_unused]] LaneBits& rare, V x) {
  return roundedToOdd<V>(rare, cosPair<V>(rare, reduceAngle<V>(rare, x)));
}

template <class V>
FORMULA77_INLINE V sinReal([[maybe_unused]] LaneBits& rare, V x) {
  if (!V::kIsOneRow && (allWithin(x, ACUTE))) {
    auto direct = x * roughSinSeries<V>(rare, x * x);
    if constexpr (!V::kIsOneRow) {
      markRare(rare, isNearTie(direct, 11.0));
    } else if (anyLane(isNearTie(direct, 11.0))) {
      return closeSin<V>(rare, x);
    }
    return direct;
  }
  auto estimate = roughSin<V>(rare, x);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(estimate, 11.0));
  } else if (anyLane(isNearTie(estimate, 11.0))) {
    return closeSin<V>(rare, x);
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V cosReal([[maybe_unused]] LaneBits& rare, V x) {
  if (!V::kIsOneRow && (allWithin(x, ACUTE))) {
    auto direct = roughCosine<V>(rare, x * x);
    if constexpr (!V::kIsOneRow) {
      markRare(rare, isNearTie(direct, 16.0));
    } else if (anyLane(isNearTie(direct, 16.0))) {
      return closeCos<V>(rare, x);
    }
    return direct;
  }
  auto estimate = roughCos<V>(rare, x);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(estimate, 11.0));
  } else if (anyLane(isNearTie(estimate, 11.0))) {
    return closeCos<V>(rare, x);
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE Complex<V> cosAndSinReal([[maybe_unused]] LaneBits& rare, V x) {
  auto both = roughCosAndSin<V>(rare, x);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(both.re, 16.0));
  } else if (anyLane(isNearTie(both.re, 16.0))) {
    return {.re = closeCos<V>(rare, x), .im = closeSin<V>(rare, x)};
  }
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(both.im, 11.0));
  } else if (anyLane(isNearTie(both.im, 11.0))) {
    return {.re = both.re, .im = closeSin<V>(rare, x)};
  }
  return both;
}

template <class V>
FORMULA77_INLINE V tanReal([[maybe_unused]] LaneBits& rare, V x) {
  auto both = roughCosAndSin<V>(rare, x);
  auto estimate = both.im / both.re;
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(estimate, 16.0));
  } else if (anyLane(isNearTie(estimate, 16.0))) {
    return roundedToOdd<V>(rare, tanPair<V>(rare, reduceAngle<V>(rare, x)));
  }
  return estimate;
}

}  // namespace formula77::FORMULA77_ISA::math
